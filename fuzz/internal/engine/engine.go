// Package engine runs test cases against a claim. It shares them among workers, guards against
// hangs, and has failures shrunk. It replays the earlier cases of an episode first, so a solver
// that keeps state sees the same history on any worker. It knows nothing of verdicts, or of
// a corpus on disk.
package engine

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject"
)

// A Check tests a claim on one case.
type Check = func(context.Context, corpus.Case) (*corpus.Finding, error)

// An Origin says whose code a claim's Check is.
type Origin int

// The origins.
const (
	Declared Origin = iota // the user's: it runs under guard
	Own                    // ours, and the subject of the test: a panic is a finding
	Harness                // ours, around a guarded subject: a panic is our own error
)

// The sources of cases besides those of the list.
const (
	FromCorpus = "corpus"
	Native     = "native"
	Added      = "added"
	Given      = "instances"
	Guided     = "guided"
)

// DefaultTimeout is for one case, where nothing sets another.
const DefaultTimeout = 10 * time.Second

// A Claim is what an engine needs of one.
type Claim struct {
	ID         string
	Check      Check
	Origin     Origin
	Assume     func(corpus.Case) bool // the precondition, or nil
	KnownFalse bool                   // it is on record as false

	// Those of the user's solver, if the origin is Harness.
	Subject    subject.Subject
	Convention subject.Convention
	Problem    problem.Problem
	Baseline   subject.Subject // the older version that it is compared with, if any
	Compared   bool            // it is held to a baseline, which may be the optimum
}

// An Engine runs one search. Its fields are set before its first use. It is safe for
// concurrent use if the claim is.
type Engine struct {
	Claim
	Bounds   domain.Bounds
	Wide     domain.Bounds // the bounds, with room for the user's own instances
	List     *generate.List
	Len      int64 // how much of the list is run
	Seed     int64
	Timeout  time.Duration
	FailFast bool // the user is waiting for the first finding

	// Observe, if set, is told of each case that is judged, but not of those that only serve to
	// shrink or replay a failure. Its calls may overlap, and it must not keep the case.
	Observe func(corpus.Case, corpus.Origin, Note, *corpus.Finding)

	// InNewProcess, if set, does [Engine.After] in a new process. ok is false if that did not work.
	InNewProcess func(ctx context.Context, run []corpus.Case, timeout time.Duration) (f *corpus.Finding, ok bool)

	explorers         atomic.Int64 // how many have been made
	workers           pool
	timeouts          timeouts
	firstError        firstError
	extras            extras
	failedProbes      []corpus.Entry
	largestUnderstood atomic.Int64 // the size of the largest case outside the list whose answer was understood
	unresponsive      atomic.Bool  // the subject has answered no easy case in time, so shrinking would only be waiting
	shrunk            sync.Map     // from a failure's index and an aim to its smallest form
	passed            sync.Map     // the fingerprints of the cases that passed in shrinking
}
