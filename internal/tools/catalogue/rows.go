package catalogue

import (
	"cmp"
	"slices"

	"example.com/hiersched/model"
)

// allRows returns 0, 1, … for the rows of an instance.
func allRows(in model.Instance) []int {
	rows := make([]int, len(in.Jobs))
	for i := range rows {
		rows[i] = i
	}
	return rows
}

// rowsOf returns the rows of a schedule, in order.
func rowsOf(s model.Schedule) []int {
	rows := make([]int, len(s))
	for k, run := range s {
		rows[k] = run.Job
	}
	return rows
}

// sortedRows returns the rows in a given order of their jobs. Ties keep row order.
func sortedRows(in model.Instance, compare func(a, b model.Job) int) []int {
	rows := allRows(in)
	slices.SortStableFunc(rows, func(a, b int) int { return compare(in.Jobs[a], in.Jobs[b]) })
	return rows
}

func byDue(a, b model.Job) int    { return cmp.Compare(a.D, b.D) }
func byLength(a, b model.Job) int { return cmp.Compare(a.P, b.P) }
func byLevel(a, b model.Job) int  { return cmp.Compare(a.Level, b.Level) }

func byLevelThenDue(a, b model.Job) int    { return cmp.Or(byLevel(a, b), byDue(a, b)) }
func byLevelThenLength(a, b model.Job) int { return cmp.Or(byLevel(a, b), byLength(a, b)) }

// sortedOrder returns the schedule of [sortedRows].
func sortedOrder(in model.Instance, compare func(a, b model.Job) int) model.Schedule {
	return model.Order(sortedRows(in, compare)...)
}

// thenTheRest returns the schedule of some rows, followed by all others in row order.
func thenTheRest(in model.Instance, first []int) model.Schedule {
	placed := make([]bool, len(in.Jobs))
	for _, row := range first {
		placed[row] = true
	}
	s := model.Order(first...)
	for row := range in.Jobs {
		if !placed[row] {
			s = s.Append(row, 1)
		}
	}
	return s
}

// misread returns the instance as a solver sees it that changes each job on the way in.
func misread(in model.Instance, change func(*model.Job)) model.Instance {
	in = in.Clone()
	for i := range in.Jobs {
		change(&in.Jobs[i])
	}
	return in
}

// ranked returns the instance with its levels numbered 1, 2, … with no gaps.
func ranked(in model.Instance) model.Instance {
	levels := in.Levels()
	return misread(in, func(j *model.Job) { j.Level = 1 + model.Rank(levels, j.Level) })
}

// solvePart schedules some rows as an instance of their own, and returns them in order.
func solvePart(in model.Instance, rows []int, solve func(model.Instance) model.Schedule) []int {
	var part model.Instance
	for _, row := range rows {
		part.Jobs = append(part.Jobs, in.Jobs[row])
	}
	order := rowsOf(solve(part))
	for k, i := range order {
		order[k] = rows[i]
	}
	return order
}

// splitByTardy returns the rows that are on time in a schedule and those that are
// tardy, each in the schedule's order.
func splitByTardy(in model.Instance, s model.Schedule) (onTime, tardy []int) {
	for slot := range in.Timeline(s) {
		if slot.Tardy == 0 {
			onTime = append(onTime, slot.Job)
		} else {
			tardy = append(tardy, slot.Job)
		}
	}
	return onTime, tardy
}

// allOnTime reports whether the rows meet their due dates when run in order from 0.
func allOnTime(in model.Instance, rows []int) bool {
	var t int64
	for _, row := range rows {
		t += in.Jobs[row].P
		if t > in.Jobs[row].D {
			return false
		}
	}
	return true
}
