package algorithms

import (
	"errors"
	"iter"

	"example.com/hiersched/algorithms/internal/search"
)

// A plan says how exact searches share the work on one problem. The lead search runs alone for headStart steps,
// and then takes turns with its partners.
type plan struct {
	lead     search.Method
	partners [2]partner // those with no method are unused
}

// A partner is a search with its share of the work.
type partner struct {
	method    search.Method
	share     float64 // its steps for each step of the lead
	doubleFor int64   // the share is doubled for this many steps of the lead
}

const (
	headStart = 1 << 17 // steps of the lead alone, which settle most small instances
	turnSteps = 1 << 14 // steps in a partner's turn
)

// turns runs the searches of a plan one at a time, with the partners as coroutines. They are
// switched by their steps and not by the clock, so a run is the same on every machine.
type turns struct {
	problem  search.Problem
	progress *search.Progress
	budget   *budget
	memory   int64 // for each search

	leadSteps int64
	runners   []runner
	spend     func(steps int) error // t.countLead, kept so that a run allocates nothing
}

// A runner is a partner's progress in one run.
type runner struct {
	partner
	steps  int64
	err    error // why it has ended without a proof
	resume func() (struct{}, bool)
	stop   func()
}

// errProved stops a search when another has finished the proof.
var errProved = errors.New("the optimum is proved")

// run searches until the progress is proved, or the budget ends, or all the searches are out of
// memory. They get equal shares of the memory.
func (t *turns) run(p plan, problem search.Problem, progress *search.Progress, b *budget) error {
	if t.spend == nil {
		t.spend = t.countLead
	}
	t.problem, t.progress, t.budget = problem, progress, b
	t.leadSteps, t.runners = 0, t.runners[:0]
	for _, partner := range p.partners {
		if partner.method != nil {
			t.runners = append(t.runners, runner{partner: partner})
		}
	}
	t.memory = b.limits.Memory / int64(1+len(t.runners))

	err := p.lead.Run(problem, progress, search.Limits{Memory: t.memory, Spend: t.spend})
	if errors.Is(err, search.ErrMemory) {
		err = t.goOnWithoutLead()
	}
	for _, r := range t.runners {
		if r.stop != nil {
			r.stop()
		}
	}
	if progress.Proved() {
		return nil
	}
	return err
}

// countLead counts steps of the lead, and lets each partner catch up with its share.
func (t *turns) countLead(steps int) error {
	t.leadSteps += int64(steps)
	if shared := t.leadSteps - headStart; shared > 0 {
		for i := range t.runners {
			r := &t.runners[i]
			owed := float64(shared+min(shared, r.doubleFor)) * r.share
			for float64(r.steps) < owed && r.err == nil && !t.progress.Proved() {
				t.giveTurn(r)
			}
		}
	}
	if t.progress.Proved() {
		return errProved
	}
	return t.budget.spend(steps)
}

// goOnWithoutLead runs the partners in turn until one has a proof or all have stopped.
func (t *turns) goOnWithoutLead() error {
	for running := true; running; {
		running = false
		for i := range t.runners {
			if r := &t.runners[i]; r.err == nil && !t.progress.Proved() {
				t.giveTurn(r)
				running = true
			}
		}
	}
	for _, r := range t.runners {
		if !errors.Is(r.err, search.ErrMemory) {
			return r.err
		}
	}
	return t.budget.outOfMemory()
}

// giveTurn runs a partner until the end of its turn.
func (t *turns) giveTurn(r *runner) {
	if r.resume == nil {
		r.resume, r.stop = iter.Pull(func(pause func(struct{}) bool) {
			spend := func(steps int) error {
				turn := r.steps / turnSteps
				r.steps += int64(steps)
				if r.steps/turnSteps != turn && !pause(struct{}{}) {
					return errProved // or the lead has met a limit; either way the run is over
				}
				return t.budget.spend(steps)
			}
			r.err = r.method.Run(t.problem, t.progress, search.Limits{Memory: t.memory, Spend: spend})
		})
	}
	r.resume()
}
