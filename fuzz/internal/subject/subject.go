// Package subject sends cases to the function or program under test, which it calls the subject. It catches the
// subject's panics, crashes and hangs, and reads its answers.
package subject

import (
	"context"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
)

// A Subject is a function or program under test.
type Subject interface {
	// Ask sends a case to the subject. If it gives no answer that can be read, the finding says why.
	Ask(context.Context, *Guard, corpus.Case) (problem.Answer, *corpus.Finding, error)

	// Begin starts a run of cases. If the subject is a program, the cases sent through this guard from now on go
	// to a fresh process. If the subject's Convention has Batch set, Begin must be given the coming cases, in
	// order.
	Begin(*Guard, []corpus.Case)

	// Input returns the text that a program reads for some cases, or "".
	Input(...corpus.Case) string

	Convention() Convention
}

// A Convention describes how a subject is called, as far as a search needs to know.
type Convention struct {
	Parts      problem.Parts
	External   bool // it is another program
	Persistent bool // one process answers many cases, and so may remember them
	Batch      bool // it is given those cases all at once

	// The budgets are counts and not times, so that results are reproducible.
	Cases       int64 // the default number of cases; 0 means the same as for any claim
	ShrinkTries int   // the most cases to try while shrinking one finding
}

// The budgets for each way of calling a subject.
const (
	CasesAlone = 2000 // the cases for a solver that starts a new process for each

	TriesInProcess  = 40_000
	triesPersistent = 10_000
	triesPerProcess = 300
)
