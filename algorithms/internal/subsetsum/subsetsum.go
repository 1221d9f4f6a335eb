// Package subsetsum finds items that sum to a target. docs/appendix/weighted.md has the method.
package subsetsum

import (
	"cmp"
	"math"
	"slices"

	"example.com/hiersched/internal/exact"
)

// A Budget ends a search by returning an error.
type Budget interface {
	// Spend counts steps of work.
	Spend(steps int) error
	// Hold says whether the search's tables may have this many bytes.
	Hold(bytes int64) error
}

// An item is a value, with its index in the input.
type item struct {
	value int64
	index int
}

// A search is one run of [Find].
type search struct {
	budget Budget
	taken  []bool // by index
}

// Find returns the indexes, ascending, of some values that sum to the target, or nil if
// none do. The values must be positive and the target not negative. Their total may overflow.
func Find(values []int64, target int64, budget Budget) ([]int, error) {
	if err := budget.Spend(len(values)); err != nil {
		return nil, err
	}
	items, unit := usableItems(values, target)
	if target%unit != 0 {
		return nil, nil
	}
	target /= unit
	total := totalOf(items)
	if total < target {
		return nil, nil
	}
	// It is less work to find the items to leave out, if they sum to less.
	complement := total < math.MaxInt64 && total-target < target
	if complement {
		target = total - target
	}

	s := search{budget: budget, taken: make([]bool, len(values))}
	found, err := s.guess(items, target)
	if err == nil && !found {
		found, err = s.take(items, target)
	}
	if err != nil || !found {
		return nil, err
	}
	subset := []int{}
	for _, it := range items {
		if s.taken[it.index] != complement {
			subset = append(subset, it.index)
		}
	}
	slices.Sort(subset)
	return subset, nil
}

// usableItems returns the values up to the target, ascending, in units of their greatest common divisor.
func usableItems(values []int64, target int64) (items []item, unit int64) {
	for index, value := range values {
		if value <= target {
			items = append(items, item{value, index})
			unit = exact.GCD(unit, value)
		}
	}
	for i := range items {
		items[i].value /= unit
	}
	slices.SortStableFunc(items, func(a, b item) int { return cmp.Compare(a.value, b.value) })
	return items, max(unit, 1)
}

// totalOf returns the sum of the items, or math.MaxInt64 if it is more than that.
func totalOf(items []item) int64 {
	var total int64
	for _, it := range items {
		total += min(it.value, math.MaxInt64-total)
	}
	return total
}

// guess tries to find a subset cheaply. Many items usually have many subsets, so it takes
// large items greedily and searches only the smallest few, aiming at the middle of their
// range, where their sums lie densest. If it finds nothing, there may still be a subset.
func (s *search) guess(items []item, target int64) (found bool, err error) {
	for few := 16; few < len(items) && listSteps(few) < bitsetSteps(len(items), target); few += 4 {
		if s.budget.Hold(listBytes(few)) != nil {
			break
		}
		reserve := max(totalOf(items[:few])/2-items[few].value/2, 0)
		left := target
		for _, it := range slices.Backward(items[few:]) {
			if left-it.value >= reserve {
				s.taken[it.index] = true
				left -= it.value
			}
		}
		found, err = s.take(items[:few], left)
		if found || err != nil {
			return found, err
		}
		clear(s.taken)
	}
	return false, nil
}

// take marks items that sum to the target, if any do. It finds how much of the target each
// half of the items makes up, and then does the same within each half.
func (s *search) take(items []item, target int64) (found bool, err error) {
	switch {
	case target == 0:
		return true, nil
	case totalOf(items) < target:
		return false, nil
	case len(items) == 1:
		found = items[0].value == target
		s.taken[items[0].index] = found
		return found, nil
	}
	split := s.splitByLists
	if bitsetSteps(len(items), target) < listSteps(len(items)) && s.budget.Hold(bitsetBytes(target)) == nil {
		split = s.splitByBitsets
	}
	small, large := items[:len(items)/2], items[len(items)/2:]
	share, found, err := split(small, large, target)
	if err != nil || !found {
		return false, err
	}
	if _, err := s.take(small, share); err != nil {
		return false, err
	}
	return s.take(large, target-share)
}
