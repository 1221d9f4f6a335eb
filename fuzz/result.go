package fuzz

import (
	"slices"
	"time"

	"example.com/hiersched/corpus"
)

// A Verdict is the outcome of a search.
type Verdict string

// The verdicts. Passed is a statement about the cases that ran, not a proof.
const (
	Passed    Verdict = "passed"    // the whole budget of cases ran with no finding
	Refuted   Verdict = "refuted"   // there is a finding
	Undecided Verdict = "undecided" // no finding, but the search was cut short, skipped too much or had an incident
)

// A Status relates a counterexample to the corpus that the search started from.
type Status string

// The statuses.
const (
	New        Status = "new"         // it fails, and was not in the corpus
	StillFails Status = "still-fails" // it was in the corpus, and fails
	Accepted   Status = "accepted"    // it was in the corpus marked as known, and fails
	Fixed      Status = "fixed"       // it was in the corpus, and no longer fails
)

// A Counterexample is a corpus entry, with its status in one search.
type Counterexample struct {
	corpus.Entry
	Status Status
	Path   string // the entry's file; empty if it is built in or was not saved
	Replay string // a shell command that shows it again; the caller of the search fills it in
	Advice string // sentences on what the failure needs, and what to do about that

	// Stale is set if the entry is accepted, but its baseline was recorded with another seed, budget or release,
	// so that new failures may be missed. Origin then holds the baseline of this search, which the next
	// [corpus.Accept] stores in the entry.
	Stale bool
}

// Coverage counts the cases judged, three ways.
type Coverage struct {
	ByJobs   []Count `json:"by_jobs"`   // in ascending ranges such as "4" and "9-16"
	ByLevels []Count `json:"by_levels"` // likewise
	ByFamily []Count `json:"by_family"` // "corpus", "exhaustive" and the generators' families
}

// A Count is a number of cases under a label.
type Count struct {
	Label string `json:"label"`
	Cases int64  `json:"cases"`
}

// A Result is the report on one claim.
type Result struct {
	Claim     string // its id
	Statement string
	Verdict   Verdict
	Expected  Verdict // Refuted for a claim that is known to be false, otherwise Passed
	Reason    string  // why the search is undecided, or ended early
	Seed      int64

	Cases     int64 // cases judged, not counting those tried while shrinking
	Skipped   int64 // cases too hard to judge
	Discarded int64 // cases that did not meet the precondition, and were replaced
	Covered   int64 // instances in Box, if every one was judged; otherwise 0
	Box       Box   // the exhaustive box, reduced to the claim's domain; zero if the claim lists its own cases
	LeastDue  int   // the smallest due date in Box, which the domain may have moved from 0
	Coverage  Coverage

	Findings []Counterexample // those that fail: on ordinary input first, and then smallest first
	Fixed    []Counterexample // corpus entries that no longer fail
	Outside  int              // corpus entries left out for being outside the domain
	Elapsed  time.Duration

	// Mismatch says that no answer of the solver could be read. The verdict is then undecided,
	// and Incidents has an example. [Detect] may find out which format a program uses.
	Mismatch bool

	Best *Scored // the case with the highest score, if the claim calls [Target]

	Failures  []Count    // the cases that failed, by kind of finding
	Incidents []Incident // timeouts and crashes that could not be repeated; with any, the search does not pass
	Advice    string     // sentences on the search as a whole
}

// An Incident counts the failures of one kind that are not recorded as the result of a case. Most are timeouts and
// crashes that did not happen again when the request was repeated. One or two of a kind leave the search
// undecided. Three or more are blamed on the solver, and give a finding as well.
type Incident struct {
	corpus.Entry // the first of them
	Count        int64
}

// FailedCases returns the number of cases that failed, in any way.
func (r Result) FailedCases() (n int64) {
	for _, kind := range r.Failures {
		n += kind.Cases
	}
	return n
}

// Obsolete reports whether a fixed entry is still marked as accepted although nothing needs that, so that the user
// should reopen it. The mark is needed as long as the entry's baseline covers other failures of its kind.
func (r Result) Obsolete(fixed Counterexample) bool {
	return fixed.Accepted && !slices.ContainsFunc(r.Findings, func(c Counterexample) bool {
		return c.Status == Accepted && c.Finding.Kind == fixed.Finding.Kind
	})
}

// quick reports whether a search passed so soon that a longer one, with [Options.For], is worth a try.
func (r Result) quick() bool {
	return r.Verdict == Passed && r.Elapsed > 0 && r.Elapsed < 30*time.Second
}

// OK reports whether the result is as it should be: the verdict is the expected
// one, or the search ran to its end and every finding has been accepted.
func (r Result) OK() bool {
	return !r.Failed() && (r.Verdict == r.Expected || r.Verdict == Refuted && r.Reason == "")
}

// Failed reports whether the result shows a fault: a finding that is neither expected nor accepted, or a pass for
// a claim that is known to be false. A result that is neither OK nor Failed is undecided.
func (r Result) Failed() bool {
	return r.Expected == Refuted && r.Verdict == Passed || slices.ContainsFunc(r.Findings, r.unexpected)
}

// unexpected reports whether a finding should fail the run. A crash or a timeout does so even for a claim that is
// known to be false, because it does not refute the claim's statement.
func (r Result) unexpected(c Counterexample) bool {
	return c.Status != Accepted && (r.Expected != Refuted || c.Finding.Kind == corpus.Crash || c.Finding.Kind == corpus.Timeout)
}
