package printed

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
)

// Algorithm5 is the paper's algorithm for 1|hierarchy|(U_1, …, U_c) (Section IV-A).
// It returns a schedule with the least total of [Weights] over its tardy jobs.
//
// Up to two levels that is the fewest tardy jobs, level by level. From three levels,
// contrary to Theorem 4.1, it need not be, and the schedule can be infeasible.
//
// Groups stay compact. The cost and the limits are those of [Weights] and of
// [algorithms.WeightedTardyJobs].
func Algorithm5(ctx context.Context, in model.Instance) (model.Schedule, error) {
	// 1 to 6
	weights, err := Weights(in)
	if err != nil {
		return nil, err
	}
	// 7: ignore the levels, and solve 1||ΣwU.
	order, _, err := algorithms.WeightedTardyJobs(ctx, in, weights)
	return order, err
}

// Weights returns the weight that steps 1 to 6 of [Algorithm5] give to a job of each
// row. The paper never defines C_c; here it is 1.
//
// A job can weigh less than the levels below it together, because step 4 sums C_k
// where the jobs weigh 1 + C_k. With levels of 1, 3 and 1 jobs the weights are 9, 3
// and 1, and the lower four weigh 10.
//
// If the total weight of all jobs would pass 2^63-1, the error wraps
// [model.ErrUndecided]. It takes O(r log r) time for r rows.
func Weights(in model.Instance) ([]int64, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	// The arithmetic is unsigned, so a weight just past 2^63-1 is still exact.
	type class struct{ jobs, weight uint64 }
	var fewLevels [16]int
	var fewClasses [16]class
	levels := in.AppendLevels(fewLevels[:0])
	classes := append(fewClasses[:0], make([]class, len(levels))...)
	for _, j := range in.Jobs {
		classes[model.Rank(levels, j.Level)].jobs += uint64(j.Copies())
	}

	var sum uint64                // Σ |J_k|·C_k over the levels done; at most their weight
	room := uint64(math.MaxInt64) // what the other levels may weigh together
	// 1 and 3: level c, and then ℓ = c-1 down to 1.
	for l, level := range slices.Backward(classes) {
		// 2: the jobs of level c weigh 1.
		constant, weight := uint64(1), uint64(1)
		if l < len(classes)-1 {
			// 4: C_ℓ = 1 + Σ |J_k|·C_k over k = ℓ+1 to c.
			constant = 1 + sum
			// 5: the jobs of level ℓ weigh 1 + C_ℓ.
			weight = 1 + constant
		}
		if level.jobs > room/weight {
			return nil, fmt.Errorf("%w: the weights of Algorithm 5 overflow 64 bits at level %d", model.ErrUndecided, levels[l])
		}
		room -= level.jobs * weight
		sum += level.jobs * constant
		classes[l].weight = weight
	} // 6

	weights := make([]int64, len(in.Jobs))
	for row, j := range in.Jobs {
		weights[row] = int64(classes[model.Rank(levels, j.Level)].weight)
	}
	return weights, nil
}
