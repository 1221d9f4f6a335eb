// Package designs holds correct solvers and feasibility tests, in the many styles in which people write them. The
// built-in suite is made of cases that expose their mutants, and the catalogue plants faults in them by lowering
// their limits.
//
// They take valid instances that list every job singly. Every operand of arithmetic or
// of a comparison here is an integer, since package mutant may skew any of them.
package designs

import (
	"slices"

	"example.com/hiersched/internal/tools/entry"
	"example.com/hiersched/model"
)

// All returns the designs.
func All() []entry.Entry {
	const all, search = 300, 12
	return []entry.Entry{
		{Name: "edd-introsort", Objective: model.MaxTardiness, Classical: true, MaxJobs: all, Solve: EDD(Introsort{}.Sort)},
		{Name: "edd-merge-runs", Objective: model.MaxTardiness, Classical: true, MaxJobs: all, Solve: EDD(MergeRuns)},
		{Name: "edd-radix", Objective: model.MaxTardiness, Classical: true, MaxJobs: all, Solve: EDD(Radix)},
		{Name: "moore-heap", Objective: model.TardyJobs, Classical: true, MaxJobs: all, Solve: mooreHeap},
		{Name: "least-load-by-count", Objective: model.TardyJobs, Classical: true, MaxJobs: 70, Solve: leastLoadByCount},
		{Name: "shortest-first-tree", Objective: model.TardyJobs, Classical: true, MaxJobs: all, Solve: shortestFirstTree},
		{Name: "fill-with-heap", Objective: model.LexTardiness, MaxJobs: all, Solve: fillWithHeap},
		{Name: "fill-with-pointers", Objective: model.MaxTardiness, MaxJobs: all, Solve: fillWithPointers},
		{Name: "pareto-front", Objective: model.LexTardyJobs, MaxJobs: 24, Solve: Front{}.Solve},
		{Name: "lex-branching", Objective: model.LexTardyJobs, MaxJobs: search, Solve: Branching{Lex: true}.Solve},
		{Name: "lex-rooms", Objective: model.LexTardyJobs, MaxJobs: search, Solve: Rooms{Lex: true}.Solve},
		{Name: "total-branching", Objective: model.TardyJobs, MaxJobs: search, Solve: Branching{}.Solve},
		{Name: "total-rooms", Objective: model.TardyJobs, MaxJobs: search, Solve: Rooms{}.Solve},
		{Name: "running-maxima", Criterion: model.ByTardiness, MaxJobs: all, Check: runningMaxima},
		{Name: "slack-by-level", Criterion: model.ByTardyJobs, MaxJobs: 70, Check: slackByLevel},
	}
}

func dues(in model.Instance) []Keyed {
	keyed := make([]Keyed, len(in.Jobs))
	for row, j := range in.Jobs {
		keyed[row] = Keyed{j.D, row}
	}
	return keyed
}

// thenTheRest runs the rows that are on time by due date, and then the others.
func thenTheRest(in model.Instance, onTime []bool) model.Schedule {
	rows := byDue(in)
	first := slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return !onTime[row] })
	return model.Order(append(first, slices.DeleteFunc(rows, func(row int) bool { return onTime[row] })...)...)
}
