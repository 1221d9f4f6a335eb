package oracle

import (
	"context"
	"fmt"
)

// SubsetSum tries every subset of some positive items. It returns the indexes of one that
// sums to the target, in ascending order, or nil if there is none. Past 24 items the error
// wraps [model.ErrUndecided].
func SubsetSum(ctx context.Context, items []int64, target int64) ([]int, error) {
	for i, item := range items {
		if item < 1 {
			return nil, fmt.Errorf("item %d is %d; items must be positive", i+1, item)
		}
	}
	if err := canTrySubsets(ctx, len(items)); err != nil {
		return nil, err
	}
	return anySubset(items, target), nil
}

func anySubset(items []int64, target int64) []int {
	if target == 0 {
		return []int{}
	}
	if target < 0 || len(items) == 0 {
		return nil
	}
	last := len(items) - 1
	if without := anySubset(items[:last], target); without != nil {
		return without
	}
	if with := anySubset(items[:last], target-items[last]); with != nil {
		return append(with, last)
	}
	return nil
}
