// Package lp exports the tardy-jobs objectives as integer programs, in the CPLEX LP
// format that CBC and HiGHS read.
//
// The objective value is a number of tardy jobs, or their weight. The variables are:
//
//	late     the jobs that are tardy in every schedule, a constant
//	tR       the other tardy jobs of row R, from 1: a binary, or an integer for a group
//	loadL_K  the length on time by the K-th critical due date, over levels up to L
//
// Each load is the one before it plus the jobs due since, so the matrix is sparse.
// A due date is critical if the jobs due by then overrun it, and by more than they
// overrun any earlier one. The other due dates cannot bind, and a job that is due
// after the last critical one is on time and has no variable.
//
// Under tardy-jobs the schedule must also be feasible: each tardy job must meet a
// due date, its own or later, whose slack over its own and the more dominant levels
// is less than its length. With P the greatest length in level L, that takes
//
//	tightL_K  a binary that picks the K-th critical due date
//	shortL_K  at most P less the least slack of a picked due date from the K-th on
//	someR     for a group, a binary that is 1 if tR is positive
//
// and a tardy job of length p needs a shortfall of more than P−p. The last level
// has no such rows, since an optimum leaves out none of its jobs that would fit.
package lp

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"example.com/hiersched/model"
)

// Write writes the integer program of an instance.
//
// For [model.TardyJobs] one program gives the optimum, and settled must be empty.
// Its size is O(cn) for n rows on c levels.
//
// [model.LexTardyJobs] takes one program, of size O(n), for each level. Settled
// holds the optimal tardy counts of the first len(settled) levels present, and the
// program minimizes the count of the next.
//
// The tardiness objectives, which a sort solves, are refused. So is an instance that
// needs a number above 2^53, since solvers compute in floating point, or a coefficient
// of 10^15, which HiGHS does not read. Nothing is written after a refusal. Any
// [Warning] is written as a comment.
func Write(w io.Writer, in model.Instance, o model.Objective, settled []int64) error {
	p, err := prepare(in, o, settled)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	p.print(out)
	return out.Flush()
}

// Warning returns a sentence if the usual tolerances of solvers can change the optimum
// of the program that [Write] gives. Otherwise, or if Write refuses, it returns "".
func Warning(in model.Instance, o model.Objective, settled []int64) string {
	p, err := prepare(in, o, settled)
	if err != nil {
		return ""
	}
	return p.warning()
}

func prepare(in model.Instance, o model.Objective, settled []int64) (p *program, err error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	if o.Criterion() != model.ByTardyJobs {
		return nil, fmt.Errorf("there is no integer program for %s, which a sort solves; export %s or %s",
			o, model.LexTardyJobs, model.TardyJobs)
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	switch {
	case o == model.LexTardyJobs:
		p, err = nextLevel(in, settled)
	case len(settled) > 0:
		err = errors.New("tardy-jobs is one program, and takes no settled levels")
	default:
		p = allLevels(in)
	}
	if err != nil {
		return nil, err
	}
	return p, p.readable()
}
