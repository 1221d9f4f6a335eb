package check

import (
	"context"
	"errors"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
	"example.com/hiersched/oracle"
)

// testOptimality compares the schedule with the best that an exact solver finds.
func (r *Result) testOptimality(ctx context.Context, e jobfile.Entry, opts Options) error {
	// The solver comes first, since it validates the instance and the weights.
	best, err := solve(ctx, e, opts)
	if err != nil && !errors.Is(err, model.ErrUndecided) {
		return err
	}
	r.Best, r.Stopped = best, err
	if r.Score, err = score(e, opts.Objective); err != nil {
		return err
	}
	// Without a proof of the optimum, a schedule is still optimal if it meets a lower bound.
	meetsBound := r.Score.Value == 0 || !opts.Objective.Lexicographic() && r.Score.Value == best.Bound
	switch {
	case r.Violation != nil:
	case len(best.Order) > 0 && opts.Objective.Compare(r.Score, best.Score) > 0:
		r.Suboptimal = true
	case best.Optimal || meetsBound:
		r.Optimal = true
	}
	return nil
}

func solve(ctx context.Context, e jobfile.Entry, opts Options) (model.Solution, error) {
	switch {
	case opts.Algorithm == "oracle":
		return oracle.Solve(ctx, e.Instance, opts.Objective)
	case opts.Algorithm == "fast-oracle":
		return new(oracle.Fast).Solve(ctx, e.Instance, opts.Objective)
	case opts.Objective != weighted:
		return algorithms.SolveWithin(ctx, e.Instance, opts.Objective, opts.Limits)
	}
	solver := algorithms.Solver{Limits: opts.Limits}
	return solver.SolveWeighted(ctx, e.Instance, e.Weights)
}

func score(e jobfile.Entry, objective model.Objective) (model.Score, error) {
	if err := e.Instance.ValidateSchedule(e.Order); err != nil {
		return model.Score{}, err
	}
	in, order, err := e.Instance.WithIdle(e.Order, e.Starts)
	if err != nil {
		return model.Score{}, err
	}
	if objective != weighted {
		return in.Measure(order, objective.Criterion()), nil
	}
	var weight int64
	for slot := range in.Timeline(order) {
		if slot.Tardy > 0 { // as idle time never is
			weight += slot.Tardy * e.Weights[slot.Job]
		}
	}
	return model.Score{ByLevel: []int64{weight}, Value: weight}, nil
}
