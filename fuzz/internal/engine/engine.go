// Package engine runs test cases against a claim. It shares them among workers, guards against hangs, and shrinks
// failures. It replays the earlier cases of an episode first, so a solver that keeps state sees the same history
// on any worker. Verdicts and the corpus on disk are left to package fuzz.
//
// "The list" is the numbered list of cases that a search runs.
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
	Declared Origin = iota // the user's code, which runs with a timeout and with its panics caught
	Own                    // our code, which is itself under test, so a panic is a finding
	Harness                // our code, which calls the user's solver; a panic outside that call is our own error
)

// The sources of cases besides those of the list.
const (
	FromCorpus = "corpus"
	Native     = "native"
	Added      = "added"
	Given      = "instances"
	Guided     = "guided"
)

// DefaultTimeout is the default time limit for one case.
const DefaultTimeout = 10 * time.Second

// A Claim holds what the engine needs to know about a claim.
type Claim struct {
	ID         string
	Check      Check
	Origin     Origin
	Assume     func(corpus.Case) bool // the precondition, or nil
	KnownFalse bool                   // the claim is expected to be refuted

	// These describe the user's solver, if the origin is Harness.
	Subject    subject.Subject
	Convention subject.Convention
	Problem    problem.Problem
	Baseline   subject.Subject // the older version that it is compared with, if any
	Compared   bool            // the solver is compared with a baseline, which may be the optimum
}

// An Engine runs one search. Its fields are set before its first use. It is safe for
// concurrent use if the claim is.
type Engine struct {
	Claim
	Bounds   domain.Bounds
	Wide     domain.Bounds // Bounds, widened to fit the user's own instances
	List     *generate.List
	Len      int64 // the number of cases of the list to run
	Seed     int64
	Timeout  time.Duration
	FailFast bool // the user is waiting for the first finding

	// Observe, if set, is called for each case that is judged, except those run only to shrink or replay a
	// failure. It may be called concurrently, and must not keep the case.
	Observe func(corpus.Case, corpus.Origin, Note, *corpus.Finding)

	// InNewProcess, if set, does [Engine.After] in a new process. ok is false if that did not work.
	InNewProcess func(ctx context.Context, run []corpus.Case, timeout time.Duration) (f *corpus.Finding, ok bool)

	explorers         atomic.Int64 // how many have been made
	workers           pool
	timeouts          timeouts
	firstError        firstError
	extras            extras
	failedProbes      []corpus.Entry
	largestUnderstood atomic.Int64 // the size of the largest case outside the list whose answer we could read
	unresponsive      atomic.Bool  // the solver timed out even on easy cases, so shrinking would only time out too
	shrunk            sync.Map     // a cache of shrunk failures, by their index and the goal of shrinking
	passed            sync.Map     // the fingerprints of the cases that passed in shrinking
}
