// Package heldout holds 40 solvers with one subtle fault each.
//
// They are model-written, without sight of the generators, and are kept for scoring
// a search and not for tuning it: a generator that was changed with one of them in
// mind can no longer be measured here. The command in the folder score does the
// scoring, and names no fault unless it is asked to.
//
// The entries take valid instances that list every job singly. Each fault shows
// within its entry's limits, on at most 300 jobs with level numbers up to 200, and
// with no number and no total length above 2^53. The tests hold such a witness for
// each, which the same design passes with the fault switched off.
package heldout

import (
	"cmp"
	"slices"

	"example.com/hiersched/model"
)

// An Entry is a solver with one fault.
type Entry struct {
	Name      string
	Fault     string // one line
	Objective model.Objective
	Classical bool // it takes one level, and only its value is judged
	Limits

	build design
}

// Limits are the bounds that the user of a solver would declare, where its design is too
// slow for the default domain. 0 stands for none.
type Limits struct {
	MaxJobs, MaxLevels int
	MaxLength          int64 // of one job
}

// A Program is a running copy of an entry. It may keep state between calls, so it
// serves one goroutine. It may panic.
type Program func(model.Instance) model.Schedule

// New returns a copy of the entry that has seen no case.
func (e Entry) New() Program { return e.build(true) }

// Entries returns all the entries.
func Entries() []Entry {
	return slices.Concat(
		as(Entry{Objective: model.MaxTardiness, Classical: true}, classicalTardiness()),
		as(Entry{Objective: model.TardyJobs, Classical: true}, classicalTardyJobs()),
		as(Entry{Objective: model.LexTardiness}, lexTardiness()),
		as(Entry{Objective: model.MaxTardiness}, maxTardiness()),
		as(Entry{Objective: model.LexTardyJobs}, lexTardyJobs()),
		as(Entry{Objective: model.TardyJobs}, tardyJobs()),
	)
}

// A design makes a program with its fault, or the same program without it.
type design func(faulty bool) Program

// A plan is an entry but for the problem that it solves.
type plan struct {
	name, fault string
	build       design
	limits      Limits
}

func as(problem Entry, plans []plan) (entries []Entry) {
	for _, p := range plans {
		problem.Name, problem.Fault, problem.build, problem.Limits = p.name, p.fault, p.build, p.limits
		entries = append(entries, problem)
	}
	return entries
}

// solver is the design of a solver that keeps no state.
func solver(solve func(in model.Instance, faulty bool) model.Schedule) design {
	return func(faulty bool) Program {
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
