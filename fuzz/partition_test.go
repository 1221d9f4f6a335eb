package fuzz_test

import (
	"slices"
	"testing"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

// reaches reports whether some of the items sum to the target.
func reaches(items []int64, target int64) bool {
	sums := map[int64]bool{0: true}
	for _, item := range items {
		next := map[int64]bool{}
		for sum := range sums {
			next[sum], next[min(sum+item, target+1)] = true, true
		}
		sums = next
	}
	return sums[target]
}

func TestPartitionSolversGetTheirVerdicts(t *testing.T) {
	for name, test := range map[string]struct {
		splits   func(items []int64, total int64) bool
		smallest []int64
	}{
		"right":              {func(items []int64, total int64) bool { return total%2 == 0 && reaches(items, total/2) }, nil},
		"rounds a half down": {func(items []int64, total int64) bool { return reaches(items, total/2) }, []int64{1}},
		"trusts the parity":  {func(_ []int64, total int64) bool { return total%2 == 0 }, []int64{2}},
		"wrong on five items": {func(items []int64, total int64) bool {
			return len(items) < 5 && total%2 == 0 && reaches(items, total/2)
		}, []int64{1, 1, 1, 1, 2}},
	} {
		claim := fuzz.Value(fuzz.Partition, "yes-no", func(c fuzz.Case) bool {
			if c.Target != 0 {
				t.Errorf("a target was sent: %+v", c)
			}
			return test.splits(c.Items, exact.Sum(c.Items))
		})
		claim.Domain.MaxJobs = 10
		opts := fuzz.Options{Cases: 600, Corpus: t.TempDir()}
		r := mustSearch(t, claim, opts)
		if test.smallest == nil && r.Verdict == fuzz.Passed {
			continue
		}
		if len(r.Findings) != 1 || !slices.Equal(r.Findings[0].Case.Items, test.smallest) {
			t.Fatalf("%s: got %s with %+v", name, r.Verdict, r.Findings)
		}
		if again := mustSearch(t, claim, opts); again.Findings[0].Status != fuzz.StillFails {
			t.Errorf("%s: the saved finding is now %s", name, again.Findings[0].Status)
		}
	}
}

func TestAReductionFromPartitionIsSentOnlyHalves(t *testing.T) {
	// It ignores the target, and so is sound from partition alone.
	fromHalf := func(p reductions.SubsetSum) (model.Instance, int64, error) {
		p.Target = max(exact.Sum(p.Items)/2, 1)
		return reductions.TwoLevels.Reduce(p)
	}
	for from, want := range map[model.Objective]fuzz.Verdict{fuzz.Partition: fuzz.Passed, fuzz.SubsetSum: fuzz.Refuted} {
		r, err := fuzz.Reduction{Func: fromHalf, From: from}.Search(t.Context(), fuzz.Options{Cases: 400})
		if err != nil || r.Verdict != want || want == fuzz.Passed && min(r.Yes, r.No) < 80 {
			t.Errorf("from %s: got %+v, %v", from, r, err)
		}
	}
	r, err := fuzz.Reduction{From: fuzz.Partition, Func: func(p reductions.SubsetSum) (model.Instance, int64, error) {
		in, threshold, err := fromHalf(p)
		return in, threshold + int64(len(p.Items)/4), err
	}}.Search(t.Context(), fuzz.Options{})
	if err != nil || r.Direction != "yes-to-no" || !slices.Equal(r.Findings[0].Case.Items, []int64{1, 1, 1, 1}) {
		t.Errorf("got %+v, %v", r, err)
	}
}
