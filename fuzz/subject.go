package fuzz

import (
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/model"
)

// Solver returns the claim that solve gives a feasible, optimal schedule for every
// instance. Any such schedule passes, however it breaks ties.
//
// Jobs are listed singly, with integer times. solve is called from one goroutine at
// a time, unless a call has hung. A panic, a hang or a change to the instance is a
// finding. To narrow what it is asked, set fields of the claim's Domain.
func Solver(o model.Objective, solve func(model.Instance) model.Schedule) Claim {
	return solverClaim(o, false, solveInProcess(solve))
}

// Classical is [Solver] for the problems with no hierarchy, 1||Tmax and 1||ΣU. All
// jobs are on level 1, and only the value of the schedule is judged.
func Classical(o model.Objective, solve func(model.Instance) model.Schedule) Claim {
	return solverClaim(o, true, solveInProcess(solve))
}

// Feasibility returns the claim that test tells feasible schedules from the others.
// For an infeasible one, job is the index of any job that could gain, or -1 if the
// test names none. It is called as the function given to [Solver] is.
func Feasibility(c model.Criterion, test func(model.Instance, model.Schedule) (feasible bool, job int)) Claim {
	if test == nil {
		return Claim{invalid: errNilSubject}
	}
	return feasibilityClaim(c, subject.Function(func(c Case) (a subject.Answer) {
		a.Feasible, a.Job = test(c.Instance, c.Order)
		return a
	}))
}

var errNilSubject = errors.New("the function to test is nil")

func solveInProcess(solve func(model.Instance) model.Schedule) subject.Ask {
	if solve == nil {
		return nil
	}
	return subject.Function(func(c Case) subject.Answer { return subject.Answer{Order: solve(c.Instance)} })
}

// The ids of claims about a user's code. They are stored in corpus entries.
const (
	solverPrefix      = "solver-"
	classicalPrefix   = "classical-"
	feasibilityPrefix = "feasibility-"
)

func solverClaim(o model.Objective, classical bool, ask subject.Ask) Claim {
	claim := Claim{
		ID:        solverPrefix + string(o),
		Statement: fmt.Sprintf("The solver's schedule is feasible and optimal for %s.", o),
		Domain:    Domain{Criterion: o.Criterion(), npHard: o == model.TardyJobs && !classical},
		origin:    harness,
		invalid:   o.Validate(),
	}
	if ask == nil {
		claim.invalid = errNilSubject
	}
	if classical {
		claim.ID = classicalPrefix + string(o)
		claim.Statement = fmt.Sprintf("On one level, the solver's schedule has the least value of %s.", o)
		claim.Domain.MaxLevels = 1
	}
	claim.Check = judged(func(j *tools, c Case) (*Finding, error) {
		in := c.Instance
		if classical && slices.ContainsFunc(in.Jobs, func(job model.Job) bool { return job.Level != 1 }) {
			return nil, errors.New("a classical solver takes one level; leave the domain's most levels at 1")
		}
		// The subject is not asked what the judge cannot settle.
		optimum, err := j.Optimum(in, o)
		if err != nil {
			return nil, err
		}
		a, f, err := ask(j.Context, &j.guard, c)
		if f != nil || err != nil {
			return f, err
		}
		if classical {
			return j.Value(optimum, in, a.Order, o)
		}
		return j.Against(optimum, in, a.Order, o)
	})
	return claim
}

func feasibilityClaim(criterion model.Criterion, ask subject.Ask) Claim {
	return Claim{
		ID:        feasibilityPrefix + string(criterion),
		Statement: fmt.Sprintf("The test accepts exactly the schedules that are feasible by %s, and any job that it names could gain.", criterion),
		Domain:    Domain{Input: Schedules, Criterion: criterion},
		origin:    harness,
		invalid:   criterion.Validate(),
		Check: judged(func(j *tools, c Case) (*Finding, error) {
			a, f, err := ask(j.Context, &j.guard, c)
			if f != nil || err != nil {
				return f, err
			}
			return j.Verdict(c, criterion, a.Feasible, a.Job)
		}),
	}
}
