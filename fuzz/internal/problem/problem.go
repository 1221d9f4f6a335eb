// Package problem names what a subject is asked to do, and holds what it answers.
package problem

import (
	"errors"
	"fmt"
	"strings"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// The problems that the paper builds on, which have no hierarchy.
const (
	Weighted  model.Objective = "weighted-tardy-jobs"
	SubsetSum model.Objective = "subset-sum"
)

// A Problem is that of a solver, with an objective, or of a feasibility test, with a criterion.
type Problem struct {
	Objective model.Objective
	Criterion model.Criterion
	Classical bool // one level, and the value alone is judged
}

// Validate reports a problem that is not one.
func (p Problem) Validate() error {
	switch {
	case p.Criterion != "" && p.Objective != "":
		return errors.New("give either an objective, for a solver, or a criterion, for a feasibility test")
	case p.Criterion != "" && p.Classical:
		return errors.New("classical mode is for solvers: give an objective, not a criterion")
	case p.Criterion != "":
		return p.Criterion.Validate()
	case p.Objective == Weighted || p.Objective == SubsetSum:
		return nil
	}
	return p.Objective.Validate()
}

// The ids of claims about a user's code. They are stored in corpus entries.
const (
	solverPrefix      = "solver-"
	classicalPrefix   = "classical-"
	feasibilityPrefix = "feasibility-"
)

// ID returns the id of the claim that a subject solves the problem.
func (p Problem) ID() string {
	switch {
	case p.Criterion != "":
		return feasibilityPrefix + string(p.Criterion)
	case p.Classical && p.Objective != Weighted && p.Objective != SubsetSum:
		return classicalPrefix + string(p.Objective)
	}
	return solverPrefix + string(p.Objective)
}

// Of is the inverse of [Problem.ID].
func Of(id string) (p Problem, ok bool) {
	if rest, ok := strings.CutPrefix(id, feasibilityPrefix); ok {
		p.Criterion = model.Criterion(rest)
	} else {
		rest, p.Classical = strings.CutPrefix(id, classicalPrefix)
		p.Objective = model.Objective(strings.TrimPrefix(rest, solverPrefix))
	}
	return p, p.Validate() == nil && p.ID() == id
}

// Statement says what is claimed of a subject that gives these parts.
func (p Problem) Statement(parts Parts) string {
	what := "schedule"
	if parts != Order {
		what = "answer"
	}
	switch {
	case p.Criterion != "":
		return fmt.Sprintf("The test accepts exactly the schedules that are feasible by %s, and any job that it names could gain.", p.Criterion)
	case p.Objective == SubsetSum:
		return "The solver says rightly whether some of the items sum to the target."
	case parts&(Order|OnTime) == 0 && p.OneLevel():
		return fmt.Sprintf("On one level, the solver's value is the optimum of %s.", p.Objective)
	case parts&(Order|OnTime) == 0:
		return fmt.Sprintf("The solver's value is that of a feasible schedule that is optimal for %s.", p.Objective)
	case p.OneLevel():
		return fmt.Sprintf("On one level, the solver's %s has the least value of %s.", what, p.Objective)
	}
	return fmt.Sprintf("The solver's %s is feasible and optimal for %s.", what, p.Objective)
}

// OneLevel reports whether the problem has no hierarchy.
func (p Problem) OneLevel() bool {
	return p.Classical || p.Objective == Weighted || p.Objective == SubsetSum
}

// Input returns the sort of case that the problem takes.
func (p Problem) Input() domain.Input {
	switch {
	case p.Criterion != "":
		return domain.Schedules
	case p.Objective == Weighted:
		return domain.Weighted
	case p.Objective == SubsetSum:
		return domain.Items
	}
	return domain.Instances
}

// Measure returns the criterion by which schedules are measured, if there are any.
func (p Problem) Measure() model.Criterion {
	switch p.Input() {
	case domain.Instances:
		return p.Objective.Criterion()
	case domain.Weighted:
		return model.ByTardyJobs
	default:
		return p.Criterion
	}
}

// ByLevel reports whether the objective has a value for each level.
func (p Problem) ByLevel() bool { return p.Input() == domain.Instances && p.Objective.Lexicographic() }
