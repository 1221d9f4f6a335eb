package fuzz

import (
	"cmp"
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

// Fuzz makes a claim a target for go test -fuzz. Every input decodes to a case of the
// claim's domain. Under -fuzz the seeds are the cases of [Test], the built-in suite and
// every family at several sizes; otherwise they are a dozen small cases.
//
// A failure is shrunk and saved in testdata/hiersched, or in the folder that
// HIERSCHED_CORPUS names, whose entries are replayed first. Go's own minimizing of
// inputs is turned off, unless -fuzzminimizetime is given. A case has the same
// timeout as under Test, although Go allows an input only ten seconds.
func Fuzz(f *testing.F, claim Claim) {
	f.Helper()
	FuzzWith(f, claim, Options{})
}

// FuzzWith is [Fuzz] with the options of [TestWith]. It uses CaseTimeout and Corpus, and
// makes its seeds from Seed, Cases and Box. The flags of go test take the place of the others.
func FuzzWith(f *testing.F, claim Claim, opts Options) { //nolint:revive // It is named to match TestWith.
	f.Helper()
	if len(opts.Instances) > 0 {
		f.Log("Options.Instances are not fuzzed; test them with fuzz.TestWith")
	}
	opts = Options{Seed: opts.Seed, Cases: opts.Cases, Box: opts.Box, CaseTimeout: opts.CaseTimeout, Corpus: cmp.Or(opts.Corpus, testCorpus())}
	t := &target{Sweep: newTestSweep(f, claim, opts), ctx: f.Context(), role: gofuzz.RoleOf(f.Name()), command: gotest.Command(f)}
	if t.role != gofuzz.Worker {
		t.confirmInReruns(f)
	}
	if gotest.InRerun() {
		f.SkipNow() // This process was started to confirm a failure for a different call of Test or Fuzz.
	}
	t.replay(f)

	g := generate.New(t.engine.Bounds)
	seeds, stretches := gofuzz.Seeds(t.role, t.engine.List, g, claim.Expected == Refuted)
	for _, seed := range seeds {
		f.Add(seed)
	}
	collect := func() (gofuzz.Leftovers, error) { return gofuzz.Leftovers{}, nil }
	if t.role == gofuzz.Coordinator {
		collect = gofuzz.Coordinate(f)
	}
	f.Fuzz(func(input *testing.T, data []byte) {
		stretch, isStretch := stretches[string(data)]
		if !isStretch {
			t.try(input, g.Decode(data), corpus.Origin{Source: engine.Native})
			return
		}
		delete(stretches, string(data)) // Run each stretch of cases only once, even if the fuzzer sends its seed again.
		start := time.Now()
		for index := stretch.First; index < stretch.End && time.Since(start) < gofuzz.InputTime; index++ {
			c, origin := t.engine.List.Case(g, index, 0)
			t.try(input, c, origin)
		}
	})

	left, err := collect()
	for _, e := range left.Failures {
		t.report(t.ctx, f, e)
	}
	if len(left.Failures) == 0 {
		for _, e := range left.Unfinished {
			t.testAndReport(f, e)
		}
	}
	if err != nil {
		f.Error(err)
	}
}

// A target holds the state of one call of [Fuzz].
type target struct {
	*Sweep
	ctx     context.Context // not tied to one input, because a worker's slow case may outlast its input
	role    gofuzz.Role
	command string
	known   []Counterexample // the findings that are accepted, or that this process has already reported
	recent  gofuzz.Recent
	runner  gofuzz.Runner
}

// replay tests the corpus entries, and ends the test if one fails that is not accepted.
func (t *target) replay(f *testing.F) {
	f.Helper()
	r, err := t.replayCorpus(t.ctx)
	if err != nil {
		f.Fatal(err)
	}
	for i, e := range r.known {
		r.failing[i].Needs = e.Needs
	}
	for _, e := range r.changed {
		r.failing = append(r.failing, Counterexample{Entry: e, Status: New})
	}
	for _, c := range r.failing {
		if c.Status != Accepted {
			f.Fatal(describe(f, c, t.command))
		}
	}
	if r.unjudged > 0 {
		f.Fatalf("%s is undecided: %d corpus entries could not be judged within the limits", t.claim.ID, r.unjudged)
	}
	t.known = r.failing
}

// try tests one case of an input.
func (t *target) try(input *testing.T, c Case, origin corpus.Origin) {
	origin.Jobs = c.Size()
	e := corpus.Entry{Claim: t.claim.ID, Case: c.Clone(), Origin: origin}
	if t.role != gofuzz.Worker {
		t.testAndReport(input, e)
	} else if err := t.runner.Run(e, func() error { return t.testAndHandOver(e) }); err != nil {
		input.Fatal(err)
	}
}

// test runs an entry's case, and fills in its finding if it fails. A case that is too hard to judge counts as not
// failing.
func (t *target) test(ctx context.Context, e *corpus.Entry) (fails bool, err error) {
	found, err := t.engine.Try(ctx, e.Case)
	if err != nil && !errors.Is(err, model.ErrUndecided) {
		return false, err
	}
	if found == nil {
		t.recent.Add(e.Case)
		return false, nil
	}
	e.Finding = *found
	return true, nil
}

// testAndReport tests a case, and shrinks and reports a failure at once. It is not for a fuzzing worker, which Go
// allows only ten seconds for an input.
func (t *target) testAndReport(test testing.TB, e corpus.Entry) {
	test.Helper()
	ctx, cancel := gotest.BeforeDeadline(test)
	defer cancel()
	switch fails, err := t.test(ctx, &e); {
	case fails:
		t.report(ctx, test, e)
	case ctx.Err() != nil:
		test.Fatalf("%s is undecided: %v", t.claim.ID, context.Cause(ctx))
	case err != nil:
		test.Fatal(err)
	}
}

// testAndHandOver tests a case in a fuzzing worker. If the case fails and the failure is not accepted, it passes
// the case to the coordinating process to shrink, and returns an error to stop the fuzzing.
func (t *target) testAndHandOver(e corpus.Entry) error {
	fails, err := t.test(t.ctx, &e)
	if !fails {
		return err
	}
	if len(t.known) > 0 && t.knownAs(t.engine.Shrink(t.ctx, e)) >= 0 {
		return nil
	}
	e.Earlier = t.recent.Cases()
	return errors.Join(errors.New("a case failed, and is shrunk once fuzzing has stopped"), gofuzz.HandOver(e))
}

// knownAs returns the index of a known finding that covers e, or -1.
func (t *target) knownAs(e corpus.Entry) int {
	return slices.IndexFunc(t.known, func(c Counterexample) bool {
		return c.Finding.Kind == e.Finding.Kind && record.Covers(c.Entry, e, false)
	})
}

// report shrinks and saves a failure, and fails the test unless it is accepted.
func (t *target) report(ctx context.Context, test testing.TB, e corpus.Entry) {
	test.Helper()
	e = t.engine.Shrink(ctx, e)
	if !slices.Contains(e.Needs, corpus.History) {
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
		test.Error(describe(test, c, t.command))
	}
}
