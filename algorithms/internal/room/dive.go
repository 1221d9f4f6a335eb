package room

import "slices"

// dive is a heuristic that looks for a better choice near a node. It fixes one level at a time, and tries to leave
// the room that the levels below need.
func (s *Search) dive(start node, limit int) {
	n, try := s.clone(start), s.newNode()
	defer s.release(2)
	for l := 1; l <= s.last; l++ {
		if s.evaluate(n) <= s.Best {
			s.assign(n[l:], s.root[l:])
			if s.evaluate(n) <= s.Best {
				return
			}
		}
		if l == s.last {
			clear(s.choice(l))
		} else if !s.choose(n, try, l, limit) {
			return
		}
		if !s.settle(n, l) {
			return
		}
		s.assign(n[l+1:], start[l+1:])
		s.spend(2*s.last + s.dates)
	}
	s.keep()
}

func (s *Search) choice(l int) []int64 {
	return s.trial[s.levels[l].first:][:len(s.levels[l].rows)]
}

// keep records the trial if it has more jobs on time than the best choice.
func (s *Search) keep() {
	var count int64
	for _, copies := range s.trial {
		count += copies
	}
	if count > s.Best {
		s.Best, s.Chosen = count, append(s.Chosen[:0], s.trial...)
	}
}

// choose sets the trial for a level of an evaluated node, whose levels above are settled.
func (s *Search) choose(n, try node, l, limit int) bool {
	s.findNeeds(n, l)
	s.assign(try, n)
	s.grantNeed(try, l)
	count, gap := n[l].count, n.count()-s.Best-1
	// Leave the needed room if that costs at most one job. Otherwise take any room.
	if s.tighten(try, l) {
		if s.trace(try, l, count, limit) || gap > 0 && s.trace(try, l, count-1, limit) {
			return true
		}
	}
	if s.trace(n, l, count, limit) {
		return true
	}
	if _, ok := s.findSpare(n, l); !ok {
		return false
	}
	s.greedy.fill(&s.levels[l], &n[l], false)
	for i, kept := range s.greedy.kept {
		s.choice(l)[i] = n[l].least[i] + kept
	}
	return true
}

// settle fixes a level at the trial, and with it whatever else fits, so that its tardy
// jobs are blocked. It fails if the trial does not fit. The levels above must be settled.
func (s *Search) settle(n node, l int) bool {
	t, v, chosen := &n[l], &s.levels[l], s.choice(l)
	s.markChanged(t)
	clear(t.lo)
	for i, row := range v.rows {
		t.least[i], t.most[i] = chosen[i], row.Copies
	}
	if _, ok := s.findSpare(n, l); !ok {
		return false
	}
	s.greedy.fill(v, t, false)
	var load int64
	for i, row := range v.rows {
		chosen[i] += s.greedy.kept[i]
		t.least[i], t.most[i] = chosen[i], chosen[i]
		t.lo[row.Date] += chosen[i] * row.Length
		load += chosen[i] * row.Length
	}
	room := int64(unbounded)
	for k, due := range slices.Backward(t.lo) {
		room = min(room, n[l-1].hi[k]-load)
		t.lo[k], t.hi[k], load = room, room, load-due
	}
	differences(t.rise, t.lo)
	t.tightened = n.inputs(l)
	return true
}

// A tail is a choice on the steps from some gate on. It is stored as the conditions that a choice
// on the earlier steps must meet to go with it.
type tail struct {
	count    int32
	from, to int64 // their load
	slack    int64 // their wait must be above this, less their load
}

// trace sets the trial for a level to a choice that reaches a goal, if its table leads to one. A coarse table may
// lead to a choice that does not exist, and trace then refines it.
func (s *Search) trace(n node, l int, goal int64, limit int) bool {
	tb, v := &s.table, &s.levels[l]
	for s.findTable(n, l, goal, limit) == possible {
		steps := s.band.steps
		end, triesLeft := &tb.gates[len(steps)], 4*len(steps)+len(tb.pieces)/8+16
		for count := end.to; count >= end.from; count-- {
			copy(s.choice(l), n[l].least)
			if s.extend(l, len(steps), end.before(tail{count, 0, unbounded - 1, unbounded}), &triesLeft) {
				return true
			}
		}
		if v.grain == 1 || len(tb.pieces) > limit/4 {
			break
		}
		v.grain = max(v.grain/8, 1)
	}
	return false
}

// before returns the conditions of a tail once it has been carried back through a gate.
func (g *gate) before(t tail) tail {
	for _, st := range g.stairs {
		t.from = max(t.from, min(st.load, t.slack-st.wait)+1)
	}
	t.slack = min(t.slack, g.slack)
	return t
}

// extend chooses on the steps before a tail, last first. At each it first tries the option for
// which the table has more loads. It reports whether it has reached the start.
func (s *Search) extend(l, steps int, t tail, triesLeft *int) bool {
	if steps == 0 {
		return t.count == 0 && t.from <= 0 && t.to >= 0
	}
	*triesLeft--
	if *triesLeft < 0 {
		return false
	}
	st, g := &s.band.steps[steps-1], &s.table.gates[steps-1]
	t.to = min(t.to, st.spare)
	tails := [2]tail{
		{t.count, max(t.from, t.slack-st.length+1), t.to, t.slack},
		{t.count - 1, max(t.from-st.length, 0), t.to - st.length, max(t.slack-st.length, 0)},
	}
	var offers [2]int64
	for taken, t := range tails {
		pieces := s.table.at(g, t.count)
		first, _ := slices.BinarySearchFunc(pieces, t.from, func(p piece, from int64) int { return int(min(max(p.to-from, -1), 1)) })
		seen := 0
		for _, p := range pieces[first:] {
			seen++
			if p.from > t.to {
				break
			}
			offers[taken] += max(min(p.to, t.to)-max(p.from, t.from, t.slack-p.wait+1)+1, 0)
		}
		if !s.spend(8 + seen/2) {
			return false
		}
	}
	first := 0
	if offers[1] > offers[0] || offers[1] == offers[0] && s.draw(2) == 0 {
		first = 1
	}
	for _, taken := range [2]int{first, 1 - first} {
		if offers[taken] > 0 && s.extend(l, steps-1, g.before(tails[taken]), triesLeft) {
			s.choice(l)[st.row] += int64(taken)
			return true
		}
	}
	return false
}
