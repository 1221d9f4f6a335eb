package room

import "example.com/hiersched/algorithms/internal/reuse"

// A greedy puts a level's open copies on time, shortest first, each as late as it can run.
// No choice has more.
type greedy struct {
	spare []int64 // by row: the time for the open copies up to it
	kept  []int64 // by row: the open copies taken

	// Cell i+1 is the time between rows i-1 and i. Cell 0 collects what is left before a
	// row that did not fit.
	idle []int64
	back []int32 // union-find towards the nearest cell that is not full
}

// evaluate propagates, and counts the levels that have changed. It returns a bound on the
// jobs on time, or -1 if no choice remains.
func (s *Search) evaluate(n node) int64 {
	if !s.propagate(n) {
		return -1
	}
	for l := 1; l <= s.last; l++ {
		if t := &n[l]; t.counted != n.inputs(l) {
			forced, ok := s.findSpare(n, l)
			if !ok {
				return -1
			}
			_, fractional := s.greedy.fill(&s.levels[l], t, true)
			count, _ := s.greedy.fill(&s.levels[l], t, false)
			t.count, t.fractional, t.counted = forced+count, float64(forced)+fractional, n.inputs(l)
			t.width = 0
			if l < s.last {
				t.width = t.sumWidths(s.levels[l].longest)
			}
		}
	}
	return n.count()
}

// sumWidths counts no range as wider than two jobs, since more room rarely changes a choice.
func (t *tier) sumWidths(longest int64) (sum float64) {
	hi, widest := t.hi[:len(t.lo)], 2*min(longest, unbounded/2)
	for k, lo := range t.lo {
		sum += float64(min(hi[k]-lo, widest))
	}
	return sum
}

// findSpare sets the time that a level's open copies may take. It returns the number of its
// jobs that are forced on time, and whether those fit.
func (s *Search) findSpare(n node, l int) (forced int64, ok bool) {
	t, rows, g := &n[l], s.levels[l].rows, &s.greedy
	g.spare = reuse.Sized(g.spare, len(rows))
	var must int64
	for i, row := range rows {
		must, forced = must+t.least[i]*row.Length, forced+t.least[i]
	}
	lo, hiAbove := t.lo, n[l-1].hi[:len(t.lo)]
	spare, k := int64(unbounded), len(lo)-1
	for i := len(rows) - 1; i >= 0; i-- {
		for ; k >= int(rows[i].Date); k-- {
			spare = min(spare, max(hiAbove[k]-lo[k], -1)-must)
		}
		g.spare[i] = spare
		must -= t.least[i] * rows[i].Length
	}
	return forced, s.spend(8+s.dates/4+3*len(rows)) && spare >= 0
}

// fill sets kept, and returns its sum. If jobs may be split, it also returns that sum with
// the parts of jobs.
func (g *greedy) fill(v *level, t *tier, split bool) (count int64, fractional float64) {
	m := len(v.rows)
	g.kept, g.idle, g.back = reuse.Zeroed(g.kept, m), reuse.Sized(g.idle, m+1), reuse.Sized(g.back, m+1)
	idle, back := g.idle, g.back
	idle[0] = 0
	differences(idle[1:], g.spare)
	for cell := range back {
		back[cell] = int32(cell)
	}
	closed := int32(-1) // no more fits up to this row
	for _, i := range v.byLength {
		open := t.most[i] - t.least[i]
		if open == 0 || i <= closed {
			continue
		}
		length := v.rows[i].Length
		lacking := open * length
		for cell := i + 1; ; cell-- {
			for back[cell] != cell {
				back[cell] = back[back[cell]]
				cell = back[cell]
			}
			part := min(lacking, idle[cell])
			idle[cell] -= part
			lacking -= part
			if lacking == 0 || cell == 0 {
				break
			}
			back[cell] = cell - 1
		}
		if lacking > 0 {
			got := open*length - lacking
			open, closed = got/length, i
			if split {
				fractional += float64(got%length) / float64(length)
			} else {
				idle[0] = got % length
			}
		}
		g.kept[i] = open
		count += open
	}
	return count, fractional + float64(count)
}

// findNeeds sets need, for the levels from first on, to the room in which the levels below
// each would all reach their counts. The node must be evaluated.
func (s *Search) findNeeds(n node, first int) {
	for l := s.last; l > first; l-- {
		t, above, need := &n[l], &n[l-1], s.need[l-1]
		if _, ok := s.findSpare(n, l); !ok {
			return
		}
		s.greedy.fill(&s.levels[l], t, false)
		clear(need)
		for i, row := range s.levels[l].rows {
			need[row.Date] += (t.least[i] + s.greedy.kept[i]) * row.Length
		}
		s.spend(s.dates / 2)
		var load int64
		for k, below := range s.need[l] {
			load += need[k]
			need[k] = max(above.lo[k], min(load, above.hi[k]-below)+below)
		}
	}
}

// grantNeed raises the least room of a level to its need.
func (s *Search) grantNeed(n node, l int) {
	copy(n[l].lo, s.need[l])
	s.markChanged(&n[l])
}
