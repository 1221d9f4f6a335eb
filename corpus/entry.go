// Package corpus stores counterexamples: one readable JSON file each, named by a
// hash of its content. It also embeds the counterexamples to the paper's claims.
package corpus

import (
	"slices"

	"example.com/hiersched/model"
)

// A Case is what a claim is tested on.
type Case struct {
	Instance model.Instance
	Order    model.Schedule // the schedule, for a claim about schedules; otherwise nil
	Items    []int64        // a subset-sum input; otherwise nil and 0. For a claim about
	Target   int64          // a reduction, Instance is built from it
	Weights  []int64        // one for each row, for a claim about weighted jobs; otherwise nil
}

// Clone returns a copy that shares no memory with c.
func (c Case) Clone() Case {
	c.Instance, c.Order, c.Items, c.Weights = c.Instance.Clone(), slices.Clone(c.Order), slices.Clone(c.Items), slices.Clone(c.Weights)
	return c
}

// Size returns the number of jobs or, if there is no instance, of items.
func (c Case) Size() int64 {
	if len(c.Instance.Jobs) == 0 {
		return int64(len(c.Items))
	}
	return c.Instance.Size()
}

// A Kind says in what way a case failed.
type Kind string

// The kinds of finding.
const (
	Infeasible   Kind = "infeasible"    // a tardy job could gain in the schedule returned, or its on-time jobs do not fit
	Suboptimal   Kind = "suboptimal"    // a better feasible schedule exists
	WrongVerdict Kind = "wrong-verdict" // a yes-or-no answer, or a claim's statement, is false
	WrongValue   Kind = "wrong-value"   // a value in the answer is not the optimum, or not that of its schedule
	WrongCulprit Kind = "wrong-culprit" // the job named cannot gain
	Malformed    Kind = "malformed"     // the answer is not an answer to the case
	ChangedInput Kind = "changed-input" // the solver wrote to its arguments
	Crash        Kind = "crash"         // the solver panicked or exited
	Timeout      Kind = "timeout"       // the solver did not answer in time
	Slowdown     Kind = "slowdown"      // the solver took too many times as long as its baseline
)

// Kinds lists the kinds of finding.
func Kinds() []Kind {
	return []Kind{Infeasible, Suboptimal, WrongVerdict, WrongCulprit, Malformed, ChangedInput, Crash, Timeout, WrongValue, Slowdown}
}

// A Need is an unusual condition that a failure depends on: shrinking found no failing case without it.
type Need string

// The needs. A due date below 1 is also below the job's length, but then only DueBelow1 is listed.
const (
	Beyond32Bits   Need = "beyond-32-bits"   // a number, or a sum of them, that 32 signed bits do not hold
	DueBelow1      Need = "due-below-1"      // a due date of 0 or less
	DueBelowLength Need = "due-below-length" // a job that cannot be on time even if it runs first
	History        Need = "history"          // earlier requests to the same process
)

// A Finding is a failure with evidence that the definitions alone can check.
// Only Kind and Message are always set. Its schedules are valid for the case.
type Finding struct {
	Kind      Kind
	Message   string          // one sentence
	Criterion model.Criterion // under which Given and Better are to be compared
	Given     model.Schedule  // the schedule that the solver returned, or was asked about
	Better    model.Schedule  // the witness if Job is set, else a better feasible schedule
	Job       string          // the id of the job that could gain
	Detail    string          // free text: a panic's stack, the end of standard error

	Input, Output string // for a program, the text that it read and the text that it wrote
}

// An Origin says how a case was found.
type Origin struct {
	Source string // "suite", "exhaustive", "gopter", "random", "native" or "added"
	Family string // the generator's family, if one made the case
	Seed   int64
	Index  int64 // the position of the first failing case in its search, from 0
	Jobs   int64 // jobs in that case, before shrinking

	// Search identifies the list of cases that were run, and Failed encodes which
	// of them failed in this way. A later run of the same list uses them to tell
	// a new failure from an accepted one. Both are opaque, and may be empty.
	Search, Failed string

	Protocol   string // the protocol of the solver, if it was a program
	Solver     string // how that program was described, as a JSON object; "" if by Protocol alone
	Unrepeated bool   // the case failed during the search, but not when it was run again alone
}

// An Entry is a counterexample to a claim.
type Entry struct {
	Claim    string
	Case     Case
	Finding  Finding
	Origin   Origin
	Accepted bool // a known finding, which does not fail a regression check

	// Needs lists the unusual conditions that the failure depends on, and is empty if it fails on ordinary input.
	// Nil means that the needs were never determined; if such an entry is accepted, every finding of its kind
	// counts as accepted.
	Needs []Need
	// Earlier holds the cases to send to a fresh process before Case, in order.
	Earlier []Case
}
