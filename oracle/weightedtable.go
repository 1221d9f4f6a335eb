package oracle

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/hiersched/model"
)

// The limits of [WeightedByTable]: the length of its table, and the cells that it writes in all.
const (
	longestTable   = 1 << 24
	mostTableCells = 1 << 30
)

// WeightedByTable returns the least tardy weight of 1||ΣwU, given one weight for each row.
// It is Lawler and Moore's table over time, with no bound and no pruning. Levels are ignored,
// and the jobs of a group are taken one by one.
//
// For n jobs that are due by the time D it takes O(nD) time. The error wraps
// [model.ErrUndecided] if D passes 2^24 ticks or nD passes 2^30, and when ctx ends.
func WeightedByTable(ctx context.Context, in model.Instance, weights []int64) (int64, error) {
	if err := in.Validate(); err != nil {
		return 0, err
	}
	if len(weights) != len(in.Jobs) {
		return 0, fmt.Errorf("%d weights were given for %d rows", len(weights), len(in.Jobs))
	}
	var total, horizon int64
	for row, j := range in.Jobs {
		if weights[row] < 0 || weights[row] > (math.MaxInt64-total)/j.Copies() {
			return 0, fmt.Errorf("job %s has the weight %d; weights must not be negative, and their sum must fit 64 bits", in.ID(row), weights[row])
		}
		total += weights[row] * j.Copies()
		horizon = max(horizon, j.D)
	}
	horizon = min(horizon, in.Length())
	if horizon > longestTable || in.Size() > mostTableCells/(horizon+1) {
		return 0, fmt.Errorf("%w: a table for %d jobs over %d ticks is too large", model.ErrUndecided, in.Size(), horizon)
	}

	byDue := in.RowOrder()
	slices.SortStableFunc(byDue, func(a, b model.Run) int { return cmp.Compare(in.Jobs[a.Job].D, in.Jobs[b.Job].D) })
	// weightBy[t] is the most weight of the jobs so far that can be on time with the last ending at t.
	weightBy := make([]int64, horizon+1)
	for _, run := range byDue {
		j, weight := in.Jobs[run.Job], weights[run.Job]
		for range j.Copies() {
			if err := ctx.Err(); err != nil {
				return 0, fmt.Errorf("%w: the oracle was stopped: %w", model.ErrUndecided, err)
			}
			for end := min(j.D, horizon); end >= j.P; end-- {
				weightBy[end] = max(weightBy[end], weightBy[end-j.P]+weight)
			}
		}
	}
	return total - slices.Max(weightBy), nil
}
