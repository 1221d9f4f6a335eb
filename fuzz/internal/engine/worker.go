package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/count"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/model"
)

// A worker tests cases on one goroutine, in memory that it reuses.
type worker struct {
	engine    *Engine
	generator *generate.Generator
	*tools
	counter count.Counter
	inRun   bool          // the counter is in use
	origin  corpus.Origin // of the case that is being tested or shrunk
	next    int64         // the solver's process has seen the episode's cases before this one; -1 if it is not in an episode
}

func (s *Engine) newWorker(ctx context.Context) *worker {
	return &worker{engine: s, generator: generate.New(s.Bounds), tools: newTools(ctx, subject.Seated(s.Timeout)), origin: corpus.Origin{Source: Added}, next: -1}
}

// check tests one case. An error that wraps model.ErrUndecided means that the case
// was too hard, and never that the context ended.
func (w *worker) check(c corpus.Case) (f *corpus.Finding, err error) {
	claim := &w.engine.Claim
	w.guard.NotUnderstood = false
	w.note, w.Label = Note{}, ""
	if err := w.engine.assumed(c); err != nil {
		return nil, err
	}
	defer func() {
		switch value := recover(); {
		case value == nil:
		case claim.Origin == Harness:
			ours := subject.Panicked(value)
			f, err = nil, fmt.Errorf("%w: %s %v\n%s", judge.ErrContradiction, ours.Message, c.Instance.Jobs, ours.Detail)
		default:
			f, err = subject.Panicked(value), nil
		}
		if (f != nil || err != nil) && w.Context.Err() != nil {
			f, err = nil, w.Context.Err()
		}
		w.collectIncidents(c)
	}()
	if claim.Origin != Declared {
		return claim.Check(w.Context, c)
	}
	return w.checkDeclared(c)
}

// checkDeclared runs a user's own Check under the guard, and validates the finding that it returns.
func (w *worker) checkDeclared(c corpus.Case) (*corpus.Finding, error) {
	ctx, own := w.Context, c.Clone()
	var f *corpus.Finding
	var err error
	if fault, stopped := w.guard.Run(ctx, func() { f, err = w.engine.Check(ctx, own) }); fault != nil || stopped != nil {
		w.tools = newTools(ctx, w.guard) // a call that hangs may still be using the old tools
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
	if domain.Fingerprint(own) != domain.Fingerprint(c) {
		found.Message += " Check edited its copy of the case, so its evidence may not match the case that is shown and saved, which is the one from before the edit."
		found.Given, found.Better, found.Job = nil, nil, ""
	}
	for _, s := range []model.Schedule{found.Given, found.Better} {
		if err := c.Instance.ValidateSchedule(s); s != nil && err != nil {
			return nil, fmt.Errorf("its finding has a schedule that is not one of the case: %w", err)
		}
	}
	return &found, nil
}

// run tests a range of cases. With an error, the tally is of those before it.
func (w *worker) run(from, to int64, failFast bool) (_ count.Sum, err error) {
	s, episode := w.engine, w.engine.Episode()
	w.counter.Reset()
	w.inRun = true
	defer func() { w.inRun = false }()
	for index := from; index < to && (!failFast || len(w.counter.Failures) == 0); index++ {
		err = w.Context.Err()
		if err == nil && episode > 1 && w.next != index {
			err = w.seek(index)
		}
		if err == nil {
			err = w.step(index)
		}
		if err != nil {
			w.next = -1
			return w.counter.Total(), s.failure(err)
		}
		w.counter.Done++
		if episode == 1 {
			continue
		}
		w.next = index + 1
		if w.next%episode == 0 || w.next == s.Len {
			w.begin(nil)
		}
	}
	return w.counter.Total(), nil
}

// step tests the case with the given number. If that is skipped or discarded, it tries replacements.
func (w *worker) step(index int64) error {
	var tried attempts
	for {
		c, origin := w.engine.List.Case(w.generator, index, tried.made)
		origin.Seed = w.engine.Seed
		w.origin = origin
		if w.next >= 0 {
			c = c.Clone() // the generator's memory is reused if the history has to be replayed
		}
		f, err := w.checkUnlessLeftOut(c)
		switch {
		case err == nil:
			w.engine.Count(&w.counter, c, origin, f, true)
			w.observe(&w.counter, c, origin, f)
			if w.understood(f) {
				w.counter.LargestUnderstood = max(w.counter.LargestUnderstood, c.Size())
			}
		case !errors.Is(err, model.ErrUndecided):
			return err
		case errors.Is(err, ErrDiscarded):
			w.counter.Discarded++
			if origin.Source == generate.Exhaustive {
				w.counter.DiscardedListed++
			}
		default:
			w.counter.Skipped++
		}
		if tried.another(w.engine.List, origin, err) {
			continue
		}
		if errors.Is(err, ErrDiscarded) && origin.Source != generate.Exhaustive {
			w.counter.Unfilled++
		}
		return nil
	}
}

// failure adds the claim's id to an error, unless the claim is about the user's solver or the context has ended.
func (s *Engine) failure(err error) error {
	if err == nil || s.Origin == Harness || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return fmt.Errorf("claim %q: %w", s.ID, err)
}

// Count adds a case to a counter. f is nil if it passed, and keep says whether to store a
// failure so that it can be shrunk later.
func (s *Engine) Count(k *count.Counter, c corpus.Case, origin corpus.Origin, f *corpus.Finding, keep bool) {
	levels := k.Count(c, origin)
	if s.Origin != Own && s.Bounds.Traits(c) == 0 {
		k.CountOrdinary(levels, f != nil)
	}
	if f == nil {
		return
	}
	k.AddFailed(f.Kind)
	if keep {
		origin.Jobs = c.Size()
		k.Keep(corpus.Entry{Claim: s.ID, Case: c, Finding: *f, Origin: origin})
	}
}

// Run tests a range of the list, and with failFast stops at a failure. With an error, the
// sum is of the cases before it.
func (s *Engine) Run(ctx context.Context, from, to int64, failFast bool) (count.Sum, error) {
	w := s.workerAt(ctx, from)
	defer s.workers.put(w)
	return w.run(from, to, failFast)
}
