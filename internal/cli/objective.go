package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

// objectiveFlag declares the --objective of solve and check.
func objectiveFlag(cmd *cobra.Command, p *model.Objective, usage string) {
	choiceFlag(cmd, p, "objective", append(model.Objectives(), fuzz.WeightedTardyJobs), usage)
}

// unsupported returns an error for an objective, a criterion or a flag that belongs to
// a problem outside the suite. The nearest name inside it would be another problem.
func unsupported(word string) error {
	word = strings.ToLower(word)
	for _, other := range []struct{ pattern, what string }{
		{`(tot|sum|mean|average|avg|σ|∑).*(tardiness|lateness|[^a-z](w_?j? ?)?t_?j?$)|(tardiness|lateness).*(total|sum)|weighted.?(tardiness|lateness)|^(tw?t|(sum|σ|∑)w?t)$`,
			"total tardiness is"},
		{`release|arrival|ready.?time|\|r_?j`, "release times are"},
		{`machines|(job|flow|open).?shop`, "several machines are"},
	} {
		if regexp.MustCompile(other.pattern).MatchString(word) {
			return errors.New(other.what + " not supported")
		}
	}
	return nil
}

// wrongProblem is the error for an objective or a criterion that is not among the known.
func wrongProblem(word string, known []string) error {
	if strings.EqualFold(word, "tardiness") && !slices.Contains(known, "tardiness") {
		return errors.New("total tardiness is not supported, and no objective has this name; see --help")
	}
	return cmp.Or(unsupported(word), errors.New(advice(word, known)))
}

// An exactSolver proves its schedules optimal, or returns an error.
type exactSolver func(context.Context, model.Instance, model.Objective) (model.Solution, error)

// reference returns the reference solver. The weights are for weighted-tardy-jobs.
func reference(weights []int64, limits algorithms.Limits) exactSolver {
	return func(ctx context.Context, in model.Instance, o model.Objective) (model.Solution, error) {
		if o != fuzz.WeightedTardyJobs {
			return algorithms.SolveWithin(ctx, in, o, limits)
		}
		order, weight, err := (&algorithms.Solver{Limits: limits}).WeightedTardyJobs(ctx, in, weights)
		return model.Solution{Order: order, Score: model.Score{ByLevel: []int64{weight}, Value: weight}, Optimal: err == nil, Bound: weight}, err
	}
}

// rate compares the schedule of an outcome with the best that an exact solver finds.
func (o *outcome) rate(ctx context.Context, solve exactSolver) error {
	best, err := solve(ctx, o.Instance, o.Objective)
	if err != nil && !errors.Is(err, model.ErrUndecided) {
		return err
	}
	switch {
	case len(best.Order) == 0:
		o.Note = fmt.Sprintf("the optimum is not known (%v).", err)
	case best.Optimal:
		o.Best, o.Note = best.Order, "the optimum is "+o.Describe(best.Score)+"."
	default:
		o.Best, o.Bound = best.Order, &best.Bound
		o.Note = fmt.Sprintf("the solver reached %s, and no proof (%v).", o.Describe(best.Score), err)
	}
	switch score := o.Score(); {
	case o.Violation != nil:
		o.status = statusFault
	case len(best.Order) > 0 && o.Objective.Compare(score, best.Score) > 0:
		o.Suboptimal = true
	case best.Optimal || score.Value == 0 || !o.Objective.Lexicographic() && score.Value == best.Bound:
		o.Optimal, o.Best, o.Bound, o.Note = true, o.Order, nil, ""
	default:
		o.status = statusUndecided
	}
	return nil
}
