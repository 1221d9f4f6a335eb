package algorithms

import (
	"math"
	"math/bits"
)

// propagate narrows the ranges of a level until nothing changes, and works out the
// next level's floor and ceiling. It reports whether a maximal choice may exist.
func (s *rowSearch) propagate(rank int) bool {
	items, own, t := s.w.items, s.w.level(rank), &s.tiers[rank]
	for changed := true; changed; {
		if changed = false; !s.spend(2 + len(own)/2) {
			return false
		}
		var must, may int64
		for _, place := range own {
			must += s.lo[place] * items[place].p
			may += s.hi[place] * items[place].p
		}
		// The idle time before a row is at most free, and at least least.
		free, least := int64(math.MaxInt64), int64(math.MaxInt64)
		for k := len(own) - 1; k >= 0; k-- {
			place := own[k]
			it, lo, hi := &items[place], s.lo[place], s.hi[place]
			free, least = min(free, t.ceiling[place]-must), min(least, t.floor[place]-may)
			must, may = must-lo*it.p, may-hi*it.p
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
	return s.spend(8+len(items)) && s.handDown(rank)
}

// handDown bounds the idle time that a level leaves to the next.
//
// At each place, either some tardy job so far is not yet blocked, and then the idle
// time is less than its length; or all are, and then no job has been left out since
// the last row that blocked one.
func (s *rowSearch) handDown(rank int) bool {
	const impossible = math.MaxInt64
	items, t, next := s.w.items, &s.tiers[rank], s.tier(rank+1)
	n := len(items)
	floor, ceiling, nextFloor, nextCeiling := t.floor[:n], t.ceiling[:n], next.floor[:n], next.ceiling[:n]
	var may int64
	for _, place := range s.w.level(rank) {
		may += s.hi[place] * items[place].p
	}
	for place, least := n-1, int64(math.MaxInt64); place >= 0; place-- {
		least = min(least, floor[place]-may)
		nextFloor[place] = least
		if it := &items[place]; int(it.rank) == rank {
			may -= s.hi[place] * it.p
		}
	}

	var (
		must    int64
		blocked int64                  // the least load so far if all tardy jobs are blocked
		longest int64                  // of the jobs so far that may be tardy
		waiting = int64(math.MaxInt64) // the shortest that is surely tardy and not yet blocked
	)
	for place := range items {
		if it := &items[place]; int(it.rank) == rank {
			must, may = must+s.lo[place]*it.p, may+s.hi[place]*it.p
			if s.lo[place] < it.copies {
				longest = max(longest, it.p)
			}
			if s.hi[place] < it.copies {
				waiting, blocked = min(waiting, it.p), impossible
			} else if blocked != impossible {
				blocked += it.p * it.copies
			}
			if blocked > ceiling[place] {
				blocked = impossible
			}
			if length := min(waiting, longest); floor[place]-may < length {
				blocked, waiting = min(blocked, max(floor[place]-length+1, must)), math.MaxInt64
			}
		}
		idle := ceiling[place] - blocked
		if length := min(waiting, longest); nextFloor[place] < length {
			idle = max(idle, length-1)
		}
		nextCeiling[place] = min(idle, ceiling[place]-must)
		nextFloor[place] = max(nextFloor[place], 0)
	}
	leastFromEnd(nextCeiling)
	return nextCeiling[0] >= 0
}

// leastFromEnd replaces each value by the least from it on.
func leastFromEnd(values []int64) {
	least := int64(math.MaxInt64)
	for i := len(values) - 1; i >= 0; i-- {
		least = min(least, values[i])
		values[i] = least
	}
}

// shifts reports whether every choice in the ranges has an equal that takes one job
// less from a row, and one more of the same length from a later row. That changes
// no idle time if no row between the two can be the one that blocks them.
func (s *rowSearch) shifts(rank int) bool {
	items, own, floor := s.w.items, s.w.level(rank), s.tiers[rank].floor
	var may int64
	for k, place := range own {
		p := items[place].p
		may += s.hi[place] * p
		if s.lo[place] == 0 || items[place].copies < s.w.wideGroup {
			continue
		}
		if !s.spend((len(own) - k) / 4) {
			return true
		}
		load, at := may, place
		for _, later := range own[k+1:] {
			if floor[at]-load < p {
				break
			}
			if it := &items[later]; it.p == p && s.hi[later] < it.copies {
				return true
			}
			load, at = load+s.hi[later]*items[later].p, later
		}
	}
	return false
}

// bound returns at least the jobs on time in any choice that the ranges allow, once
// the levels from rank up to below are propagated. It is the least of the ways to
// count the first few levels apart and the rest together, and may stop at a value
// that is no better than the best choice so far.
func (s *rowSearch) bound(rank, below int, done int64) int64 {
	all := len(s.tiers)
	bound, apart := int64(math.MaxInt64), done
	for r := rank; r < below && bound > s.best && s.err == nil; r++ {
		apart += s.most(r, r+1, below)
		bound = min(bound, apart+s.most(r+1, all, below))
	}
	if bound > s.best {
		bound = min(bound, done+s.most(rank, all, below))
	}
	return bound
}

// most returns the most jobs of the levels from first up to end that can be on time
// within their ranges, under the ceiling of first. They are one level, or all the rest.
func (s *rowSearch) most(first, end, below int) (count int64) {
	items, places := s.w.items, s.places[:0]
	var must int64
	ceiling, among := s.tiers[first].ceiling, s.all
	if end == first+1 {
		among = s.w.level(first)
	}
	for _, place := range among {
		it := &items[place]
		if rank := int(it.rank); rank >= first && it.p <= s.tiers[min(rank, below)].ceiling[place] {
			must, count = must+s.lo[place]*it.p, count+s.lo[place]
			if s.lo[place] < s.hi[place] {
				s.free[len(places)] = math.MaxInt64
				places = append(places, place)
			}
			if last := len(places) - 1; last >= 0 {
				s.free[last] = min(s.free[last], ceiling[place]-must)
			}
		}
	}
	if !s.spend(2 + len(among)/3 + len(places)*bits.Len(uint(len(places)))/4) {
		return 0
	}
	leastFromEnd(s.free[:len(places)])
	s.heap.reset()
	for i, place := range places {
		s.heap.offer(pile{length: items[place].p, copies: s.hi[place] - s.lo[place]}, s.free[i])
	}
	return count + s.heap.count
}
