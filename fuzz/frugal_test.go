package fuzz

import (
	"cmp"
	"slices"
	"testing"

	"example.com/hiersched/model"
)

func TestSortingByLengthIsRefutedInFewCalls(t *testing.T) {
	for _, claim := range []func(model.Objective, func(model.Instance) model.Schedule) Claim{Classical, Solver} {
		for _, o := range model.Objectives() {
			calls, single := 0, 0
			failed := false
			r := search(t, claim(o, func(in model.Instance) model.Schedule {
				if calls++; failed && len(in.Jobs) == 1 {
					single++
				}
				return slices.SortedStableFunc(slices.Values(in.RowOrder()), func(a, b model.Run) int { return cmp.Compare(in.Jobs[a.Job].P, in.Jobs[b.Job].P) })
			}), Options{FailFast: true, Found: func(Counterexample) { failed = true }})
			if len(r.Findings) != 1 || r.Findings[0].Case.Size() != 2 || calls > 100 || single > 0 {
				t.Errorf("%s: %d calls, %d of them with one job in shrinking, for %+v", r.Claim, calls, single, r.Findings)
			}
			t.Logf("%s: %d calls", r.Claim, calls)
		}
	}
}
