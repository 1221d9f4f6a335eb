package engine

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/count"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/internal/climb"
	"example.com/hiersched/model"
)

// A Note is what a check records about a case, apart from its finding.
type Note struct {
	Score  float64 // how close the case came to failing
	Scored bool
	Label  string // under which the judge counts the case
	Detail any    // the outcome of a comparison
}

// Target scores the case that is being checked with this context. Of several scores the
// highest counts. Outside a search it does nothing.
func Target(ctx context.Context, score float64) {
	t, ok := ctx.Value(toolsKey{}).(*tools)
	if !ok || math.IsNaN(score) {
		return
	}
	score = min(max(score, -math.MaxFloat64), math.MaxFloat64) // JSON has no infinity
	if !t.note.Scored || score > t.note.Score {
		t.note.Score, t.note.Scored = score, true
	}
}

// observe records the note on a case that the worker has just judged.
func (w *worker) observe(k *count.Counter, c corpus.Case, origin corpus.Origin, f *corpus.Finding) {
	w.note.Label = w.Label
	if w.note.Scored {
		k.AddScored(count.Scored{Case: c, Score: w.note.Score, Index: origin.Index})
	}
	if w.engine.Observe != nil {
		w.engine.Observe(c, origin, w.note, f)
	}
}

// An Explorer tests cases that are not in the list, one at a time, on a process of its own.
// The failures that it meets are kept like those of the list.
type Explorer struct {
	// Silent leaves the cases out of the counts, and hides them from the engine's Observe.
	// It is for cases that are chosen by the clock, and so differ from run to run.
	Silent bool
	Known  map[corpus.Kind]int64 // the failures of the search so far, for a silent explorer

	w        *worker
	index    int64
	failFast bool
	err      error
}

// The cases of explorers are numbered after those of any list, in blocks.
const (
	firstGuided = 1 << 61
	guidedBlock = 1 << 32
)

// Explore returns an explorer, which the caller must close. Explorers are numbered in the
// order in which they are made, so that order must not depend on timing.
func (s *Engine) Explore(ctx context.Context) *Explorer {
	w := s.worker(ctx)
	w.begin(nil)
	w.counter.Reset()
	w.inRun = true
	return &Explorer{w: w, index: firstGuided + s.explorers.Add(1)*guidedBlock}
}

// Stopped reports whether the context has ended, a check has returned an error, or a case has
// failed where the first failure ends the search.
func (x *Explorer) Stopped() bool {
	failed := x.failFast && len(x.w.counter.Failures) > 0
	return failed || x.err != nil || x.w.Context.Err() != nil
}

// Test checks a case. It reports false if the case could not be judged.
func (x *Explorer) Test(c corpus.Case) (Note, bool) {
	w, s := x.w, x.w.engine
	if x.Stopped() || !s.Wide.Contains(c) {
		return Note{}, false
	}
	x.index++
	w.origin = corpus.Origin{Source: Guided, Seed: s.Seed, Index: x.index}
	f, err := w.checkUnlessLeftOut(c)
	if err != nil {
		x.keepError(err)
		return Note{}, false
	}
	// Even a silent explorer keeps a failure, unless the search has one of that kind already.
	if !x.Silent || f != nil && x.Known[f.Kind] == 0 {
		s.Count(&w.counter, c, w.origin, f, true)
		w.observe(&w.counter, c, w.origin, f)
	}
	return w.note, true
}

// keepError stops the explorer, unless the error only says that one case could not be judged.
func (x *Explorer) keepError(err error) {
	if err != nil && !errors.Is(err, model.ErrUndecided) && x.w.Context.Err() == nil {
		x.err = x.w.engine.failure(err)
	}
}

// Close ends the explorer's process, and returns the sum of its cases.
func (x *Explorer) Close() (count.Sum, error) {
	w := x.w
	w.inRun = false
	w.begin(nil)
	sum := w.counter.Total()
	w.engine.workers.put(w)
	return sum, x.err
}

// A Climbing is a plan for a guided search.
type Climbing struct {
	Starts   []count.Scored
	Steps    int64 // in all; a step on a large case counts as several
	Workers  int
	FailFast bool
}

const (
	jobsPerStep = 32 // a case counts as one more step for each so many jobs

	// The climbers share so many explorers, since starting a program costs as much as hundreds
	// of steps. The number is fixed, so that each process sees the same cases on any machine.
	mostExplorers = 4
)

// Climb mutates the starting cases, and keeps the mutations that score no lower. The sum does
// not depend on the workers.
func (s *Engine) Climb(ctx context.Context, plan Climbing) (total count.Sum, err error) {
	var climbers []*climb.Climber
	for _, start := range plan.Starts {
		climbers = append(climbers, climb.Start(climb.Point{Case: start.Case, Score: start.Score}))
	}
	explorers := make([]*Explorer, min(len(climbers), mostExplorers))
	for i := range explorers {
		explorers[i] = s.Explore(ctx)
		explorers[i].failFast = plan.FailFast
	}
	climb.Race(climbers, plan.Steps, func(climbers []*climb.Climber, steps int64) bool {
		busy := make(chan struct{}, max(plan.Workers, 1))
		var group sync.WaitGroup
		for first, x := range explorers {
			busy <- struct{}{}
			group.Go(func() {
				defer func() { <-busy }()
				for i := first; i < len(climbers); i += len(explorers) {
					x.Advance(climbers[i], s.Bounds, steps)
				}
			})
		}
		group.Wait()
		return !slices.ContainsFunc(explorers, (*Explorer).Stopped)
	})
	for _, x := range explorers {
		sum, closeErr := x.Close()
		total.Add(sum)
		err = cmp.Or(err, closeErr)
	}
	return total, err
}

// Advance offers a climber mutations of its case, within some bounds, for so many steps.
func (x *Explorer) Advance(climber *climb.Climber, bounds domain.Bounds, steps int64) {
	dice := generate.NewDice()
	dice.Seed(x.w.engine.List.Seed, uint64(x.index))
	for steps > 0 && !x.Stopped() {
		next := bounds.Mutate(dice.Rand, climber.At.Case)
		steps -= 1 + next.Size()/jobsPerStep
		if domain.Fingerprint(next) == domain.Fingerprint(climber.At.Case) {
			continue
		}
		if note, judged := x.Test(next); judged && note.Scored {
			climber.Offer(climb.Point{Case: next, Score: note.Score})
		}
	}
}
