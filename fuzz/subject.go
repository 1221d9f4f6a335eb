package fuzz

import (
	"cmp"
	"errors"
	"fmt"

	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/fuzz/internal/subject/dialect"
	"example.com/hiersched/model"
)

// The problems that the paper builds on, which [Value] and a [Program] take as objectives.
const (
	WeightedTardyJobs model.Objective = problem.Weighted  // 1||ΣwU, on the Weights of a case
	SubsetSum         model.Objective = problem.SubsetSum // on its Items and Target
)

// Solver returns the claim that solve gives a feasible, optimal schedule for every
// instance. Any such schedule passes, however it breaks ties.
//
// Each row is a single job, with integer times. solve is called from one goroutine at a time, unless a call has
// hung. A panic, a hang or a change to the instance is a finding. To restrict the instances that solve gets, set
// fields of the claim's Domain.
func Solver(o model.Objective, solve func(model.Instance) model.Schedule) Claim {
	return scheduler(problem.Problem{Objective: o}, solve)
}

// Classical is [Solver] for the problems with no hierarchy, 1||Tmax and 1||ΣU. All
// jobs are on level 1, and only the value of the schedule is judged.
func Classical(o model.Objective, solve func(model.Instance) model.Schedule) Claim {
	return scheduler(problem.Problem{Objective: o, Classical: true}, solve)
}

func scheduler(p problem.Problem, solve func(model.Instance) model.Schedule) Claim {
	if p.Input() != Instances {
		return Claim{invalid: fmt.Errorf("an instance does not hold all the input of %s; use fuzz.Value", p.Objective)}
	}
	return inProcess(p, problem.Order, solve == nil, func(c Case) (problem.Answer, error) { return problem.Answer{Order: solve(c.Instance)}, nil })
}

// Feasibility returns the claim that test tells feasible schedules from the others.
// For an infeasible one, job is the index of any job that could gain, or -1 if the
// test names none. It is called as the function given to [Solver] is.
func Feasibility(c model.Criterion, test func(model.Instance, model.Schedule) (feasible bool, job int)) Claim {
	return inProcess(problem.Problem{Criterion: c}, problem.Verdict, test == nil, func(c Case) (a problem.Answer, _ error) {
		a.Yes, a.Job = test(c.Instance, c.Order)
		return a, nil
	})
}

// Value is [Solver] for a function that returns a number, a list of numbers or a bool. answer says what the result
// means, as [Description.Answer] does: "value" for the objective's value, or "on-time-value", "on-time", "yes-no"
// and so on. Jobs and items are numbered from 0. For a problem with no hierarchy, set the claim's Domain.MaxLevels
// to 1.
func Value[T int | int64 | bool | []int | []int64](o model.Objective, answer string, solve func(Case) T) Claim {
	p := problem.Problem{Objective: o, Classical: dialect.ParseLayout("", answer).Has("lateness")}
	d, err := dialect.New(p, "text", dialect.Description{Answer: answer, FromZero: true})
	if err != nil {
		return Claim{invalid: err}
	}
	return inProcess(p, d.Parts, solve == nil, func(c Case) (problem.Answer, error) { return d.Read(c, fmt.Append(nil, solve(c.Clone()))) })
}

func inProcess(p problem.Problem, parts problem.Parts, isNil bool, call func(Case) (problem.Answer, error)) Claim {
	if isNil {
		return Claim{invalid: errors.New("the function to test is nil")}
	}
	return claimOf(p, subject.Function{Parts: parts, Call: call})
}

// claimOf returns the claim that a subject solves a problem.
func claimOf(p problem.Problem, s subject.Subject) Claim {
	convention := s.Convention()
	claim := Claim{
		ID: p.ID(), Statement: p.Statement(convention.Parts), Cases: cmp.Or(convention.Cases, p.Definition().Cases),
		Domain: Domain{Input: p.Input(), Criterion: p.Measure()},
		own:    engine.Claim{Origin: engine.Harness, Subject: s, Convention: convention, Problem: p}, invalid: p.Validate(),
	}
	if !convention.External {
		claim.Cases = cmp.Or(p.Definition().InProcessCases, claim.Cases)
	}
	claim.setCheck(engine.Solves(p, s))
	if p.Classical {
		claim.Domain.MaxLevels = 1
	}
	return claim
}
