package printed

import (
	"example.com/hiersched/internal/sequence"
	"example.com/hiersched/model"
)

// Algorithm2 is the paper's feasibility test with respect to tardy jobs (Section
// II-A). It returns true and -1, or false and the row of the job that it fails on.
// With an error it returns false and -1. It agrees with Definition 2.2.
//
// It takes O(n²) time for n ≤ [MaxJobs] jobs.
func Algorithm2(in model.Instance, s model.Schedule) (feasible bool, job int, err error) {
	// 1: each job of π knows whether it is tardy.
	pi, err := sequence.List(in, s, MaxJobs)
	if err != nil {
		return false, -1, err
	}
	byDueDate := pi.ByDueDate()

	// 2: for each tardy job J_i.
	for _, i := range pi {
		if !i.Tardy() {
			continue
		}
		// 3 and 4: S2 are the jobs of levels 1 to ℓ that are on time.
		inS2 := func(j sequence.Job) bool { return j.Level <= i.Level && !j.Tardy() }

		// 5: π'_i runs S2 ∪ {J_i} in EDD order.
		var t int64
		late := false
		for _, j := range byDueDate {
			if inS2(j) || j == i {
				t += j.P
				late = late || t > j.D
			}
		}
		// 6: no late job in π'_i is False due to J_i.
		if !late {
			return false, i.Row, nil
		}
	} // 7

	// 8
	return true, -1, nil
}
