package algorithms

import (
	"context"
	"errors"
	"fmt"
	"math"

	"example.com/hiersched/algorithms/internal/subsetsum"
	"example.com/hiersched/model"
)

// SubsetSum returns the indexes, ascending, of some items that sum to the target, or nil if
// none do. The items must be positive. The target 0 has the empty subset, which is not nil.
//
// With n items and the target T it uses a bitset, in O(nT/64) time and T/4 bytes, or meets in
// the middle, in O(2^(n/2)) time and memory, whichever is less work and fits. If the context
// or a limit ends it, the error wraps [model.ErrUndecided].
func SubsetSum(ctx context.Context, items []int64, target int64, limits Limits) ([]int, error) {
	if target < 0 {
		return nil, fmt.Errorf("the target is %d; it must not be negative", target)
	}
	if err := validateItems(items); err != nil {
		return nil, err
	}
	var b budget
	b.reset(ctx, limits)
	subset, err := subsetsum.Find(items, target, lentBudget{&b})
	if err != nil {
		return nil, subsetSumUndecided(ctx, b)
	}
	return subset, nil
}

// subsetSumUndecided says which limit ended a search. The budget's own errors would not do, as they mention an
// optimum.
func subsetSumUndecided(ctx context.Context, b budget) error {
	switch {
	case ctx.Err() != nil:
		return fmt.Errorf("%w: subset-sum was stopped: %w", model.ErrUndecided, ctx.Err())
	case b.spent > b.limits.Work:
		return fmt.Errorf("%w: subset-sum takes more than %d steps", model.ErrUndecided, b.limits.Work)
	}
	return fmt.Errorf("%w: subset-sum needs more than %.4g MiB of memory", model.ErrUndecided, float64(b.limits.Memory)/(1<<20))
}

// Partition is [SubsetSum] with half the total of the items as the target. It returns nil if
// that total is odd, and an error if it overflows 64 bits.
func Partition(ctx context.Context, items []int64, limits Limits) ([]int, error) {
	if err := validateItems(items); err != nil {
		return nil, err
	}
	var total int64
	for _, item := range items {
		if item > math.MaxInt64-total {
			return nil, errors.New("the total of the items would overflow 64 bits")
		}
		total += item
	}
	if total%2 == 1 {
		return nil, nil
	}
	return SubsetSum(ctx, items, total/2, limits)
}

func validateItems(items []int64) error {
	for i, item := range items {
		if item < 1 {
			return fmt.Errorf("item %d is %d; items must be positive", i+1, item)
		}
	}
	return nil
}
