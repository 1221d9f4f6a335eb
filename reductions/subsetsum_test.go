package reductions

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/model"
)

func problem(target int64, items ...int64) SubsetSum { return SubsetSum{Items: items, Target: target} }

func instance(t *testing.T, p SubsetSum) model.Instance {
	t.Helper()
	in, err := p.Instance()
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got error %v, want one with %q", err, text)
	}
}

func wantUndecided(t *testing.T, err error, text string) {
	t.Helper()
	wantError(t, err, text)
	if !errors.Is(err, model.ErrUndecided) {
		t.Errorf("got error %v, want it undecided", err)
	}
}

func TestInstance(t *testing.T) {
	want := model.Instance{Scale: 5, Jobs: []model.Job{
		{ID: "a1", P: 15, D: 25, Level: 1},
		{ID: "a2", P: 35, D: 25, Level: 1},
		{ID: "b", P: 10, D: 30, Level: 2},
		{ID: "c", P: 5, D: 25, Level: 3, Count: 5},
		{ID: "d", P: 1, D: 30, Level: 4, Count: 5},
	}}
	if diff := cmp.Diff(want, instance(t, problem(5, 3, 7))); diff != "" {
		t.Errorf("instance (-want +got):\n%s", diff)
	}
}

func TestLargestValidInputs(t *testing.T) {
	for _, p := range []SubsetSum{problem(1, math.MaxInt64-5), problem(2, 1<<62-7, 1), problem(3_037_000_498)} {
		if err := instance(t, p).Validate(); err != nil {
			t.Errorf("%v: %v", p, err)
		}
	}
}

func TestInvalidInputs(t *testing.T) {
	for _, test := range []struct {
		p    SubsetSum
		want string
	}{
		{problem(0, 1), "the target is 0"},
		{problem(-1), "the target is -1"},
		{problem(1, 1, 0), "item 2 is 0"},
		{problem(1, -4), "item 1 is -4"},
		{problem(1, math.MaxInt64-4), "9223372036854775807 ticks of 1/1, which overflows"},
		{problem(2, 1<<62-7, 2), "overflows"},
		{problem(3_037_000_499), "overflows"},
		{problem(math.MaxInt64), "overflows"},
		{problem(1, math.MaxInt64, math.MaxInt64, 2), "overflows"},
	} {
		_, instanceErr := test.p.Instance()
		_, scheduleErr := test.p.Schedule(nil)
		_, subsetErr := test.p.Subset(nil)
		_, decideErr := test.p.Decide(t.Context(), nil)
		for _, err := range []error{test.p.Validate(), instanceErr, scheduleErr, subsetErr, decideErr} {
			wantError(t, err, test.want)
			if errors.Is(err, model.ErrUndecided) {
				t.Errorf("%v: bad input is reported as undecided", test.p)
			}
		}
	}
}
