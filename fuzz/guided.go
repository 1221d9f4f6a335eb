package fuzz

import (
	"cmp"
	"context"
	"time"

	"example.com/hiersched/fuzz/internal/count"
	"example.com/hiersched/fuzz/internal/engine"
)

// Target tells the search how close the present case came to failing: the higher the score,
// the closer. Call it from a claim's Check, with the context that Check was given.
//
// After its budget of cases, the search takes the eight with the highest scores and mutates
// them, keeping each mutation that scores no lower. It makes up to three such steps for each
// case of the budget. [Result.Best] is the case with the highest score of all.
//
// Outside a search, and under go test -fuzz, Target does nothing.
func Target(ctx context.Context, score float64) { engine.Target(ctx, score) }

// A Scored is a case with the score that [Target] gave it. Its fields are Case, Score, and
// Index, which is its place in the search.
type Scored = count.Scored

// The length of a guided search: so many steps for each case of the budget, up to a limit.
const (
	stepsPerCase = 3
	mostSteps    = 300_000
)

// steps returns the length of the guided search that follows a number of cases.
func (s *Sweep) steps(cases int64) int64 {
	return min(min(cases, mostSteps)*cmp.Or(s.claim.stepsPerCase, stepsPerCase), mostSteps)
}

// climb adds a guided search to the outcome of the list, if the claim has scored any case.
func (s *Sweep) climb(ctx context.Context, t *engine.Outcome, plan engine.Plan, cases int64) error {
	if len(t.Best) == 0 || s.engine.Bounds.Examples != nil || t.Stopped(plan) {
		return nil
	}
	sum, err := s.engine.Climb(ctx, engine.Climbing{Starts: t.Best, Steps: s.steps(cases), Workers: plan.Workers, FailFast: plan.FailFast})
	t.AddBeyond(sum)
	return err
}

// goOn tests new cases, in rounds, until a given time. The cases are those that follow the
// end of the list, so a failure among them can be replayed like any other.
func (s *Sweep) goOn(ctx context.Context, t *engine.Outcome, plan engine.Plan, until time.Time) error {
	const round = 8192 // cases; a multiple of the block that the generators keep together
	timed, cancel := context.WithDeadline(ctx, until)
	defer cancel()
	episode := s.engine.Episode()
	length := max(round/episode, 1) * episode
	plan.Progress, plan.Until, plan.Earlier = nil, until, t
	plan.To = (s.engine.List.Len + episode - 1) / episode * episode
	for s.engine.List.Endless && timed.Err() == nil && !t.Stopped(plan) {
		plan.From, plan.To = plan.To, plan.To+length
		more, err := s.engine.Share(ctx, plan)
		t.AddBeyond(more.Sum)
		if err != nil || more.Cases == 0 {
			return err
		}
		if err := s.climb(timed, t, plan, more.Cases); err != nil {
			return err
		}
	}
	return nil
}
