package domain

import (
	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/exact"
)

// The inputs of partition.
const (
	Partitions Input = "partitions" // items with no target, whose total may be odd
	Halves     Input = "halves"     // items whose target is half their total, for a reduction
)

var partitionSpace = Space{
	Input: Partitions, Rows: ItemRows, Fields: []string{"n", "items"},
	contains: containsItems, adopt: adoptItems, fit: fitItems, defaults: fewItems,
	build: func(items []int64, _ int64) corpus.Case { return corpus.Case{Items: items} },
	// A quarter of the inputs miss an even split by one. Their total is odd, and some subset often sums to half of
	// it rounded down, which catches solvers that divide the total by two without checking.
	aim: func(b *Bounds, items []int64, target int64) []int64 {
		if target%4 == 0 {
			return b.balanced(items, target, 1)
		}
		return b.balanced(items, target, 0)
	},
}

var halvesSpace = Space{
	Input: Halves, Rows: ItemRows, ForReduction: true, Fields: itemFields,
	contains: containsItems, adopt: adoptItems, fit: fitItems, defaults: reducibleItems,
	targetRule: "items with an even total, and a target that is half of it",
	build: func(items []int64, _ int64) corpus.Case {
		total := exact.Sum(items)
		if total%2 != 0 {
			return corpus.Case{Items: items} // with no target, it is not in the space
		}
		return corpus.Case{Items: items, Target: total / 2}
	},
	aim: func(b *Bounds, items []int64, target int64) []int64 {
		return b.withEvenTotal(b.balanced(items, target, 0))
	},
}

// balanced adds the item that turns subset-sum into partition: with it, the items split into equal halves exactly
// when some of the old ones sum to the target. That item is made larger by excess. The items stay as they are if
// the new one would be out of bounds. They also do if the target is at most 1, which marks a case that was
// balanced before and has only been mutated since.
func (b *Bounds) balanced(items []int64, target, excess int64) []int64 {
	total := exact.Sum(items)
	item := max(total-2*target, 2*target-total) + excess
	fits := len(items) < b.MaxJobs && item <= b.MaxLength && item <= b.MaxTime/2-total
	if target <= 1 || item == 0 || !fits {
		return items
	}
	return append(items, item)
}

// withEvenTotal changes one item by one, or drops it, if the total is odd.
func (b *Bounds) withEvenTotal(items []int64) []int64 {
	last := len(items) - 1
	switch {
	case exact.Sum(items)%2 == 0:
	case items[last] > 1:
		items[last]--
	case b.MaxLength > 1:
		items[last]++
	case last > 0:
		return items[:last]
	}
	return items
}
