package printed

import (
	"example.com/hiersched/internal/sequence"
	"example.com/hiersched/model"
)

// Algorithm4 is the paper's algorithm for 1|hierarchy|(T_1, …, T_c) and, by Theorem
// 3.6, for 1|hierarchy|T_max (Section III).
//
// Up to two levels it is [Algorithm3]. From three levels its schedule can be
// infeasible, and not optimal for either objective: on the jobs (p, d, level) =
// (1, 3, 1), (2, 2, 2), (1, 1, 3) the second ends tardy although it could go first.
//
// It takes O(n²) time for n ≤ [MaxJobs] jobs, since no two change places twice.
func Algorithm4(in model.Instance) (model.Schedule, error) {
	// 1 and 2: π is the EDD schedule.
	pi, err := sequence.EDD(in, MaxJobs)
	if err != nil {
		return nil, err
	}
	var few [16]int
	levels := in.AppendLevels(few[:0])

	// 3: for ℓ = 1 to c-1.
	for l := 1; l < len(levels); l++ {
		level := levels[l-1]
		// 4: B are the jobs of levels ℓ+1 to c.
		inB := func(j sequence.Job) bool { return j.Level > level }

		// 5: for each job J_i of level ℓ, in the order of π.
		for place := range pi {
			if pi[place].Level != level {
				continue
			}
			// 6: while J_i is late and a job of B precedes it.
			for i := place; pi[i].Tardy(); i-- {
				// 7: J_k is the last such job.
				k := i - 1
				for k >= 0 && !inB(pi[k]) {
					k--
				}
				if k < 0 {
					break
				}
				// 8 and 9: shift the jobs up to J_i earlier by p_k, and put J_k after J_i.
				pi.MoveAfter(k, i)
			} // 10
		} // 11
	} // 12
	return pi.Schedule(), nil
}
