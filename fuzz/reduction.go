package fuzz

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"testing"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/reduction"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

// A Reduction turns a subset-sum input into an instance and a threshold. It claims that
// some feasible schedule has at least that many jobs on time exactly when a subset sums
// to the target. Exactly one of Func and Command is set.
type Reduction struct {
	// An error from Func skips the input if it wraps model.ErrUndecided. Any other is a finding.
	Func    func(reductions.SubsetSum) (in model.Instance, onTime int64, err error)
	Command []string // a program, as in docs/hardness.md

	MaxItems int   // 0 stands for 20
	MaxItem  int64 // 0, or any more, stands for 500,000,000
}

// A ReductionResult is the report on a reduction. It has at most one finding, whose case
// holds the input and its instance, and whose Given is the best feasible schedule.
type ReductionResult struct {
	Result
	Yes, No   int64 // the cases that have a subset, and the others
	MostItems int   // in a case
	Growth    reductions.Growth
	Warnings  []string // what was assumed in reading a program's jobs

	Direction string  // "yes-to-no" or "no-to-yes"; empty unless a finding is a wrong verdict
	Threshold int64   // of that finding's instance
	Subset    []int64 // its items that sum to the target, if there are any
}

// Search tests the reduction on every small input, and then on generated ones, one at a time.
// It stops at the first finding, and shrinks it. The options may have no Box or Corpus.
func (r Reduction) Search(ctx context.Context, opts Options) (ReductionResult, error) {
	const id = "reduction"
	if err := opts.validate(); err != nil {
		return ReductionResult{}, err
	} else if opts.Box != (Box{}) || opts.Corpus != "" {
		return ReductionResult{}, errors.New("a reduction is tested with no box and no corpus")
	}
	start := time.Now()
	got, err := reduction.Search(ctx, reduction.Options{
		Func: r.Func, Command: r.Command, MaxItems: r.MaxItems, MaxItem: r.MaxItem, Seed: opts.Seed, Cases: opts.Cases,
		Time: opts.Time, CaseTimeout: cmp.Or(opts.CaseTimeout, DefaultCaseTimeout), Progress: func(done, total int64) {
			if opts.Progress != nil {
				opts.Progress(id, done, total)
			}
		},
	})
	if err != nil {
		return ReductionResult{}, err
	}
	result := ReductionResult{Yes: got.Yes, No: got.No, MostItems: got.MostItems, Growth: got.Growth, Warnings: got.Warnings, Result: Result{
		Claim: id, Statement: "Some feasible schedule reaches the threshold exactly when a subset sums to the target.", Expected: Passed,
		Reason: got.Reason, Seed: opts.Seed, Cases: got.Cases(), Skipped: got.Skipped, Covered: got.Covered, Elapsed: time.Since(start),
	}}
	for _, family := range slices.Sorted(maps.Keys(got.ByFamily)) {
		result.Coverage.ByFamily = append(result.Coverage.ByFamily, Count{family, got.ByFamily[family]})
	}
	if f := got.Failure; f != nil {
		result.Findings = []Counterexample{{Entry: corpus.Entry{Claim: id, Case: f.Case, Finding: f.Finding}, Status: New}}
		result.Direction, result.Threshold, result.Subset = f.Direction, f.Threshold, f.Subset
	}
	result.decide()
	return result, nil
}

// TestReduction fails t, with the smallest input that shows it, unless reduce is a sound
// [Reduction] on every case. A search that is undecided fails too. It logs the growth.
func TestReduction(t testing.TB, reduce func(reductions.SubsetSum) (in model.Instance, onTime int64, err error)) {
	t.Helper()
	result, err := Reduction{Func: reduce}.Search(t.Context(), Options{})
	switch {
	case err != nil:
		t.Fatal(err)
	case result.Verdict == Refuted:
		t.Error(reduction.Describe(result.Findings[0].Entry))
	case result.Verdict == Undecided:
		t.Errorf("the reduction is undecided: %s", result.Reason)
	}
	t.Logf("%s after %d cases, with %d more skipped\n%s", result.Verdict, result.Cases, result.Skipped, reduction.DescribeGrowth(result.Growth))
}
