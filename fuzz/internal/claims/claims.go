// Package claims holds the built-in claims. They cover the paper's results, the parts of its faulty algorithms
// that are correct, repaired versions of those algorithms, and the suite's own algorithms.
package claims

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/oracle"
)

// A Claim is a statement, the cases that it applies to, and a function that tests one case.
type Claim struct {
	ID, Statement string
	Domain        domain.Domain
	Box           generate.Box
	Cases         int64
	Refuted       bool // the claim is known to be false
	Check         func(*Workspace, corpus.Case) (*corpus.Finding, error)
}

// All returns the claims, the paper's first.
func All() []Claim {
	return slices.Concat(paperClaims(), []Claim{twoLevelClaim()}, salvageClaims(), ownClaims(), largeClaims(), relationClaims())
}

// A Workspace is a judge and the methods under test, for one goroutine.
type Workspace struct {
	*judge.Judge
	fast               oracle.Fast
	subject, reference algorithms.Solver
	weighing           weighing
}

// NewWorkspace returns a workspace whose solvers have the judge's limit on work.
func NewWorkspace(j *judge.Judge) *Workspace {
	limits := algorithms.Limits{Work: judge.Work}
	return &Workspace{Judge: j, subject: algorithms.Solver{Limits: limits}, reference: algorithms.Solver{Limits: limits}}
}

// An effort says how much to test a claim: a box to run exhaustively, and a total number of cases, which leaves
// some for the generators. Each is chosen for the cost of a claim's check, so that a whole audit takes seconds.
type effort struct {
	box   generate.Box
	cases int64
}

var (
	forInstances = effort{generate.Box{Jobs: 4, Length: 3, Due: 5, Levels: 3}, 265_000}
	forTwoLevels = effort{forInstances.box, 90_000}
	forSchedules = effort{generate.Box{Jobs: 3, Length: 3, Due: 7, Levels: 3}, 205_000}
	forOneLevel  = effort{generate.Box{Jobs: 4, Length: 3, Due: 7, Levels: 1}, 25_000}
	forCostly    = effort{generate.Box{Jobs: 3, Length: 3, Due: 5, Levels: 3}, 15_000}
)

// claim declares a built-in claim. Unless the domain says otherwise, its cases have up to 10 jobs, and times up to
// the limit of int64.
func claim(id, statement string, d domain.Domain, e effort, check func(*Workspace, corpus.Case) (*corpus.Finding, error)) Claim {
	d.MaxJobs, d.MaxTime = cmp.Or(d.MaxJobs, 10), cmp.Or(d.MaxTime, domain.MostTime)
	return Claim{ID: id, Statement: statement, Domain: d, Box: e.box, Cases: e.cases, Check: func(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
		w.OracleOnly = true
		return check(w, c)
	}}
}

func refuted(c Claim) Claim {
	c.Refuted = true
	return c
}

// falsehood returns a finding which says that a claim's statement is false, with no schedule attached.
func falsehood(format string, args ...any) *corpus.Finding {
	return &corpus.Finding{Kind: corpus.WrongVerdict, Message: fmt.Sprintf(format, args...)}
}
