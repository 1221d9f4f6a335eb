package fuzz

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

// smallest is isolate, remembered for each failure of the sweep.
func (s *Sweep) smallest(ctx context.Context, e corpus.Entry, aim isolate.Aim) corpus.Entry {
	key := [2]int64{e.Origin.Index, int64(aim)}
	if done, ok := s.shrunk.Load(key); ok {
		return done.(corpus.Entry)
	}
	small := s.isolate(ctx, e, aim)
	s.shrunk.Store(key, small)
	return small
}

// shrink returns the simplest case that it can find with the same kind of finding, on
// ordinary input if it can. The result depends only on the case and those before it.
func (s *Sweep) shrink(ctx context.Context, e corpus.Entry) corpus.Entry {
	return s.isolate(ctx, e, isolate.Plainest)
}

func (s *Sweep) isolate(ctx context.Context, e corpus.Entry, aim isolate.Aim) corpus.Entry {
	if e.Needs = s.wide.Traits(e.Case).Needs(); s.bounds.Examples != nil || ctx.Err() != nil {
		return e
	}
	if s.claim.Expected == Refuted {
		aim = isolate.Smallest // there is one fault, and it is known
	}
	w := s.worker(ctx)
	defer s.workers.Put(w)
	defer w.begin(nil)
	w.given(e.Origin.Source == given)
	small := w.bench(e).Isolate(e, aim)
	if small.Origin.Unrepeated && s.claim.origin == harness {
		w.trusting(nil, judge.CheckEvidence(ctx, e))
	}
	return small
}

// bench returns the means of isolating a failure.
func (w *worker) bench(e corpus.Entry) isolate.Bench {
	s, manner := w.sweep, w.sweep.claim.manner
	tries := cmp.Or(manner.ShrinkTries, subject.TriesInProcess)
	b := isolate.Bench{
		Bounds:  s.wide,
		Effort:  shrink.Effort{Tries: tries, Escape: tries / 10, Foregone: func(c Case) bool { return problem.Foregone(c, manner.Parts, e.Finding.Kind) }},
		Stopped: func() bool { return w.Context.Err() != nil },
		Try: func(c Case, hurry bool) *Finding {
			w.hurry(hurry)
			return w.trusting(w.checkOnce(c))
		},
		Confirm: func(c Case) (*Finding, bool) {
			f, err := w.confirm(c)
			return w.trusting(f, err), err == nil
		},
	}
	if s.opts.FailFast && s.claim.Expected != Refuted {
		b.Effort.Escape = hastyEscape
	}
	if b.Tainted = s.apart != nil; b.Tainted || manner.Stays {
		b.Before = func() []Case { return w.before(e) }
		b.After = func(run []Case, hurry bool) *Finding {
			w.hurry(hurry)
			return w.trusting(w.after(run))
		}
	}
	return b
}

// hastyEscape is the effort spent on looking past a small case, for a user who is waiting.
const hastyEscape = 12

func (w *worker) hurry(on bool) {
	if w.guard.Timeout = w.sweep.opts.CaseTimeout; on || w.sweep.stalls.count.Load() > 0 {
		w.guard.Timeout = w.sweep.brief()
	}
}

// trusting keeps an error for the end of the search.
func (w *worker) trusting(f *Finding, err error) *Finding {
	if err != nil {
		w.sweep.distrust.note(w.Context, w.sweep.failure(err))
	}
	return f
}

// checkOnce is check that does not ask a user's code again what it has passed in shrinking.
func (w *worker) checkOnce(c Case) (*Finding, error) {
	key, remembers := domain.Fingerprint(c), w.sweep.claim.origin == harness
	if _, passed := w.sweep.passed.Load(key); passed {
		return nil, nil
	}
	f, err := w.check(c)
	if remembers && f == nil && err == nil {
		w.sweep.passed.Store(key, nil)
	}
	return f, err
}

// representatives shrinks the failures of a kind, and returns the smallest for each set
// of needs.
func (s *Sweep) representatives(ctx context.Context, kind corpus.Kind, firsts, smallest []corpus.Entry) (best []corpus.Entry) {
	for i, e := range slices.Concat(firsts, smallest) {
		aim := isolate.Plainest
		if e.Finding.Kind != kind {
			continue
		} else if i >= len(firsts) && s.wide.Traits(e.Case) != 0 && !s.opts.FailFast {
			aim = isolate.Smaller
		}
		if _, done := s.shrunk.Load([2]int64{e.Origin.Index, int64(aim)}); !done && ctx.Err() != nil && len(best) > 0 {
			continue // there is no time to find out whether it is another fault
		}
		e = s.smallest(ctx, e, aim)
		// With no fewer jobs, it is worth a finding only if even a job more does not free it.
		if aim == isolate.Smaller && len(e.Needs) > 0 && e.Earlier == nil && !e.Origin.Unrepeated &&
			slices.ContainsFunc(best, func(b corpus.Entry) bool { return len(b.Needs) == 0 && b.Case.Size() <= e.Case.Size() }) {
			e = s.isolate(ctx, e, isolate.Plainest)
		}
		switch at := slices.IndexFunc(best, func(b corpus.Entry) bool {
			return b.Origin.Unrepeated == e.Origin.Unrepeated && (s.claim.Expected == Refuted || slices.Equal(b.Needs, e.Needs))
		}); {
		case at < 0:
			best = append(best, e)
		case cmp.Or(len(e.Earlier)-len(best[at].Earlier), domain.Simpler(e.Case, best[at].Case)) < 0:
			best[at] = e
		}
	}
	return record.Distinct(best)
}
