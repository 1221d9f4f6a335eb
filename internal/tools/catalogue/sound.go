package catalogue

import (
	"context"
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
)

// This file has the sound methods that the entries start from.

// mostWork bounds the reference solver, so that no entry hangs. It must be well
// above the work that a judge spends on a case.
const mostWork = 50_000_000

// optimum returns the reference solver's schedule: past mostWork, the best it has.
func optimum(in model.Instance, o model.Objective) model.Schedule {
	solution, _ := algorithms.SolveWithin(context.Background(), in, o, algorithms.Limits{Work: mostWork})
	return solution.Order
}

func lexTardyJobs(in model.Instance) model.Schedule    { return optimum(in, model.LexTardyJobs) }
func fewestTardyJobs(in model.Instance) model.Schedule { return optimum(in, model.TardyJobs) }

// leastTardiness is optimal for both tardiness objectives.
func leastTardiness(in model.Instance) model.Schedule {
	return fillFromEnd(in, func(due, end int64) bool { return due >= end })
}

// fillFromEnd gives the last free place to a job that fits there, or else to the
// one due latest in the most subordinate level.
func fillFromEnd(in model.Instance, fits func(due, end int64) bool) model.Schedule {
	return fillBy(in, sortedRows(in, byLevelThenDue), func(left []int, end int64) int {
		for i, row := range slices.Backward(left) {
			if fits(in.Jobs[row].D, end) {
				return i
			}
		}
		return len(left) - 1
	})
}

// fillBy builds a schedule backwards. Pick returns the index, among the rows left,
// of the job that is to finish at the time given.
func fillBy(in model.Instance, left []int, pick func(left []int, end int64) int) model.Schedule {
	order, end := make([]int, len(left)), in.Length()
	for place := len(order) - 1; place >= 0; place-- {
		i := pick(left, end)
		order[place] = left[i]
		end -= in.Jobs[left[i]].P
		left = slices.Delete(left, i, i+1)
	}
	return model.Order(order...)
}

// moore takes the rows in turn. Whenever the latest is tardy, shed returns the
// rows to go on with. The result is the rows kept.
func moore(in model.Instance, rows []int, shed func(model.Instance, []int) []int) []int {
	var kept []int
	var t int64
	for _, row := range rows {
		kept = append(kept, row)
		t += in.Jobs[row].P
		if t > in.Jobs[row].D {
			kept, t = shed(in, kept), 0
			for _, k := range kept {
				t += in.Jobs[k].P
			}
		}
	}
	return kept
}

// longest returns the index among the rows of the first of the longest jobs.
func longest(in model.Instance, rows []int) int {
	best := 0
	for i, row := range rows {
		if in.Jobs[row].P > in.Jobs[rows[best]].P {
			best = i
		}
	}
	return best
}

func shedLongest(in model.Instance, kept []int) []int {
	i := longest(in, kept)
	return slices.Delete(kept, i, i+1)
}

// mooreKept returns a largest set of jobs that can be on time, in EDD order.
func mooreKept(in model.Instance) []int { return moore(in, sortedRows(in, byDue), shedLongest) }

// joinByDue returns a copy of rows in EDD order, with one more in its place.
func joinByDue(in model.Instance, rows []int, row int) []int {
	place := 0
	for place < len(rows) && in.Jobs[rows[place]].D <= in.Jobs[row].D {
		place++
	}
	return slices.Concat(rows[:place], []int{row}, rows[place:])
}

// admit takes the rows in turn, and puts each on time if those before can stay so.
// The schedule is feasible for tardy jobs if the rows come dominant first.
func admit(in model.Instance, rows []int) model.Schedule {
	var kept []int
	for _, row := range rows {
		if joined := joinByDue(in, kept, row); allOnTime(in, joined) {
			kept = joined
		}
	}
	return thenTheRest(in, kept)
}
