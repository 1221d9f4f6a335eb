package check

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
	"example.com/hiersched/oracle"
)

// testFeasibility sets Violation and Missed. Each stretch of idle time is tested as one more job,
// and is then taken out of the witness.
func (r *Result) testFeasibility(ctx context.Context, e jobfile.Entry, algorithm string) error {
	in, order, err := e.Instance.WithIdle(e.Order, e.Starts)
	if err != nil {
		return err
	}
	var truth *model.Violation
	switch algorithm {
	case "oracle":
		truth, err = oracle.Check(ctx, in, order, r.Criterion)
	case "fast-oracle":
		truth, err = untilDone(ctx, func() (*model.Violation, error) { return new(oracle.Fast).Check(in, order, r.Criterion) })
	default:
		truth, err = algorithms.Check(in, order, r.Criterion)
	}
	if err != nil {
		return err
	}
	if truth != nil {
		isIdle := func(run model.Run) bool { return run.Job >= len(e.Instance.Jobs) }
		truth.Witness = slices.DeleteFunc(truth.Witness, isIdle)
	}
	if algorithm != "printed" {
		r.Violation = truth
		return nil
	}
	r.Violation, err = untilDone(ctx, func() (*model.Violation, error) { return printedVerdict(in, order, r.Criterion) })
	switch {
	case err != nil || truth == nil:
	case r.Violation == nil:
		r.Missed = truth
	case r.Violation.Job == truth.Job:
		r.Violation = truth // which has a witness
	}
	return err
}

// printedVerdict returns the verdict of Algorithm 1 or 2, which give no witness.
func printedVerdict(in model.Instance, order model.Schedule, c model.Criterion) (*model.Violation, error) {
	test := printed.Algorithm1
	if c == model.ByTardyJobs {
		test = printed.Algorithm2
	}
	feasible, job, err := test(in, order)
	if feasible || err != nil {
		return nil, err
	}
	return &model.Violation{Job: job}, nil
}

// untilDone runs a test that cannot be stopped. If the context ends first, the test is left to
// finish in the background.
func untilDone(ctx context.Context, test func() (*model.Violation, error)) (*model.Violation, error) {
	var violation *model.Violation
	finished := make(chan error, 1)
	go func() {
		var err error
		violation, err = test()
		finished <- err
	}()
	select {
	case err := <-finished:
		return violation, err
	case <-ctx.Done():
	}
	reason := "interrupted"
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		reason = "time ran out"
	}
	return nil, fmt.Errorf("%w: %s", model.ErrUndecided, reason)
}
