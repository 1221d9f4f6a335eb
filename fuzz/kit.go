package fuzz

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/hiersched/internal/explain"
	"example.com/hiersched/internal/shellwords"
	"example.com/hiersched/model"
	gocmp "github.com/google/go-cmp/cmp"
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
	result, err := Search(t.Context(), claim, opts)
	for _, c := range result.Fixed {
		t.Logf("fixed: %s no longer fails as %s", c.Path, c.Finding.Kind)
		if c.Accepted {
			t.Log(`set its "accepted" to false, or its return will not fail the test`)
		}
	}
	for _, c := range result.Findings {
		if !result.unexpected(c) {
			t.Logf("known: %s: %s", c.Path, c.Finding.Message)
		} else {
			t.Error(describe(c, strings.Join(settings, "")+replayCommand(t)))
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

// String writes a count as label:cases.
func (c Count) String() string { return c.Label + ":" + strconv.FormatInt(c.Cases, 10) }





func replayCommand(t testing.TB) string {
	parts := strings.Split(t.Name(), "/")
	for i, part := range parts {
		parts[i] = "^" + regexp.QuoteMeta(part) + "$"
	}
	command := shellwords.Join("go", "test", "-run", strings.Join(parts, "/"))
	for _, name := range []string{"HIERSCHED_CORPUS", "HIERSCHED_CLAIM"} {
		if value := os.Getenv(name); value != "" {
			command = name + "=" + shellwords.Join(value) + " " + command
		}
	}
	return command
}

// describe writes a counterexample up for a test's log.
func describe(c Counterexample, replay string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s is refuted (%s, %s):\n", c.Claim, c.Finding.Kind, c.Status)
	if err := explain.Finding(&text, c.Case, c.Finding, 100, false); err != nil {
		fmt.Fprintln(&text, c.Finding.Message)
	}
	fmt.Fprintf(&text, "\ndifference (-want +got):\n%s", difference(c.Case.Instance, c.Finding))
	if c.Path != "" {
		fmt.Fprintf(&text, "saved as %s\n", c.Path)
	}
	return text.String() + "replay, in this package's folder: " + replay
}

// difference compares the right answer with the one given.
func difference(in model.Instance, f Finding) string {
	type Answer struct {
		Order   []string
		ByLevel []int64
		Fault   string
	}
	answer := func(s model.Schedule) (a Answer) {
		for _, r := range s {
			a.Order = append(a.Order, strings.TrimSuffix(in.ID(r.Job)+"*"+strconv.FormatInt(r.Copies(), 10), "*1"))
		}
		if s != nil && f.Criterion != "" {
			a.ByLevel = in.Measure(s, f.Criterion).ByLevel
		}
		return a
	}
	want, got := answer(f.Given), answer(f.Given)
	if f.Better != nil {
		want = answer(f.Better)
	}
	got.Fault = string(f.Kind)
	return gocmp.Diff(want, got)
}
