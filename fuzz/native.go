package fuzz

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/gofuzz"
	"example.com/hiersched/fuzz/internal/gotest"
	"example.com/hiersched/fuzz/internal/record"
	"example.com/hiersched/model"
)

// patience bounds a case, since the native fuzzer gives up on an input after ten seconds.
const patience = 2 * time.Second

// Fuzz makes a claim a target for go test -fuzz. Every input decodes to a case of the
// claim's domain. Under -fuzz the seeds are the cases of [Test], the built-in suite and
// every family at several sizes; otherwise they are a dozen small cases.
//
// A failure is shrunk and saved in testdata/hiersched, or in the folder that
// HIERSCHED_CORPUS names, whose entries are replayed first. Go's own minimizing of
// inputs is turned off, unless -fuzzminimizetime is given.
func Fuzz(f *testing.F, claim Claim) {
	f.Helper()
	s, err := NewSweep(claim, Options{Corpus: testCorpus(), CaseTimeout: patience})
	if err != nil {
		f.Fatal(err)
	}
	t := &target{Sweep: s, role: gofuzz.RoleOf(f.Name()), command: gotest.Command(f)}
	if t.role != gofuzz.Worker {
		s.repeatable(f)
	}
	t.replay(f)
	g := generate.New(s.engine.Bounds)
	seeds, stretches := gofuzz.Seeds(t.role, s.engine.List, g, claim.Expected == Refuted)
	for _, seed := range seeds {
		f.Add(seed)
	}
	failures := func() ([]corpus.Entry, error) { return nil, nil }
	if t.role == gofuzz.Coordinator {
		failures = gofuzz.Coordinate(f)
	}
	f.Fuzz(func(input *testing.T, data []byte) {
		part, isStretch := stretches[string(data)]
		if delete(stretches, string(data)); !isStretch {
			t.try(input, g.Decode(data), corpus.Origin{Source: engine.Native})
		}
		for index, start := part.First, time.Now(); index < part.End && time.Since(start) < patience; index++ {
			c, origin := s.engine.List.Case(g, index, 0)
			t.try(input, c, origin)
		}
	})
	handed, err := failures()
	for _, e := range handed {
		t.report(f, e)
	}
	if err != nil {
		f.Error(err)
	}
}

// A target is one call of [Fuzz].
type target struct {
	*Sweep
	role    gofuzz.Role
	command string
	known   []Counterexample // accepted, or reported by this process
	recent  gofuzz.Recent
}

func (t *target) replay(f *testing.F) {
	r, err := t.replayCorpus(f.Context())
	if err != nil {
		f.Fatal(err)
	}
	for i, e := range r.known {
		r.failing[i].Needs = e.Needs
	}
	for _, e := range r.changed {
		r.failing = append(r.failing, Counterexample{Entry: e, Status: New})
	}
	if at := slices.IndexFunc(r.failing, func(c Counterexample) bool { return c.Status != Accepted }); at >= 0 {
		f.Fatal(describe(r.failing[at], t.command))
	} else if t.known = r.failing; r.unjudged > 0 {
		f.Fatalf("%s is undecided: %d corpus entries could not be judged within the limits", t.claim.ID, r.unjudged)
	}
}

func (t *target) try(input *testing.T, c Case, origin corpus.Origin) {
	found, err := t.engine.Try(input.Context(), c)
	if err != nil && !errors.Is(err, model.ErrUndecided) {
		input.Fatal(err)
	} else if found == nil {
		t.recent.Add(c)
		return
	}
	origin.Jobs = c.Size()
	e := corpus.Entry{Claim: t.claim.ID, Case: c.Clone(), Finding: *found, Origin: origin}
	if t.role != gofuzz.Worker {
		t.report(input, e)
		return
	}
	ctx, cancel := context.WithTimeout(input.Context(), patience)
	defer cancel()
	if len(t.known) == 0 || t.knownAs(t.engine.Shrink(ctx, e)) < 0 {
		e.Earlier = t.recent.Cases()
		input.Fatal(errors.Join(errors.New(found.Message+" The case is shrunk once fuzzing has stopped."), gofuzz.HandOver(e)))
	}
}

// knownAs returns the place of a known finding that stands for e, or -1.
func (t *target) knownAs(e corpus.Entry) int {
	return slices.IndexFunc(t.known, func(c Counterexample) bool {
		return c.Finding.Kind == e.Finding.Kind && record.Covers(c.Entry, e, false)
	})
}

// report shrinks and saves a failure, and fails the test unless it is accepted.
func (t *target) report(test testing.TB, e corpus.Entry) {
	if e = t.engine.Shrink(test.Context(), e); !slices.Contains(e.Needs, corpus.History) {
		e.Earlier = nil
	}
	var err error
	if t.knownAs(e) < 0 {
		var kept Counterexample
		kept, err = t.keep(e)
		t.known = append(t.known, kept)
	}
	if err = errors.Join(err, t.engine.Err()); err != nil {
		test.Error(err)
	}
	if c := t.known[t.knownAs(e)]; c.Status != Accepted {
		test.Error(describe(c, t.command))
	}
}
