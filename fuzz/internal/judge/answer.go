package judge

import (
	"fmt"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
)

// Answer checks every part of an answer, both against the right answer and against its other parts. If the right
// answer is not known, it makes only the checks that do not need it.
func (j *Judge) Answer(p problem.Problem, c corpus.Case, right Settled, a problem.Answer) (*corpus.Finding, error) {
	given := answered{Answer: a, judge: j, problem: p, c: c, right: right}
	switch p.Definition().Question {
	case problem.IsFeasible:
		return j.Verdict(c, p.Criterion, a.Yes, a.Job)
	case problem.HasSubset:
		return given.subset(), nil
	case problem.Reduces:
		return given.image()
	default:
		return given.bestSchedule()
	}
}

// An answered holds a case, the solver's answer to it, and the right answer.
type answered struct {
	problem.Answer
	judge   *Judge
	problem problem.Problem
	c       corpus.Case
	right   Settled
}

func (a answered) has(part problem.Parts) bool { return a.Has&part != 0 }

func (a answered) finding(kind corpus.Kind, given, better model.Schedule, format string, args ...any) *corpus.Finding {
	return &corpus.Finding{
		Kind: kind, Criterion: a.problem.Measure(), Message: fmt.Sprintf(format, args...),
		Given: slices.Clone(given), Better: slices.Clone(better),
	}
}

// bestSchedule judges the order first, then the jobs on time, and then the numbers.
func (a answered) bestSchedule() (*corpus.Finding, error) {
	order := a.Order
	if a.has(problem.Order) {
		if f, err := a.schedule(order); f != nil || err != nil {
			return f, err
		}
	}
	if a.has(problem.OnTime) && order != nil {
		if f := a.sameOnTime(); f != nil {
			return f, nil
		}
	} else if a.has(problem.OnTime) {
		order = onTimeFirst(a.c.Instance, a.Rows)
		if f, err := a.onTimeSet(order); f != nil || err != nil {
			return f, err
		}
	}
	if a.Slip != "" {
		return a.finding(corpus.WrongValue, order, nil, "%s", a.Slip), nil
	}
	if !a.has(^(problem.Order | problem.OnTime)) {
		return nil, nil
	}
	return a.values(order), nil
}

// schedule judges a schedule. It must be valid, feasible where jobs have levels, and optimal
// if the optimum is known.
func (a answered) schedule(s model.Schedule) (*corpus.Finding, error) {
	in, o, d := a.c.Instance, a.problem.Objective, a.problem.Definition()
	optimum := a.right.Solution.Solution
	switch {
	case !a.problem.OneLevel() && a.right.Known():
		return a.judge.Against(optimum, in, s, o)
	case !a.problem.OneLevel():
		return a.judge.Infeasible(in, s, d.Measure)
	case d.Levels && a.right.Known():
		return a.judge.Value(optimum, in, s, o)
	}
	if f := Malformed(in, s); f != nil || !a.right.Known() {
		return f, nil
	}
	got := d.Value(a.c, s)[0]
	switch {
	case got > optimum.Value:
		return a.finding(corpus.Suboptimal, s, optimum.Order, "The schedule has a %s of %d, where another has %d.", d.ValueName, got, optimum.Value), nil
	case got < optimum.Value:
		return nil, fmt.Errorf("%w: a schedule beats the optimum of %s for %+v", ErrContradiction, o, a.c)
	}
	return nil, nil
}
