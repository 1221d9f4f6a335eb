// Package entry describes a solver or a feasibility test that the search is measured on.
// The catalogue, the held-out sets and the designs are all lists of entries.
//
// It does not import fuzz, so that the tests inside that package can use the lists.
// Package claim turns an entry into a claim.
package entry

import (
	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// An Entry is a function under test, with the problem that it claims to solve.
type Entry struct {
	Name  string
	Fault string // one line; empty for a correct entry, and where the fault is kept secret

	// ClaimID, if set, replaces the id of the claim. The search leaves out the built-in
	// cases that were mined from a claim with its own id.
	ClaimID string

	Objective model.Objective // for all but a feasibility test
	Criterion model.Criterion // for a feasibility test
	Classical bool            // it takes one level, and only its value is judged

	// Exactly one of these is set. They take valid cases that list every job singly.
	Solve  func(model.Instance) model.Schedule
	Check  func(model.Instance, model.Schedule) (feasible bool, job int) // a row, or -1
	Value  func(corpus.Case) int64                                       // the objective's value
	Decide func(corpus.Case) bool                                        // yes or no

	// The limits that the user of the function would declare, where it is too slow for
	// the default domain. 0 stands for the default.
	MaxJobs, MaxLevels int
	MaxLength          int64

	// FewestJobs is the fewest jobs that show the fault, or 0 if that is not known.
	// A comment gives the reasoning, except where it is 2 only because one job has
	// only one schedule, in which it cannot gain.
	FewestJobs int

	// KeepsState says that an answer may depend on earlier calls. Such an entry serves
	// one goroutine and one search. Each call of the function that lists it makes a new one.
	KeepsState bool
}
