package fuzz

import (
	"context"
	"errors"
	"fmt"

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
	// case, and a panic or a hang in it is a finding.
	Check func(context.Context, Case) (*Finding, error)

	// Expected is Refuted for a claim that is known to be false. Its search then
	// goes smallest first, and stops at the first finding.
	Expected Verdict

	Concurrent bool  // Check may be called from several goroutines at once
	Cases      int64 // the default budget; 0 stands for DefaultCases
	Box        Box   // the part of that budget that is exhaustive; zero for a small box

	own                 engine.Claim // what no exported field says
	protocol, described string       // of a program, for the origin of an entry
	invalid             error        // a fault in the arguments that the claim was made from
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

// Claims returns the built-in claims: the paper's results, what is right in its
// faulty algorithms, their repairs, and the suite's own algorithms.
func Claims() []Claim {
	var all []Claim
	for _, c := range claims.All() {
		claim := Claim{
			ID: c.ID, Statement: c.Statement, Domain: Domain(c.Domain), Box: Box(c.Box), Cases: c.Cases, Expected: Passed,
			Check: engine.BuiltIn(c.Check), Concurrent: true, own: engine.Claim{Origin: engine.Own},
		}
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
