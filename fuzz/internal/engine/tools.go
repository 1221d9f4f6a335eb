package engine

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/claims"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
)

// tools holds the judge and the guards that one goroutine uses. A claim's Check gets them from its context.
type tools struct {
	*claims.Workspace
	guard        subject.Guard
	oldGuard     subject.Guard // for the baseline of a comparison
	note         Note          // what the last check noted about its case
	timed        bool          // a comparison should measure times, to confirm a slowdown
	askUnsettled bool          // send the case to the solver even if we cannot compute its optimum
}

type toolsKey struct{}

func newTools(ctx context.Context, guard subject.Guard) *tools {
	t := &tools{guard: guard, oldGuard: subject.Seated(guard.Timeout)}
	t.Workspace = claims.NewWorkspace(judge.New(context.WithValue(ctx, toolsKey{}, t)))
	return t
}

// spareTools is for calls of Check from outside a search.
var spareTools = sync.Pool{New: func() any { return newTools(context.Background(), subject.Guard{Timeout: DefaultTimeout}) }}

// judged makes a claim's Check from a function that uses tools.
func judged(check func(*tools, corpus.Case) (*corpus.Finding, error)) Check {
	return func(ctx context.Context, c corpus.Case) (*corpus.Finding, error) {
		t, ok := ctx.Value(toolsKey{}).(*tools)
		if !ok {
			t = spareTools.Get().(*tools)
			defer spareTools.Put(t)
			t.Context = ctx
		}
		t.OracleOnly = false
		return check(t, c)
	}
}

// given switches the worker into or out of the mode for the user's own instances. In that mode the judge may work
// longer, and the solver gets a case even if we cannot compute its optimum.
func (w *worker) given(on bool) {
	w.askUnsettled = on
	w.Patient(on)
}

// BuiltIn returns the Check of one of the suite's own claims.
func BuiltIn(check func(*claims.Workspace, corpus.Case) (*corpus.Finding, error)) Check {
	return judged(func(t *tools, c corpus.Case) (*corpus.Finding, error) { return check(t.Workspace, c) })
}

// Solves returns the Check for the claim that a solver solves a problem.
func Solves(p problem.Problem, s subject.Subject) Check {
	return judged(func(t *tools, c corpus.Case) (*corpus.Finding, error) {
		if p.Classical && slices.ContainsFunc(c.Instance.Jobs, func(job model.Job) bool { return job.Level != 1 }) {
			return nil, errors.New("a classical solver takes one level; leave Domain.MaxLevels (--max-levels) at 1")
		}
		// Unless the case is the user's own, do not send it to the solver if we cannot compute the right answer.
		right, unsettled := t.Settle(p, c)
		if unsettled != nil && (!t.askUnsettled || !errors.Is(unsettled, model.ErrUndecided)) {
			return nil, unsettled
		}
		a, f, err := s.Ask(t.Context, &t.guard, c)
		if f == nil && err == nil {
			f, err = t.Answer(p, c, right, a)
		}
		if f == nil {
			return nil, cmp.Or(err, unsettled)
		}
		f.Input, f.Output = s.Input(c), cmp.Or(f.Output, explain.Excerpt(a.Output))
		return f, err
	})
}
