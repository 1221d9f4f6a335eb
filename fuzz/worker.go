package fuzz

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/claims"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/model"
)

// tools are what one goroutine judges with. They reach a claim's Check through the context.
type tools struct {
	*claims.Workspace
	guard subject.Guard
}

type toolsKey struct{}

func newTools(ctx context.Context, guard subject.Guard) *tools {
	t := &tools{guard: guard}
	t.Workspace = claims.NewWorkspace(judge.New(context.WithValue(ctx, toolsKey{}, t)))
	return t
}

// spareTools serve calls of Check from outside a search.
var spareTools = sync.Pool{New: func() any { return newTools(context.Background(), subject.Guard{Timeout: DefaultCaseTimeout}) }}

// judged makes a claim's Check from a function that uses tools.
func judged(check func(*tools, Case) (*Finding, error)) func(context.Context, Case) (*Finding, error) {
	return func(ctx context.Context, c Case) (*Finding, error) {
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

// A worker tests cases on one goroutine, in memory that it reuses.
type worker struct {
	sweep     *Sweep
	generator *generate.Generator
	*tools
	counter counter
}

func (s *Sweep) worker(ctx context.Context) *worker {
	w, ok := s.workers.Get().(*worker)
	if !ok {
		return &worker{sweep: s, generator: generate.New(s.bounds), tools: newTools(ctx, subject.Guard{Timeout: s.opts.CaseTimeout})}
	}
	w.Context = context.WithValue(ctx, toolsKey{}, w.tools)
	w.guard.Timeout, w.Strict = s.opts.CaseTimeout, false
	return w
}

// check tests one case. An error that wraps model.ErrUndecided means that the case
// was too hard, and never that the context ended.
func (w *worker) check(c Case) (f *Finding, err error) {
	claim := &w.sweep.claim
	defer func() {
		if value := recover(); value != nil {
			if f, err = subject.Panicked(value), nil; claim.origin == harness {
				f, err = nil, fmt.Errorf("%w: %s %v\n%s", judge.ErrContradiction, f.Message, c.Instance.Jobs, f.Detail)
			}
		}
		if (f != nil || err != nil) && w.Context.Err() != nil {
			f, err = nil, w.Context.Err()
		}
	}()
	if claim.origin != declared {
		return claim.Check(w.Context, c)
	}
	return w.checkDeclared(c)
}

// checkDeclared guards a user's own Check, and tidies what it returns.
func (w *worker) checkDeclared(c Case) (*Finding, error) {
	ctx, own := w.Context, c.Clone()
	var f *Finding
	var err error
	if fault, stopped := w.guard.Run(ctx, func() { f, err = w.sweep.claim.Check(ctx, own) }); fault != nil || stopped != nil {
		w.tools = newTools(ctx, w.guard) // a call that hangs keeps the old ones
		return fault, stopped
	}
	if f == nil || err != nil {
		return nil, err
	}
	found := *f
	found.Kind, found.Message = cmp.Or(f.Kind, corpus.WrongVerdict), cmp.Or(f.Message, "The statement is false for this case.")
	if !slices.Contains(corpus.Kinds(), found.Kind) {
		return nil, fmt.Errorf("its finding has the kind %q; use one of %v", f.Kind, corpus.Kinds())
	}
	for _, s := range []model.Schedule{f.Given, f.Better} {
		if err := c.Instance.ValidateSchedule(s); s != nil && err != nil {
			return nil, fmt.Errorf("its finding has a schedule that is not one of the case: %w", err)
		}
	}
	return &found, nil
}

// mostAttempts bounds the replacements of one case that is too hard to judge.
const mostAttempts = 20

// run tests a range of cases. With an error, the tally is of those before it.
func (w *worker) run(from, to int64, failFast bool) (Tally, error) {
	s := w.sweep
	w.counter.reset()
	for index := from; index < to && (!failFast || len(w.counter.failures) == 0); index++ {
		if err := w.Context.Err(); err != nil {
			return w.counter.tally(), err
		}
		for attempt := range uint64(mostAttempts) {
			c, origin := s.list.Case(w.generator, index, attempt)
			origin.Seed = s.opts.Seed
			f, err := w.checkUnlessStalled(c)
			if err == nil {
				w.counter.count(c, origin, f, s.claim.ID)
				break
			}
			if !errors.Is(err, model.ErrUndecided) {
				return w.counter.tally(), s.failure(err)
			}
			if w.counter.skipped++; origin.Source == generate.Exhaustive || errors.Is(err, errStalled) {
				break
			}
		}
		w.counter.done++
	}
	return w.counter.tally(), nil
}

// failure says which claim an error came from, where the user cannot know.
func (s *Sweep) failure(err error) error {
	if s.claim.origin == harness || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return fmt.Errorf("claim %q: %w", s.claim.ID, err)
}
