package shrink

import (
	"math"
	"slices"

	"example.com/hiersched/fuzz/internal/generate"
)

// tryItems tries the case for some items and a proposed target.
func (s *shrinker) tryItems(items []int64, target int64) bool {
	return s.try(s.ItemCase(items, target))
}

// removeItems tries to remove each item, with and without subtracting it from the target, or to merge it with the
// one before.
func (s *shrinker) removeItems() {
	for i := len(s.best.Items) - 1; i >= 0; i-- {
		rest, item := slices.Delete(slices.Clone(s.best.Items), i, i+1), s.best.Items[i]
		if !s.tryItems(rest, s.best.Target) && !s.tryItems(rest, s.best.Target-item) && i > 0 {
			rest = slices.Clone(rest)
			rest[i-1] += item
			s.tryItems(rest, s.best.Target)
		}
	}
}

func (s *shrinker) lowerItems() {
	for _, by := range divisors {
		for s.tryItems(divided(s.best.Items, by), max(s.best.Target/by, 1)) && s.tries > 0 {
			continue
		}
	}
	descend(func() int64 { return s.best.Target - 1 }, func(by int64) bool { return s.tryItems(s.best.Items, s.best.Target-by) })
	for i := range s.best.Items {
		descend(func() int64 { return s.best.Items[i] - 1 }, func(by int64) bool {
			items := slices.Clone(s.best.Items)
			items[i] -= by
			return s.tryItems(items, s.best.Target-by) || s.tryItems(items, s.best.Target)
		})
	}
	s.tryItems(slices.Sorted(slices.Values(s.best.Items)), s.best.Target)
}

// lowerPairs removes two items, or lowers both by the same amount. If the target is half the total, that keeps the
// two halves equal.
func (s *shrinker) lowerPairs() {
	for a := len(s.best.Items) - 1; a > 0 && len(s.best.Items) <= smallCase; a-- {
		for b := a - 1; b >= 0 && a < len(s.best.Items); b-- {
			rest := slices.Delete(slices.Delete(slices.Clone(s.best.Items), a, a+1), b, b+1)
			if s.tryItems(rest, s.best.Target-s.best.Items[b]) {
				break
			}
			room := func() int64 { return min(s.best.Items[a], s.best.Items[b]) - 1 }
			descend(room, func(by int64) bool {
				items := slices.Clone(s.best.Items)
				items[a], items[b] = items[a]-by, items[b]-by
				return s.tryItems(items, s.best.Target-by)
			})
		}
	}
}

// sweepSmallItems tries the simpler of the small inputs, so that searches with different
// seeds end at the same one.
func (s *shrinker) sweepSmallItems() bool {
	before := s.gains
	for _, c := range generate.SmallItemCases(&s.Bounds) {
		s.try(c)
	}
	return s.gains > before
}

// lowerWeights lowers the weights together, and then each alone.
func (s *shrinker) lowerWeights() {
	try := func(weights []int64) bool {
		c := s.best.Clone()
		c.Weights = weights
		return weights != nil && s.try(c)
	}
	for _, by := range slices.Concat([]int64{math.MaxInt64}, divisors) {
		for try(divided(s.best.Weights, by)) {
			continue
		}
	}
	for row := range s.best.Weights {
		descend(func() int64 { return s.best.Weights[row] - 1 }, func(by int64) bool {
			weights := slices.Clone(s.best.Weights)
			weights[row] -= by
			return try(weights)
		})
	}
}

// divisors bring large numbers down in few steps.
var divisors = []int64{1 << 32, 1 << 16, 1 << 8, 16, 3, 2}

func divided(numbers []int64, by int64) (quotients []int64) {
	for _, n := range numbers {
		quotients = append(quotients, max(n/by, 1))
	}
	return quotients
}
