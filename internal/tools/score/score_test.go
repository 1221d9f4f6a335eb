package main

import (
	"context"
	"os"
	"strings"
	"testing"
	"time"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/tools/catalogue"
	"example.com/hiersched/internal/tools/entry"
	"example.com/hiersched/internal/tools/entry/claim"
)

// No test here may run a search on a held-out set.

func FuzzFault(f *testing.F) {
	name := os.Getenv(entryVariable)
	if name == "" {
		f.Skip("score -fuzz runs this target, with an entry in " + entryVariable)
	}
	entries, err := pick(os.Getenv(setVariable), name)
	if err != nil {
		f.Fatal(err)
	}
	fuzz.Fuzz(f, claim.For(entries[0]))
}

func TestEachSetHasItsEntriesOnce(t *testing.T) {
	for set, want := range map[string]int{"catalogue": len(catalogue.Faulty()) + len(catalogue.Subtle()), "first": 40, "second": 30} {
		entries, err := pick(set, "")
		names := map[string]bool{}
		for _, e := range entries {
			names[e.Name] = true
		}
		if err != nil || len(entries) != want || len(names) != want {
			t.Errorf("%s has %d entries with %d names, want %d: %v", set, len(entries), len(names), want, err)
		}
	}
}

func TestScorePrintsEachOutcomeAndTheTotal(t *testing.T) {
	var out strings.Builder
	s := scorer{set: "catalogue", only: "edd-by-slack,algorithm-4", dir: t.TempDir(), out: &out}
	err := s.score(t.Context(), "trial", func(_ context.Context, e entry.Entry, _ string) (bool, string, error) {
		return e.Classical, "why", nil
	})
	const want = "trial: found  edd-by-slack (why)\ntrial: missed algorithm-4 (why)\ntrial: 1 of 2 found\n"
	if err != nil || out.String() != want {
		t.Errorf("got %q, %v", out.String(), err)
	}
}

func TestSearchFindsAFaultOnEachSeed(t *testing.T) {
	var out strings.Builder
	err := run(t.Context(), strings.Fields("-set catalogue -only edd-by-slack -seeds 2"), &out)
	if err != nil || strings.Count(out.String(), "found  edd-by-slack (suboptimal") != 2 {
		t.Errorf("got %q, %v", out.String(), err)
	}
}

func TestBadFlagsAreNamed(t *testing.T) {
	for args, want := range map[string]string{
		"":                          "-set",
		"-set third":                `"third"`,
		"-set catalogue -only nope": `"nope"`,
		"-set catalogue -seeds 0":   "nothing to run",
		"-set catalogue -seeds -1":  "negative",
		"catalogue":                 "only flags",
	} {
		if err := run(t.Context(), strings.Fields(args), new(strings.Builder)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %s", args, err, want)
		}
	}
}

func TestReadOutcome(t *testing.T) {
	const progress = "fuzz: elapsed: 0s, gathering baseline coverage: 0/9 completed\n" +
		"fuzz: elapsed: 3s, execs: 300 (100/sec), new interesting: 1 (total: 10)\n" +
		"fuzz: elapsed: 6s, execs: 300 (0/sec), new interesting: 1 (total: 10)\n" +
		"fuzz: elapsed: 7s, execs: 400 (100/sec), new interesting: 1 (total: 10)\n"
	for _, c := range []struct {
		end          string
		found, broke bool
	}{
		{"PASS", false, false},
		{"--- FAIL: FuzzFault (6.00s)\n    not optimal", true, false},
		{"--- FAIL: FuzzFault (6.00s)\n    fuzzing process hung or terminated unexpectedly", false, true},
		{"--- FAIL: FuzzFault (6.00s)\n    context deadline exceeded", false, true},
		{"signal: killed", false, true},
	} {
		if got, want := readOutcome([]byte(progress+c.end), c.end != "PASS"), (outcome{c.found, c.broke, 7 * time.Second, 3 * time.Second}); got != want {
			t.Errorf("%q: got %+v, want %+v", c.end, got, want)
		}
	}
}
