// Package problem defines what a solver under test is asked to do, and the form of its answers. Each problem has a
// [Definition], and [All] lists them.
package problem

import (
	"errors"
	"fmt"
	"strings"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// A Problem names what is tested: a solver, by its objective; a feasibility test, by its
// criterion; or a reduction, by the problem that it starts from.
type Problem struct {
	Objective   model.Objective
	Criterion   model.Criterion
	ReducesFrom model.Objective
	Classical   bool // one level, and the value alone is judged
}

// Definition returns the definition of a valid problem, and otherwise an empty one.
func (p Problem) Definition() *Definition {
	p.Classical = false
	for _, d := range table {
		if d.Problem == p {
			return d
		}
	}
	return &Definition{}
}

// Validate reports a problem that is not in the table.
func (p Problem) Validate() error {
	switch {
	case p.ReducesFrom != "" && p != Problem{ReducesFrom: p.ReducesFrom}:
		return errors.New("a reduction has no objective or criterion, and no classical mode")
	case p.ReducesFrom != "" && p.Definition().ID == "":
		return fmt.Errorf("a reduction cannot start from %q; use one of %v", p.ReducesFrom, Sources())
	case p.Criterion != "" && p.Objective != "":
		return errors.New("give either an objective, for a solver, or a criterion, for a feasibility test")
	case p.Criterion != "" && p.Classical:
		return errors.New("classical mode is for solvers: give an objective, not a criterion")
	case p.Definition().ID != "":
		return nil
	case p.Criterion != "":
		return p.Criterion.Validate()
	}
	return p.Objective.Validate()
}

// The prefixes of the ids of claims about a user's code. They are stored in corpus entries.
const (
	solverPrefix      = "solver-"
	classicalPrefix   = "classical-"
	feasibilityPrefix = "feasibility-"
)

// ID returns the id of the claim that a solver solves the problem.
func (p Problem) ID() string {
	d := p.Definition()
	if p.Classical && d.Levels {
		return classicalPrefix + strings.TrimPrefix(d.ID, solverPrefix)
	}
	return d.ID
}

// Of is the inverse of [Problem.ID].
func Of(id string) (p Problem, ok bool) {
	for _, d := range table {
		for _, classical := range []bool{false, true} {
			p = d.Problem
			p.Classical = classical
			if p.Validate() == nil && p.ID() == id {
				return p, true
			}
		}
	}
	return Problem{}, false
}

// Statement returns the text of the claim, for a solver whose answers have these parts.
func (p Problem) Statement(parts Parts) string {
	what := "schedule"
	if parts != Order {
		what = "answer"
	}
	valueOnly := parts&(Order|OnTime) == 0
	switch fixed := p.Definition().Statement; {
	case fixed != "":
		return fixed
	case valueOnly && p.OneLevel():
		return fmt.Sprintf("On one level, the solver's value is the optimum of %s.", p.Objective)
	case valueOnly:
		return fmt.Sprintf("The solver's value is that of a feasible schedule that is optimal for %s.", p.Objective)
	case p.OneLevel():
		return fmt.Sprintf("On one level, the solver's %s has the least value of %s.", what, p.Objective)
	}
	return fmt.Sprintf("The solver's %s is feasible and optimal for %s.", what, p.Objective)
}

// OneLevel reports whether the problem has no hierarchy.
func (p Problem) OneLevel() bool { return p.Classical || !p.Definition().Levels }

// Input returns the type of input that the problem takes.
func (p Problem) Input() domain.Input { return p.Definition().Input }

// Space returns the space of that input.
func (p Problem) Space() *domain.Space { return domain.SpaceNamed(p.Input()) }

// Measure returns the criterion by which schedules are measured, if there are any.
func (p Problem) Measure() model.Criterion { return p.Definition().Measure }

// ByLevel reports whether the objective has a value for each level.
func (p Problem) ByLevel() bool { return p.Definition().ByLevel }

// Allows returns the parts that an answer to the problem can have.
func (p Problem) Allows() Parts {
	d := p.Definition()
	if p.Classical {
		return d.Parts | d.ClassicalParts
	}
	return d.Parts
}

// Usual returns the parts that a solver's answer has unless the user describes it otherwise.
func (p Problem) Usual() Parts { return p.Definition().Usual }
