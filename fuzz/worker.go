package fuzz

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// A worker tests cases on one goroutine, in memory that it reuses.
type worker struct {
	sweep     *Sweep
	generator *generator
	judge     *judge
	counter   counter
}

func (s *Sweep) worker(ctx context.Context) *worker {
	w, ok := s.workers.Get().(*worker)
	if !ok {
		return &worker{sweep: s, generator: newGenerator(s.bounds), judge: newJudge(ctx, s.opts.CaseTimeout)}
	}
	w.judge.ctx = context.WithValue(ctx, judgeKey{}, w.judge)
	w.judge.timeout, w.judge.strict = s.opts.CaseTimeout, false
	return w
}

// check tests one case. An error that wraps model.ErrUndecided means that the case
// was too hard, and never that the context ended.
func (w *worker) check(c Case) (f *Finding, err error) {
	claim := &w.sweep.claim
	defer func() {
		if value := recover(); value != nil {
			if f, err = panicked(value), nil; claim.origin == harness {
				f, err = nil, fmt.Errorf("%w: %s %v\n%s", errJudge, f.Message, c.Instance.Jobs, f.Detail)
			}
		}
		if (f != nil || err != nil) && w.judge.ctx.Err() != nil {
			f, err = nil, w.judge.ctx.Err()
		}
	}()
	if claim.origin != declared {
		return claim.Check(w.judge.ctx, c)
	}
	return w.checkDeclared(c)
}

// checkDeclared guards a user's own Check, and tidies what it returns.
func (w *worker) checkDeclared(c Case) (*Finding, error) {
	j, own := w.judge, c.Clone()
	var f *Finding
	var err error
	if fault, stopped := j.guard(func() { f, err = w.sweep.claim.Check(j.ctx, own) }); fault != nil || stopped != nil {
		w.judge = newJudge(j.ctx, j.timeout) // a call that hangs keeps the old one
		w.judge.abandoned = j.abandoned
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
		if err := w.judge.ctx.Err(); err != nil {
			return w.counter.tally(), err
		}
		for attempt := range uint64(mostAttempts) {
			c, origin := s.build(w.generator, index, attempt)
			f, err := w.checkUnlessStalled(c)
			if err == nil {
				w.counter.count(c, origin, f, s.claim.ID)
				break
			}
			if !errors.Is(err, model.ErrUndecided) {
				return w.counter.tally(), s.failure(err)
			}
			if w.counter.skipped++; origin.Source == string(exhaustive) || errors.Is(err, errStalled) {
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
