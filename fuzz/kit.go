package fuzz

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/fuzz/internal/gotest"
	"example.com/hiersched/internal/explain"
)

// Test searches for counterexamples to a claim, and fails t with the smallest of
// each kind. They are saved in testdata/hiersched, and replayed first on the next
// run. A search that is undecided fails too.
//
// A slow search logs its progress, and which bound of the domain to lower. It stops
// shortly before the -timeout of go test, and is then undecided.
//
// The environment variables HIERSCHED_SEED, HIERSCHED_CASES and HIERSCHED_CORPUS
// replace the default seed, budget and folder. HIERSCHED_FOR=1m keeps each search going
// with new cases for a minute.
func Test(t testing.TB, claim Claim) {
	t.Helper()
	TestWith(t, claim, Options{})
}

// TestWith is [Test] with options. An option that is left at zero has the same default as in Test.
func TestWith(t testing.TB, claim Claim, opts Options) {
	t.Helper()
	opts.Corpus = cmp.Or(opts.Corpus, testCorpus())
	settings, err := readEnvironment(&opts)
	if err != nil {
		t.Fatal(err)
	}
	s := newTestSweep(t, claim, opts)
	if _, isTest := t.(*testing.T); isTest {
		s.confirmInReruns(t)
	}
	if gotest.InRerun() {
		return // This process was started to confirm a failure for a different call of Test or Fuzz.
	}
	result, err := s.searchWithProgress(t)
	reportFindings(t, result, settings+gotest.Command(t))
	if err != nil {
		t.Fatal(err)
	}
	reportVerdict(t, result)
	if result.quick() && opts.For == 0 {
		t.Log("to search for longer, set HIERSCHED_FOR=1m")
	}
}

// testCorpus is where [Test] and [Fuzz] keep findings, relative to the package tested.
func testCorpus() string {
	return cmp.Or(os.Getenv("HIERSCHED_CORPUS"), filepath.Join("testdata", "hiersched"))
}

// readEnvironment fills in the options that are zero from their environment variables. It
// returns the assignments that it used, to go before a replay command.
func readEnvironment(opts *Options) (assignments string, err error) {
	var used []string
	for name, field := range map[string]*int64{"HIERSCHED_SEED": &opts.Seed, "HIERSCHED_CASES": &opts.Cases} {
		text := os.Getenv(name)
		if text == "" || *field != 0 {
			continue
		}
		if *field, err = strconv.ParseInt(text, 10, 64); err != nil {
			return "", fmt.Errorf("%s is %q, which is not a whole number", name, text)
		}
		used = append(used, name+"="+text+" ")
	}
	if text := os.Getenv("HIERSCHED_FOR"); text != "" && opts.For == 0 {
		if opts.For, err = time.ParseDuration(text); err != nil {
			return "", fmt.Errorf("HIERSCHED_FOR is %q, which is not a length of time such as 30s or 5m", text)
		}
		used = append(used, "HIERSCHED_FOR="+text+" ")
	}
	slices.Sort(used)
	return strings.Join(used, ""), nil
}

// newTestSweep is [NewSweep] for a test, which it ends if the claim or the options are invalid.
func newTestSweep(t testing.TB, claim Claim, opts Options) *Sweep {
	t.Helper()
	s, err := NewSweep(claim, opts)
	if err != nil {
		t.Fatal(err)
	}
	if claim.own.Convention.External {
		gotest.Uncached() // The claim may have been made in TestMain, where the first call of Uncached has no effect.
	}
	return s
}

// confirmInReruns makes the search confirm each failure of a Go function in a new process of the test binary. If
// this is that new process, it tests the requested case and skips the rest of t.
func (s *Sweep) confirmInReruns(t testing.TB) {
	if s.claim.own.Origin != engine.Harness || s.claim.own.Convention.External {
		return
	}
	rerun := gotest.NewRerun(t, s.claim.ID)
	rerun.Serve(t, s.engine.After)
	s.engine.InNewProcess = rerun.Ask
}

// searchWithProgress searches until shortly before the test's deadline, and logs its progress.
func (s *Sweep) searchWithProgress(t testing.TB) (Result, error) {
	ctx, cancel := gotest.BeforeDeadline(t)
	defer cancel()
	progress := gotest.NewProgress(s.claim.ID, s.Len())
	s.engine.Check = progress.Timed(s.engine.Check)
	usersProgress := s.opts.Progress
	s.opts.Progress = func(claim string, done, total int64) {
		progress.Set(done, total)
		if usersProgress != nil {
			usersProgress(claim, done, total)
		}
	}
	defer progress.Log(ctx, t)()
	result, err := s.search(ctx)
	if result.Reason != "" && errors.Is(context.Cause(ctx), gotest.ErrDeadline) {
		result.Reason += fmt.Sprintf("; %v.\n%s", gotest.ErrDeadline, progress.Advice())
	}
	return result, err
}

// reportFindings logs the corpus entries that are fixed or accepted, and fails t for every other finding. It also
// logs the timeouts and crashes that are not findings.
func reportFindings(t testing.TB, result Result, replay string) {
	t.Helper()
	for _, c := range result.Fixed {
		t.Logf("fixed: %s no longer fails as %s", c.Path, c.Finding.Kind)
		if result.Obsolete(c) {
			t.Log(`set its "accepted" to false, or the test will still pass if the fault comes back`)
		}
	}
	for _, c := range result.Findings {
		if result.unexpected(c) {
			t.Error(describe(t, c, replay))
		} else {
			t.Logf("known: %s: %s %s", c.Path, c.Finding.Message, c.Advice)
		}
	}
	for _, incident := range result.Incidents {
		requests := explain.Count(incident.Count, "more request")
		t.Logf("%s in %s: %s", incident.Finding.Kind, requests, incident.Finding.Message)
	}
	if result.Advice != "" {
		t.Log(result.Advice)
	}
}

// reportVerdict fails t if the verdict is wrong or undecided, and says what was covered.
func reportVerdict(t testing.TB, result Result) {
	t.Helper()
	switch {
	case result.Failed() && result.Verdict == Passed:
		t.Errorf("%s was expected to be refuted, but passed %d cases", result.Claim, result.Cases)
	case !result.Failed() && !result.OK():
		t.Errorf("%s is undecided: %s", result.Claim, result.Reason)
	case result.Reason != "":
		t.Logf("the search was incomplete: %s", result.Reason)
	}
	t.Logf("%s: %s after %d cases%s", result.Claim, result.Verdict, result.Cases, largestCovered(result.Coverage))
	if result.Discarded > 0 {
		t.Logf("%d more cases did not meet the precondition", result.Discarded)
	}
	if best := result.Best; best != nil && result.Verdict == Passed {
		t.Logf("the highest score was %.6g, for %s", best.Score, explain.Brief(best.Case))
	}
}

// largestCovered names the top ranges of the coverage, as in " (largest: 257-300 jobs, 8 levels)".
func largestCovered(c Coverage) string {
	if len(c.ByJobs) == 0 {
		return ""
	}
	text := c.ByJobs[len(c.ByJobs)-1].Label + " jobs"
	if len(c.ByLevels) > 1 {
		text += ", " + c.ByLevels[len(c.ByLevels)-1].Label + " levels"
	}
	return " (largest: " + text + ")"
}

// String writes a count as label:cases.
func (c Count) String() string { return c.Label + ":" + strconv.FormatInt(c.Cases, 10) }

// describe formats a counterexample for a test's log.
func describe(t testing.TB, c Counterexample, replay string) string {
	return gotest.Failure{Entry: c.Entry, Test: t.Name(), Status: string(c.Status), Advice: c.Advice, Path: c.Path, Replay: replay}.Describe()
}
