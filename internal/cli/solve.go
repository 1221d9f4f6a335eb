package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/check"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
)

func (a *app) solveCommand() *cobra.Command {
	s := solver{algorithm: "reference"}
	var run scheduleRun
	var target int64
	cmd := &cobra.Command{
		Use:   "solve FILE --objective O",
		Short: "Find an optimal feasible schedule for each instance in a file",
		Long: `Solve each instance in a job file, or on standard input if FILE is -.

The algorithms reference, oracle and fast-oracle are exact. The others are not:
printed is the paper's Algorithm 4 or 5, and edd, moore and moore-per-level are
baselines. Their schedules are tested for feasibility and against the optimum.

For subset-sum and partition, FILE has {"items":[3,5,9],"target":14} or plain
numbers. The answer is a subset with that sum, or half the total, or that there
is none. The exit status is 0 for either.

The exit status is 1 if a schedule is infeasible, or if printed misses the
optimum. It is 3 if a limit or Ctrl-C ends the search; the reference solver then
gives the best feasible schedule that it has, and a bound on the optimum.`,
		Example: `  hiersched solve docs/examples/jobs.csv --objective lex-tardy-jobs
  hiersched solve docs/examples/jobs.csv --objective tardy-jobs --time 10s --json
  hiersched solve docs/examples/three-levels.csv --objective lex-tardiness --algorithm printed
  echo 3 5 9 | hiersched solve - --objective subset-sum --target 14`,
		Args: oneFile,
	}
	objectives := fuzz.Objectives()
	choiceFlag(cmd, &s.objective, "objective", objectives, "what to minimize or find")
	positiveFlag(cmd, &target, "target", "for subset-sum, the sum to reach, in place of any in the file")
	choiceFlag(cmd, &s.algorithm, "algorithm", algorithmNames(false), "how to solve")
	memoryFlag(cmd, &s.limits.Memory)
	run.register(cmd)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := required(cmd, "objective"); err != nil {
			return err
		}
		if cmd.Flags().Changed("target") && s.objective != fuzz.SubsetSum {
			return fmt.Errorf("--target is for %s, not %s", fuzz.SubsetSum, s.objective)
		}
		if s.objective == fuzz.SubsetSum || s.objective == fuzz.Partition {
			return a.solveItems(cmd, args[0], itemsRun{s.objective, target, s.limits, run.time, run.json})
		}
		if err := fuzz.Algorithm(s.algorithm).Validate(s.objective); err != nil {
			return err
		}
		run.file.Weighted = s.objective == fuzz.WeightedTardyJobs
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
func (s solver) exact() func(context.Context, model.Instance, model.Objective) (model.Solution, error) {
	algorithm := fuzz.Algorithm(s.algorithm)
	if !algorithm.Exact() {
		return nil
	}
	return func(ctx context.Context, in model.Instance, o model.Objective) (model.Solution, error) {
		return algorithm.Solve(ctx, in, o, nil, s.limits)
	}
}

func (s solver) answer(ctx context.Context, e jobfile.Entry) (outcome, error) {
	o := newOutcome(e)
	o.Objective, o.Algorithm = s.objective, s.algorithm
	algorithm := fuzz.Algorithm(s.algorithm)
	solve := func() (model.Solution, error) {
		return algorithm.Solve(ctx, e.Instance, s.objective, e.Weights, s.limits)
	}
	if !algorithm.Exact() {
		solution, err := await(ctx, solve) // most of these cannot be cancelled
		if err != nil {
			return o, err
		}
		o.Order = solution.Order
		return s.judge(ctx, e, o)
	}
	solution, err := solve()
	o.Order, o.Optimal = solution.Order, solution.Optimal
	if errors.Is(err, model.ErrUndecided) && len(solution.Order) > 0 {
		o.status, o.Bound, o.Note = statusUndecided, &solution.Bound, err.Error()
		return o, nil
	}
	return o, err
}

// algorithmNames lists the choices of --algorithm.
func algorithmNames(onlyExact bool) []string {
	var names []string
	for _, algorithm := range fuzz.Algorithms() {
		if algorithm.Exact() || !onlyExact {
			names = append(names, string(algorithm))
		}
	}
	return names
}

// judge finds out whether the order of an inexact algorithm is feasible and optimal.
func (s solver) judge(ctx context.Context, e jobfile.Entry, o outcome) (outcome, error) {
	e.Order = o.Order
	result, err := check.Schedule(ctx, e, check.Options{Objective: s.objective, Limits: s.limits})
	if err != nil {
		return o, err
	}
	o.setVerdict(result)
	if o.Suboptimal && s.algorithm == "printed" {
		o.status = statusFault
	}
	return o, nil
}
