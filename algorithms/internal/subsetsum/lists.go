package subsetsum

import "math"

// listSteps estimates the work of [search.splitByLists], in words of a bitset.
func listSteps(items int) float64 { return math.Ldexp(16, (items+1)/2) }

// listBytes returns the memory of [search.splitByLists] if all sums are distinct.
func listBytes(items int) int64 { return 4 * 8 << min((items+1)/2, 56) }

// splitByLists meets in the middle (Horowitz and Sahni, 1974). It returns a sum of some small
// items that some large items bring up to the target, in O(2^(n/2)) time and memory.
func (s *search) splitByLists(small, large []item, target int64) (share int64, found bool, err error) {
	smallSums, err := s.listSums(small, target, 0)
	if err != nil {
		return 0, false, err
	}
	largeSums, err := s.listSums(large, target, cap(smallSums))
	if err != nil {
		return 0, false, err
	}
	// The list starts with the sum 0, which stops last.
	last := len(largeSums) - 1
	for _, sum := range smallSums {
		for largeSums[last] > target-sum {
			last--
		}
		if largeSums[last] == target-sum {
			return sum, true, nil
		}
	}
	return 0, false, nil
}

// listSums returns the distinct sums up to the target, ascending. Held is how many sums
// are in memory already.
func (s *search) listSums(items []item, target int64, held int) ([]int64, error) {
	sums := []int64{0}
	var spare []int64
	for _, it := range items {
		if err := s.budget.Spend(2 * len(sums)); err != nil {
			return nil, err
		}
		if needed := 2 * len(sums); needed > cap(spare) {
			// The shorter lists before this one may not have been freed yet.
			if err := s.budget.Hold(8 * (int64(held) + 3*int64(needed))); err != nil {
				return nil, err
			}
			spare = make([]int64, 0, needed)
		}
		sums, spare = mergeShifted(spare[:0], sums, it.value, target), sums
	}
	return sums, nil
}

// mergeShifted appends, ascending, the distinct sums up to the target with and without a value.
func mergeShifted(merged, sums []int64, value, target int64) []int64 {
	without := sums
	for _, sum := range sums {
		if sum > target-value {
			break
		}
		with := sum + value
		for len(without) > 0 && without[0] <= with {
			if without[0] < with {
				merged = append(merged, without[0])
			}
			without = without[1:]
		}
		merged = append(merged, with)
	}
	return append(merged, without...)
}
