// Package subject asks the function or program under test, guards against what it may
// do, and reads its answer.
package subject

import (
	"context"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
)

// A Subject is what is under test.
type Subject interface {
	// Ask sends a case to the subject. If it gives no answer that can be read, the finding says why.
	Ask(context.Context, *Guard, corpus.Case) (problem.Answer, *corpus.Finding, error)

	// Begin starts a run of cases: what is asked through the guard from now on goes to
	// a fresh process, if the subject is one. A subject whose Convention has a Batch
	// must be told the cases that are to come, in order.
	Begin(*Guard, []corpus.Case)

	// Input returns the text that a program reads for some cases, or "".
	Input(...corpus.Case) string

	Convention() Convention
}

// A Convention is what a search has to know of the way that a subject is called.
type Convention struct {
	Parts      problem.Parts
	External   bool // it is another program
	Persistent bool // one process answers many cases, and so may remember them
	Batch      bool // it is given those cases all at once

	// The budgets are fixed, and not by the clock, so that results repeat.
	Cases       int64 // by default; 0 for that of any claim
	ShrinkTries int   // for one finding
}

// The budgets of each way of calling.
const (
	CasesAlone = 2000 // with a process for each

	TriesInProcess  = 40_000
	triesPersistent = 10_000
	triesPerProcess = 300
)
