package printed

import (
	"fmt"

	"example.com/hiersched/internal/sequence"
	"example.com/hiersched/model"
)

// Algorithm3 is the paper's algorithm for 1|hierarchy|(T_A, T_B) (Section III-A).
// It returns a feasible schedule with the least maximum tardiness, level by level.
// A is the dominant level and B, which may be empty, the other one; a third level
// is an error.
//
// It takes O(n²) time for n ≤ [MaxJobs] jobs.
func Algorithm3(in model.Instance) (model.Schedule, error) {
	var two [2]int
	levels := in.AppendLevels(two[:0])
	if len(levels) > 2 {
		return nil, fmt.Errorf("the instance has %d levels, and Algorithm 3 takes at most 2; use Algorithm 4", len(levels))
	}
	inA := func(j sequence.Job) bool { return j.Level == levels[0] }

	// 1 and 2: π is the EDD schedule.
	pi, err := sequence.EDD(in, MaxJobs)
	if err != nil {
		return nil, err
	}
	// 3: for each job J_i of A, in the order of π.
	for place := range pi {
		if !inA(pi[place]) {
			continue
		}
		// 4: while J_i is late and a job of B precedes it.
		for i := place; pi[i].Tardy(); i-- {
			// 5: J_k is the last such job.
			k := i - 1
			for k >= 0 && inA(pi[k]) {
				k--
			}
			if k < 0 {
				break
			}
			// 6 and 7: shift the jobs up to J_i earlier by p_k, and put J_k after J_i.
			pi.MoveAfter(k, i)
		} // 8
	} // 9
	return pi.Schedule(), nil
}
