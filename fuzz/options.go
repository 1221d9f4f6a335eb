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

	// Cases is the number of cases to run; 0 means the claim's default. The claim's own box is run in full if it
	// fits in that number. Otherwise a quarter of the cases are the smallest ones of the box.
	Cases int64

	// Box, if set, is run in full. Cases is then the number of generated cases to run as well, and by default
	// there are none.
	Box Box

	// Instances are the user's own cases, which [Search] tests first. If there are any, no other cases are run
	// unless Cases or Box asks for them. Limits that the domain leaves at zero are raised to fit them. If an
	// instance is too hard to solve optimally, the answer is checked for everything but optimality, and the search
	// is undecided.
	Instances []Given

	// For keeps the search going with new cases, after the budget, until this long has passed
	// in all. The verdict is passed if the budget was completed and there is no finding.
	For time.Duration

	// Time limits the search. If time runs out before there is a finding, the verdict is undecided.
	Time        time.Duration
	CaseTimeout time.Duration // 0 stands for DefaultCaseTimeout

	// Corpus is a folder whose entries are replayed first, and where new findings
	// are saved. With "" the built-in entries are replayed, and nothing is saved.
	Corpus string

	// Workers is the number of cases tested at once. 0 stands for every core if the
	// claim is concurrent, and otherwise for 1.
	Workers int

	// FailFast stops at the first finding, instead of looking for other kinds.
	FailFast bool

	// Progress, if set, is called from time to time with the number of a claim's cases that are done. It is never
	// called concurrently.
	Progress func(claim string, done, total int64)

	// Found, if set, is called with the first failure of each kind as soon as there is one, before it is shrunk.
	// The failure has been saved in the corpus by then. If the corpus already had an entry of that kind, Found
	// gets that entry instead. It is never called concurrently with itself or with Progress.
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
		return fmt.Errorf("the timeout for a case is %v; it must be positive", o.CaseTimeout)
	case o.Workers < 0 || o.Workers > 4096:
		return fmt.Errorf("the number of workers is %d; it must be in 1…4096", o.Workers)
	case o.Box != Box{}:
		return generate.Box(o.Box).Validate()
	}
	return nil
}
