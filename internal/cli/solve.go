package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
	"example.com/hiersched/oracle"
)

func (a *app) solveCommand() *cobra.Command {
	s := solver{algorithm: "reference"}
	var run scheduleRun
	cmd := &cobra.Command{
		Use:   "solve FILE --objective O",
		Short: "Find an optimal feasible schedule for each instance in a file",
		Long: `Solve each instance in a job file, or on standard input if FILE is -.

The algorithms reference, oracle and fast-oracle are exact. The others are not:
printed is the paper's Algorithm 4 or 5, and edd, moore and moore-per-level are
baselines. Their schedules are tested for feasibility and against the optimum.

The exit status is 1 if a schedule is infeasible, or if printed misses the
optimum. It is 3 if a limit or Ctrl-C ends the search; the reference solver then
gives the best feasible schedule that it has, and a bound on the optimum.`,
		Example: `  hiersched solve docs/examples/jobs.csv --objective lex-tardy-jobs
  hiersched solve docs/examples/jobs.csv --objective tardy-jobs --time 10s --json
  hiersched solve docs/examples/three-levels.csv --objective lex-tardiness --algorithm printed`,
		Args: oneFile,
	}
	objectiveFlag(cmd, &s.objective, "what to minimize")
	choiceFlag(cmd, &s.algorithm, "algorithm", []string{"reference", "printed", "oracle", "fast-oracle", "edd", "moore", "moore-per-level"}, "how to solve")
	memoryFlag(cmd, &s.limits.Memory)
	run.register(cmd)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := required(cmd, "objective"); err != nil {
			return err
		}
		if s.algorithm == "printed" && s.objective == model.TardyJobs {
			return errors.New("the paper has no algorithm for tardy-jobs, which it proves NP-hard for four levels and compact input; use --algorithm reference, or --objective lex-tardy-jobs")
		}
		run.file.Weighted = s.objective == fuzz.WeightedTardyJobs
		if run.file.Weighted && slices.Contains([]string{"printed", "oracle", "fast-oracle"}, s.algorithm) {
			return fmt.Errorf("--algorithm %s takes no weights; use reference", s.algorithm)
		}
		in, err := a.openSchedules(cmd.Context(), run, args[0])
		if err != nil {
			return err
		}
		return a.showSchedules(cmd, run, in, s.answer)
	}
	return cmd
}

// A solver is an algorithm chosen by name.
type solver struct {
	algorithm string
	objective model.Objective
	limits    algorithms.Limits
}

// exact returns the algorithm if it proves its schedules optimal, and otherwise nil.
func (s solver) exact(weights ...int64) exactSolver {
	switch s.algorithm {
	case "reference":
		return reference(weights, s.limits)
	case "oracle":
		return oracle.Solve
	case "fast-oracle":
		return new(oracle.Fast).Solve
	}
	return nil
}

func (s solver) inexact(ctx context.Context, in model.Instance) (model.Schedule, error) {
	if s.algorithm == "printed" && s.objective == model.LexTardyJobs {
		return printed.Algorithm5(ctx, in)
	}
	solve := map[string]func(model.Instance) (model.Schedule, error){
		"printed": printed.Algorithm4, "edd": algorithms.EDD, "moore": algorithms.Moore, "moore-per-level": algorithms.MoorePerLevel,
	}[s.algorithm]
	return await(ctx, func() (model.Schedule, error) { return solve(in) })
}

func (s solver) answer(ctx context.Context, e jobfile.Entry) (o outcome, err error) {
	o = newOutcome(e)
	o.Objective, o.Algorithm = s.objective, s.algorithm
	solve := s.exact(e.Weights...)
	if solve == nil {
		if o.Order, err = s.inexact(ctx, e.Instance); err != nil {
			return o, err
		}
		return s.judge(ctx, e, o)
	}
	solution, err := solve(ctx, e.Instance, s.objective)
	o.Order, o.Optimal = solution.Order, solution.Optimal
	if errors.Is(err, model.ErrUndecided) && len(solution.Order) > 0 {
		o.status, o.Bound, o.Note = statusUndecided, &solution.Bound, err.Error()
		return o, nil
	}
	return o, err
}

// judge finds out whether the order of an inexact algorithm is feasible and optimal.
func (s solver) judge(ctx context.Context, e jobfile.Entry, o outcome) (_ outcome, err error) {
	if s.objective != fuzz.WeightedTardyJobs {
		if o.Violation, err = algorithms.Check(e.Instance, o.Order, s.objective.Criterion()); err != nil {
			return o, err
		}
	}
	if err = o.rate(ctx, reference(e.Weights, s.limits)); o.Suboptimal && s.algorithm == "printed" {
		o.status = statusFault
	}
	return o, err
}
