package subsetsum

import (
	"math"
	"math/bits"
)

// bitsetSteps estimates the work of [search.splitByBitsets], in words.
func bitsetSteps(items int, target int64) float64 { return float64(items) * float64(target/64+1) }

// bitsetBytes returns the memory of [search.splitByBitsets].
func bitsetBytes(target int64) int64 {
	if target/64 >= math.MaxInt/8 {
		return math.MaxInt64
	}
	return 2 * 8 * (target/64 + 1)
}

// splitByBitsets is [search.splitByLists] with a bit for each sum up to the target T, in
// O(nT/64) time and T/4 bytes.
func (s *search) splitByBitsets(small, large []item, target int64) (share int64, found bool, err error) {
	smallSums, err := s.markSums(small, target)
	if err != nil {
		return 0, false, err
	}
	largeSums, err := s.markSums(large, target)
	if err != nil {
		return 0, false, err
	}
	for i, word := range smallSums {
		if err := s.budget.Spend(1); err != nil {
			return 0, false, err
		}
		for ; word != 0; word &= word - 1 {
			sum := 64*int64(i) + int64(bits.TrailingZeros64(word))
			rest := target - sum
			if rest >= 0 && rest/64 < int64(len(largeSums)) && largeSums[rest/64]>>(rest%64)&1 == 1 {
				return sum, true, nil
			}
		}
	}
	return 0, false, nil
}

// markSums returns a bitset of the sums up to the target. Its last word may have a few more.
func (s *search) markSums(items []item, target int64) ([]uint64, error) {
	sums := make([]uint64, min(totalOf(items), target)/64+1)
	sums[0] = 1
	var highest int64
	for _, it := range items {
		if it.value > target {
			break
		}
		highest += min(it.value, target-highest)
		words, shift := int(it.value/64), uint(it.value%64)
		shifted := sums[words : highest/64+1]
		if err := s.budget.Spend(len(shifted)); err != nil {
			return nil, err
		}
		// From the top down, so that each word is read before it changes.
		for i := len(shifted) - 1; i > 0; i-- {
			shifted[i] |= sums[i]<<shift | sums[i-1]>>(64-shift)
		}
		shifted[0] |= sums[0] << shift
	}
	return sums, nil
}
