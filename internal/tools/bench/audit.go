package main

import (
	"fmt"
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
)

// audit checks that a solution is a feasible schedule with the score that it claims.
func audit(in model.Instance, o model.Objective, s model.Solution) error {
	violation, err := algorithms.Check(in, s.Order, o.Criterion())
	if err != nil {
		return fmt.Errorf("the schedule is invalid: %w", err)
	}
	if violation != nil {
		return fmt.Errorf("the schedule is infeasible: job %q could gain", in.ID(violation.Job))
	}
	if score := in.Measure(s.Order, o.Criterion()); score.Value != s.Value || !slices.Equal(score.ByLevel, s.ByLevel) {
		return fmt.Errorf("the schedule scores %v, and the solver says %v", score, s.Score)
	}
	return nil
}
