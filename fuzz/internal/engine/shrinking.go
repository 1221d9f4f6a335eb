package engine

import (
	"cmp"
	"context"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/isolate"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/record"
	"example.com/hiersched/fuzz/internal/shrink"
	"example.com/hiersched/fuzz/internal/subject"
)

// A goal says how a failure is to be isolated.
type goal struct {
	aim   isolate.Aim
	alone bool // do not shrink a failure that depends on earlier requests, since that is slow
}

type goalAt struct {
	goal
	index int64
}

// smallest is isolate, with a cache for the failures of the list.
func (s *Engine) smallest(ctx context.Context, e corpus.Entry, g goal) corpus.Entry {
	if done, ok := s.shrunk.Load(goalAt{g, e.Origin.Index}); ok {
		return done.(corpus.Entry)
	}
	small := s.isolate(ctx, e, g)
	s.shrunk.Store(goalAt{g, e.Origin.Index}, small)
	return small
}

// Shrink returns the simplest case that it can find with the same kind of finding, on
// ordinary input if it can. The result depends only on the case and those before it.
func (s *Engine) Shrink(ctx context.Context, e corpus.Entry) corpus.Entry {
	return s.isolate(ctx, e, goal{aim: isolate.Plainest})
}

func (s *Engine) isolate(ctx context.Context, e corpus.Entry, g goal) corpus.Entry {
	w := s.worker(ctx)
	defer s.workers.put(w)
	defer w.begin(nil)
	w.origin = e.Origin
	bench := w.bench(e)
	if e.Origin.Source == Given {
		w.given(true)
		e.Earlier = nil // the bench has them, in case the failure needs them
	}
	if s.Bounds.Examples != nil || ctx.Err() != nil || s.unresponsive.Load() {
		return bench.Unshrunk(e)
	}
	if s.KnownFalse {
		g.aim = isolate.Smallest // there is one fault, and it is known
	}
	if g.alone {
		bench.Before = nil
	}
	small := bench.Isolate(e, g.aim)
	if small.Origin.Unrepeated && s.Origin == Harness && !s.Compared {
		w.deferError(nil, judge.CheckEvidence(ctx, e))
	}
	return small
}

// bench returns the functions that package isolate needs to shrink a failure.
func (w *worker) bench(e corpus.Entry) isolate.Bench {
	s, convention := w.engine, w.engine.Convention
	tries := cmp.Or(convention.ShrinkTries, subject.TriesInProcess)
	b := isolate.Bench{
		Bounds:        s.Wide,
		Effort:        shrink.Effort{Tries: tries, Escape: tries / 10, CannotFail: func(c corpus.Case) bool { return problem.CannotFail(c, convention.Parts, e.Finding.Kind) }},
		Stopped:       func() bool { return w.Context.Err() != nil },
		Deterministic: s.Origin == Own,
		Try: func(c corpus.Case, hurry bool) *corpus.Finding {
			w.hurry(hurry)
			f, err := w.checkOnce(c)
			w.noteSideFailure(c, f)
			return w.deferError(f, err)
		},
		Confirm: func(c corpus.Case) (*corpus.Finding, bool) {
			f, err := w.confirm(c)
			w.noteSideFailure(c, f)
			return w.deferError(f, err), err == nil
		},
	}
	if s.FailFast && !s.KnownFalse {
		b.Effort.Escape = failFastEscape
	}
	b.SharedProcess = s.InNewProcess != nil
	if b.SharedProcess || convention.Persistent {
		b.Before = func() []corpus.Case { return w.before(e) }
		b.After = func(run []corpus.Case, hurry bool) *corpus.Finding {
			w.hurry(hurry)
			f, err := w.after(run)
			w.noteSideFailure(run[len(run)-1], f)
			return w.deferError(f, err)
		}
	}
	return b
}

// failFastEscape limits the attempts to get out of a local minimum while shrinking. It is low because under
// FailFast the user wants a result quickly.
const failFastEscape = 12

// checkOnce is check with a cache of the cases that a user's solver has passed in shrinking.
func (w *worker) checkOnce(c corpus.Case) (*corpus.Finding, error) {
	key, remembers := domain.Fingerprint(c), w.engine.Origin == Harness
	if _, passed := w.engine.passed.Load(key); passed {
		return nil, nil
	}
	f, err := w.check(c)
	if remembers && f == nil && err == nil {
		w.engine.passed.Store(key, nil)
	}
	return f, err
}

// Representatives shrinks the failures of a kind, and returns the smallest for each set
// of needs.
func (s *Engine) Representatives(ctx context.Context, kind corpus.Kind, firsts, smallest []corpus.Entry) (best []corpus.Entry) {
	var g goal
	for i, e := range slices.Concat(firsts, smallest) {
		if e.Finding.Kind != kind {
			continue
		}
		// Each step of shrinking a timeout waits for that timeout, so we shrink it only towards ordinary input.
		g.aim = isolate.Plainest
		if i >= len(firsts) && s.Wide.Traits(e.Case) != 0 && !s.FailFast && kind != corpus.Timeout {
			g.aim = isolate.Smaller
		}
		if _, done := s.shrunk.Load(goalAt{g, e.Origin.Index}); !done && ctx.Err() != nil && len(best) > 0 {
			continue // there is no time to find out whether it is another fault
		}
		e = s.smallest(ctx, e, g)
		g.alone = g.alone || e.Earlier != nil || e.Origin.Unrepeated
		// Report this separately only if it still needs unusual input after we allow one more
		// job. Otherwise it is the same bug as the one on ordinary input.
		if g.aim == isolate.Smaller && len(e.Needs) > 0 && e.Earlier == nil && !e.Origin.Unrepeated &&
			slices.ContainsFunc(best, func(b corpus.Entry) bool { return len(b.Needs) == 0 && b.Case.Size() <= e.Case.Size() }) {
			e = s.isolate(ctx, e, goal{isolate.Plainest, true})
		}
		switch at := slices.IndexFunc(best, func(b corpus.Entry) bool {
			return b.Origin.Unrepeated == e.Origin.Unrepeated && (s.KnownFalse || slices.Equal(b.Needs, e.Needs))
		}); {
		case at < 0:
			best = append(best, e)
		case cmp.Or(len(e.Earlier)-len(best[at].Earlier), domain.Simpler(e.Case, best[at].Case)) < 0:
			best[at] = e
		}
	}
	return record.Distinct(best)
}

// Smallest is [Engine.Shrink] for a failure of the list, with a cache.
func (s *Engine) Smallest(ctx context.Context, e corpus.Entry) corpus.Entry {
	return s.smallest(ctx, e, goal{aim: isolate.Plainest})
}

// Confirmed returns a failure of the list unshrunk, if it also fails on its own. Otherwise it depends on earlier
// requests, and Confirmed returns the result of [Engine.Smallest].
func (s *Engine) Confirmed(ctx context.Context, e corpus.Entry) corpus.Entry {
	if f, _ := s.Recheck(ctx, e); f == nil || f.Kind != e.Finding.Kind {
		return s.Smallest(ctx, e)
	}
	e.Needs = s.Needs(ctx, e)
	return e
}
