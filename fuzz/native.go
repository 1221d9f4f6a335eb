package fuzz

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/model"
)

// Fuzz makes a claim a target for go test -fuzz. Every input decodes to a case of the
// claim's domain. A failure is shrunk and saved in testdata/hiersched, or in the
// folder that HIERSCHED_CORPUS names, whose entries are replayed first.
func Fuzz(f *testing.F, claim Claim) {
	f.Helper()
	// The native fuzzer gives up on an input after ten seconds.
	const patience = 2 * time.Second
	s, err := NewSweep(claim, Options{Corpus: testCorpus(), CaseTimeout: patience})
	if err != nil {
		f.Fatal(err)
	}
	r, err := s.replayCorpus(f.Context())
	if err != nil {
		f.Fatal(err)
	}
	for _, c := range r.failing {
		if c.Status != Accepted {
			f.Fatal(describe(c, replayCommand(f)))
		}
	}
	for _, e := range r.changed {
		f.Fatal(describe(Counterexample{Entry: e, Status: New}, replayCommand(f)))
	}
	if r.unjudged > 0 {
		f.Fatalf("%s is undecided: %d corpus entries could not be judged within the limits", claim.ID, r.unjudged)
	}
	g := generate.New(s.bounds)
	seeds := 12
	if claim.Expected == Refuted {
		seeds = 1 // the empty one, so that it is the fuzzer that refutes the claim
	}
	for jobs := range seeds {
		g.Seed(s.list.Seed, uint64(jobs))
		f.Add(g.Encoded(jobs))
	}
	w := s.worker(context.Background())
	f.Fuzz(func(t *testing.T, data []byte) {
		c := g.Decode(data)
		s.stalls.count.Store(0) // each input stands alone
		w.guard.Timeout = patience
		found, err := w.checkUnlessStalled(c)
		if err != nil && !errors.Is(err, model.ErrUndecided) {
			t.Fatal(s.failure(err))
		}
		if found == nil {
			return
		}
		ctx, cancel := context.WithTimeout(t.Context(), patience)
		defer cancel()
		origin := corpus.Origin{Source: native, Jobs: c.Instance.Size()}
		kept, err := s.keepNative(s.shrink(ctx, corpus.Entry{Claim: claim.ID, Case: c.Clone(), Finding: *found, Origin: origin}), r.failing)
		if err = errors.Join(err, s.distrust.get()); err != nil {
			t.Error(err)
		}
		if kept.Status != Accepted {
			t.Fatal(describe(kept, replayCommand(f)))
		}
	})
}

// keepNative saves a failure unless the corpus has one of its kind that fails and is
// as small. The fuzzer meets one fault many times as it minimizes its input.
func (s *Sweep) keepNative(e corpus.Entry, accepted []Counterexample) (Counterexample, error) {
	stands := func(c Counterexample) bool {
		return c.Finding.Kind == e.Finding.Kind && c.Case.Instance.Size() <= e.Case.Instance.Size()
	}
	if at := slices.IndexFunc(accepted, stands); at >= 0 {
		return accepted[at], nil
	}
	if earlier, ok := s.shrunk.Load(e.Finding.Kind); ok && stands(earlier.(Counterexample)) {
		return earlier.(Counterexample), nil
	}
	kept, err := s.keep(e)
	s.shrunk.Store(e.Finding.Kind, kept)
	return kept, err
}
