package generate

import (
	"fmt"
	"math"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
)

// ReductionTarget bounds the target T of the small inputs of a reduction. They have up to
// [SmallItems] items from 1 to T+1, in every order.
const ReductionTarget = 6

// mostListed bounds the inputs of a box, which are all held in memory.
const mostListed = 2_000_000

// reductionInputs lists the small inputs of a reduction, the simplest first. Given a box, it
// lists instead every sequence of up to box.Jobs items up to box.Length, with every target
// up to box.Due.
func reductionInputs(b *domain.Bounds, box Box) ([]corpus.Case, error) {
	mostItems, lastTarget := SmallItems, int64(ReductionTarget)
	largest := func(target int64) int64 { return target + 1 }
	if box != (Box{}) {
		mostItems, lastTarget = box.Jobs, int64(box.Due)
		largest = func(int64) int64 { return int64(box.Length) }
		if math.Pow(float64(box.Length), float64(box.Jobs))*float64(box.Due) > mostListed {
			return nil, fmt.Errorf("box %q has more than %d inputs for a reduction; lower its jobs, length or due", box, mostListed)
		}
	}
	var all []corpus.Case
	var extend func(items []int64, target int64)
	extend = func(items []int64, target int64) {
		if c := (corpus.Case{Items: items, Target: target}); b.Contains(c) {
			all = append(all, c)
		}
		for item := int64(1); item <= largest(target) && len(items) < mostItems; item++ {
			extend(append(slices.Clip(items), item), target)
		}
	}
	for target := int64(1); target <= lastTarget; target++ {
		extend(nil, target)
	}
	slices.SortFunc(all, domain.Simpler)
	return all, nil
}

// UsualItem limits the items of a reduction's inputs, except for one input in every largeEvery. Those large inputs
// are so few that the verdict is not undecided if a reduction cannot handle them.
const (
	UsualItem  = 3000
	largeEvery = 32
)

// reductionInput builds the generated input with a number, and names its family.
func (g *Generator) reductionInput(index int64, attempt uint64) (corpus.Case, string) {
	if index%largeEvery == largeEvery-1 && attempt == 0 {
		return g.largeNumbers(), "large-numbers"
	}
	g.MaxLength, g.Reduced = min(g.MaxLength, UsualItem), true
	return g.Family(uint64(index-index/largeEvery) + attempt)
}

// largeNumbers catches a reduction that uses a fixed constant to mean "large enough".
func (g *Generator) largeNumbers() corpus.Case {
	top := max(g.MaxLength/Pick[int64](g, 1, 1, 10, 100, 10_000), min(g.MaxLength, UsualItem))
	var items []int64
	var target int64
	for i := range min(1+g.UpTo(3), g.MaxJobs) {
		items = append(items, g.Between(1, top))
		if i == 0 || g.Chance(50) {
			target += items[i]
		}
	}
	g.Shuffle(len(items), func(a, b int) { items[a], items[b] = items[b], items[a] })
	return g.DrawnCase(items, target+Pick[int64](g, 0, 0, -1, 1))
}
