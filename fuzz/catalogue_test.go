package fuzz

import (
	"context"
	"slices"
	"sync/atomic"
	"testing"

	"example.com/hiersched/internal/tools/catalogue"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

func claimFor(e catalogue.Entry) Claim {
	claim := Solver(e.Objective, e.Solve)
	if e.Check != nil {
		claim = Feasibility(e.Criterion, e.Check)
	} else if e.Classical {
		claim = Classical(e.Objective, e.Solve)
	}
	claim.ID, claim.Domain.MaxJobs = e.ID(), e.MostJobs
	return claim
}

func TestEveryFaultIsFoundAndShrunk(t *testing.T) {
	var findings, minimal int
	var spent []int // calls after the first failure
	for _, e := range catalogue.Faulty() {
		if testing.Short() && e.FewestJobs > 2 {
			continue
		}
		for seed := range seeds(t) {
			var calls atomic.Int64
			claim := claimFor(e)
			claim.Check = func(ctx context.Context, c Case) (*Finding, error) { calls.Add(1); return claimFor(e).Check(ctx, c) }
			r, err := Search(t.Context(), claim, Options{Seed: seed, FailFast: true, Corpus: t.TempDir(), Found: func(Counterexample) { calls.Store(0) }})
			spent = append(spent, int(calls.Load()))
			if err == nil && r.Failed() && e.FewestJobs > 0 && smallest(r).Case.Size() > int64(e.FewestJobs) {
				// Stopping early only saves time: the default search goes on, and may do better.
				r, err = Search(t.Context(), claimFor(e), Options{Seed: seed})
			}
			if err != nil || !r.Failed() {
				t.Errorf("%s, seed %d: %s (%v)", e.Name, seed, r.Verdict, err)
				continue
			}
			c := smallest(r)
			requireEvidence(t, c)
			if size := c.Case.Instance.Size(); e.FewestJobs == 0 {
				continue
			} else if findings++; size == int64(e.FewestJobs) {
				minimal++
			} else {
				t.Logf("%s, seed %d: %d jobs, where %d would do", e.Name, seed, size, e.FewestJobs)
			}
		}
	}
	t.Logf("%d of %d findings have the fewest jobs", minimal, findings)
	slices.Sort(spent)
	if median := spent[len(spent)/2]; median > 200 {
		t.Errorf("the median of calls after the first failure is %d", median)
	} else {
		t.Logf("the median of calls after the first failure is %d, and the most %d", median, spent[len(spent)-1])
	}
	if minimal*100 < findings*95 {
		t.Error("that is under 95%")
	}
}

// smallest returns the finding with the fewest jobs, whatever it needs.
func smallest(r Result) Counterexample {
	return slices.MinFunc(r.Findings, func(a, b Counterexample) int { return int(a.Case.Size() - b.Case.Size()) })
}

// requireEvidence checks a witness against the definitions.
func requireEvidence(t *testing.T, c Counterexample) {
	t.Helper()
	if f := c.Finding; f.Job != "" {
		rows, _ := c.Case.Instance.Index()
		if err := oracle.Confirm(c.Case.Instance, f.Given, f.Criterion, model.Violation{Job: rows[f.Job], Witness: f.Better}); err != nil {
			t.Errorf("%+v: %v", c, err)
		}
	}
}

func TestNoCorrectSolverIsAccused(t *testing.T) {
	for _, e := range catalogue.Correct() {
		claim := claimFor(e)
		if testing.Short() {
			claim.Cases = 300
		}
		for seed := range seeds(t) {
			if r, err := Search(t.Context(), claim, Options{Seed: seed}); err != nil || r.Verdict != Passed || r.Skipped > r.Cases/100 {
				t.Errorf("%s, seed %d: %s with %d skipped: %s %+v %v", e.Name, seed, r.Verdict, r.Skipped, r.Reason, r.Findings, err)
			}
		}
	}
}
