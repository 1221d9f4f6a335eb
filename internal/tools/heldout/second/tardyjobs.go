package second

import (
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
)

// dominantWeights makes each job outweigh all the jobs of more subordinate levels together.
func dominantWeights[W int64 | float64](in model.Instance) []W {
	weights := make([]W, len(in.Jobs))
	var weight, total W
	level := 0
	for _, row := range slices.Backward(byLevel(in, rowsOf(in))) {
		if in.Jobs[row].Level != level {
			level, weight = in.Jobs[row].Level, total+1
		}
		weights[row] = weight
		total += weight
	}
	return weights
}

// lexByWeights solves lex-tardy-jobs as a weighted problem, and leaves it to the reference
// solver if that takes too many states.
func lexByWeights[W int64 | float64](in model.Instance, weights []W, prune func([]state[W]) []state[W]) model.Schedule {
	chosen := heaviest(in, byDue(in), weights, prune)
	if chosen == nil {
		return reference(in, model.LexTardyJobs).Order
	}
	return chosenFirst(in, chosen)
}

// fiveBitCounts packs the counts of up to 12 levels into a word, at 5 bits each. A count of
// 32 carries into the level above.
func fiveBitCounts(in model.Instance) model.Schedule {
	rank, count := ranks(in)
	if count > 12 {
		return reference(in, model.LexTardyJobs).Order
	}
	weights := make([]int64, len(in.Jobs))
	for row := range weights {
		weights[row] = 1 << (5 * (count - 1 - rank[row]))
	}
	return lexByWeights(in, weights, nil)
}

// floatWeights avoids overflow by keeping the weights as float64, in which the lightest vanish.
func floatWeights(in model.Instance) model.Schedule {
	return lexByWeights(in, dominantWeights[float64](in), nil)
}

// beamOfBest keeps the 512 states with the best counts, although a later job may need a
// lighter one. It is used only where the weights fit in a word.
func beamOfBest(in model.Instance) model.Schedule {
	if slices.Max(dominantWeights[float64](in)) > 1<<53 {
		return reference(in, model.LexTardyJobs).Order
	}
	return lexByWeights(in, dominantWeights[int64](in), func(front []state[int64]) []state[int64] {
		return slices.Delete(front, 0, max(0, len(front)-512))
	})
}

// fiveLevelsAtOnce keeps its weights small by solving five levels at a time. It then fixes
// their on-time jobs, where it should fix only how many they are.
func fiveLevelsAtOnce(in model.Instance) model.Schedule {
	const batch = 5
	rank, count := ranks(in)
	edd := byDue(in)
	chosen := make([]bool, len(in.Jobs))
	for first := 0; first < count; first += batch {
		relabelled := in.Clone()
		var rows []int
		for _, row := range edd {
			inBatch := rank[row] >= first && rank[row] < first+batch
			relabelled.Jobs[row].Level = 1
			if inBatch {
				relabelled.Jobs[row].Level = 2 + rank[row]
			}
			if inBatch || chosen[row] {
				rows = append(rows, row)
			}
		}
		chosen = heaviest(in, rows, dominantWeights[int64](relabelled), nil)
		if chosen == nil {
			return reference(in, model.LexTardyJobs).Order
		}
	}
	return chosenFirst(in, chosen)
}

// fivePercentGap accepts the lexicographic optimum if it is within 5% of Moore's lower bound.
func fivePercentGap(in model.Instance) model.Schedule {
	start := reference(in, model.LexTardyJobs)
	relaxed, _ := algorithms.Moore(in) // the instance is valid
	bound := in.Measure(relaxed, model.ByTardyJobs).Value
	if 20*(start.Value-bound) <= bound {
		return start.Order
	}
	return reference(in, model.TardyJobs).Order
}

// coarseClock rounds times to 16 bits, on the safe side, and solves that instance. It then
// makes the answer feasible by choosing level by level, the jobs of that solution first.
func coarseClock(in model.Instance) model.Schedule {
	tick := in.Length()>>16 + 1
	coarse := in.Clone()
	for row, job := range in.Jobs {
		coarse.Jobs[row].P = (job.P + tick - 1) / tick
		coarse.Jobs[row].D = max(job.D, 0) / tick
	}
	preferred := onTimeIn(coarse, reference(coarse, model.TardyJobs).Order)
	candidates := sortedBy(in, func(row int) int64 {
		if preferred[row] {
			return 0
		}
		return in.Jobs[row].P
	})
	chosen := make([]bool, len(in.Jobs))
	addGreedily(in, chosen, byLevel(in, candidates))
	return chosenFirst(in, chosen)
}

// calmTopLevels takes the lexicographic optimum to be the total one too when it has the
// three most dominant levels wholly on time.
func calmTopLevels(in model.Instance) model.Schedule {
	start := reference(in, model.LexTardyJobs)
	if slices.Max(start.ByLevel[:min(3, len(start.ByLevel))]) == 0 {
		return start.Order
	}
	return reference(in, model.TardyJobs).Order
}
