package subject

import (
	"context"
	"fmt"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/internal/explain"
)

// A Function is a solver that is a Go function in this process. It gets a new copy of each case, since it may keep
// it.
type Function struct {
	Parts problem.Parts
	Call  func(corpus.Case) (problem.Answer, error) // an error makes the answer malformed
}

// Ask implements [Subject].
func (fn Function) Ask(ctx context.Context, g *Guard, c corpus.Case) (problem.Answer, *corpus.Finding, error) {
	own := c.Clone()
	var a problem.Answer
	var unread error
	if f, err := g.Run(ctx, func() { a, unread = fn.Call(own) }); f != nil || err != nil {
		return problem.Answer{}, f, err
	}
	for row, job := range c.Instance.Jobs {
		if now := own.Instance.Jobs[row]; now != job {
			return a, &corpus.Finding{Kind: corpus.ChangedInput, Message: fmt.Sprintf("It changed its input: Jobs[%d] was %+v and is now %+v.", row, job, now)}, nil
		}
	}
	switch {
	case !slices.Equal(own.Order, c.Order):
		return a, &corpus.Finding{Kind: corpus.ChangedInput, Message: "It changed the schedule that it was asked about."}, nil
	case unread != nil:
		g.NotUnderstood = true
		return a, &corpus.Finding{Kind: corpus.Malformed, Message: explain.Sentence(unread.Error()), Output: explain.Excerpt(a.Output)}, nil
	}
	a.Has = fn.Parts
	return a, nil, nil
}

// Begin does nothing, because a function's state cannot be reset.
func (Function) Begin(*Guard, []corpus.Case) {}

// Input implements [Subject].
func (Function) Input(...corpus.Case) string { return "" }

// Convention implements [Subject].
func (fn Function) Convention() Convention {
	return Convention{Parts: fn.Parts, ShrinkTries: TriesInProcess}
}
