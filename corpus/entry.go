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
	Items    []int64        // the subset-sum input that Instance was built from,
	Target   int64          // for a claim about the reduction; otherwise nil and 0
}

// Clone returns a copy that shares no memory with c.
func (c Case) Clone() Case {
	return Case{Instance: c.Instance.Clone(), Order: slices.Clone(c.Order), Items: slices.Clone(c.Items), Target: c.Target}
}

// A Kind says in what way a case failed.
type Kind string

// The kinds of finding.
const (
	Infeasible   Kind = "infeasible"    // a tardy job could gain in the schedule returned
	Suboptimal   Kind = "suboptimal"    // a better feasible schedule exists
	WrongVerdict Kind = "wrong-verdict" // a yes-or-no answer, or a claim's statement, is false
	WrongCulprit Kind = "wrong-culprit" // the job named cannot gain
	Malformed    Kind = "malformed"     // the answer is not an answer to the case
	ChangedInput Kind = "changed-input" // the solver wrote to its arguments
	Crash        Kind = "crash"         // the solver panicked or exited
	Timeout      Kind = "timeout"       // the solver did not answer in time
)

// Kinds lists the kinds of finding.
func Kinds() []Kind {
	return []Kind{Infeasible, Suboptimal, WrongVerdict, WrongCulprit, Malformed, ChangedInput, Crash, Timeout}
}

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
}

// An Origin says how a case was found.
type Origin struct {
	Source string // "exhaustive", "gopter", "random", "native" or "added"
	Family string // the generator's family, if one made the case
	Seed   int64
	Index  int64 // the place of the first failing case in its search, from 0
	Jobs   int64 // jobs in that case, before shrinking

	// Search identifies the list of cases that were run, and Failed encodes which
	// of them failed in this way. A later run of the same list uses them to tell
	// a new failure from an accepted one. Both are opaque, and may be empty.
	Search, Failed string

	Protocol   string // of the program under test, if it was one
	Unrepeated bool   // the case failed in its search, but not on its own
}

// An Entry is a counterexample to a claim.
type Entry struct {
	Claim    string
	Case     Case
	Finding  Finding
	Origin   Origin
	Accepted bool // a known finding, which does not fail a regression check
}
