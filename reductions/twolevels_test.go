package reductions

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

func TestTwoLevelInstance(t *testing.T) {
	want := model.Instance{Jobs: []model.Job{ // h = 11, M = 23
		{ID: "a1", P: 26, D: 73, Level: 1},
		{ID: "a2", P: 30, D: 73, Level: 1},
		{ID: "x1", P: 23, D: 73, Level: 1},
		{ID: "x2", P: 23, D: 73, Level: 1},
		{ID: "x3", P: 23, D: 73, Level: 1},
		{ID: "b1", P: 11, D: 73, Level: 2},
		{ID: "b2", P: 11, D: 73, Level: 2},
	}}
	got, threshold, err := TwoLevels.Reduce(problem(5, 3, 7))
	if diff := cmp.Diff(want, got); err != nil || threshold != 4 || diff != "" {
		t.Errorf("threshold %d, error %v, instance (-want +got):\n%s", threshold, err, diff)
	}
}

func TestTwoLevelLimits(t *testing.T) {
	// With no item the jobs last 4T+5, and with one item a ≥ T they last 9a+11.
	const target, item = (math.MaxInt64 - 6) / 4, (math.MaxInt64 - 12) / 9
	for _, p := range []SubsetSum{problem(target), problem(1, item), problem(item, item)} {
		if in, _, err := TwoLevels.Reduce(p); err != nil || in.Validate() != nil {
			t.Errorf("%v: %v, %v", p, err, in.Validate())
		}
	}
	for want, inputs := range map[string][]SubsetSum{
		"overflows":       {problem(target + 1), problem(1, item+1), problem(1, math.MaxInt64, math.MaxInt64, 2)},
		"the target is 0": {problem(0, 1)},
		"item 2 is -1":    {problem(1, 1, -1)},
	} {
		for _, p := range inputs {
			_, _, reduceErr := TwoLevels.Reduce(p)
			_, scheduleErr := TwoLevels.Schedule(p, nil)
			_, subsetErr := TwoLevels.Subset(p, nil)
			_, decideErr := TwoLevels.Decide(t.Context(), p, nil)
			for _, err := range []error{reduceErr, scheduleErr, subsetErr, decideErr} {
				wantError(t, err, want)
			}
		}
	}
	_, _, err := Construction("three").Reduce(problem(1))
	wantError(t, err, `unknown construction "three"`)
}

func TestTwoLevelTheoremOnSmallInputs(t *testing.T) {
	inputs := smallInputs(6)
	if len(inputs) != 325 {
		t.Fatalf("%d inputs, want 325", len(inputs))
	}
	var fast oracle.Fast
	for _, p := range inputs {
		answer, err := TwoLevels.Decide(t.Context(), p, fast.Solve)
		if err != nil || !answer.Agrees() {
			t.Fatalf("%v: got %+v, %v", p, answer, err)
		}
		if subset, err := TwoLevels.Subset(p, answer.Order); err != nil || !slices.Equal(subset, answer.Subset) {
			t.Fatalf("%v: Subset gives %v, %v, and Decide %v", p, subset, err, answer.Subset)
		}
		if answer.Direct == nil {
			continue
		}
		yes, err := TwoLevels.Schedule(p, answer.Direct)
		if err != nil {
			t.Fatal(err)
		}
		if v, err := fast.Check(answer.Instance, yes, model.ByTardyJobs); v != nil || err != nil {
			t.Fatalf("%v: %v gains in %v (%v)", p, v, yes, err)
		}
		if back, err := TwoLevels.Subset(p, yes); err != nil || !slices.Equal(back, answer.Direct) {
			t.Fatalf("%v: %v came back as %v, %v", p, answer.Direct, back, err)
		}
	}
}

func TestTwoLevelDisagreements(t *testing.T) {
	const a1, a2, x1, x2, x3, b1, b2 = 0, 1, 2, 3, 4, 5, 6
	yes, no := problem(3, 1, 2), problem(3, 2, 2)
	greedy := model.Order(b1, b2, x1, x2, x3, a1, a2)
	for _, test := range []struct {
		reason string
		p      SubsetSum
		s      model.Schedule
	}{
		{"a subset is missed", yes, model.Order(x1, x2, x3, b1, b2, a1, a2)},
		{"n+2 are on time, but give no subset", yes, greedy},
		{"n+2 are on time with no subset", no, greedy},
		{"fewer than n+1 are on time", no, model.Order(a1, a2, x1, x2, x3, b1, b2)},
	} {
		if answer, err := TwoLevels.Decide(t.Context(), test.p, returning(test.s)); err != nil || answer.Agrees() {
			t.Errorf("%s: got %+v, %v", test.reason, answer, err)
		}
	}
	_, err := TwoLevels.Subset(no, greedy)
	wantError(t, err, "4 jobs are on time, but the items among them sum to 0,")
}
