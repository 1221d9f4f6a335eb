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

	"example.com/hiersched/internal/tools/entry"
	"example.com/hiersched/model"
)

// An Entry is a solver or a feasibility test of the catalogue.
type Entry = entry.Entry

// Faulty returns the entries that have a fault. Some panic, and some write to
// their arguments. All are deterministic and safe for concurrent use.
func Faulty() []Entry {
	return withClaimIDs(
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

// withClaimIDs joins lists of entries, and gives each entry an id of its own. A search
// then leaves out the built-in cases that were mined from the entry under test.
func withClaimIDs(lists ...[]Entry) []Entry {
	entries := slices.Concat(lists...)
	for i := range entries {
		entries[i].ClaimID = "catalogue/" + entries[i].Name
	}
	return entries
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
