package algorithms

import (
	"math"
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
)

// A rowSearch is a branch and bound for the most jobs on time in total, over the
// choices in which no tardy job can join its own and the more dominant levels.
//
// It settles one level at a time, by narrowing the range of copies on time at each
// place. A job that is not wholly on time must end up blocked: less idle time than
// its length is left before its due date. That both forces other jobs in and caps
// the room of the levels below, which is where the bound gets its strength.
type rowSearch struct {
	w      *ordered
	turns  *fewestSearch
	err    error // once it is set, every step fails, and failing proves nothing
	memory int64
	lo, hi []int64  // the range at each place
	trail  []change // for backtracking
	tiers  []tier
	best   int64 // jobs in w.onTime
	groups bool  // some row is a wide group

	seen    visited
	entered int64   // levels entered so far
	roofs   []int64 // at each place, the next level's ceiling when its own level was entered

	free   []int64
	places []int32
	all    []int32 // every place
	heap   moore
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

// run searches the open part until its onTime is an optimum, or there is an error.
func (s *rowSearch) run(turns *fewestSearch) error {
	w, n := &turns.open.ordered, len(turns.open.items)
	s.w, s.turns, s.err, s.memory = w, turns, nil, rowMemory(turns.budget.limits.Memory)
	s.best, s.trail, s.groups = sum(w.onTime), s.trail[:0], false
	s.seen.reset(min(visitedBytes, s.memory/4))
	s.lo, s.hi, s.free, s.roofs = reuse.Zeroed(s.lo, n), reuse.Sized(s.hi, n), reuse.Sized(s.free, n), reuse.Sized(s.roofs, n)
	s.tiers = reuse.Sized(s.tiers, len(w.levels))
	s.places, s.all = reuse.Sized(s.places, n), reuse.Sized(s.all, n)
	top := s.tier(0)
	for place, it := range w.items {
		s.hi[place], top.floor[place], top.ceiling[place] = it.copies, w.usable(place), w.usable(place)
		s.all[place] = int32(place)
		s.groups = s.groups || it.copies >= w.wideGroup
	}
	s.enter(0, 0, false)
	return s.err
}

// spend counts steps, and reports whether the search may go on.
func (s *rowSearch) spend(steps int) bool {
	if s.err == nil {
		s.err = s.turns.spendOnRows(steps)
	}
	return s.err == nil
}

// frameBytes covers the stack of one choice, for each change on the trail.
const frameBytes = 512

// hold reports whether the search may go on with tiers down to a rank.
func (s *rowSearch) hold(rank int) bool {
	if s.err == nil && 3*s.seen.size+16*int64(rank+2)*int64(len(s.lo))+frameBytes*int64(len(s.trail)) > s.memory {
		s.err = s.turns.budget.outOfMemory()
	}
	return s.err == nil
}

func (s *rowSearch) tier(rank int) *tier {
	t := &s.tiers[rank]
	if n := len(s.lo); len(t.floor) != n {
		t.floor, t.ceiling = reuse.Sized(t.floor, n), reuse.Sized(t.ceiling, n)
	}
	return t
}

func (s *rowSearch) narrow(place int32, lo, hi int64) {
	s.trail = append(s.trail, change{place, s.lo[place], s.hi[place]})
	s.lo[place], s.hi[place] = lo, hi
}

func (s *rowSearch) undo(mark int) {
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
func (s *rowSearch) enter(rank int, done int64, split bool) {
	w := s.w
	switch {
	case !s.spend(8 + len(w.items)/2):
	case rank == len(w.levels)-1:
		s.finish(rank, done)
	case split:
		s.search(rank, done, outOfTurn)
	case s.hold(rank+1) && !s.reenters(rank, done) && s.propagate(rank):
		s.entered++
		s.tiers[rank].entry = s.entered
		for _, place := range w.level(rank) {
			s.roofs[place] = s.tiers[rank+1].ceiling[place]
		}
		s.search(rank, done, -1)
	}
}

// finish fills the last level, where a largest set is also maximal.
func (s *rowSearch) finish(rank int, done int64) {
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

// search explores the choices left at one level. No row of it after the one
// numbered last has been branched on.
func (s *rowSearch) search(rank int, done int64, last int) {
	w, own := s.w, s.w.level(rank)
	below := rank + 1 // the first level that is only counted, not propagated
	if s.groups {
		below = len(w.levels) - 1
	}
	if !s.hold(below) {
		return
	}
	for r := rank; r < below; r++ {
		if !s.propagate(r) || last == outOfTurn && s.shifts(r) {
			return
		}
	}
	k := slices.IndexFunc(own, func(place int32) bool { return s.lo[place] < s.hi[place] })
	if k > last && s.revisits(rank, k, done) || s.bound(rank, below, done) <= s.best {
		return
	}
	if k < 0 {
		for _, place := range own {
			done += s.lo[place]
		}
		s.enter(rank+1, done, last == outOfTurn)
		return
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
		s.search(rank, done, max(last, k))
		s.undo(mark)
	}
}

// widest returns the wide group with the most length at stake, or -1 if there is none.
func (s *rowSearch) widest(places []int32) int32 {
	best, most := int32(-1), int64(0)
	for _, place := range places {
		if open := s.hi[place] - s.lo[place]; open >= s.w.wideGroup && open*s.w.items[place].p > most {
			best, most = place, open*s.w.items[place].p
		}
	}
	return best
}
