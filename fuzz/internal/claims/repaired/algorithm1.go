// Package repaired holds the paper's Algorithms 1 and 4, each with the one step
// changed that makes it right. The other steps are as in package printed, which
// explains them, and so are the results and errors. docs/appendix/paper.md proves both.
package repaired

import (
	"slices"

	"example.com/hiersched/internal/idle"
	"example.com/hiersched/internal/sequence"
	"example.com/hiersched/model"
)

// MaxJobs is the most jobs, counting every copy, that either algorithm takes.
// Past it they return an error that wraps [model.ErrUndecided].
const MaxJobs = 2_000

// Algorithm1 tests a schedule against Definition 2.1. It returns true and -1, or
// false and the row of a job that could gain. Its step 9 asks for room to finish
// one tick earlier. It takes O(n²) time for n ≤ [MaxJobs] jobs.
func Algorithm1(in model.Instance, s model.Schedule) (feasible bool, job int, err error) {
	pi, err := sequence.List(in, s, MaxJobs)
	if err != nil {
		return false, -1, err
	}
	byDueDate := pi.ByDueDate()
	slots := idle.New(len(pi))
	for _, i := range pi {
		if !i.Tardy() {
			continue
		}
		slots.Reset()
		for _, j := range pi {
			if j.Level <= i.Level && j.Tardy() && j != i {
				slots.Assign(j.Start(), j.End)
			}
		}
		for _, j := range slices.Backward(byDueDate) {
			if j.Level <= i.Level && !j.Tardy() {
				slots.AssignLatest(j.P, j.D)
			}
		}
		// 9, repaired: at least p_i idle slots in [0, C_i(π) - 1].
		if slots.Before(i.End-1) >= i.P {
			return false, i.Row, nil
		}
	}
	return true, -1, nil
}
