// Package algorithms holds the reference solvers and feasibility tests.
//
// Every function takes any number of levels and works on groups and runs, without
// expanding them into single jobs. Every function validates its input, leaves it unchanged,
// and is safe for concurrent use. docs/appendix/algorithms.md gives the methods and proofs.
// The paper's own algorithms, faults included, are in the subpackage printed.
package algorithms

import (
	"context"

	"example.com/hiersched/algorithms/internal/reuse"
	"example.com/hiersched/model"
)

// Solve returns an optimal feasible schedule, within the default [Limits].
//
// The tardiness objectives take the time of a sort. On jobs listed singly,
// lex-tardy-jobs is polynomial for a fixed number of levels. tardy-jobs is NP-hard
// from two levels. If the context or a limit ends either of those, Solve returns both
// an error that wraps [model.ErrUndecided] and the best feasible schedule that it has,
// with a proved bound on the value.
func Solve(ctx context.Context, in model.Instance, o model.Objective) (model.Solution, error) {
	return SolveWithin(ctx, in, o, Limits{})
}

// SolveWithin is [Solve] under the given limits.
func SolveWithin(ctx context.Context, in model.Instance, o model.Objective, limits Limits) (model.Solution, error) {
	var s Solver
	if pooled(in) {
		s.w = workspaces.Get().(*workspace)
		defer workspaces.Put(s.w)
	}
	s.Limits = limits
	return s.Solve(ctx, in, o)
}

// A Solver is [Solve] and [Check] with memory that is kept between calls, so that
// a loop over small instances allocates nothing. A result is valid until the next
// call. The zero value is ready for use, by one goroutine at a time.
type Solver struct {
	Limits Limits

	w         *workspace
	solution  model.Solution
	violation model.Violation
}

func (s *Solver) load(in model.Instance) (*workspace, error) {
	if s.w == nil {
		s.w = new(workspace)
	}
	return s.w, s.w.load(in)
}

// Solve is the function [Solve], under s.Limits.
func (s *Solver) Solve(ctx context.Context, in model.Instance, o model.Objective) (model.Solution, error) {
	if err := o.Validate(); err != nil {
		return model.Solution{}, err
	}
	w, err := s.load(in)
	if err != nil {
		return model.Solution{}, err
	}
	out := &s.solution
	out.Order = reuse.Sized(out.Order, len(in.Jobs))[:0]
	if o.Criterion() == model.ByTardiness {
		w.fillFromEnd(out)
		return *out, nil
	}
	w.budget.reset(ctx, s.Limits)
	var most int64 // no feasible schedule has more jobs on time
	if o == model.LexTardyJobs {
		most, err = w.lexTardyJobs()
	} else {
		most, err = w.fewestTardyJobs()
	}
	out.Order = w.onTimeFirst(out.Order, w.onTime)
	out.ByLevel = w.countTardy(out.ByLevel, w.onTime)
	out.Value = sum(out.ByLevel)
	out.Optimal, out.Bound = err == nil, in.Size()-most
	return *out, err
}
