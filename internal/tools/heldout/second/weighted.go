package second

import (
	"slices"

	"example.com/hiersched/fuzz"
)

// Each solver here returns the weight of the tardy jobs. In the default domain no load
// exceeds 7,000, so heaviest never gives up.

func tardyWeight(c fuzz.Case, chosen []bool) int64 {
	var total int64
	for row, weight := range c.Weights {
		if !chosen[row] {
			total += weight
		}
	}
	return total
}

func pruned(c fuzz.Case, prune func([]state[int64]) []state[int64]) int64 {
	return tardyWeight(c, heaviest(c.Instance, byDue(c.Instance), c.Weights, prune))
}

// byDensity returns the rows with the most weight for their length first.
func byDensity(c fuzz.Case) []int {
	return sortedBy(c.Instance, func(row int) float64 {
		return -float64(c.Weights[row]) / float64(c.Instance.Jobs[row].P)
	})
}

// trimmedFront drops a state that outweighs a shorter one by less than a millionth.
func trimmedFront(c fuzz.Case) int64 {
	return pruned(c, func(front []state[int64]) []state[int64] {
		kept := front[:1]
		for _, s := range front[1:] {
			if float64(s.weight) > float64(kept[len(kept)-1].weight)*(1+1e-6) {
				kept = append(kept, s)
			}
		}
		return kept
	})
}

// thinnedFront halves a front of more than 1,024 states, keeping every other one from the heaviest.
func thinnedFront(c fuzz.Case) int64 {
	return pruned(c, func(front []state[int64]) []state[int64] {
		if len(front) <= 1024 {
			return front
		}
		kept := front[:0]
		for at := (len(front) - 1) % 2; at < len(front); at += 2 {
			kept = append(kept, front[at])
		}
		return kept
	})
}

// nearTheFullest assumes that an optimum never trails the fullest state by more than 12 jobs' length.
func nearTheFullest(c fuzz.Case) int64 {
	var longest int64
	for _, job := range c.Instance.Jobs {
		longest = max(longest, job.P)
	}
	return pruned(c, func(front []state[int64]) []state[int64] {
		least := front[len(front)-1].load - 12*longest
		return slices.DeleteFunc(front, func(s state[int64]) bool { return s.load < least })
	})
}

// denseCore solves the 48 densest jobs exactly, and adds the others greedily.
func denseCore(c fuzz.Case) int64 {
	dense := byDensity(c)
	outside := dense[min(48, len(dense)):]
	core := slices.DeleteFunc(byDue(c.Instance), func(row int) bool { return slices.Contains(outside, row) })
	chosen := heaviest(c.Instance, core, c.Weights, nil)
	addGreedily(c.Instance, chosen, outside)
	return tardyWeight(c, chosen)
}

// defaultMIPGap accepts the greedy answer if it is within 0.01% of an upper bound on the
// weight on time. The bound is the fractional knapsack up to the latest due date.
func defaultMIPGap(c fuzz.Case) int64 {
	dense := byDensity(c)
	greedy := make([]bool, len(dense))
	addGreedily(c.Instance, greedy, dense)
	var room int64
	for _, job := range c.Instance.Jobs {
		room = max(room, job.D)
	}
	var bound, reached float64
	for _, row := range dense {
		length, weight := c.Instance.Jobs[row].P, float64(c.Weights[row])
		share := min(room, length)
		bound += weight * float64(share) / float64(length)
		room -= share
		if greedy[row] {
			reached += weight
		}
	}
	if bound-reached <= 1e-4*bound {
		return tardyWeight(c, greedy)
	}
	return pruned(c, nil)
}
