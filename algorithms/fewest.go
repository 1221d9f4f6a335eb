package algorithms

import (
	"cmp"
	"math"
	"slices"
)

// A fewestSearch is a branch and bound for the most jobs on time in total, over the
// choices in which no tardy job can join its own and the more dominant levels.
//
// It settles one level at a time, by narrowing the range of copies on time at each
// place. A job that is not wholly on time must end up blocked: less idle time than
// its length is left before its due date. That both forces other jobs in and caps
// the room of the levels below, which is where the bound gets its strength.
type fewestSearch struct {
	w      *workspace
	lo, hi []int64  // the range at each place
	trail  []change // for backtracking
	tiers  []tier
	best   int64 // jobs in the workspace's onTime
	groups bool  // some row is a wide group

	seen    visited
	entered int64   // levels entered so far
	roofs   []int64 // at each place, the next level's ceiling when its own level was entered

	free []int64
	heap moore
}

// A tier is what the search knows of one level.
type tier struct {
	// The least and the most idle time that the levels above can leave before each
	// place. The two are equal once those levels are settled.
	floor, ceiling []int64
	entry          int64 // the value of entered when the level last was
}

type change struct {
	place  int32
	lo, hi int64
}

// rootCells bounds rows × levels for the first bound, which is the one reported.
const rootCells = 1 << 22

// fewestTardyJobs sets onTime to an optimum, or on an error to the best feasible
// choice met. It returns a bound on the jobs on time in any feasible schedule.
func (w *workspace) fewestTardyJobs() (most int64, err error) {
	if most, err = w.lexTardyJobs(); len(w.levels) <= 1 {
		return most, err
	}
	// The lexicographic optimum is only a start. If it met the limit on memory the
	// search may still finish, and the other limits will stop it at once.
	// Among jobs due together, shortest first meets the best states first.
	w.breakTies(func(a, b item) int { return cmp.Or(cmp.Compare(a.p, b.p), cmp.Compare(a.row, b.row)) })
	defer w.breakTies(func(a, b item) int { return cmp.Compare(a.row, b.row) })
	s, n := &w.fewest, len(w.items)
	s.w, s.best, s.trail, s.groups = w, sum(w.onTime), s.trail[:0], false
	s.seen.reset(min(visitedBytes, w.budget.limits.Memory/4))
	s.lo, s.hi, s.free, s.roofs = zeroed(s.lo, n), sized(s.hi, n), sized(s.free, n), sized(s.roofs, n)
	s.tiers = sized(s.tiers, len(w.levels))
	top := s.tier(0)
	for place, it := range w.items {
		s.hi[place], top.floor[place], top.ceiling[place] = it.copies, w.usable(place), w.usable(place)
		s.groups = s.groups || it.copies >= w.wideGroup
	}
	below := min(max(rootCells/n, 1), len(w.levels)-1)
	for rank := range below {
		s.propagate(rank)
	}
	if most = s.bound(0, below, 0); most == s.best {
		return most, nil
	}
	if err := s.enter(0, 0, false); err != nil {
		return most, err
	}
	return s.best, nil
}

func (s *fewestSearch) tier(rank int) *tier {
	t := &s.tiers[rank]
	t.floor, t.ceiling = sized(t.floor, len(s.lo)), sized(t.ceiling, len(s.lo))
	return t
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

// outOfTurn, as the last row branched on, says that a wide group has been split.
// The settled rows then no longer tell the whole state, so none is looked up.
const outOfTurn = math.MaxInt

// enter starts on a level. The levels above are settled, with done jobs on time.
// Like search, it leaves changes on the trail for the caller to undo.
func (s *fewestSearch) enter(rank int, done int64, split bool) error {
	w := s.w
	if rank == len(w.levels)-1 {
		s.finish(rank, done)
		return nil
	}
	if split {
		return s.search(rank, done, outOfTurn)
	}
	if s.reenters(rank, done) || !s.propagate(rank) {
		return nil
	}
	s.entered++
	s.tiers[rank].entry = s.entered
	for _, place := range w.level(rank) {
		s.roofs[place] = s.tiers[rank+1].ceiling[place]
	}
	return s.search(rank, done, -1)
}

// finish fills the last level, where a largest set is also maximal.
func (s *fewestSearch) finish(rank int, done int64) {
	w := s.w
	s.heap.reset()
	for _, place := range w.level(rank) {
		s.heap.offer(pile{w.items[place].p, w.items[place].copies, place}, s.tiers[rank].ceiling[place])
	}
	if total := done + s.heap.count; total > s.best {
		s.best = total
		copy(w.onTime, s.lo)
		s.heap.keep(w.onTime)
	}
}

// frameBytes covers the stack of one choice, for each change on the trail.
const frameBytes = 512

// search explores the choices left at one level. No row of it after the one
// numbered last has been branched on.
func (s *fewestSearch) search(rank int, done int64, last int) error {
	w, own := s.w, s.w.level(rank)
	below := rank + 1 // the first level that is only counted, not propagated
	if s.groups {
		below = len(w.levels) - 1
	}
	if err := w.budget.spend(4 * len(w.items) * (below - rank)); err != nil {
		return err
	}
	if err := w.budget.hold(3*s.seen.size + 16*int64(below+2)*int64(len(w.items)) + frameBytes*int64(len(s.trail))); err != nil {
		return err
	}
	for r := rank; r < below; r++ {
		if !s.propagate(r) || last == outOfTurn && s.shifts(r) {
			return nil
		}
	}
	k := slices.IndexFunc(own, func(place int32) bool { return s.lo[place] < s.hi[place] })
	if k > last && s.revisits(rank, k, done) || s.bound(rank, below, done) <= s.best {
		return nil
	}
	if k < 0 {
		for _, place := range own {
			done += s.lo[place]
		}
		return s.enter(rank+1, done, last == outOfTurn)
	}
	place := own[k]
	if s.widest(own) >= 0 {
		place, k = s.widest(w.byLevel[w.starts[rank]:w.starts[below]]), outOfTurn
	}
	lo, hi := s.lo[place], s.hi[place]
	middle := hi // a whole group needs no blocking, so it is a case of its own
	if hi < w.items[place].copies {
		middle = hi - (hi-lo)/2
	}
	for _, part := range [2][2]int64{{middle, hi}, {lo, middle - 1}} {
		mark := len(s.trail)
		s.narrow(place, part[0], part[1])
		if err := s.search(rank, done, max(last, k)); err != nil {
			return err
		}
		s.undo(mark)
	}
	return nil
}

// widest returns the wide group with the most length at stake, or -1 if there is none.
func (s *fewestSearch) widest(places []int32) int32 {
	best, most := int32(-1), int64(0)
	for _, place := range places {
		if open := s.hi[place] - s.lo[place]; open >= s.w.wideGroup && open*s.w.items[place].p > most {
			best, most = place, open*s.w.items[place].p
		}
	}
	return best
}
