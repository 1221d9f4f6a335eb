package printed_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/model"
)

// ladder returns one job on each of c levels, the most subordinate first.
func ladder(c int64) model.Instance {
	var rows []row
	for level := c; level > 0; level-- {
		rows = append(rows, row{1, 1, level})
	}
	return jobs(rows...)
}

func TestWeights(t *testing.T) {
	// With n jobs below one, the total is n + (n+2).
	const most = (math.MaxInt64 - 2) / 2
	for _, test := range []struct {
		reason string
		in     model.Instance
		want   []int64 // nil for an overflow
	}{
		{"one level", jobs(row{1, 1, 7}, row{2, 2, 7}), []int64{1, 1}},
		{"the counterexample", jobs(row{4, 4, 1}, row{1, 4, 2, 3}, row{1, 4, 3}), []int64{9, 3, 1}},
		{"rows in any order, levels with gaps", jobs(row{1, 1, 50}, row{1, 1, 9000, 2}, row{1, 1, 3}, row{1, 1, 50}), []int64{4, 1, 10, 4}},
		{"C doubles with each level of one job", ladder(5), []int64{1, 3, 5, 9, 17}},
		{"a total of 2^63-2", jobs(row{1, 1, 1}, row{1, 1, 2, most}), []int64{most + 2, 1}},
		{"a total of 2^63", jobs(row{1, 1, 1}, row{1, 1, 2, most + 1}), nil},
		{"a total of exactly 2^63-1", jobs(row{1, 1, 1, (math.MaxInt64 - 1) / 3}, row{1, 1, 2}), []int64{3, 1}},
		{"one job more", jobs(row{1, 1, 1, (math.MaxInt64-1)/3 + 1}, row{1, 1, 2}), nil},
		{"many levels", ladder(63), nil},
	} {
		got, err := printed.Weights(test.in)
		if !slices.Equal(got, test.want) || errors.Is(err, model.ErrUndecided) != (test.want == nil) {
			t.Errorf("%s: got %v, %v; want %v", test.reason, got, err, test.want)
		}
	}
	if got, err := printed.Weights(ladder(62)); err != nil || got[61] != 1<<61+1 {
		t.Errorf("62 levels: got %v, %v", got, err)
	}
}

func TestAlgorithm5CanSacrificeTheDominantJob(t *testing.T) {
	in := jobs(row{4, 4, 1}, row{1, 4, 2, 3}, row{1, 4, 3})
	s, err := printed.Algorithm5(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	if got := in.Measure(s, model.ByTardyJobs).ByLevel; !slices.Equal(got, []int64{1, 0, 0}) {
		t.Errorf("tardy jobs by level are %v, want [1 0 0]", got)
	}
}

func TestAlgorithm5IsOptimalOnTwoLevels(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 1))
	for range 500 {
		in, _ := draw(r, 5, 2)
		s, err := printed.Algorithm5(t.Context(), in)
		if err != nil {
			t.Fatal(err)
		}
		wantOptimal(t, in, s, model.LexTardyJobs)
	}
}

func TestAlgorithm5Undecided(t *testing.T) {
	if _, err := printed.Algorithm5(t.Context(), ladder(63)); !errors.Is(err, model.ErrUndecided) {
		t.Errorf("overflow: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	in, _ := draw(rand.New(rand.NewPCG(5, 2)), 1000, 3)
	if _, err := printed.Algorithm5(ctx, in); !errors.Is(err, model.ErrUndecided) {
		t.Errorf("cancelled: got %v", err)
	}
}
