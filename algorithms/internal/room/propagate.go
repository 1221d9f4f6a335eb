package room

// mostPasses limits the passes up and down the levels, since ranges may otherwise shrink by only one in each pass.
const mostPasses = 4

// propagate tightens the levels whose ranges have changed, and reports whether a choice may remain.
func (s *Search) propagate(n node) bool {
	for range mostPasses {
		before := s.versions
		for l := s.last - 1; l > 0; l-- {
			if n[l].tightened.own != n[l].version && !s.tighten(n, l) {
				return false
			}
		}
		for l := 1; l < s.last; l++ {
			if n[l].tightened != n.inputs(l) && !s.tighten(n, l) {
				return false
			}
		}
		if s.versions == before {
			break
		}
	}
	return true
}

// tighten narrows the ranges of a level by each other and by those of the level above,
// and raises the least room above to what this level needs.
func (s *Search) tighten(n node, l int) bool {
	t, above := &n[l], &n[l-1]
	for climbed := false; ; {
		if !s.spend(4 + 2*(s.dates+len(t.least))/3) {
			return false
		}
		must, may, forced := s.sumRows(t, l)
		movedBack, ok := s.pushBack(t, above, l, must, may)
		movedForward := false
		if ok {
			movedForward, ok = s.pushForward(t, above, l)
		}
		if forced || movedBack || movedForward || !ok {
			s.markChanged(t)
		}
		if !ok {
			return false
		}
		if s.forcesMore(t, l) {
			continue
		}
		if climbed || !s.climb(t, above, l, must) {
			break
		}
		climbed = true
		s.markChanged(t)
	}
	t.tightened = n.inputs(l)
	return true
}

// forcesMore reports whether some job that is not yet forced on time can no longer be blocked.
func (s *Search) forcesMore(t *tier, l int) bool {
	for i, row := range s.levels[l].rows {
		if row.Length <= t.lo[row.Date] && t.least[i] < row.Copies {
			return true
		}
	}
	return false
}

// sumRows forces on time the jobs that cannot be blocked, and blocks those that must be
// tardy. It sets must and may to the least and the most load due at each date, and returns
// their totals.
func (s *Search) sumRows(t *tier, l int) (must, may int64, changed bool) {
	clear(s.must)
	clear(s.may)
	for i, row := range s.levels[l].rows {
		k := row.Date
		if t.most[i] < row.Copies {
			if t.hi[k] >= row.Length {
				t.hi[k], changed = row.Length-1, true
			}
		} else if row.Length <= t.lo[k] && t.least[i] < row.Copies {
			t.least[i], changed = row.Copies, true
		}
		least, most := t.least[i]*row.Length, t.most[i]*row.Length
		s.must[k], s.may[k] = s.must[k]+least, s.may[k]+most
		must, may = must+least, may+most
	}
	return must, may, changed
}

// pushBack bounds the room at each date by the room above and by the later dates.
func (s *Search) pushBack(t, above *tier, l int, must, may int64) (changed, ok bool) {
	lo := t.lo
	hi, rise, leastRise := t.hi[:len(lo)], t.rise[:len(lo)], s.levels[l].leastRise[:len(lo)]
	loAbove, hiAbove, riseAbove := above.lo[:len(lo)], above.hi[:len(lo)], above.rise[:len(lo)]
	mustAt, mayAt := s.must[:len(lo)], s.may[:len(lo)]
	var moved, growth, low int64
	floor, high := int64(unbounded), int64(unbounded)
	for k := len(lo) - 1; k >= 0; k-- {
		floor = min(floor, loAbove[k]-may)
		low, high = max(low, lo[k], floor), min(high, hi[k], hiAbove[k]-must)
		if low > high {
			return true, false
		}
		growth = riseAbove[k] - mustAt[k] + min(growth, 0)
		up := min(rise[k], max(growth, 0))
		moved |= (low ^ lo[k]) | (high ^ hi[k]) | (up ^ rise[k])
		lo[k], hi[k], rise[k] = low, high, up
		low, high, must, may = low-up, high-leastRise[k], must-mustAt[k], may-mayAt[k]
	}
	return moved != 0, true
}

// pushForward bounds the room at each date by the earlier dates, and the room above by it.
func (s *Search) pushForward(t, above *tier, l int) (changed, ok bool) {
	lo := t.lo
	hi, rise, leastRise := t.hi[:len(lo)], t.rise[:len(lo)], s.levels[l].leastRise[:len(lo)]
	loAbove, mustAt := above.lo[:len(lo)], s.must[:len(lo)]
	var moved, raised, low, high, must int64
	ok = true
	for k := range lo {
		before := low
		low, high = max(lo[k], low+leastRise[k]), min(hi[k], high+rise[k])
		if low > high {
			ok = false
			break
		}
		up := min(rise[k], high-before)
		moved |= (low ^ lo[k]) | (high ^ hi[k]) | (up ^ rise[k])
		lo[k], hi[k], rise[k] = low, high, up
		must += mustAt[k]
		needed := max(loAbove[k], low+must)
		raised |= needed ^ loAbove[k]
		loAbove[k] = needed
	}
	if raised != 0 {
		s.markChanged(above)
	}
	return moved != 0, ok
}
