package algorithms

import (
	"errors"

	"example.com/hiersched/algorithms/internal/reuse"
	"example.com/hiersched/algorithms/internal/search"
	"example.com/hiersched/internal/method"
)

// A lexSearch finds the most jobs on time, level by level.
//
// After each level it holds several ways of reaching the optimum so far, at least one of which extends to an
// optimum of all levels. The jobs that are on time in all of them are reserved in the workspace's room, and the
// choices that remain form a graph. The next level is a dynamic program over the paths of that graph.
type lexSearch struct {
	w      *workspace
	chosen []int64 // by place: the copies that are fixed as on time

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
	err = errWide
	if method.Forced(w.budget.ctx) != method.Prices {
		err = w.lex.solve(w)
	}
	if err != nil {
		w.greedy()
	}
	if errors.Is(err, errWide) {
		err = w.lexByPrices()
	}
	if err != nil {
		return w.mostOnTime(&w.lex.heap).count, err
	}
	return sum(w.onTime), nil
}

// errWide says that large groups give the dynamic program too many states, and that the
// search by prices should take over.
var errWide = errors.New("too many states")

// lexByPrices improves onTime, which must be the greedy choice, by the search for large groups.
func (w *workspace) lexByPrices() error {
	open := &w.open
	open.find(w)
	err := w.methods.prices.RunLex(open.problem, open.chosen, search.Limits{Memory: w.budget.limits.Memory, Spend: w.budget.spend})
	open.copyChoice(w)
	if errors.Is(err, search.ErrMemory) {
		return w.budget.outOfMemory()
	}
	return err
}

// solve runs the dynamic program on each level in turn, and sets onTime to the optimum.
func (s *lexSearch) solve(w *workspace) error {
	if err := w.budget.spend(2 * len(w.items)); err != nil {
		return err
	}
	w.resetRoom()
	s.w, s.chosen = w, reuse.Zeroed(s.chosen, len(w.items))
	s.graph.reset()
	s.graph.end = s.graph.nodes.take(1)
	s.graph.end[0] = node{latest: w.total}
	for rank := range w.levels {
		if err := s.addLevel(rank); err != nil {
			return err
		}
	}
	s.walk()
	w.onTime = append(w.onTime[:0], s.chosen...)
	return nil
}

// choose fixes some copies as on time.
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
	// The higher the target, the fewer states can reach it, so start with the upper bound.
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
