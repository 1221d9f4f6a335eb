// Package heldout holds 40 solvers with one subtle fault each.
//
// They are model-written, without sight of the generators, and are kept for scoring
// a search and not for tuning it: a generator that was changed with one of them in
// mind can no longer be measured here. The command internal/tools/score does the
// scoring. Package second is a later set, made in the same way.
//
// The entries take valid instances that list every job singly. Each fault shows
// within its entry's limits, on at most 300 jobs with level numbers up to 200, and
// with no number and no total length above 2^53. The tests hold such a witness for
// each, which the same design passes with the fault switched off.
package heldout

import (
	"cmp"
	"slices"

	"example.com/hiersched/internal/tools/entry"
	"example.com/hiersched/model"
)

// Entries returns new copies of all the entries, which have seen no case. Any of them may
// keep state between calls, and may panic.
func Entries() []entry.Entry { return build(true) }

// build returns the entries with their faults, or with the faults switched off.
func build(faulty bool) []entry.Entry {
	var entries []entry.Entry
	add := func(objective model.Objective, classical bool, plans []plan) {
		for _, p := range plans {
			entries = append(entries, entry.Entry{
				Name: p.name, Fault: p.fault, Objective: objective, Classical: classical,
				Solve: p.build(faulty), KeepsState: true,
				MaxJobs: p.limits.MaxJobs, MaxLevels: p.limits.MaxLevels, MaxLength: p.limits.MaxLength,
			})
		}
	}
	add(model.MaxTardiness, true, classicalTardiness())
	add(model.TardyJobs, true, classicalTardyJobs())
	add(model.LexTardiness, false, lexTardiness())
	add(model.MaxTardiness, false, maxTardiness())
	add(model.LexTardyJobs, false, lexTardyJobs())
	add(model.TardyJobs, false, tardyJobs())
	return entries
}

// A program is a running copy of a solver.
type program = func(model.Instance) model.Schedule

// A design makes a program with its fault, or the same program without it.
type design func(faulty bool) program

// A plan is what an entry is built from, apart from the problem that it solves.
type plan struct {
	name, fault string
	build       design
	limits      limits
}

// limits become the fields of the entry that have the same names.
type limits struct {
	MaxJobs, MaxLevels int
	MaxLength          int64
}

// solver is the design of a solver that keeps no state.
func solver(solve func(in model.Instance, faulty bool) model.Schedule) design {
	return func(faulty bool) program {
		return func(in model.Instance) model.Schedule { return solve(in, faulty) }
	}
}

// either returns what a faulty program has, or what a sound one has in its place.
func either[T any](faulty bool, wrong, right T) T {
	if faulty {
		return wrong
	}
	return right
}

func allRows(in model.Instance) []int {
	rows := make([]int, len(in.Jobs))
	for i := range rows {
		rows[i] = i
	}
	return rows
}

// sorted returns the rows in the order of compare, with ties as they are listed.
func sorted(in model.Instance, compare func(a, b model.Job) int) []int {
	rows := allRows(in)
	slices.SortStableFunc(rows, func(a, b int) int { return compare(in.Jobs[a], in.Jobs[b]) })
	return rows
}

func byDue(a, b model.Job) int    { return cmp.Compare(a.D, b.D) }
func byLength(a, b model.Job) int { return cmp.Compare(a.P, b.P) }
func byLevel(a, b model.Job) int  { return cmp.Or(cmp.Compare(a.Level, b.Level), byDue(a, b)) }

func dueRange(in model.Instance) (earliest, latest int64) {
	if len(in.Jobs) == 0 {
		return 0, 0
	}
	return slices.MinFunc(in.Jobs, byDue).D, slices.MaxFunc(in.Jobs, byDue).D
}

// onTimeFirst runs the chosen rows by due date, and then the others.
func onTimeFirst(in model.Instance, chosen []bool) model.Schedule {
	var first, rest []int
	for _, row := range sorted(in, byDue) {
		if chosen[row] {
			first = append(first, row)
		} else {
			rest = append(rest, row)
		}
	}
	return model.Order(append(first, rest...)...)
}
