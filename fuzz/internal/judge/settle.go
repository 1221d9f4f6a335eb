package judge

import (
	"fmt"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
)

// A Settled is the right answer to a case. Its zero value says that it is not known.
type Settled struct {
	problem.Solution
	How string // why there is none better, as a clause; "" if the answer is not known
}

// Known reports whether the right answer is known.
func (s Settled) Known() bool { return s.How != "" }

// The most jobs or items that go to a problem's brute force: as a rule, and when strict.
const (
	usualBruteForce  = 8
	strictBruteForce = 16
)

const bySearch = "the suite's exact solver proves that"

// Settle solves a case. The result lasts until the next call.
func (j *Judge) Settle(p problem.Problem, c corpus.Case) (s Settled, err error) {
	d := p.Definition()
	small := c.Size() <= usualBruteForce || j.Strict && c.Size() <= strictBruteForce
	s.How = bySearch
	switch {
	case d.Question == problem.IsFeasible:
		s.How = "the definition shows that"
	case d.BruteForce == nil:
		s.Solution.Solution, err = j.Optimum(c.Instance, p.Objective)
		if j.permutes(c.Instance) {
			s.How = "trying every order shows that"
		}
	case small:
		s.Solution, err = d.BruteForce(j.Context, c)
		s.How = "trying " + d.Tried + " shows that"
	default:
		s.Solution, err = d.Reference(j.Context, &j.reference, c)
		if err == nil && d.Value != nil && d.Value(c, s.Order)[0] != s.Value {
			err = fmt.Errorf("%w: the optimum of %s for %+v is mismeasured", ErrContradiction, p.Objective, c)
		}
	}
	if err != nil {
		return Settled{}, err
	}
	return s, nil
}
