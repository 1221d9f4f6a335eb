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
	"example.com/hiersched/fuzz/internal/count"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/model"
)

// tools are what one goroutine judges with. They reach a claim's Check through the context.
type tools struct {
	*claims.Workspace
	guard  subject.Guard
	anyway bool // the subject is asked even if the optimum is out of reach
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
	counter count.Counter
	next    int64 // the case for whose place the subject has the right past, or -1
}

func (s *Sweep) newWorker(ctx context.Context) *worker {
	return &worker{sweep: s, generator: generate.New(s.bounds), tools: newTools(ctx, subject.Seated(s.opts.CaseTimeout)), next: -1}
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

// replaced reports whether another case is tried in the place of one that ended so.
func replaced(origin corpus.Origin, err error) bool {
	return err != nil && origin.Source != generate.Exhaustive && !errors.Is(err, errStalled)
}

// run tests a range of cases. With an error, the tally is of those before it.
func (w *worker) run(from, to int64, failFast bool) (_ Tally, err error) {
	s, episode := w.sweep, w.sweep.Episode()
	w.counter.Reset()
	for index := from; index < to && (!failFast || len(w.counter.Failures) == 0); index++ {
		if err = w.Context.Err(); err == nil && episode > 1 && w.next != index {
			err = w.seek(index)
		}
		if err == nil {
			err = w.step(index)
		}
		if err != nil {
			w.next = -1
			return w.tally(), s.failure(err)
		}
		if w.counter.Done++; episode == 1 {
			continue
		}
		if w.next = index + 1; w.next%episode == 0 || w.next == s.Len() {
			w.begin(nil)
		}
	}
	return w.tally(), nil
}

// step tests the case at one place, or else its replacements.
func (w *worker) step(index int64) error {
	for attempt := range uint64(mostAttempts) {
		c, origin := w.sweep.list.Case(w.generator, index, attempt)
		origin.Seed = w.sweep.opts.Seed
		if w.next >= 0 {
			c = c.Clone() // the generator's memory is reused if the past has to be made again
		}
		f, err := w.checkUnlessStalled(c)
		if err == nil {
			w.count(c, origin, f, f != nil)
		} else if !errors.Is(err, model.ErrUndecided) {
			return err
		} else {
			w.counter.Skipped++
		}
		if !replaced(origin, err) {
			break
		}
	}
	return nil
}

// failure says which claim an error came from, where the user cannot know.
func (s *Sweep) failure(err error) error {
	if s.claim.origin == harness || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return fmt.Errorf("claim %q: %w", s.claim.ID, err)
}
