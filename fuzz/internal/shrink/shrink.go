// Package shrink looks for a simpler case on which a predicate still holds.
package shrink

import (
	"math"
	"strconv"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// A Predicate reports whether a case still fails, and whether the shrinker should continue. It may keep the case.
type Predicate func(corpus.Case) (fails, more bool)

// An Effort bounds the work of shrinking.
type Effort struct {
	Tries  int // calls of the predicate, in all
	Escape int // roughly how many of those to spend on getting out of each local minimum

	// CannotFail, if set, recognises cases that cannot fail. They are skipped, and do not count as tries.
	CannotFail func(corpus.Case) bool
}

// Shrink returns the simplest failing case within the bounds that it finds with the effort given. Its steps
// include renaming, sorting and rescaling, so cases that differ only in those ways shrink to the same result, as
// long as they still fail.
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
	tries  int             // calls of fails left
	tried  map[uint64]bool // the fingerprints of the candidates so far
	gains  int             // how many times best has been replaced
}

// steps are the ways to simplify the cases that have one kind of row.
type steps struct {
	passes  []func(*shrinker)    // each tries many small changes of one sort
	escape  func(*shrinker) bool // tries other cases when no pass helps, and reports success
	repairs []repair             // each removes an unusual condition from a case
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

// run takes small steps until none helps. It then tries cases that are further away, and
// starts again if one of those fails.
func (s *shrinker) run() {
	if c := numbered(s.best.Clone()); s.steps.renames && !sameIDs(c, s.best) && s.ask(c) {
		s.best = c
	}
	s.repeatPasses()
	for s.steps.escape(s) {
		s.repeatPasses()
	}
}

// mostSlowRounds limits the rounds of the passes that make little progress. A failure that depends on remainders,
// or on a tight packing, can otherwise shrink by a few ticks in each round until all the tries are spent, without
// becoming any easier to read.
const mostSlowRounds = 3

// repeatPasses runs all the passes in rounds, until they gain nothing or gain too slowly.
func (s *shrinker) repeatPasses() {
	for slowRounds := 0; slowRounds < mostSlowRounds && s.tries > 0; {
		before, gainsBefore := s.best, s.gains
		for _, pass := range s.steps.passes {
			pass(s)
		}
		switch {
		case s.gains == gainsBefore:
			return
		case s.best.Size() < before.Size():
			slowRounds = 0
		case gainedLittle(before, s.best):
			slowRounds++
		}
	}
}

// gainedLittle reports whether a case's numbers are still large, and fell by less than an eighth.
func gainedLittle(before, after corpus.Case) bool {
	const small = 1000
	left := magnitude(after)
	return left > small && left > magnitude(before)*7/8
}

// magnitude adds up the absolute values of a case's times, weights and items.
func magnitude(c corpus.Case) float64 {
	total := float64(c.Target) + float64(exact.Sum(c.Items)) + float64(exact.Sum(c.Weights))
	for _, j := range c.Instance.Jobs {
		total += float64(j.P) + math.Abs(float64(j.D))
	}
	return total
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

// try makes a candidate the best case if it is simpler, is in the domain and still fails. It
// may change and keep the candidate, so the caller must pass a copy.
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

// ask calls the predicate, and gives up the remaining tries if it says to stop.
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
