package algorithms

import (
	"math"
	"slices"
)

// propagate narrows the ranges of a level until nothing changes, and fills free,
// slack, least and ceiling. It reports whether a maximal choice may still exist.
func (s *fewestSearch) propagate(rank int) bool {
	items, own, room := s.w.items, s.w.level(rank), s.rooms[rank]
	for changed := true; changed; {
		changed = false
		var must, may int64
		for k, place := range own {
			must += s.lo[place] * items[place].p
			may += s.hi[place] * items[place].p
			s.free[k], s.slack[k] = room[place]-must, room[place]-may
		}
		free, least := int64(math.MaxInt64), int64(math.MaxInt64)
		for k, place := range slices.Backward(own) {
			free, least = min(free, s.free[k]), min(least, s.slack[k])
			s.free[k], s.least[k] = free, least
			it, lo, hi := &items[place], s.lo[place], s.hi[place]
			if free < 0 || hi < it.copies && least >= it.p {
				return false
			}
			switch open := (hi - lo) * it.p; {
			case open == 0:
				continue
			case open > free: // no more fit
				hi = lo + free/it.p
			case least >= 0: // with fewer, it could not be blocked
				lo = hi
			case open-it.p >= -least:
				lo = hi - (-least-1)/it.p - 1
			default:
				continue
			}
			s.narrow(place, lo, hi)
			changed = true
		}
	}
	return s.raiseCeiling(rank)
}

// raiseCeiling bounds the idle time that the level can leave before each of its rows.
//
// At each row, either some tardy job so far is not yet blocked, and then the idle
// time is less than its length; or all are, and then no job has been left out since
// the last point that blocked one.
func (s *fewestSearch) raiseCeiling(rank int) bool {
	const impossible = -1
	items, own, room := s.w.items, s.w.level(rank), s.rooms[rank]
	var (
		blocked  int64 // the most time to spare at this row if all tardy jobs are blocked
		longest  int64 // of the jobs so far that may be tardy
		waiting  int64 // the shortest job that is surely tardy and not blocked; 0 if none is
		previous int64
	)
	for k, place := range own {
		it := &items[place]
		if s.hi[place] < it.copies {
			blocked = impossible
			if waiting == 0 || it.p < waiting {
				waiting = it.p
			}
		} else if blocked != impossible {
			blocked = max(blocked+room[place]-previous-it.p*it.copies, impossible)
		}
		previous = room[place]
		if s.lo[place] < it.copies {
			longest = max(longest, it.p)
		}
		pending := longest - 1
		if waiting != 0 {
			pending = waiting - 1
		}
		if s.least[k] > pending {
			pending = impossible
		} else if s.slack[k] <= pending {
			blocked, waiting = max(blocked, min(pending, room[place])), 0
		}
		s.ceiling[k] = min(max(blocked, pending), s.free[k])
	}
	for k := len(own) - 1; k > 0; k-- {
		s.ceiling[k-1] = min(s.ceiling[k-1], s.ceiling[k])
	}
	return s.ceiling[0] != impossible
}

// bound returns at least the jobs on time in any choice that the ranges allow. It
// needs what propagate left.
func (s *fewestSearch) bound(rank int, done int64) int64 {
	own, room := s.w.level(rank), s.rooms[rank]
	s.heap.reset()
	s.lower.reset()
	s.joint.reset()
	var must, base, idle int64 // the load of lo so far; the room and the ceiling at the last row
	k := 0
	for place := range s.w.items {
		it := &s.w.items[place]
		switch {
		case int(it.rank) == rank:
			done += s.lo[place]
			must += s.lo[place] * it.p
			open := pile{length: it.p, copies: s.hi[place] - s.lo[place]}
			s.heap.offer(open, s.free[k])
			s.joint.offer(open, s.free[k])
			base, idle = room[place], s.ceiling[k]
			k++
		case int(it.rank) > rank:
			free, ceiling := room[place]-must, idle+room[place]-base
			if k < len(own) {
				free, ceiling = min(free, s.free[k]), min(ceiling, s.ceiling[k])
			}
			if it.p <= ceiling {
				s.lower.offer(pile{length: it.p, copies: it.copies}, ceiling)
				s.joint.offer(pile{length: it.p, copies: it.copies}, free)
			}
		}
	}
	return done + min(s.heap.count+s.lower.count, s.joint.count)
}
