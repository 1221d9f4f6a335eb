package problem

import (
	"context"
	"fmt"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

// SubsetSum asks whether some of the items sum to the target.
const SubsetSum model.Objective = "subset-sum"

var subsetSum = withSubsetSolvers(Definition{
	Problem: Problem{Objective: SubsetSum}, ID: solverPrefix + string(SubsetSum),
	Statement: "The solver says rightly whether some of the items sum to the target.",
	Input:     domain.Items, Question: HasSubset, Parts: Verdict | Subset, Usual: Verdict,
	Goal:       func(c corpus.Case) int64 { return c.Target },
	NoSubset:   func(c corpus.Case) string { return fmt.Sprintf("no subset sums to %d", c.Target) },
	SomeSubset: func(c corpus.Case) string { return fmt.Sprintf("a subset sums to %d", c.Target) },
})

// withSubsetSolvers gives a definition the solvers that look for a subset with its goal's sum.
func withSubsetSolvers(d Definition) Definition {
	d.Tried = "every subset"
	d.Cases, d.InProcessCases = 30_000, 80_000
	d.BruteForce = func(ctx context.Context, c corpus.Case) (s Solution, err error) {
		if goal := d.Goal(c); goal > 0 {
			s.Subset, err = oracle.SubsetSum(ctx, c.Items, goal)
		}
		return s, err
	}
	d.Reference = func(ctx context.Context, solver *algorithms.Solver, c corpus.Case) (s Solution, err error) {
		if goal := d.Goal(c); goal > 0 {
			// A step on a table of sums costs far less than a step of a scheduling solver.
			limits := algorithms.Limits{Work: min(50*solver.Limits.Work, 1e9), Memory: 64 << 20}
			s.Subset, err = algorithms.SubsetSum(ctx, c.Items, goal, limits)
		}
		return s, err
	}
	return d
}
