// Package catalogue holds solvers and feasibility tests with planted faults, and
// correct ones with odd habits. It measures a search: every fault must be found,
// and no correct entry accused.
//
// The entries take valid instances that list every job singly. Each fault shows on
// some case of at most 300 jobs on at most 100 levels, with no number and no total
// length above 2^53. Those cases are in the tests, where no generator can see them.
package catalogue

import (
	"slices"

	"example.com/hiersched/model"
)

// An Entry is a solver, with Objective and Solve set, or a feasibility test, with
// Criterion and Check set.
type Entry struct {
	Name      string
	Fault     string // one line; empty for a correct entry
	Objective model.Objective
	Classical bool // it takes one level, and only its value is judged
	Criterion model.Criterion

	Solve func(model.Instance) model.Schedule
	Check func(model.Instance, model.Schedule) (feasible bool, job int) // a row, or -1

	// FewestJobs is the fewest jobs that show the fault, or 0 if that is not known.
	// A comment gives the reasoning, except where it is 2 only because one job has
	// only one schedule, in which it cannot gain.
	FewestJobs int

	MostJobs   int  // that it is quick on, or 0 for any number
	KeepsState bool // its answer may depend on earlier calls
}

// Faulty returns the entries that have a fault. Some panic, and some write to
// their arguments. All are deterministic and safe for concurrent use.
func Faulty() []Entry {
	return slices.Concat(
		solvers(model.MaxTardiness, true, faultyEDD()),
		solvers(model.TardyJobs, true, faultyMoore()),
		solvers(model.LexTardiness, false, faultyLexTardiness()),
		solvers(model.MaxTardiness, false, faultyMaxTardiness()),
		solvers(model.LexTardyJobs, false, faultyLexTardyJobs()),
		solvers(model.TardyJobs, false, faultyTardyJobs()),
		checks(model.ByTardiness, faultyTardinessChecks()),
		checks(model.ByTardyJobs, faultyTardyJobsChecks()),
	)
}

func solvers(o model.Objective, classical bool, entries []Entry) []Entry {
	for i := range entries {
		entries[i].Objective, entries[i].Classical = o, classical
	}
	return entries
}

func checks(c model.Criterion, entries []Entry) []Entry {
	for i := range entries {
		entries[i].Criterion = c
	}
	return entries
}
