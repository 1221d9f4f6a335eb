package room

import "slices"

// widestGap is the greatest gap between the bound and the target at which bands are worth their cost.
const widestGap = 2

// narrow evaluates a node, and then for some rounds cuts its ranges to what the target
// demands of each level. It reports whether the target may still be reached.
func (s *Search) narrow(n node, rounds int) bool {
	for ; ; rounds-- {
		gap := s.evaluate(n) - s.target
		if gap < 0 {
			return false
		}
		if gap > widestGap || rounds == 0 {
			return true
		}
		before := s.versions
		for l := s.last; l > 0; l-- {
			t, goal := &n[l], n[l].count-gap
			if t.banded == n.inputs(l) && t.goal >= goal {
				continue
			}
			t.banded, t.goal = n.inputs(l), goal
			if v := s.findBand(n, l, goal); v == refuted || v == possible && !s.applySteps(n, l) {
				return false
			}
		}
		if s.versions == before {
			return true
		}
	}
}

// applySteps narrows a level, and the room above it, to what the band's steps allow.
func (s *Search) applySteps(n node, l int) bool {
	t, steps := &n[l], s.band.steps
	// must and may become the least and the most load up to each date.
	clear(s.must)
	for i, row := range s.levels[l].rows {
		s.must[row.Date] += t.least[i] * row.Length
	}
	var forced, lightest, heaviest int64
	next := 0
	for k := range s.must {
		for ; next < len(steps) && int(steps[next].date) == k; next++ {
			lightest, heaviest = steps[next].lightest, steps[next].heaviest
		}
		forced += s.must[k]
		s.must[k], s.may[k] = forced+lightest, forced+heaviest
	}
	changed := false
	if l < s.last {
		for i := range steps {
			st := &steps[i]
			changed = changed || !st.skipped || !st.taken || st.highest < t.hi[st.date]
			t.hi[st.date] = min(t.hi[st.date], st.highest)
			if !st.skipped {
				t.least[st.row] = t.most[st.row]
			} else if !st.taken {
				t.most[st.row] = t.least[st.row]
			}
		}
	}
	if changed {
		s.markChanged(t)
	}
	return s.applyLoads(t, &n[l-1], l) && s.spend(4+s.dates+len(steps))
}

// applyLoads narrows the room of a level and of the one above, which differ by the level's
// load. That is from must to may.
func (s *Search) applyLoads(t, above *tier, l int) bool {
	var moved, movedAbove int64
	ok := true
	floor, high := int64(unbounded), int64(unbounded)
	binding := s.dates - 1 // the last date whose slack can be the room at k
	for k := range slices.Backward(t.lo) {
		high = min(high, t.hi[k], above.hi[k]-s.must[k])
		low, loAbove, hiAbove := t.lo[k], above.lo[k], above.hi[k]
		if l < s.last {
			floor = min(floor, loAbove-s.may[k])
			low = max(low, floor)
		}
		if low > high {
			ok = false
			break
		}
		loAbove = max(loAbove, low+s.must[k])
		if l < s.last {
			for binding > k && above.lo[binding]-s.may[binding] > high {
				binding--
			}
			hiAbove = min(hiAbove-high, s.may[binding]) + high
			moved |= (low ^ t.lo[k]) | (high ^ t.hi[k])
			t.lo[k], t.hi[k] = low, high
		}
		if loAbove > hiAbove {
			ok = false
			break
		}
		movedAbove |= (loAbove ^ above.lo[k]) | (hiAbove ^ above.hi[k])
		above.lo[k], above.hi[k] = loAbove, hiAbove
	}
	if moved != 0 {
		s.markChanged(t)
	}
	if movedAbove != 0 {
		s.markChanged(above)
	}
	return ok
}
