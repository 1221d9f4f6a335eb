package algorithms

import (
	"errors"
	"iter"

	"example.com/hiersched/algorithms/internal/search"
)

// A plan says how two exact searches share the work on one problem.
type plan struct {
	first, second search.Method // second may be nil
	share         float64       // the steps of the second for each step of the first after its head start
	doubleFor     int64         // the steps of the first for which that share is doubled
}

// turns runs the two searches of a plan on one goroutine, the second as a coroutine. They are
// switched by their steps and not by the clock, so a run is the same on every machine.
type turns struct {
	plan
	problem  search.Problem
	progress *search.Progress
	budget   *budget
	memory   int64 // for each search

	firstSteps, secondSteps int64
	secondErr               error // why the second has ended without a proof

	resume func() (struct{}, bool)
	stop   func()
	pause  func(struct{}) bool

	spendOnFirst func(steps int) error // t.countFirst, kept so that a run allocates nothing
}

const (
	headStart = 1 << 17 // steps of the first search alone, which settle most small instances
	turnSteps = 1 << 14 // steps in a turn of the second
)

// errProved stops one search when the other has finished the proof.
var errProved = errors.New("the optimum is proved")

// run searches until the progress is proved, or the budget ends, or both searches are out of
// memory. They get equal shares of the memory.
func (t *turns) run(p plan, problem search.Problem, progress *search.Progress, b *budget) error {
	if t.spendOnFirst == nil {
		t.spendOnFirst = t.countFirst
	}
	*t = turns{plan: p, problem: problem, progress: progress, budget: b, spendOnFirst: t.spendOnFirst}

	t.memory = b.limits.Memory
	if t.second != nil {
		t.memory /= 2
	}
	err := t.first.Run(problem, progress, search.Limits{Memory: t.memory, Spend: t.spendOnFirst})
	if errors.Is(err, search.ErrMemory) && t.second != nil {
		for t.secondCanGoOn() {
			t.giveTurn()
		}
		err = t.secondErr
	}
	if t.stop != nil {
		t.stop()
	}
	switch {
	case progress.Proved():
		return nil
	case errors.Is(err, search.ErrMemory):
		return b.outOfMemory()
	}
	return err
}

// countFirst counts steps of the first search, and lets the second catch up with its share.
func (t *turns) countFirst(steps int) error {
	t.firstSteps += int64(steps)
	shared := t.firstSteps - headStart
	owed := float64(shared+min(shared, t.doubleFor)) * t.share
	for float64(t.secondSteps) < owed && t.secondCanGoOn() {
		t.giveTurn()
	}
	if t.progress.Proved() {
		return errProved
	}
	return t.budget.spend(steps)
}

func (t *turns) secondCanGoOn() bool {
	return t.second != nil && t.secondErr == nil && !t.progress.Proved()
}

func (t *turns) giveTurn() {
	if t.resume == nil {
		t.resume, t.stop = iter.Pull(t.runSecond)
	}
	t.resume()
}

func (t *turns) runSecond(pause func(struct{}) bool) {
	t.pause = pause
	t.secondErr = t.second.Run(t.problem, t.progress, search.Limits{Memory: t.memory, Spend: t.countSecond})
}

// countSecond counts steps of the second search, and pauses it at the end of each turn.
func (t *turns) countSecond(steps int) error {
	turn := t.secondSteps / turnSteps
	t.secondSteps += int64(steps)
	if t.secondSteps/turnSteps != turn && !t.pause(struct{}{}) {
		return errProved // or the first has met a limit; either way nobody reads this error
	}
	return t.budget.spend(steps)
}
