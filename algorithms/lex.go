package algorithms

import (
	"errors"
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
)

// A lexSearch finds the most jobs on time, level by level.
//
// After each level it holds ways of reaching the optimum so far, one of which extends to
// an optimum of all levels. Jobs on which they all agree are reserved in the workspace's
// room, and the open choices form a graph. The next level is a dynamic program over the
// paths of that graph.
type lexSearch struct {
	w      *workspace
	lo, hi []int64 // the copies at each place that must, and may, be on time
	chosen []int64
	best   []int64 // tardy jobs by level of the workspace's onTime, if found
	counts []int64
	found  bool

	graph, draft graph
	offers       []offer
	trial        []offer
	steps        []step
	outlook      outlook
	heap         moore
	bag          bag
	front        []state
	skips, takes []move
}

// lexTardyJobs sets onTime to the lexicographic optimum, or on an error to a
// feasible choice. It returns a bound on the jobs that the optimum has on time.
func (w *workspace) lexTardyJobs() (most int64, err error) {
	s := &w.lex
	s.w, s.found = w, false
	s.lo, s.hi = reuse.Zeroed(s.lo, len(w.items)), reuse.Sized(s.hi, len(w.items))
	for place, it := range w.items {
		s.hi[place] = it.copies
	}
	if err := s.branch(); err != nil {
		w.greedy()
		return w.mostOnTime(&s.heap).count, err
	}
	return sum(w.onTime), nil
}

// errWide says that large groups made a level's program too wide, because its
// bound cannot tell the open choices above it apart.
var errWide = errors.New("too many states")

// branch solves within lo and hi. When that is too wide, it settles an open choice
// each way in turn.
func (s *lexSearch) branch() error {
	err := s.solve()
	if !errors.Is(err, errWide) {
		return err
	}
	place := s.graph.layers[0].place
	var open int64
	for _, l := range s.graph.layers {
		if l.place == place {
			open += l.copies
		}
	}
	lo, middle, hi := s.lo[place], s.chosen[place]+open/2, s.hi[place]
	s.hi[place] = middle
	if err := s.branch(); err != nil {
		return err
	}
	s.lo[place], s.hi[place] = middle+1, hi
	err = s.branch()
	s.lo[place] = lo
	return err
}

// solve finds the optimum within lo and hi, and keeps it if it is the best so far.
func (s *lexSearch) solve() error {
	w := s.w
	if err := w.budget.spend(2 * len(w.items)); err != nil {
		return err
	}
	w.resetRoom()
	s.chosen = reuse.Zeroed(s.chosen, len(w.items))
	for place, copies := range s.lo {
		s.choose(int32(place), copies)
	}
	s.graph.reset()
	s.graph.end = s.graph.nodes.take(1)
	s.graph.end[0] = node{latest: w.total}
	for rank := range w.levels {
		if err := s.addLevel(rank); err != nil {
			return err
		}
	}
	s.walk()
	s.counts = w.countTardy(s.counts, s.chosen)
	if !s.found || slices.Compare(s.counts, s.best) < 0 {
		s.found, s.best = true, append(s.best[:0], s.counts...)
		w.onTime = append(w.onTime[:0], s.chosen...)
	}
	return nil
}

// choose puts copies on time for good.
func (s *lexSearch) choose(place int32, copies int64) {
	s.chosen[place] += copies
	s.w.room.reserve(place, copies*s.w.items[place].p)
}

// addLevel narrows the graph to the paths that let the most jobs of one more level
// be on time, and adds that level's choices to it.
func (s *lexSearch) addLevel(rank int) error {
	w := s.w
	if err := w.budget.spend(len(w.level(rank)) + len(s.graph.layers)); err != nil {
		return err
	}
	settled := len(s.graph.layers) == 0
	if settled && rank == len(w.levels)-1 {
		w.fillShortestFirst(rank, s.chosen)
		return nil
	}
	whole := s.listOffers(rank)
	if settled && whole || len(s.offers) == 0 {
		for _, o := range s.offers {
			s.choose(o.place, o.copies)
		}
		return nil
	}
	// The higher the target the fewer states can reach it, so try the bound first.
	bound := s.runMoore()
	for gap := int64(0); ; gap += min(gap+1, bound-gap) {
		if err := s.listSteps(bound-gap, bound); err != nil {
			return err
		}
		reached, err := s.advance(bound - gap)
		if err != nil {
			return err
		}
		if reached {
			s.draft.prune()
			s.contract()
			return nil
		}
	}
}
