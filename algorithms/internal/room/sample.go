package room

import "slices"

// samples is how many splits of each level are tried.
const samples = 4

// listSplits samples splits of an evaluated node. It lists none only if every row above the
// last level is settled.
func (s *Search) listSplits(n node, roomSuffices bool) {
	s.findNeeds(n, 1)
	s.splits = s.splits[:0]
	for l := 1; l < s.last && s.spend(s.dates+len(s.splits)); l++ {
		switch {
		case !roomSuffices:
			s.offerShortfalls(n, l, samples)
		case l < s.last-1:
			s.offerHalves(n, l, samples/2)
			s.offerShortfalls(n, l, samples/2)
		default:
			s.offerNeeds(n, l, samples)
		}
	}
	if len(s.splits) == 0 {
		s.offerRow(n)
	}
}

// No side of a split is narrower than the level's longest job divided by finest.
const finest = 256

// offer lists a split of room, moved so that each side has at least a step. With long jobs,
// finer splits would go on without settling any.
func (s *Search) offer(n node, d split) {
	lo, hi := d.ranges(n)
	step := s.levels[d.level].longest/finest + 1
	if (*hi-*lo+1)/2 < step {
		return
	}
	d.value = min(max(d.value, *lo+step), *hi-step+1)
	if !slices.Contains(s.splits, d) {
		s.splits = append(s.splits, d)
	}
}

// offerHalves offers the middles of wide ranges.
func (s *Search) offerHalves(n node, l, tries int) {
	t := &n[l]
	for range tries {
		if k := s.drawDate(t.lo, t.hi, s.levels[l].longest); k >= 0 {
			s.offer(n, split{level: l, at: k, value: t.hi[k] - (t.hi[k]-t.lo[k])/2})
		}
	}
}

// offerNeeds offers splits at the room that the lower levels need. It prefers the dates where that
// is far above the least room, and every other time goes back to the first date with that need.
func (s *Search) offerNeeds(n node, l, tries int) {
	need := s.need[l]
	for i := range tries {
		if k := s.drawDate(n[l].lo, need, unbounded); k >= 0 {
			for i%2 == 1 && k > 0 && need[k-1] == need[k] {
				k--
			}
			s.offer(n, split{level: l, at: k, value: need[k]})
		}
	}
}

// offerShortfalls offers values from the least room up to the need. Where it can, every other one
// is the level's longest job, since that much room forces all of its later jobs on time.
func (s *Search) offerShortfalls(n node, l, tries int) {
	lo, need, longest := n[l].lo, s.need[l], s.levels[l].longest
	lacking, growing, decisive := s.picks[0][:0], s.picks[1][:0], s.picks[2][:0]
	for k := range need {
		if need[k] <= lo[k] {
			continue
		}
		lacking = append(lacking, k)
		if k == 0 || need[k] > need[k-1] {
			growing = append(growing, k)
		}
		if lo[k] < longest && longest <= need[k] {
			decisive = append(decisive, k)
		}
	}
	s.picks = [3][]int{lacking, growing, decisive}
	pick := func(dates []int) int { return dates[s.draw(int64(len(dates)))] }
	between := func(k int) split {
		lack := need[k] - lo[k]
		return split{level: l, at: k, value: need[k] - [3]int64{0, lack / 2, s.draw(lack)}[s.draw(3)]}
	}
	for i := 0; i < tries && len(lacking) > 0; i++ {
		switch {
		case i == 0 && len(decisive) > 0:
			s.offer(n, split{level: l, at: decisive[len(decisive)/2], value: longest})
		case i%2 == 0 && len(decisive) > 0:
			s.offer(n, split{level: l, at: pick(decisive), value: longest})
		case i == 1:
			s.offer(n, between(lacking[len(lacking)-1]))
		case len(growing) > 0 && s.draw(2) == 0:
			s.offer(n, between(pick(growing)))
		default:
			s.offer(n, between(pick(lacking)))
		}
	}
}

// offerRow offers the row whose undecided copies are longest in total, on the first level that is open.
func (s *Search) offerRow(n node) {
	for l := 1; l < s.last; l++ {
		t, best, openLength := &n[l], split{}, int64(0)
		for i, row := range s.levels[l].rows {
			if open := t.most[i] - t.least[i]; open*row.Length > openLength {
				best, openLength = split{l, i, t.most[i], true}, open*row.Length
				if t.most[i] < row.Copies { // a whole row needs no blocking, so it is a case of its own
					best.value -= open / 2
				}
			}
		}
		if openLength > 0 {
			s.splits = append(s.splits, best)
			return
		}
	}
}

// drawDate draws a date, the likelier the wider its range, or returns -1 if none has any width.
func (s *Search) drawDate(lo, hi []int64, widest int64) int {
	s.spend(len(lo) / 2)
	weight := func(k int) float64 {
		w := float64(min(hi[k]-lo[k], widest))
		return float64(w * w)
	}
	var total float64
	for k := range lo {
		total += weight(k)
	}
	left := float64(total * float64(s.draw(1<<30)) / (1 << 30))
	for k := range lo {
		left -= weight(k)
		if left < 0 {
			return k
		}
	}
	return -1
}
