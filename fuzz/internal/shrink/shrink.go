// Package shrink looks for a simpler case on which a predicate still holds.
package shrink

import (
	"strconv"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// A Predicate reports whether a case still fails, and whether to go on asking. It
// may keep the case.
type Predicate func(corpus.Case) (fails, more bool)

// An Effort bounds the work of shrinking.
type Effort struct {
	Tries  int // calls of the predicate, in all
	Escape int // of those, about how many go on each look past a case that no step improves

	// CannotFail, if set, picks out cases that cannot fail. They cost no try.
	CannotFail func(corpus.Case) bool
}

// Shrink returns the simplest failing case within the bounds that it finds with the
// effort given. Its steps include renaming, sorting and rescaling, so copies of a
// case end as one wherever the failure survives that.
func Shrink(c corpus.Case, b domain.Bounds, effort Effort, fails Predicate) corpus.Case {
	s := newShrinker(c, b, effort, fails)
	s.run()
	return s.best
}

// Candidates returns a function that yields the cases one step simpler than c, for
// an engine that runs the loop itself.
func Candidates(c corpus.Case, b domain.Bounds) func() (corpus.Case, bool) {
	const mostOfOnePass = 2000
	var queue []corpus.Case
	s := newShrinker(c, b, Effort{}, func(c corpus.Case) (fails, more bool) {
		queue = append(queue, c)
		return false, true
	})
	passes := s.steps.passes
	return func() (next corpus.Case, ok bool) {
		for ; len(queue) == 0 && len(passes) > 0; passes = passes[1:] {
			s.tries = mostOfOnePass
			passes[0](s)
		}
		if ok = len(queue) > 0; ok {
			next, queue = queue[0], queue[1:]
		}
		return next, ok
	}
}

type shrinker struct {
	domain.Bounds
	steps  steps
	best   corpus.Case
	fails  Predicate
	effort Effort
	tries  int // calls of fails left
	tried  map[uint64]bool
	gains  int
}

// steps are the ways to simplify the cases that have one kind of row.
type steps struct {
	passes  []func(*shrinker)    // each tries many small changes of one sort
	escape  func(*shrinker) bool // looks past a case that no pass improves, and reports success
	repairs []repair             // free a case of unusual input
	renames bool                 // rows have ids, which are replaced by their numbers
}

var stepsFor = map[domain.Rows]steps{
	domain.JobRows: {
		passes: []func(*shrinker){
			(*shrinker).keepFew, (*shrinker).removeJobs, (*shrinker).lowerCounts, (*shrinker).mergeLevels, (*shrinker).rescale,
			(*shrinker).mergeJobs, (*shrinker).lowerWeights, (*shrinker).lowerNumbers, (*shrinker).lowerLevels, (*shrinker).sortRows,
		},
		escape:  (*shrinker).escape,
		repairs: jobRepairs,
		renames: true,
	},
	domain.ItemRows: {
		passes:  []func(*shrinker){(*shrinker).removeItems, (*shrinker).lowerItems, (*shrinker).lowerPairs},
		escape:  (*shrinker).sweepSmallItems,
		repairs: []repair{unchanged, scaledDown},
	},
}

func newShrinker(c corpus.Case, b domain.Bounds, effort Effort, fails Predicate) *shrinker {
	return &shrinker{Bounds: b, steps: stepsFor[b.Space.Rows], best: c, fails: fails, effort: effort, tries: effort.Tries, tried: map[uint64]bool{}}
}

// run takes small steps until none helps, and then looks further afield.
func (s *shrinker) run() {
	if c := numbered(s.best.Clone()); s.steps.renames && !sameIDs(c, s.best) && s.ask(c) {
		s.best = c
	}
	for {
		for before := -1; before != s.gains && s.tries > 0; {
			before = s.gains
			for _, pass := range s.steps.passes {
				pass(s)
			}
		}
		if !s.steps.escape(s) {
			return
		}
	}
}

func sameIDs(a, b corpus.Case) bool {
	for row := range a.Instance.Jobs {
		if a.Instance.ID(row) != b.Instance.ID(row) {
			return false
		}
	}
	return true
}

// numbered names the jobs 1, 2 and so on, in place.
func numbered(c corpus.Case) corpus.Case {
	for row := range c.Instance.Jobs {
		c.Instance.Jobs[row].ID = strconv.Itoa(row + 1)
	}
	return c
}

// try makes a candidate the best if it is domain.Simpler, in the domain and failing. It
// takes the candidate's memory over.
func (s *shrinker) try(c corpus.Case) bool {
	for i := 0; s.DueFromLength && i < len(c.Instance.Jobs); i++ {
		j := &c.Instance.Jobs[i]
		j.D = max(j.D, j.P)
	}
	s.IntoClass(c.Instance.Jobs)
	if s.tries <= 0 || !s.Contains(c) || domain.Simpler(c, s.best) >= 0 {
		return false
	}
	key := domain.Fingerprint(c)
	if s.tried[key] || s.effort.CannotFail != nil && s.effort.CannotFail(c) {
		return false
	}
	s.tried[key] = true
	s.tries -= 1 + len(c.Instance.Jobs)/256
	if s.steps.renames {
		c = numbered(c)
	}
	if !s.ask(c) {
		return false
	}
	s.best = c
	s.gains++
	return true
}

func (s *shrinker) ask(c corpus.Case) bool {
	fails, more := s.fails(c)
	if !more {
		s.tries = 0
	}
	return fails
}

// edit tries the best case with its jobs changed.
func (s *shrinker) edit(change func(jobs []model.Job)) bool {
	if s.tries <= 0 {
		return false
	}
	c := s.best.Clone()
	change(c.Instance.Jobs)
	return s.try(c)
}
