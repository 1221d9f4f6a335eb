package judge

import (
	"fmt"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
)

// A Settled is the right answer to a case. The zero value means that the answer is not known.
type Settled struct {
	problem.Solution
	How string // how we know that it is optimal, as in "trying every order shows that"; "" if unknown
}

// Known reports whether the right answer is known.
func (s Settled) Known() bool { return s.How != "" }

// The largest cases, in jobs or items, that are solved by brute force: normally, and when the judge is strict.
const (
	usualBruteForce  = 8
	strictBruteForce = 16
)

const bySearch = "the suite's exact solver proves that"

// Settle solves a case. The result is valid only until the next call.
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
