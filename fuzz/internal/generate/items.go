package generate

import (
	"math/bits"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/exact"
)

// itemFamilies make inputs for a solver of subset-sum itself.
var itemFamilies = []family{
	// Some of the items, or all, or one.
	itemFamily("planted", func(g *Generator, items []int64) int64 { return g.someSum(items) }),
	itemFamily("off-by-one", func(g *Generator, items []int64) int64 { return g.someSum(items) + Pick[int64](g, -1, 1) }),
	// No subset has the target's remainder, unless it takes the one item that does.
	itemFamily("wrong-remainder", func(g *Generator, items []int64) int64 {
		step := g.Between(2, 5)
		for i, item := range items {
			items[i] = max(item-item%step, step)
		}
		target := g.someSum(items) + 1
		items[0] += Pick[int64](g, 0, 0, 1)
		return target
	}),
	// Each item exceeds the sum of those before it, so a sum has one subset at most.
	itemFamily("one-subset", func(g *Generator, items []int64) int64 {
		var sum int64
		top := slices.Max(items)
		for i := range items {
			if sum < top {
				items[i] = sum + g.Between(1, 2)
			}
			sum += items[i]
		}
		return g.someSum(items) + Pick[int64](g, 0, 0, 1)
	}),
	// The target takes an item twice, or one copy more than there are.
	itemFamily("repeats", func(g *Generator, items []int64) int64 {
		kinds := g.UpTo(len(items))
		for i := kinds; i < len(items); i++ {
			items[i] = items[g.IntN(kinds)]
		}
		return g.someSum(items) + items[0]
	}),
	// The items are nearly equal, so a subset must have one particular size, and greedy choices miss the target.
	itemFamily("narrow", func(g *Generator, items []int64) int64 {
		top := slices.Max(items)
		for i, item := range items {
			items[i] = top - item/int64(len(items)+1)
		}
		return g.someSum(items) + Pick(g, 0, 0, 1, top/2)
	}),
	// The target is at the edge of a word or a table, and the items miss it or just meet it.
	itemFamily("edges", func(g *Generator, items []int64) int64 {
		sum := g.someSum(items[1:])
		target := int64(1)<<max(bits.Len64(uint64(sum)), Pick(g, 0, 5, 6)) + g.Between(-1, 1)
		items[0] = target - sum + Pick[int64](g, 0, 0, 0, 1, 64, 256)
		return target
	}),
	// A subset must have one particular size, and only the smallest or the largest items of that size add up to
	// the target, or none do. A search that prunes by sums still visits half of all subsets.
	itemFamily("needle", func(g *Generator, items []int64) int64 {
		n := int64(len(items))
		for i := range items {
			items[i] = n*(n+1) + int64(i)
		}
		half := Pick(g, items[:(n+1)/2], items[n/2:])
		return exact.Sum(half) + Pick[int64](g, 0, 0, -1, 1)
	}),
	// Exactly 2^k subsets sum to the target, so a narrow counter overflows to zero.
	itemFamily("many-ways", func(g *Generator, items []int64) (target int64) {
		for i := range items {
			items[i] = target*2 + 1
			if i%2 == 1 && items[i] < g.MaxLength/3 {
				target += items[i]
			}
		}
		return target
	}),
	itemFamily(regular, func(g *Generator, items []int64) int64 {
		least := Pick(g, 1, 1, items[0])
		for i, item := range g.pattern(len(items), min(slices.Max(items), 1<<40)) {
			items[i] = least + item
		}
		return g.someSum(items) + Pick[int64](g, 0, 0, 1)
	}),
	// The items are small numbers times a word size or the like, which catches solvers that use only the low
	// digits.
	itemFamily(scaled, func(g *Generator, items []int64) int64 {
		f := Pick[int64](g, 8, 32, 64, 64, 256)
		if top := slices.Max(items); top > 3000 {
			f = g.factorUpTo(top / 4)
		}
		low := Pick[int64](g, 0, 0, 1, 2)
		for i, item := range items {
			items[i] = (1+item%4)*f + g.Between(-low, low)
		}
		return g.someSum(items) + Pick(g, 0, 0, f, 1)
	}),
	itemFamily("uniform", func(g *Generator, items []int64) int64 { return g.Between(1, exact.Sum(items)+2) }),
}

// itemFamily draws items, and lets aim change them and choose the target. Cases with many items or large ones are
// rare, and those with both are rarer still, since solvers take time proportional to 2^n or nT.
func itemFamily(name string, aim func(g *Generator, items []int64) int64) family {
	return family{name: name, aim: aim, subsetSum: func(g *Generator) corpus.Case {
		count, top := g.UpTo(min(Pick(g, 3, 6, 9, 12), g.MaxJobs)), Pick[int64](g, 3, 6, 12, 20, 50, 100, 300)
		switch roll := g.IntN(200); {
		case roll == 0 || roll < 30 && (g.MaxJobs > 24 || g.Reduced):
			count = int(g.Between(int64(g.MaxJobs+1)/2, int64(g.MaxJobs)))
		case roll == 1 || roll > 180 && g.MaxLength > 1<<20:
			count, top = min(count, 4+bits.Len64(uint64(g.MaxLength>>20))), min(Pick(g, thresholds[2:]...), g.MaxLength)
		case roll < 8:
			top = 3000
		}
		top = max(min(top, g.MaxLength, g.MaxTime/int64(8*count)), 1)
		items := make([]int64, count)
		for i := range items {
			items[i] = g.Between(1, top)
		}
		c := g.DrawnCase(items, aim(g, items))
		g.Shuffle(len(c.Items), func(a, b int) { c.Items[a], c.Items[b] = c.Items[b], c.Items[a] })
		if g.Chance(15) {
			slices.Sort(c.Items)
		}
		return c
	}}
}

func (g *Generator) someSum(items []int64) (sum int64) {
	share := Pick(g, 0, 30, 50, 50, 80, 100)
	for i, item := range items {
		if i == 0 || g.Chance(share) {
			sum += item
		}
	}
	return sum
}
