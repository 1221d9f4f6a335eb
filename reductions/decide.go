package reductions

import (
	"context"
	"fmt"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
)

// An Answer holds both answers to one subset-sum input.
type Answer struct {
	Instance model.Instance // the reduction's instance; under [Paper] its Scale is the target
	Order    model.Schedule // the solver's optimal schedule
	OnTime   int64          // the jobs on time in Order
	Subset   []int          // the subset read from Order; nil if it gives none
	Direct   []int          // the subset found without scheduling; nil if there is none

	CrossCheck CrossCheck // says how much Direct can be trusted
}

// A CrossCheck says how far subset-sum could be solved without scheduling.
type CrossCheck int

const (
	// FullCrossCheck means that Direct is a largest subset, as from [SubsetSum.Largest].
	FullCrossCheck CrossCheck = iota
	// YesOrNoCrossCheck means that Direct sums to the target, but may not be a largest subset.
	YesOrNoCrossCheck
	// NoCrossCheck means that a limit ended the direct search, so Direct says nothing.
	NoCrossCheck
)

// Agrees reports whether the two answers match as the construction's proof says.
//
// Under [Paper], with no subset at most T jobs are on time. With one, the schedule
// gives a subset as large as the largest, and has T jobs on time besides. Under
// [TwoLevels], n+1 jobs are on time with no subset, and n+2, which give one, otherwise.
//
// If the cross-check was not full, Agrees tests what it can. A subset that is read from the schedule needs no
// confirmation, since its sum is checked. A no with [NoCrossCheck] is unconfirmed, so Agrees returns false.
func (a Answer) Agrees() bool {
	twoLevels := len(a.Instance.Levels()) == 2 // the paper's instances have at least three
	items, target := (a.Instance.Size()-3)/2, a.Instance.Scale
	directNo := len(a.Direct) == 0 && a.CrossCheck != NoCrossCheck
	switch {
	case len(a.Subset) == 0 && twoLevels:
		return directNo && a.OnTime == items+1
	case len(a.Subset) == 0:
		return directNo && a.OnTime <= target
	case directNo:
		return false
	case twoLevels:
		return a.OnTime == items+2
	case a.OnTime != target+int64(len(a.Subset)):
		return false
	case a.CrossCheck == FullCrossCheck:
		return len(a.Subset) == len(a.Direct)
	}
	return len(a.Subset) >= len(a.Direct)
}

// Decide is [Construction.Decide] for [Paper].
func (p SubsetSum) Decide(ctx context.Context, solve func(context.Context, model.Instance, model.Objective) (model.Solution, error)) (Answer, error) {
	return Paper.Decide(ctx, p, solve)
}

// Decide answers p twice: by handing its instance to solve, with the objective
// [model.TardyJobs], and directly. Jobs on time are counted from the schedule,
// not taken from the solver's score.
//
// A disagreement is not an error; see [Answer.Agrees]. An invalid schedule is one,
// and a solution that is not marked Optimal is one that wraps [model.ErrUndecided].
// If scheduling says no and the direct search is ended by a limit, Decide returns both the
// answer, with [NoCrossCheck], and an error that wraps [model.ErrUndecided].
func (c Construction) Decide(ctx context.Context, p SubsetSum, solve func(context.Context, model.Instance, model.Objective) (model.Solution, error)) (Answer, error) {
	return c.DecideWithin(ctx, p, solve, algorithms.Limits{})
}

// DecideWithin is [Construction.Decide] with limits on the direct search.
func (c Construction) DecideWithin(ctx context.Context, p SubsetSum, solve func(context.Context, model.Instance, model.Objective) (model.Solution, error), limits algorithms.Limits) (Answer, error) {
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
	jobs, items := p.onTime(in, solution.Order)
	answer := Answer{Instance: in, Order: solution.Order, OnTime: jobs}
	if jobs >= threshold && p.sum(items) == p.Target {
		answer.Subset = items
	}
	answer.Direct, answer.CrossCheck, err = p.crossCheck(ctx, limits)
	if err != nil && jobs < threshold {
		return answer, fmt.Errorf("scheduling says no, and nothing confirms it: %w", err)
	}
	return answer, nil
}

// crossCheck solves p directly, as far as the limits allow. It returns an error only if it could not even decide
// yes or no.
func (p SubsetSum) crossCheck(ctx context.Context, limits algorithms.Limits) ([]int, CrossCheck, error) {
	subset, err := algorithms.SubsetSum(ctx, p.Items, p.Target, limits)
	if err != nil {
		return nil, NoCrossCheck, err
	}
	if subset == nil {
		return nil, FullCrossCheck, nil
	}
	if largest, err := p.largestWithin(ctx, limits.Memory); err == nil {
		return largest, FullCrossCheck, nil
	}
	return subset, YesOrNoCrossCheck, nil
}
