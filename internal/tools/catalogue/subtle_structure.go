package catalogue

import (
	"context"
	"math/bits"
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// onStructuredInput has the faults that need numbers with some structure, or an optimum that
// is far from the greedy choice.
func onStructuredInput() []Entry {
	const subsetSum, weighted = "subset-sum", "weighted-tardy-jobs"
	return []Entry{{
		Name: "dense-sums-have-no-holes", Fault: "says yes if the 12 sums on each side of the target are all reachable",
		Objective: subsetSum, Decide: fillsHoles,
	}, {
		Name: "at-most-twelve-copies", Fault: "uses at most 12 copies of an item, for a target up to half the total",
		Objective: subsetSum, Decide: capsCopies,
	}, {
		Name: "small-items-only-fill-up", Fault: "with items on two scales, lets the small ones top up only the two nearest sums of large ones",
		Objective: subsetSum, Decide: topsUpLargeItems,
	}, {
		Name: "sum-within-200000-nodes", Fault: "says no after 200,000 nodes of a search with bounds",
		Objective: subsetSum, Decide: cappedSubsetSearch,
	}, {
		Name: "half-sums-in-16-bits", Fault: "from 16 items, drops a sum of the first half whose low 16 bits it has seen",
		Objective: subsetSum, Decide: dropsCollidingSums,
	}, {
		Name: "six-out-by-density", Fault: "with lengths up to 12, gives up at most six of the jobs that greedy takes by density",
		Objective: weighted, Value: nearDensityOrder,
	}, {
		Name: "nearly-proportional-is-proportional", Fault: "from 20 jobs, maximizes the load if the densities agree to 0.2%",
		Objective: weighted, Value: takesDensitiesForEqual,
	}, {
		Name: "close-levels-in-six-bits", Fault: "keeps the low six bits of levels that are all within 8 of each other",
		Objective: model.LexTardyJobs, Solve: wrapsCloseLevels,
	}, {
		Name: "merges-after-32-free-levels", Fault: "merges two levels that follow 32 adjacent ones with no tardy job",
		Objective: model.LexTardyJobs, Solve: mergesAfterFreeLevels,
	}, {
		Name: "seven-levels-leave-greedy", Fault: "up to 24 jobs, finds no optimum that changes greedy's load on more than seven levels in a row",
		Objective: model.LexTardyJobs, Solve: upTo(24, fewLevelsLeaveGreedy, lexTardyJobs),
	}}
}

// A sumSet has a bit for each sum that some subset of the items has.
type sumSet []uint64

func sumsOf(items []int64) sumSet {
	set := make(sumSet, exact.Sum(items)/64+2)
	set[0] = 1
	var total int64
	for _, item := range items {
		words, shift := item/64, item%64
		for i := total / 64; i >= 0; i-- {
			word := set[i]
			set[i+words+1] |= word >> (64 - shift)
			set[i+words] |= word << shift
		}
		total += item
	}
	return set
}

func (s sumSet) has(sum int64) bool {
	return sum >= 0 && sum/64 < int64(len(s)) && s[sum/64]>>(sum%64)&1 == 1
}

func fillsHoles(c corpus.Case) bool {
	sums := sumsOf(c.Items)
	for distance := int64(1); distance <= 12; distance++ {
		if !sums.has(c.Target-distance) || !sums.has(c.Target+distance) {
			return sums.has(c.Target)
		}
	}
	return true
}

func capsCopies(c corpus.Case) bool {
	copies := map[int64]int{}
	var kept []int64
	for _, item := range c.Items {
		copies[item]++
		if copies[item] <= 12 {
			kept = append(kept, item)
		}
	}
	return sumsOf(kept).has(min(c.Target, exact.Sum(c.Items)-c.Target))
}

func topsUpLargeItems(c corpus.Case) bool {
	items := slices.Sorted(slices.Values(c.Items))
	for cut := 4; cut+4 <= len(items); cut++ {
		if items[cut] < 100*items[cut-1] {
			continue
		}
		small, large := sumsOf(items[:cut]), sumsOf(items[cut:])
		for rest, tried := int64(0), 0; rest <= exact.Sum(items[:cut]) && tried < 2; rest++ {
			if !large.has(c.Target - rest) {
				continue
			}
			if small.has(rest) {
				return true
			}
			tried++
		}
		return false
	}
	return sumsOf(items).has(c.Target)
}

func cappedSubsetSearch(c corpus.Case) bool {
	if !sumsOf(c.Items).has(c.Target) {
		return false
	}
	items := slices.Sorted(slices.Values(c.Items))
	nodes := 0
	var visit func(n int, target, total int64) bool
	visit = func(n int, target, total int64) bool {
		nodes++
		if target <= 0 || target > total || nodes > 200_000 {
			return target == 0
		}
		item := items[n-1]
		return visit(n-1, target-item, total-item) || visit(n-1, target, total-item)
	}
	return visit(len(items), c.Target, exact.Sum(items))
}

func dropsCollidingSums(c corpus.Case) bool {
	if len(c.Items) < 16 || exact.Sum(c.Items) < 1<<16 {
		return sumsOf(c.Items).has(c.Target)
	}
	first, second := c.Items[:len(c.Items)/2], sumsOf(c.Items[len(c.Items)/2:])
	var seen [1 << 16]bool
	sums := make([]int64, 1<<len(first))
	for mask := range sums {
		if mask > 0 {
			sums[mask] = sums[mask&(mask-1)] + first[bits.TrailingZeros(uint(mask))]
		}
		if !seen[uint16(sums[mask])] && second.has(c.Target-sums[mask]) {
			return true
		}
		seen[uint16(sums[mask])] = true
	}
	return false
}

// heaviestSet returns which jobs are on time in an optimum for some weights.
func heaviestSet(in model.Instance, weights []int64) []bool {
	order, _, _ := new(algorithms.Solver).WeightedTardyJobs(context.Background(), in, weights)
	onTime := make([]bool, len(in.Jobs))
	for slot := range in.Timeline(order) {
		onTime[slot.Job] = slot.Tardy == 0
	}
	return onTime
}

func tardyWeight(c corpus.Case, onTime []bool) (total int64) {
	for row, w := range c.Weights {
		if !onTime[row] {
			total += w
		}
	}
	return total
}

func densities(c corpus.Case) (all []float64) {
	for row, j := range c.Instance.Jobs {
		all = append(all, float64(c.Weights[row])/float64(j.P))
	}
	return all
}

// nearDensityOrder stands for a search of the neighbourhood of the greedy choice. Of optima
// that tie it takes the nearest.
func nearDensityOrder(c corpus.Case) int64 {
	if slices.Max(c.Weights) > 1<<30 {
		return tardyWeight(c, heaviestSet(c.Instance, c.Weights))
	}
	jobs, density := c.Instance.Jobs, densities(c)
	edd := sortedRows(c.Instance, byDue)
	greedy := make([]bool, len(jobs))
	favoured := make([]int64, len(jobs))
	for range jobs {
		row := slices.Index(density, slices.Max(density))
		density[row] = -1
		greedy[row] = true
		var load int64
		for _, k := range edd {
			if greedy[k] {
				load += jobs[k].P
				greedy[row] = greedy[row] && load <= jobs[k].D
			}
		}
		favoured[row] = 128 * c.Weights[row]
		if greedy[row] {
			favoured[row]++
		}
	}
	best, givenUp := heaviestSet(c.Instance, favoured), 0
	for row := range jobs {
		if greedy[row] && !best[row] {
			givenUp++
		}
	}
	if givenUp > 6 && slices.MaxFunc(jobs, func(a, b model.Job) int { return int(a.P - b.P) }).P <= 12 {
		return tardyWeight(c, greedy)
	}
	return tardyWeight(c, best)
}

func takesDensitiesForEqual(c corpus.Case) int64 {
	weights, density := c.Weights, densities(c)
	if len(density) >= 20 && slices.Max(density) < 1.002*slices.Min(density) {
		weights = nil
		for _, j := range c.Instance.Jobs {
			weights = append(weights, j.P)
		}
	}
	return tardyWeight(c, heaviestSet(c.Instance, weights))
}

func withLevels(in model.Instance, change func(level int) int) model.Instance {
	jobs := slices.Clone(in.Jobs)
	for i := range jobs {
		jobs[i].Level = change(jobs[i].Level)
	}
	return model.Instance{Jobs: jobs}
}

func wrapsCloseLevels(in model.Instance) model.Schedule {
	if levels := in.Levels(); slices.Max(levels)-slices.Min(levels) < 8 {
		in = withLevels(in, func(level int) int { return 1 + level%64 })
	}
	return lexTardyJobs(in)
}

func mergesAfterFreeLevels(in model.Instance) model.Schedule {
	best := lexTardyJobs(in)
	levels, tardy := in.Levels(), in.Measure(best, model.ByTardyJobs).ByLevel
	free := 0
	for i := 1; i+1 < len(levels); i++ {
		if tardy[i] == 0 && levels[i] == levels[i-1]+1 {
			free++
			continue
		}
		if free >= 32 {
			return lexTardyJobs(withLevels(in, func(level int) int {
				if level == levels[i+1] {
					return levels[i]
				}
				return level
			}))
		}
		free = 0
	}
	return best
}

func fewLevelsLeaveGreedy(in model.Instance) model.Schedule {
	best, greedy := lexTardyJobs(in), shortestFirst(in)
	difference := map[int]int64{}
	for sign, s := range map[int64]model.Schedule{1: best, -1: greedy} {
		onTime, _ := splitByTardy(in, s)
		for _, row := range onTime {
			difference[in.Jobs[row].Level] += sign * in.Jobs[row].P
		}
	}
	changed := 0
	for _, level := range in.Levels() {
		changed++
		if difference[level] == 0 {
			changed = 0
		}
		if changed > 7 {
			return greedy
		}
	}
	return best
}
