package generate

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
)

var subsetSumFamilies = []family{
	{name: "planted", subsetSum: func(g *Generator) corpus.Case { return g.subsetSum(1, 0) }},
	{name: "off-by-one", subsetSum: func(g *Generator) corpus.Case { return g.subsetSum(1, Pick[int64](g, -1, 1)) }},
	{name: "wrong-remainder", subsetSum: func(g *Generator) corpus.Case { return g.subsetSum(g.Between(2, 5), 1) }},
}

const (
	mostItems = 12
	mostItem  = 100_000
)

// subsetSum draws items that are multiples of step, and a target at a distance from
// the sum of some of them.
func (g *Generator) subsetSum(step, distance int64) corpus.Case {
	largest := min(Pick[int64](g, 6, 20, 100, 1000, mostItem), g.MaxLength)
	items := make([]int64, g.UpTo(min(g.MaxJobs, mostItems)))
	var target int64
	for i := range items {
		items[i] = step * g.Between(1, largest)
		if i == 0 || g.Chance(45) {
			target += items[i]
		}
	}
	g.Shuffle(len(items), func(a, b int) { items[a], items[b] = items[b], items[a] })
	return g.ItemCase(items, max(target+distance, 1))
}

// The exhaustive subset-sum inputs have a target up to SmallTarget, and up to
// SmallItems items from 1 to one more than the target.
const (
	SmallTarget = 5
	SmallItems  = 3
)

// smallSubsetSums lists those of them that are in the domain, fewest items first.
func smallSubsetSums(b *domain.Bounds, _ Box) (cases []corpus.Case, _ error) {
	last := int64(SmallTarget)
	if b.Reduced {
		last++
	}
	listed := map[uint64]bool{} // a space that ignores the target would repeat its cases
	var extend func(items []int64, more int, target int64)
	extend = func(items []int64, more int, target int64) {
		if more == 0 {
			c := b.ItemCase(slices.Clone(items), target)
			if key := domain.Fingerprint(c); b.Contains(c) && !listed[key] {
				listed[key] = true
				cases = append(cases, c)
			}
			return
		}
		for item := slices.Max(append([]int64{1}, items...)); item <= target+1; item++ {
			extend(append(items, item), more-1, target)
		}
	}
	for count := range SmallItems + 1 {
		for target := int64(1); target <= last; target++ {
			extend(nil, count, target)
		}
	}
	return cases, nil
}
