package algorithms

import "slices"

// A fewestSearch is a branch and bound for the most jobs on time in total, over the
// choices in which no tardy job can join its own and the more dominant levels.
//
// It settles one level at a time, by narrowing the range of copies on time at each
// place. A job that is not wholly on time must end up blocked: less idle time than
// its length is left before its due date. That both forces other jobs in and caps
// the room of the levels below, which is where the bound gets its strength.
type fewestSearch struct {
	w      *workspace
	lo, hi []int64   // the range at each place
	trail  []change  // for backtracking
	rooms  [][]int64 // for each level, the idle time before each place that those above leave
	best   int64     // jobs in the workspace's onTime
	seen   visited

	// For each row of the level being settled. They are recomputed at every node.
	free    []int64 // idle time before it if only the jobs that must be on time are
	slack   []int64 // time to spare at it if all that may be on time are; can be negative
	least   []int64 // the least slack from it on
	ceiling []int64 // the most idle time that a maximal choice leaves before it

	heap, lower, joint moore
}

type change struct {
	place  int32
	lo, hi int64
}

// fewestTardyJobs sets onTime to an optimum, or on an error to the best feasible
// choice met. It returns a bound on the jobs on time in any feasible schedule.
func (w *workspace) fewestTardyJobs() (most int64, err error) {
	most, err = w.lexTardyJobs()
	if len(w.levels) <= 1 {
		return most, err
	}
	s := &w.fewest
	s.w, s.best, s.trail = w, sum(w.onTime), s.trail[:0]
	s.seen.reset()
	n := len(w.items)
	s.lo, s.hi = zeroed(s.lo, n), sized(s.hi, n)
	s.free, s.slack, s.least, s.ceiling = sized(s.free, n), sized(s.slack, n), sized(s.least, n), sized(s.ceiling, n)
	s.rooms = sized(s.rooms, len(w.levels))
	s.rooms[0] = sized(s.rooms[0], n)
	for place, it := range w.items {
		s.hi[place], s.rooms[0][place] = it.copies, w.usable(place)
	}
	s.propagate(0)
	if most = s.bound(0, 0); most == s.best {
		return most, nil
	}
	// The search does not need the lexicographic optimum, which may have met the
	// limit on memory. The other limits will stop it at once.
	if err := s.search(0, 0); err != nil {
		return most, err
	}
	return s.best, nil
}

func (s *fewestSearch) narrow(place int32, lo, hi int64) {
	s.trail = append(s.trail, change{place, s.lo[place], s.hi[place]})
	s.lo[place], s.hi[place] = lo, hi
}

func (s *fewestSearch) undo(mark int) {
	for _, c := range slices.Backward(s.trail[mark:]) {
		s.lo[c.place], s.hi[c.place] = c.lo, c.hi
	}
	s.trail = s.trail[:mark]
}

// frameBytes covers the stack of one choice, for each change on the trail.
const frameBytes = 512

// search explores the choices left at one level. The levels above are settled,
// with done jobs on time. The caller undoes what it leaves on the trail.
func (s *fewestSearch) search(rank int, done int64) error {
	w := s.w
	if err := w.budget.spend(4 * len(w.items)); err != nil {
		return err
	}
	if err := w.budget.hold(int64(rank+2)*int64(len(w.items))*8 + int64(len(s.trail))*frameBytes); err != nil {
		return err
	}
	if !s.propagate(rank) || s.bound(rank, done) <= s.best {
		return nil
	}
	place, open := s.pick(rank)
	if !open {
		return s.descend(rank, done)
	}
	if s.revisits(rank, done) {
		return nil
	}
	lo, hi := s.lo[place], s.hi[place]
	split := hi // a whole group needs no blocking, so it is a case of its own
	if hi < w.items[place].copies {
		split = hi - (hi-lo)/2
	}
	for _, part := range [2][2]int64{{split, hi}, {lo, split - 1}} {
		mark := len(s.trail)
		s.narrow(place, part[0], part[1])
		if err := s.search(rank, done); err != nil {
			return err
		}
		s.undo(mark)
	}
	return nil
}

// pick chooses the place to branch on. The latest comes first, until some job after
// it is tardy, since that caps the room below at every earlier time. Then the
// shortest comes first, since it gives the lowest cap.
func (s *fewestSearch) pick(rank int) (best int32, open bool) {
	capped := false
	for _, place := range slices.Backward(s.w.level(rank)) {
		it := &s.w.items[place]
		capped = capped || s.hi[place] < it.copies
		if s.lo[place] < s.hi[place] && (!open || it.p < s.w.items[best].p) {
			if best, open = place, true; !capped {
				break
			}
		}
	}
	return best, open
}

// descend goes on from a settled level to the next.
func (s *fewestSearch) descend(rank int, done int64) error {
	w := s.w
	room := sized(s.rooms[rank+1], len(w.items))
	s.rooms[rank+1] = room
	var load int64
	for place, it := range w.items {
		if int(it.rank) == rank {
			load += s.lo[place] * it.p
			done += s.lo[place]
		}
		room[place] = s.rooms[rank][place] - load
	}
	for place := len(room) - 1; place > 0; place-- {
		room[place-1] = min(room[place-1], room[place])
	}
	if rank+2 < len(w.levels) {
		return s.search(rank+1, done)
	}
	// At the last level a largest set is also maximal.
	s.heap.reset()
	for _, place := range w.level(rank + 1) {
		s.heap.offer(pile{w.items[place].p, w.items[place].copies, place}, room[place])
	}
	if total := done + s.heap.count; total > s.best {
		s.best = total
		copy(w.onTime, s.lo)
		s.heap.keep(w.onTime)
	}
	return nil
}
