package reductions

import (
	"context"
	"fmt"

	"example.com/hiersched/model"
)

// An Answer holds both answers to one subset-sum input.
type Answer struct {
	Instance model.Instance // the reduction's instance; under [Paper] its Scale is the target
	Order    model.Schedule // the solver's optimal schedule
	OnTime   int64          // the jobs on time in Order
	Subset   []int          // the subset read from Order; nil if it gives none
	Direct   []int          // the result of [SubsetSum.Largest]
}

// Agrees reports whether the two answers match as the construction's proof says.
//
// Under [Paper], with no subset at most T jobs are on time. With one, the schedule
// gives a subset as large as the largest, and has T jobs on time besides. Under
// [TwoLevels], n+1 jobs are on time with no subset, and n+2, which give one, otherwise.
func (a Answer) Agrees() bool {
	if len(a.Instance.Levels()) == 2 { // the paper's instances have at least three
		n := (a.Instance.Size() - 3) / 2
		if len(a.Direct) == 0 {
			return a.OnTime == n+1 && len(a.Subset) == 0
		}
		return a.OnTime == n+2 && len(a.Subset) > 0
	}
	target := a.Instance.Scale
	if len(a.Direct) == 0 {
		return a.OnTime <= target && len(a.Subset) == 0
	}
	return a.OnTime == target+int64(len(a.Direct)) && len(a.Subset) == len(a.Direct)
}

// Decide is [Construction.Decide] for [Paper].
func (p SubsetSum) Decide(ctx context.Context, solve func(context.Context, model.Instance, model.Objective) (model.Solution, error)) (Answer, error) {
	return Paper.Decide(ctx, p, solve)
}

// Decide answers p twice: by handing its instance to solve, with the objective
// [model.TardyJobs], and by [SubsetSum.Largest]. Jobs on time are counted from the
// schedule, not taken from the solver's score.
//
// A disagreement is not an error; see [Answer.Agrees]. An invalid schedule is one,
// and a solution that is not marked Optimal is one that wraps [model.ErrUndecided].
func (c Construction) Decide(ctx context.Context, p SubsetSum, solve func(context.Context, model.Instance, model.Objective) (model.Solution, error)) (Answer, error) {
	in, threshold, err := c.Reduce(p)
	if err != nil {
		return Answer{}, err
	}
	if solve == nil {
		return Answer{}, fmt.Errorf("no solver was given for %s", model.TardyJobs)
	}
	solution, err := solve(ctx, in.Clone(), model.TardyJobs)
	if err != nil {
		return Answer{}, fmt.Errorf("solving the scheduling instance: %w", err)
	}
	if !solution.Optimal {
		return Answer{}, fmt.Errorf("%w: the solver did not prove its schedule optimal", model.ErrUndecided)
	}
	if err := in.ValidateSchedule(solution.Order); err != nil {
		return Answer{}, fmt.Errorf("the solver's schedule is invalid: %w", err)
	}
	direct, err := p.Largest(ctx)
	if err != nil {
		return Answer{}, err
	}
	jobs, items := p.onTime(in, solution.Order)
	answer := Answer{Instance: in, Order: solution.Order, OnTime: jobs, Direct: direct}
	if jobs >= threshold && p.sum(items) == p.Target {
		answer.Subset = items
	}
	return answer, nil
}
