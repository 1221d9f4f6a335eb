package fuzz

import (
	"fmt"
	"time"

	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/fuzz/internal/generate"
)

// DefaultCaseTimeout is how long the code under test may take on one case.
const DefaultCaseTimeout time.Duration = engine.DefaultTimeout // 10 s

// Options say how to search. The zero value is the default search. The same claim
// and options give the same result on any number of cores, unless time runs out.
type Options struct {
	Seed int64

	// Cases is the budget; 0 stands for the claim's default. The claim's own box
	// is covered if it fits, and otherwise its smallest cases take a quarter.
	Cases int64

	// Box, if set, is covered in full, and Cases counts the generated cases that
	// are run as well, which by default are none.
	Box Box

	// Instances are tested first, by [Search]. With any, Cases and Box say what is run
	// as well, which by default is nothing. Limits that the domain leaves at zero grow
	// to hold them. One whose optimum is out of reach leaves the search undecided, and
	// the answer to it is checked for everything else.
	Instances []Given

	// For keeps the search going with new cases, after the budget, until this long has passed
	// in all. The verdict is passed if the budget was completed and there is no finding.
	For time.Duration

	// Time caps the search. If it ends it before a finding, the verdict is undecided.
	Time        time.Duration
	CaseTimeout time.Duration // 0 stands for DefaultCaseTimeout

	// Corpus is a folder whose entries are replayed first, and where new findings
	// are saved. With "" the built-in entries are replayed, and nothing is saved.
	Corpus string

	// Workers is the number of cases tested at once. 0 stands for every core if the
	// claim is concurrent, and otherwise for 1.
	Workers int

	// FailFast stops at the first finding, in place of looking for other kinds.
	FailFast bool

	// Progress, if set, is told from time to time how many of a claim's cases are
	// done. Calls do not overlap.
	Progress func(claim string, done, total int64)

	// Found, if set, is told of the first failure of each kind as soon as there is one,
	// before it is shrunk. By then the corpus holds it, or else it is told of the entry
	// that the corpus has for that kind already. Calls overlap with no others.
	Found func(Counterexample)
}

func (o Options) validate() error {
	switch {
	case o.Cases < 0 || o.Cases > 1<<61:
		return fmt.Errorf("the number of cases is %d; it must be in 1…2^61", o.Cases)
	case o.Time < 0:
		return fmt.Errorf("the time limit is %v; it must be positive", o.Time)
	case o.For < 0:
		return fmt.Errorf("the time to search for is %v; it must be positive", o.For)
	case o.CaseTimeout < 0:
		return fmt.Errorf("the time-out for a case is %v; it must be positive", o.CaseTimeout)
	case o.Workers < 0 || o.Workers > 4096:
		return fmt.Errorf("the number of workers is %d; it must be in 1…4096", o.Workers)
	case o.Box != Box{}:
		return generate.Box(o.Box).Validate()
	}
	return nil
}
