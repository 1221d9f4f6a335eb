package fuzz_test

import (
	"context"
	"os"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/tools/catalogue"
	"example.com/hiersched/internal/tools/entry/claim"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

// catalogueSeeds returns how many seeds to search with. Setting HIERSCHED_TEST_SEEDS also
// asks for the full run, which shrinks every finding and uses the default budget throughout.
func catalogueSeeds(t *testing.T) (seeds int64, full bool) {
	t.Helper()
	text := os.Getenv("HIERSCHED_TEST_SEEDS")
	if text == "" {
		return 1, false
	}
	seeds, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		t.Fatal(err)
	}
	return seeds, true
}

// finds reports whether the default search meets a failing case. It stops there, and so
// spends no time on shrinking.
func finds(t *testing.T, e catalogue.Entry, seed int64) bool {
	t.Helper()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var found atomic.Bool
	opts := fuzz.Options{Seed: seed, FailFast: true, Corpus: t.TempDir(), Found: func(fuzz.Counterexample) {
		found.Store(true)
		stop()
	}}
	if _, err := fuzz.Search(ctx, claim.For(e), opts); err != nil && !found.Load() {
		t.Fatalf("%s, seed %d: %v", e.Name, seed, err)
	}
	return found.Load()
}

// findAndShrink returns the smallest counterexample to an entry, and how many times the
// search called the entry after its first failure.
func findAndShrink(t *testing.T, e catalogue.Entry, seed int64) (best fuzz.Counterexample, calls int64) {
	t.Helper()
	search := func(c fuzz.Claim, opts fuzz.Options) fuzz.Counterexample {
		r, err := fuzz.Search(t.Context(), c, opts)
		if err != nil || !r.Failed() {
			t.Fatalf("seed %d: %s (%v)", seed, r.Verdict, err)
		}
		return slices.MinFunc(r.Findings, func(a, b fuzz.Counterexample) int { return int(a.Case.Size() - b.Case.Size()) })
	}
	var count atomic.Int64
	counted := e
	if e.Check != nil {
		counted.Check = func(in model.Instance, s model.Schedule) (bool, int) {
			count.Add(1)
			return e.Check(in, s)
		}
	} else {
		counted.Solve = func(in model.Instance) model.Schedule {
			count.Add(1)
			return e.Solve(in)
		}
	}
	restart := func(fuzz.Counterexample) { count.Store(0) }
	best = search(claim.For(counted), fuzz.Options{Seed: seed, FailFast: true, Corpus: t.TempDir(), Found: restart})
	if e.FewestJobs > 0 && best.Case.Size() > int64(e.FewestJobs) {
		// FailFast only saves time. The default search goes on, and may find a smaller case.
		opts := fuzz.Options{Seed: seed}
		if _, full := catalogueSeeds(t); !full {
			opts.Cases = 1000
		}
		best = search(claim.For(e), opts)
	}
	return best, count.Load()
}

// requireEvidence checks against the definitions that a job said to gain can do so.
func requireEvidence(t *testing.T, c fuzz.Counterexample) {
	t.Helper()
	f := c.Finding
	if f.Job == "" {
		return
	}
	rows, _ := c.Case.Instance.Index()
	if err := oracle.Confirm(c.Case.Instance, f.Given, f.Criterion, model.Violation{Job: rows[f.Job], Witness: f.Better}); err != nil {
		t.Errorf("%+v: %v", c, err)
	}
}

// Shrinking is slow where a fault needs many jobs, so only the full run shrinks those.
const mostJobsToShrink = 20

func TestEveryFaultIsFoundAndMostAreShrunkToTheFewestJobs(t *testing.T) {
	seeds, full := catalogueSeeds(t)
	var sized, minimal int
	var spent []int64
	for _, e := range catalogue.Faulty() {
		if testing.Short() && e.FewestJobs > 2 {
			continue
		}
		t.Run(e.Name, func(t *testing.T) {
			for seed := range seeds {
				if !full && e.FewestJobs > mostJobsToShrink {
					if !finds(t, e, seed) {
						t.Errorf("seed %d misses it", seed)
					}
					continue
				}
				c, calls := findAndShrink(t, e, seed)
				requireEvidence(t, c)
				spent = append(spent, calls)
				if e.FewestJobs == 0 {
					continue
				}
				sized++
				if c.Case.Size() == int64(e.FewestJobs) {
					minimal++
				} else {
					t.Logf("seed %d: %d jobs, where %d would do", seed, c.Case.Size(), e.FewestJobs)
				}
			}
		})
	}
	if len(spent) == 0 {
		return // -run chose only faults that are not shrunk
	}
	slices.Sort(spent)
	median := spent[len(spent)/2]
	t.Logf("%d of %d findings have the fewest jobs", minimal, sized)
	t.Logf("the median of calls after the first failure is %d, and the most %d", median, slices.Max(spent))
	if minimal*100 < sized*95 {
		t.Error("fewer than 95% of the findings have the fewest jobs")
	}
	if median > 200 {
		t.Error("the median of calls is above 200")
	}
}

func TestNoCorrectSolverIsAccused(t *testing.T) {
	seeds, full := catalogueSeeds(t)
	for _, e := range catalogue.Correct() {
		t.Run(e.Name, func(t *testing.T) {
			c := claim.For(e)
			switch {
			case testing.Short():
				c.Cases = 300
			case !full:
				c.Cases = 1000
			}
			for seed := range seeds {
				r, err := fuzz.Search(t.Context(), c, fuzz.Options{Seed: seed})
				if err != nil || r.Verdict != fuzz.Passed || r.Skipped > r.Cases/100 {
					t.Errorf("seed %d: %s with %d skipped: %s %+v %v", seed, r.Verdict, r.Skipped, r.Reason, r.Findings, err)
				}
			}
		})
	}
}
