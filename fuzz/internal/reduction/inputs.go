package reduction

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
)

// The small inputs have a target up to SmallTarget, and from 1 to SmallItems items, in
// every order, of up to one more than the target.
const (
	SmallTarget = 6
	SmallItems  = 3
)

// smallInputs lists those within some bounds, the simplest first.
func smallInputs(b *domain.Bounds) (all []corpus.Case) {
	var extend func(items []int64, target int64)
	extend = func(items []int64, target int64) {
		if c := (corpus.Case{Items: items, Target: target}); b.Contains(c) {
			all = append(all, c)
		}
		for item := int64(1); item <= target+1 && len(items) < SmallItems; item++ {
			extend(append(slices.Clip(items), item), target)
		}
	}
	for target := int64(1); target <= SmallTarget; target++ {
		extend(nil, target)
	}
	slices.SortFunc(all, domain.Simpler)
	return all
}

const (
	// largestItem keeps the square of the sum of four items, which the paper's
	// construction needs, within 64 bits.
	largestItem = 500_000_000
	// usualItem bounds the items of all inputs but every largeEvery-th. Those are too
	// few to leave the verdict undecided if a reduction cannot take them.
	usualItem  = 3000
	largeEvery = 32
)

// A source makes the generated inputs.
type source struct {
	*generate.Generator
	seed    uint64
	largest int64
}

func newSource(b domain.Bounds, seed int64) source {
	largest := b.MaxLength
	b.MaxLength, b.Reduced = min(b.MaxLength, usualItem), true
	return source{generate.New(b), uint64(seed), largest}
}

// input returns the generated input with a number, and names its family.
func (s source) input(index int64) (corpus.Case, string) {
	s.Seed(s.seed, uint64(index))
	if index%largeEvery != largeEvery-1 {
		c, family := s.Family(uint64(index - index/largeEvery))
		return c.Clone(), family
	}
	// A constant that stands for "large enough" gives out only here.
	top := min(largestItem/generate.Pick[int64](s, 1, 1, 10, 100, 10_000), s.largest)
	var c corpus.Case
	for i := range min(1+s.UpTo(3), s.MaxJobs) {
		c.Items = append(c.Items, s.Between(1, top))
		if i == 0 || s.Chance(50) {
			c.Target += c.Items[i]
		}
	}
	c.Target = max(c.Target+generate.Pick[int64](s, 0, 0, -1, 1), 1)
	s.Shuffle(len(c.Items), func(a, b int) { c.Items[a], c.Items[b] = c.Items[b], c.Items[a] })
	return c, "large-numbers"
}
