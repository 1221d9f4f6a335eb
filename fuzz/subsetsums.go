package fuzz

import (
	"slices"

	"example.com/hiersched/reductions"
)

var subsetSumFamilies = []family{
	{name: "planted", subsetSum: func(g *generator) Case { return g.subsetSum(1, 0) }},
	{name: "off-by-one", subsetSum: func(g *generator) Case { return g.subsetSum(1, pick[int64](g, -1, 1)) }},
	{name: "wrong-remainder", subsetSum: func(g *generator) Case { return g.subsetSum(g.between(2, 5), 1) }},
}

const (
	mostItems = 12
	mostItem  = 100_000
)

// subsetSum draws items that are multiples of step, and a target at a distance from
// the sum of some of them.
func (g *generator) subsetSum(step, distance int64) Case {
	largest := min(pick[int64](g, 6, 20, 100, 1000, mostItem), g.MaxLength)
	items := make([]int64, g.upTo(min(g.MaxJobs, mostItems)))
	var target int64
	for i := range items {
		if items[i] = step * g.between(1, largest); i == 0 || g.chance(45) {
			target += items[i]
		}
	}
	g.rand.Shuffle(len(items), func(a, b int) { items[a], items[b] = items[b], items[a] })
	c, _ := subsetSumCase(items, max(target+distance, 1))
	return c
}

// subsetSumCase returns the case for an input, if the reduction takes it.
func subsetSumCase(items []int64, target int64) (c Case, ok bool) {
	in, err := reductions.SubsetSum{Items: items, Target: target}.Instance()
	return Case{Instance: in, Items: items, Target: target}, err == nil
}

// The exhaustive subset-sum inputs have a target up to smallTarget, and up to
// smallItems items from 1 to one more than the target.
const (
	smallTarget = 5
	smallItems  = 3
)

// smallSubsetSums lists them, fewest items first.
func smallSubsetSums() (cases []Case) {
	var extend func(items []int64, more int, target int64)
	extend = func(items []int64, more int, target int64) {
		if more == 0 {
			c, _ := subsetSumCase(slices.Clone(items), target)
			cases = append(cases, c)
			return
		}
		for item := slices.Max(append([]int64{1}, items...)); item <= target+1; item++ {
			extend(append(items, item), more-1, target)
		}
	}
	for count := range smallItems + 1 {
		for target := int64(1); target <= smallTarget; target++ {
			extend(nil, count, target)
		}
	}
	return cases
}
