package fuzz

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

// An Algorithm names one of the suite's own solvers, as `solve --algorithm` does.
// [Algorithms] lists them.
type Algorithm string

// A solveFunc is an algorithm for the four objectives of the model.
type solveFunc func(context.Context, model.Instance, model.Objective, algorithms.Limits) (model.Solution, error)

type algorithmEntry struct {
	name     Algorithm
	exact    bool
	weighted bool // it may be asked for weighted-tardy-jobs
	solve    solveFunc
}

var algorithmTable = []algorithmEntry{
	{name: "reference", exact: true, weighted: true, solve: algorithms.SolveWithin},
	{name: "printed", solve: solveAsPrinted},
	{name: "oracle", exact: true, solve: solveByOracle},
	{name: "fast-oracle", exact: true, solve: solveByFastOracle},
	{name: "edd", weighted: true, solve: baselineSolver(algorithms.EDD)},
	{name: "moore", weighted: true, solve: baselineSolver(algorithms.Moore)},
	{name: "moore-per-level", weighted: true, solve: baselineSolver(algorithms.MoorePerLevel)},
}

// Algorithms lists the suite's solvers. The exact ones are "reference", "oracle" and
// "fast-oracle". "printed" is the paper's Algorithm 4 or 5, and "edd", "moore" and
// "moore-per-level" are baselines.
func Algorithms() []Algorithm {
	var names []Algorithm
	for _, entry := range algorithmTable {
		names = append(names, entry.name)
	}
	return names
}

// entry returns the algorithm's row of the table, or the zero value if it has none.
func (a Algorithm) entry() algorithmEntry {
	if i := slices.IndexFunc(algorithmTable, func(e algorithmEntry) bool { return e.name == a }); i >= 0 {
		return algorithmTable[i]
	}
	return algorithmEntry{}
}

// Exact reports whether the algorithm proves its schedules feasible and optimal.
func (a Algorithm) Exact() bool { return a.entry().exact }

// Validate returns an error if the algorithm is unknown, or cannot be asked for the objective.
func (a Algorithm) Validate(o model.Objective) error {
	switch entry := a.entry(); {
	case entry.solve == nil:
		return fmt.Errorf("unknown algorithm %q; use one of %v", string(a), Algorithms())
	case o == WeightedTardyJobs && !entry.weighted:
		return fmt.Errorf("the algorithm %s takes no weights; use reference", a)
	case o == WeightedTardyJobs:
		return nil
	case o == model.TardyJobs && a == "printed":
		return errors.New("the paper has no algorithm for tardy-jobs, which it proves NP-hard for four levels and compact input; use the algorithm reference, or the objective lex-tardy-jobs")
	}
	return o.Validate()
}

// Solve schedules an instance for one of [model.Objectives], or for [WeightedTardyJobs] with one weight for each
// row. The limits apply only to the reference solver. When it reaches one, it returns its best schedule along with
// the error, as [algorithms.Solve] does.
//
// An algorithm that is not [Algorithm.Exact] fills in only the solution's Order, which may
// be infeasible.
func (a Algorithm) Solve(ctx context.Context, in model.Instance, o model.Objective, weights []int64, limits algorithms.Limits) (model.Solution, error) {
	if err := a.Validate(o); err != nil {
		return model.Solution{}, err
	}
	if o == WeightedTardyJobs && a.Exact() {
		solver := algorithms.Solver{Limits: limits}
		return solver.SolveWeighted(ctx, in, weights)
	}
	return a.entry().solve(ctx, in, o, limits)
}

func solveByOracle(ctx context.Context, in model.Instance, o model.Objective, _ algorithms.Limits) (model.Solution, error) {
	return oracle.Solve(ctx, in, o)
}

func solveByFastOracle(ctx context.Context, in model.Instance, o model.Objective, _ algorithms.Limits) (model.Solution, error) {
	return new(oracle.Fast).Solve(ctx, in, o)
}

func solveAsPrinted(ctx context.Context, in model.Instance, o model.Objective, _ algorithms.Limits) (s model.Solution, err error) {
	if o == model.LexTardyJobs {
		s.Order, err = printed.Algorithm5(ctx, in)
	} else {
		s.Order, err = printed.Algorithm4(in)
	}
	return s, err
}

// baselineSolver adapts a scheduling rule that ignores the objective.
func baselineSolver(rule func(model.Instance) (model.Schedule, error)) solveFunc {
	return func(_ context.Context, in model.Instance, _ model.Objective, _ algorithms.Limits) (model.Solution, error) {
		order, err := rule(in)
		return model.Solution{Order: order}, err
	}
}
