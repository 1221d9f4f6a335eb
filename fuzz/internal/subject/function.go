package subject

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/subject/process"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
)

// An Answer is what a subject says: an order, or a verdict.
type Answer struct {
	Order    model.Schedule
	Feasible bool
	Job      int // the row that a verdict blames, or -1
}

// An Ask puts a case to a subject, which answers, or fails to in a way that is a finding.
type Ask func(context.Context, *Guard, corpus.Case) (Answer, *corpus.Finding, error)

// Function asks a Go function under guard. Its copy of the case is new each time,
// since it is free to keep it.
func Function(function func(corpus.Case) Answer) Ask {
	return func(ctx context.Context, g *Guard, c corpus.Case) (Answer, *corpus.Finding, error) {
		own := c.Clone()
		var a Answer
		if f, err := g.Run(ctx, func() { a = function(own) }); f != nil || err != nil {
			return Answer{}, f, err
		}
		for row, job := range c.Instance.Jobs {
			if now := own.Instance.Jobs[row]; now != job {
				return Answer{}, &corpus.Finding{Kind: corpus.ChangedInput, Message: fmt.Sprintf("It changed its input: Jobs[%d] was %+v and is now %+v.", row, job, now)}, nil
			}
		}
		if !slices.Equal(own.Order, c.Order) {
			return Answer{}, &corpus.Finding{Kind: corpus.ChangedInput, Message: "It changed the schedule that it was asked about."}, nil
		}
		return a, nil, nil
	}
}

// Program asks another program: for an order if it is a solver, or else for a verdict.
func Program(program *process.Solver, solves bool) Ask {
	return func(ctx context.Context, g *Guard, c corpus.Case) (a Answer, _ *corpus.Finding, err error) {
		if solves {
			a.Order, err = program.Solve(ctx, c.Instance, g.Timeout)
		} else {
			a.Feasible, a.Job, err = program.Check(ctx, c.Instance, c.Order, g.Timeout)
		}
		if fault, ok := errors.AsType[*process.Fault](err); ok {
			return Answer{}, &corpus.Finding{Kind: fault.Kind, Message: explain.Sentence(fault.Message), Detail: fault.Stderr}, nil
		}
		return a, nil, err
	}
}
