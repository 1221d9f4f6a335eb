package fuzz

import (
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/corpus"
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
	return feasibilityClaim(c, func(j *judge, c Case) (answer, *Finding, error) {
		return j.call(c, func(c Case) (a answer) {
			a.feasible, a.job = test(c.Instance, c.Order)
			return a
		})
	})
}

var errNilSubject = errors.New("the function to test is nil")

// An answer is what a subject says: an order, or a verdict.
type answer struct {
	order    model.Schedule
	feasible bool
	job      int
}

// A subject answers a case, or fails to in a way that is a finding.
type subject func(*judge, Case) (answer, *Finding, error)

func solveInProcess(solve func(model.Instance) model.Schedule) subject {
	if solve == nil {
		return nil
	}
	return func(j *judge, c Case) (answer, *Finding, error) {
		return j.call(c, func(c Case) answer { return answer{order: solve(c.Instance)} })
	}
}

// call runs a user's function under guard. Its copy of the case is new each time,
// since the function is free to keep it.
func (j *judge) call(c Case, function func(Case) answer) (answer, *Finding, error) {
	own := c.Clone()
	var a answer
	if f, err := j.guard(func() { a = function(own) }); f != nil || err != nil {
		return answer{}, f, err
	}
	for row, job := range c.Instance.Jobs {
		if now := own.Instance.Jobs[row]; now != job {
			return answer{}, &Finding{Kind: corpus.ChangedInput, Message: fmt.Sprintf("It changed its input: Jobs[%d] was %+v and is now %+v.", row, job, now)}, nil
		}
	}
	if !slices.Equal(own.Order, c.Order) {
		return answer{}, &Finding{Kind: corpus.ChangedInput, Message: "It changed the schedule that it was asked about."}, nil
	}
	return a, nil, nil
}

// The ids of claims about a user's code. They are stored in corpus entries.
const (
	solverPrefix      = "solver-"
	classicalPrefix   = "classical-"
	feasibilityPrefix = "feasibility-"
)

func solverClaim(o model.Objective, classical bool, ask subject) Claim {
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
	claim.Check = judged(func(j *judge, c Case) (*Finding, error) {
		in := c.Instance
		if classical && slices.ContainsFunc(in.Jobs, func(job model.Job) bool { return job.Level != 1 }) {
			return nil, errors.New("a classical solver takes one level; leave the domain's most levels at 1")
		}
		// The subject is not asked what the judge cannot settle.
		optimum, err := j.optimum(in, o)
		if err != nil {
			return nil, err
		}
		a, f, err := ask(j, c)
		if f != nil || err != nil {
			return f, err
		}
		if classical {
			return j.classical(optimum, in, a.order, o)
		}
		return j.against(optimum, in, a.order, o)
	})
	return claim
}

// classical judges only the value. On one level, the best feasible schedule is as
// good as any schedule.
func (j *judge) classical(optimum model.Solution, in model.Instance, s model.Schedule, o model.Objective) (*Finding, error) {
	if f := malformed(in, s); f != nil {
		return f, nil
	}
	return j.suboptimal(optimum, in, s, o)
}

func feasibilityClaim(criterion model.Criterion, ask subject) Claim {
	return Claim{
		ID:        feasibilityPrefix + string(criterion),
		Statement: fmt.Sprintf("The test accepts exactly the schedules that are feasible by %s, and any job that it names could gain.", criterion),
		Domain:    Domain{Input: Schedules, Criterion: criterion},
		origin:    harness,
		invalid:   criterion.Validate(),
		Check: judged(func(j *judge, c Case) (*Finding, error) {
			a, f, err := ask(j, c)
			if f != nil || err != nil {
				return f, err
			}
			return j.verdict(c, criterion, a.feasible, a.job)
		}),
	}
}
