package problem

import (
	"context"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// table lists every problem. The commands, their help, the kit and the judge all read it.
var table = []*Definition{
	hierarchical(model.LexTardiness, "maximum tardiness by level"),
	hierarchical(model.MaxTardiness, "maximum tardiness"),
	hierarchical(model.LexTardyJobs, "tardy jobs by level"),
	hierarchical(model.TardyJobs, "number of tardy jobs"),
	&weighted,
	&subsetSum,
	&partition,
	feasibility(model.ByTardiness),
	feasibility(model.ByTardyJobs),
	fromSubsetSum,
	fromPartition,
}

// Objectives lists the objectives that a solver can be tested for.
func Objectives() (all []model.Objective) {
	for _, d := range table {
		if d.Problem.Objective != "" {
			all = append(all, d.Problem.Objective)
		}
	}
	return all
}

// Sources lists the problems that a reduction can start from.
func Sources() (all []model.Objective) {
	for _, d := range table {
		if d.Question == Reduces {
			all = append(all, d.Problem.ReducesFrom)
		}
	}
	return all
}

// A Question is the kind of answer that a problem asks for. The judge has rules for each.
type Question int

// The questions.
const (
	BestSchedule Question = iota // an optimal schedule, or its value
	IsFeasible                   // whether the case's schedule is feasible
	HasSubset                    // whether some items have a given sum
	Reduces                      // an instance that reaches its threshold exactly when such items exist
)

// A Definition holds everything that is particular to one problem.
type Definition struct {
	// Problem names the problem, and ID is the id of the claim that a solver solves it. The id is stored in corpus
	// entries, and must never change.
	Problem Problem
	ID      string

	// Statement is the sentence that the claim makes. If it is empty, one is made from the objective and from the
	// parts of the solver's answer.
	Statement string

	Input    domain.Input
	Question Question

	// Cases is the default budget, unless the subject needs a new process for each case. If it
	// is 0, the budget is that of any claim.
	Cases int64

	// InProcessCases, if set, replaces Cases for a Go function that is called in this process.
	// Its calls cost far less than those of a program, which may be in an interpreted language.
	InProcessCases int64

	// Levels says that jobs have levels, so that a schedule must be feasible. ByLevel says
	// that the objective has a value for each level.
	Levels, ByLevel bool

	// Measure is the criterion that schedules are measured by. It is empty if there are none.
	Measure model.Criterion

	// Parts are those that an answer may have, and Usual those that it has unless the user
	// says otherwise. ClassicalParts are allowed as well in classical mode.
	Parts, Usual, ClassicalParts Parts

	// ValueName and OnTimeName are what a report calls the objective's value, and the value
	// of the jobs on time. They are empty if an answer has no such part.
	ValueName, OnTimeName string

	// Value returns the objective's value for a valid schedule of a case: one number, or
	// one for each level that has a job. It is set if the question is BestSchedule.
	Value func(corpus.Case, model.Schedule) []int64

	// Goal returns the sum that a subset must have, or 0 if no subset can be right. NoSubset
	// and SomeSubset put the two answers into words. They are set for a question about items.
	Goal                 func(corpus.Case) int64
	NoSubset, SomeSubset func(corpus.Case) string

	// BruteForce solves a small case from the definition, and Tried says what it tried.
	// Reference solves a larger one. If they are nil, the judge uses the oracle and the
	// reference solvers of the hierarchical model.
	BruteForce func(context.Context, corpus.Case) (Solution, error)
	Tried      string
	Reference  func(context.Context, *algorithms.Solver, corpus.Case) (Solution, error)
}

// A Solution is a right answer to a case.
type Solution struct {
	model.Solution       // for weighted jobs, the value is the tardy weight
	Subset         []int // the indexes of a subset with the goal's sum, or nil
}
