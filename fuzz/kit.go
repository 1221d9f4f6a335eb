package fuzz

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/fuzz/internal/gotest"
)

// testCorpus is where [Test] and [Fuzz] keep findings, relative to the package tested.
func testCorpus() string {
	return cmp.Or(os.Getenv("HIERSCHED_CORPUS"), filepath.Join("testdata", "hiersched"))
}

// Test searches for counterexamples to a claim, and fails t with the smallest of
// each kind. They are saved in testdata/hiersched, and replayed first on the next
// run. A search that is undecided fails too.
//
// The environment variables HIERSCHED_SEED, HIERSCHED_CASES and HIERSCHED_CORPUS
// replace the default seed, budget and folder.
func Test(t testing.TB, claim Claim) {
	t.Helper()
	TestWith(t, claim, Options{})
}

// TestWith is [Test] with options. Those left zero are as for Test.
func TestWith(t testing.TB, claim Claim, opts Options) {
	t.Helper()
	opts.Corpus = cmp.Or(opts.Corpus, testCorpus())
	var settings []string
	for name, field := range map[string]*int64{"HIERSCHED_SEED": &opts.Seed, "HIERSCHED_CASES": &opts.Cases} {
		if text := os.Getenv(name); text != "" && *field == 0 {
			var err error
			if *field, err = strconv.ParseInt(text, 10, 64); err != nil {
				t.Fatalf("%s is %q, which is not a whole number", name, text)
			}
			settings = append(settings, name+"="+text+" ")
		}
	}
	slices.Sort(settings)
	s, err := NewSweep(claim, opts)
	if err != nil {
		t.Fatal(err)
	}
	if _, isTest := t.(*testing.T); isTest {
		s.repeatable(t)
	}
	if gotest.Serving() {
		return // this process is for another call
	}
	result, err := s.search(t.Context())
	for _, c := range result.Fixed {
		t.Logf("fixed: %s no longer fails as %s", c.Path, c.Finding.Kind)
		if c.Accepted {
			t.Log(`set its "accepted" to false, or its return will not fail the test`)
		}
	}
	for _, c := range result.Findings {
		if !result.unexpected(c) {
			t.Logf("known: %s: %s %s", c.Path, c.Finding.Message, c.Advice)
		} else {
			t.Error(describe(c, strings.Join(settings, "")+gotest.Command(t)))
		}
	}
	switch {
	case err != nil:
		t.Fatal(err)
	case result.Failed() && result.Verdict == Passed:
		t.Errorf("%s was expected to be refuted, but passed %d cases", claim.ID, result.Cases)
	case !result.Failed() && !result.OK():
		t.Errorf("%s is undecided: %s", claim.ID, result.Reason)
	}
	t.Logf("%s: %s after %d cases; by jobs %v; by levels %v; by family %v",
		claim.ID, result.Verdict, result.Cases, result.Coverage.ByJobs, result.Coverage.ByLevels, result.Coverage.ByFamily)
}

// repeatable lets a failure of a function be tried in a new run of the test binary. In
// such a run it answers, and ends the process.
func (s *Sweep) repeatable(t testing.TB) {
	if s.claim.own.Origin != engine.Harness || s.claim.own.Convention.External {
		return
	}
	again := gotest.Enter(t, s.claim.ID)
	again.Serve(func(run []Case, timeout time.Duration) (*Finding, error) {
		return s.engine.After(t.Context(), run, timeout)
	})
	s.engine.InNewProcess = again.Ask
}

// String writes a count as label:cases.
func (c Count) String() string { return c.Label + ":" + strconv.FormatInt(c.Cases, 10) }

// describe writes a counterexample up for a test's log.
func describe(c Counterexample, replay string) string {
	return gotest.Describe(c.Entry, string(c.Status), c.Advice, c.Path, replay)
}
