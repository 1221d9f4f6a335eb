package generate

import (
	"slices"

	"example.com/hiersched/internal/exact"
)

// mostTabled is the greatest total of items whose sums are counted in a table.
const mostTabled = 1 << 21

// hardTarget returns a target on which a solver's shortcut is likely to be wrong. A solver that says yes too
// readily fails on an unreachable sum among reachable ones. One that prunes too much fails on a sum that only one
// subset has.
func (g *Generator) hardTarget(items []int64) int64 {
	total := exact.Sum(items)
	if total > mostTabled || g.Chance(8) {
		return g.sumFarFromGreedy(items) + Pick[int64](g, 0, 0, 0, -1, 1)
	}
	ways := g.countWays(items, total/2)
	roll := g.IntN(100)
	if roll < 30 {
		for range 8 {
			sum := g.sumFarFromGreedy(items)
			if ways[min(sum, total-sum)] == 1 {
				return sum
			}
		}
	}
	unit := commonFactor(items)
	var wanted func(sum int64) bool
	switch {
	case roll < 50:
		wanted = func(sum int64) bool { return ways[sum] == 1 }
	case roll < 62: // the rarest sum in its neighbourhood, as copies make every count large
		wanted = func(sum int64) bool { return ways[sum] > 0 && (ways[sum-unit] == 0 || ways[sum] < ways[sum-unit]/4) }
	case roll < 66: // a number of subsets that overflows a byte to zero
		wanted = func(sum int64) bool { return ways[sum] > 0 && ways[sum]%256 == 0 }
	case roll < 80:
		wanted = func(sum int64) bool { return ways[sum] == 0 && ways[sum-unit] > 0 }
	default:
		wanted = func(sum int64) bool { return ways[sum] == 0 && ways[min(sum+unit, total-sum-unit)] > 0 }
	}
	// The sums are densest in the middle, so the first match below it is the least expected.
	start := Pick(g, total/2, total/2, g.Between(total/4, total/2), g.Between(0, total/2))
	for sum := start - start%unit; sum > 0; sum -= unit {
		if !wanted(sum) {
			continue
		}
		if g.Chance(40) {
			return total - sum // the other items have this sum, in as many ways
		}
		return sum
	}
	return g.sumFarFromGreedy(items)
}

// countWays returns the number of subsets with each sum up to most, modulo 2^32. The table is
// in the generator's memory.
func (g *Generator) countWays(items []int64, most int64) []uint32 {
	g.ways = slices.Grow(g.ways[:0], int(most)+1)[:most+1]
	clear(g.ways)
	g.ways[0] = 1
	var reached int64
	for _, item := range items {
		reached = min(reached+item, most)
		if item > reached {
			continue
		}
		with := g.ways[item : reached+1]
		without := g.ways[:len(with)]
		for i := len(with) - 1; i >= 0; i-- {
			with[i] += without[i]
		}
	}
	return g.ways
}

func commonFactor(items []int64) (factor int64) {
	for _, item := range items {
		for item != 0 {
			factor, item = item, factor%item
		}
	}
	return factor
}

// sumFarFromGreedy returns the sum of a subset that is found neither by taking the largest items first nor the
// smallest. It sorts the items, and alternately takes and skips stretches of them, with a few exceptions.
func (g *Generator) sumFarFromGreedy(items []int64) (sum int64) {
	sorted := slices.Sorted(slices.Values(items))
	taking := g.Chance(50)
	switches := Pick(g, 8, 15, 25, 50, 100)
	exceptions := Pick(g, 0, 0, 10)
	for _, item := range sorted {
		if g.Chance(switches) {
			taking = !taking
		}
		if taking != g.Chance(exceptions) {
			sum += item
		}
	}
	return max(sum, sorted[0])
}
