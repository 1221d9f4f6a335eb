// Package check gives the verdict of `hiersched check` on one schedule: whether it is feasible,
// and whether it is optimal. The schedule may have idle time, and its jobs may have weights.
package check

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
)

// weighted is fuzz.WeightedTardyJobs, the classical problem 1‖ΣwU, in which any order is feasible.
const weighted model.Objective = "weighted-tardy-jobs"

// Options say what a schedule is tested for, and how. They need a Criterion or an Objective.
type Options struct {
	// Criterion (--criterion) says which schedules are feasible. It may be left out if Objective is set.
	Criterion model.Criterion
	// Objective (--objective) asks whether the schedule is optimal too. It is one of
	// [model.Objectives], or "weighted-tardy-jobs" for an entry with weights.
	Objective model.Objective
	// Algorithm (--algorithm) is one of [Algorithms]. The default is "reference".
	Algorithm string
	// Limits bound the reference solver's search for the optimum.
	Limits algorithms.Limits
}

// Algorithms lists the values of [Options.Algorithm]. With "printed" the verdict is that of the
// paper's Algorithm 1 or 2, even where it is wrong.
func Algorithms() []string { return []string{"reference", "printed", "oracle", "fast-oracle"} }

// Validate reports options that are unknown, or that do not go together.
func (o Options) Validate() error {
	algorithm := cmp.Or(o.Algorithm, "reference")
	switch {
	case !slices.Contains(Algorithms(), algorithm):
		return fmt.Errorf("unknown --algorithm %q; use one of %v", algorithm, Algorithms())
	case o.Objective == "" && o.Criterion == "":
		return fmt.Errorf("check needs --criterion NAME, one of %v, or --objective NAME to test for the optimum too", model.Criteria())
	case o.Objective == "":
		return o.Criterion.Validate()
	case algorithm == "printed":
		return fmt.Errorf("--algorithm %s tests feasibility alone; give --criterion in place of --objective", algorithm)
	case o.Criterion != "" && o.Criterion != o.Objective.Criterion():
		return fmt.Errorf("--objective %s has the criterion %s, not %s; leave out --criterion", o.Objective, o.Objective.Criterion(), o.Criterion)
	case o.Objective != weighted:
		return o.Objective.Validate()
	case algorithm != "reference":
		return fmt.Errorf("--algorithm %s takes no weights; use reference", algorithm)
	}
	return nil
}

// A Result is the verdict on a schedule. If there is an objective, and the schedule is feasible
// but neither Optimal nor Suboptimal, then a limit left the question open.
type Result struct {
	// Criterion is the one that was tested. It is empty for weighted-tardy-jobs.
	Criterion model.Criterion
	// Violation is nil if the schedule is feasible. Its witness has no idle time.
	Violation *model.Violation
	// Missed is set if the printed algorithm calls an infeasible schedule feasible.
	Missed *model.Violation

	// The rest is set only if there is an objective.
	Score      model.Score    // of the schedule, with each job ending when it really does
	Optimal    bool           // it is feasible, and proved to be optimal
	Suboptimal bool           // it is feasible, and Best is better
	Best       model.Solution // the best that the solver found; its Order may be empty if Stopped is set
	Stopped    error          // why Best is not proved optimal; it wraps [model.ErrUndecided]
}

// Schedule tests the order of an entry, with its starts and weights if it has them. An entry
// without an order is tested in the order of its rows.
//
// The error wraps [model.ErrUndecided] if the context or a limit ends the test of feasibility.
// If one ends the search for the optimum there is no error, and [Result.Stopped] says so.
func Schedule(ctx context.Context, e jobfile.Entry, opts Options) (Result, error) {
	if e.Order == nil {
		e.Order = e.Instance.RowOrder()
	}
	if err := opts.Validate(); err != nil {
		return Result{}, err
	}
	r := Result{Criterion: opts.Criterion}
	if opts.Objective != "" && opts.Objective != weighted {
		r.Criterion = opts.Objective.Criterion()
	}
	var err error
	if r.Criterion != "" {
		err = r.testFeasibility(ctx, e, opts.Algorithm)
	}
	if err == nil && opts.Objective != "" {
		err = r.testOptimality(ctx, e, opts)
	}
	return r, err
}
