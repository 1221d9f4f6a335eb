package oracle

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/hiersched/model"
)

// mostInSubsets is the most jobs or items of which every subset is tried.
const mostInSubsets = 24

// WeightedTardyJobs solves 1||ΣwU by trying every set of jobs that can be on time. It
// returns an optimal schedule and its tardy weight. Levels are ignored. Jobs must be listed
// singly, each with a weight that is not negative. Past 24 jobs the error wraps
// [model.ErrUndecided].
func WeightedTardyJobs(ctx context.Context, in model.Instance, weights []int64) (model.Schedule, int64, error) {
	if err := in.Validate(); err != nil {
		return nil, 0, err
	}
	if int64(len(weights)) != in.Size() || len(weights) != len(in.Jobs) {
		return nil, 0, fmt.Errorf("there are %d weights for %d jobs in %d rows; list each job singly, with one weight", len(weights), in.Size(), len(in.Jobs))
	}
	var total int64
	for row, w := range weights {
		if w < 0 || w > math.MaxInt64-total {
			return nil, 0, fmt.Errorf("job %s has the weight %d; weights must not be negative, and their sum must fit 64 bits", in.ID(row), w)
		}
		total += w
	}
	if err := canTrySubsets(ctx, len(in.Jobs)); err != nil {
		return nil, 0, err
	}

	// A set of jobs that can be on time in any order is on time in order of due date.
	byDue := in.RowOrder()
	slices.SortStableFunc(byDue, func(a, b model.Run) int { return cmp.Compare(in.Jobs[a.Job].D, in.Jobs[b.Job].D) })
	chosen, weight := heaviest(in, weights, byDue, 0)
	slices.Reverse(chosen)
	tardy := slices.DeleteFunc(byDue, func(r model.Run) bool { return slices.Contains(chosen, r) })
	return append(chosen, tardy...), total - weight, nil
}

// heaviest returns the heaviest set of some jobs, given in order of due date, that is on
// time from a given start. The set is in reverse order.
func heaviest(in model.Instance, weights []int64, jobs model.Schedule, start int64) (model.Schedule, int64) {
	if len(jobs) == 0 {
		return nil, 0
	}
	without, weightWithout := heaviest(in, weights, jobs[1:], start)
	first := jobs[0]
	end := start + in.Jobs[first.Job].P
	if end > in.Jobs[first.Job].D {
		return without, weightWithout
	}
	with, weightWith := heaviest(in, weights, jobs[1:], end)
	weightWith += weights[first.Job]
	if weightWith > weightWithout {
		return append(with, first), weightWith
	}
	return without, weightWithout
}

func canTrySubsets(ctx context.Context, n int) error {
	if n > mostInSubsets {
		return fmt.Errorf("%w: the oracle tries the subsets of at most %d jobs or items, and there are %d", model.ErrUndecided, mostInSubsets, n)
	}
	if err := ctx.Err(); err != nil {
		return fmt.Errorf("%w: the oracle was stopped: %w", model.ErrUndecided, err)
	}
	return nil
}
