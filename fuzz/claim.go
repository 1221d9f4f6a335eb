package fuzz

import (
	"context"
	"errors"
	"fmt"
	"unsafe"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/claims"
	"example.com/hiersched/fuzz/internal/engine"
)

// A Case is what a claim is tested on.
type Case = corpus.Case

// A Finding is a failure, with its evidence.
type Finding = corpus.Finding

// A Claim is a statement that can be tested one case at a time. Only ID and Check
// are needed.
type Claim struct {
	ID        string
	Statement string
	Domain    Domain

	// Check returns nil if the statement holds for the case. An error that wraps
	// model.ErrUndecided skips the case, and any other error ends the search. A
	// finding with no Kind is a wrong verdict. Check is given its own copy of the
	// case, and a panic or a hang in it is a finding. It may call [Target].
	Check func(context.Context, Case) (*Finding, error)

	// Assume, if set, is a precondition: the claim applies only to the cases for which it returns true. Any other
	// case is replaced by a new one, and is never used while shrinking or climbing. A [Domain] with a Class is
	// more efficient, where one fits.
	Assume func(Case) bool

	// Expected is Refuted for a claim that is known to be false. Its search then
	// goes smallest first, and stops at the first finding.
	Expected Verdict

	Concurrent bool  // Check may be called from several goroutines at once
	Cases      int64 // the default number of cases to run; 0 means DefaultCases
	Box        Box   // the cases to run exhaustively, as part of that number; zero means a small box

	own                 engine.Claim // what the engine knows about a claim that this package made
	protocol, described string       // a program's protocol and description, which are saved with its findings
	stepsPerCase        int64        // the climbing steps for each case of a guided search; 0 means the default
	invalid             error        // set if the claim was made from invalid arguments
}

// setCheck gives a claim one of this package's own checks.
func (c *Claim) setCheck(check engine.Check) { c.Check, c.own.Check = check, check }

// asDeclared forgets what this package knew about the claim's Check function, if the user has replaced that
// function with their own.
func (c Claim) asDeclared() Claim {
	// Go cannot compare functions, so compare the closure pointers, which are equal for copies of one function.
	closure := func(check *engine.Check) unsafe.Pointer { return *(*unsafe.Pointer)(unsafe.Pointer(check)) }
	if closure(&c.Check) != closure(&c.own.Check) {
		c.own, c.protocol, c.described = engine.Claim{}, "", ""
	}
	return c
}

// DefaultCases is the budget of a claim that sets none.
const DefaultCases = 10_000

func (c Claim) validate() error {
	switch {
	case c.invalid != nil:
		return c.invalid
	case c.ID == "":
		return errors.New("the claim has no ID")
	case c.Check == nil:
		return fmt.Errorf("claim %q has no Check function", c.ID)
	case c.Cases < 0:
		return fmt.Errorf("claim %q has a budget of %d cases", c.ID, c.Cases)
	case c.Expected != "" && c.Expected != Passed && c.Expected != Refuted:
		return fmt.Errorf("claim %q expects %q; a claim can expect only %s or %s", c.ID, c.Expected, Passed, Refuted)
	}
	return c.Domain.limits().Validate()
}

// Claims returns the built-in claims. They cover the paper's results, the parts of its faulty algorithms that are
// correct, repaired versions of those algorithms, and the suite's own algorithms.
func Claims() []Claim {
	var all []Claim
	for _, c := range claims.All() {
		claim := Claim{
			ID: c.ID, Statement: c.Statement, Domain: Domain(c.Domain), Box: Box(c.Box), Cases: c.Cases, Expected: Passed,
			Concurrent: true, own: engine.Claim{Origin: engine.Own},
		}
		claim.setCheck(engine.BuiltIn(c.Check))
		if c.Refuted {
			claim.Expected = Refuted
		}
		all = append(all, claim)
	}
	return all
}

// Lookup returns the built-in claim with an id.
func Lookup(id string) (Claim, error) {
	for _, c := range Claims() {
		if c.ID == id {
			return c, nil
		}
	}
	return Claim{}, fmt.Errorf("unknown claim %q", id)
}
