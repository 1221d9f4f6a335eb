package printed

import (
	"slices"

	"example.com/hiersched/internal/idle"
	"example.com/hiersched/internal/sequence"
	"example.com/hiersched/model"
)

// Algorithm1 is the paper's feasibility test with respect to tardiness (Section
// II-A). It returns true and -1, or false and the row of the job that it fails on.
// With an error it returns false and -1.
//
// Contrary to Lemma 2.1 it accepts some infeasible schedules, such as the jobs
// (p, d) = (1, 2), (1, 1) in that order. What it rejects is infeasible.
//
// A slot is one tick. It takes O(n²) time for n ≤ [MaxJobs] jobs of any length.
func Algorithm1(in model.Instance, s model.Schedule) (feasible bool, job int, err error) {
	// 1: each job of π knows whether it is tardy.
	pi, err := sequence.List(in, s, MaxJobs)
	if err != nil {
		return false, -1, err
	}
	byDueDate := pi.ByDueDate()
	slots := idle.New(len(pi))

	// 2: for each tardy job J_i.
	for _, i := range pi {
		if !i.Tardy() {
			continue
		}
		// 3 to 5: of the jobs of levels 1 to ℓ, S1 are the tardy ones and S2 the rest.
		inS1 := func(j sequence.Job) bool { return j.Level <= i.Level && j.Tardy() }
		inS2 := func(j sequence.Job) bool { return j.Level <= i.Level && !j.Tardy() }

		// 6: π'_i starts empty.
		slots.Reset()
		// 7: assign S1 \ {J_i} as in π.
		for _, j := range pi {
			if inS1(j) && j != i {
				slots.Assign(j.Start(), j.End)
			}
		}
		// 8: add S2 by non-increasing due date, each in the latest slots of [0, d_j].
		for _, j := range slices.Backward(byDueDate) {
			if inS2(j) {
				slots.AssignLatest(j.P, j.D)
			}
		}
		// 9: more than p_i idle slots in [0, C_i(π)] is False due to J_i.
		if slots.Before(i.End) > i.P {
			return false, i.Row, nil
		}
	} // 10

	// 11
	return true, -1, nil
}
