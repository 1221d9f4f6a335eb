package fuzz

import (
	"cmp"
	"context"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/shrink"
)

const (
	defaultShrinkTries = 40_000
	mostHangs          = 8 // time-outs to sit through in shrinking one case
)

// smallest is shrink, remembered for each failure of the sweep.
func (s *Sweep) smallest(ctx context.Context, e corpus.Entry) corpus.Entry {
	if done, ok := s.shrunk.Load(e.Origin.Index); ok {
		return done.(corpus.Entry)
	}
	small := s.shrink(ctx, e)
	s.shrunk.Store(e.Origin.Index, small)
	return small
}

// shrink returns the simplest case that it can find with the same kind of finding.
// The result depends only on the case.
func (s *Sweep) shrink(ctx context.Context, e corpus.Entry) corpus.Entry {
	if s.bounds.Examples != nil || ctx.Err() != nil {
		return e
	}
	w := s.worker(ctx)
	defer s.workers.Put(w)
	kind := e.Finding.Kind
	trusting := func(f *Finding, err error) *Finding {
		if err != nil {
			s.distrust.note(ctx, s.failure(err))
		}
		return f
	}
	if kind != corpus.Timeout { // a time-out has been seen twice already
		if f, err := w.confirm(e.Case); err != nil {
			trusting(f, err)
			return e
		} else if f == nil || f.Kind != kind {
			if s.claim.origin == harness {
				trusting(nil, judge.CheckEvidence(ctx, e))
			}
			e.Finding.Message, e.Origin.Unrepeated = e.Finding.Message+" "+unrepeated, true
			return e
		}
	}
	steps := []corpus.Entry{e}
	hangs := 0
	shrink.Shrink(e.Case, s.bounds, cmp.Or(s.claim.shrinkTries, defaultShrinkTries), func(c Case) (fails, more bool) {
		if w.guard.Timeout = s.opts.CaseTimeout; kind == corpus.Timeout || hangs > 0 || s.stalls.count.Load() > 0 {
			w.guard.Timeout = s.brief()
		}
		f := trusting(w.check(c))
		if f != nil && f.Kind == corpus.Timeout {
			hangs++
		}
		if fails = f != nil && f.Kind == kind; fails {
			steps = append(steps, corpus.Entry{Claim: e.Claim, Case: c, Finding: *f, Origin: e.Origin})
		}
		return fails, hangs < mostHangs && ctx.Err() == nil
	})
	// A step may have failed only for want of time, or because of what came before
	// it. Go back until one fails on its own.
	for at := len(steps) - 1; at > 0; at /= 2 {
		f := trusting(w.confirm(steps[at].Case))
		if f != nil && f.Kind == kind {
			steps[at].Finding = *f
			return steps[at]
		}
		if ctx.Err() != nil && kind != corpus.Timeout {
			return steps[at]
		}
	}
	return e
}

const unrepeated = "This did not happen when the case was run again on its own, so it is not shrunk: the answer depends on chance or on earlier cases."
