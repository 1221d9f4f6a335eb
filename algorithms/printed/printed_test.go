package printed_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

// jobs builds an instance from rows {p, d, level} or {p, d, level, count}.
func jobs(rows ...row) model.Instance {
	var in model.Instance
	for _, r := range rows {
		in.Jobs = append(in.Jobs, model.Job{P: r[0], D: r[1], Level: int(r[2]), Count: r[3]})
	}
	return in
}

type row = [4]int64

// draw returns up to n jobs, with groups, ties, overdue jobs and gaps between
// levels, and a schedule that scatters the groups.
func draw(r *rand.Rand, n, levels int) (model.Instance, model.Schedule) {
	var in model.Instance
	var s model.Schedule
	for left := 1 + r.IntN(n); left > 0; {
		count := min(left, 1+r.IntN(5)/4)
		left -= count
		for range count {
			s = append(s, model.Run{Job: len(in.Jobs)})
		}
		in.Jobs = append(in.Jobs, model.Job{P: 1 + r.Int64N(3), D: r.Int64N(int64(2*n)) - 1, Level: 2 + 3*r.IntN(levels), Count: int64(count)})
	}
	r.Shuffle(len(s), func(a, b int) { s[a], s[b] = s[b], s[a] })
	return in, s
}

func wantOrder(t *testing.T, solve func(model.Instance) (model.Schedule, error), in model.Instance, want model.Schedule) {
	t.Helper()
	got, err := solve(in)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(want, got) {
		t.Fatalf("%v (-want +got):\n%s", in, cmp.Diff(want, got))
	}
}

// wantOptimal has the permutation oracle judge a schedule.
func wantOptimal(t *testing.T, in model.Instance, s model.Schedule, o model.Objective) {
	t.Helper()
	if v, err := oracle.Check(t.Context(), in, s, o.Criterion()); v != nil || err != nil {
		t.Fatalf("%v: %v is infeasible: %v, %v", in, s, v, err)
	}
	best, err := oracle.Solve(t.Context(), in, o)
	if err != nil {
		t.Fatal(err)
	}
	if got := in.Measure(s, o.Criterion()); o.Compare(got, best.Score) != 0 {
		t.Fatalf("%v: %v scores %v, and the optimum is %v", in, s, got, best.Score)
	}
}

// everyAlgorithm runs each algorithm for its error alone.
func everyAlgorithm(in model.Instance) (errs [5]error) {
	_, _, errs[0] = printed.Algorithm1(in, in.RowOrder())
	_, _, errs[1] = printed.Algorithm2(in, in.RowOrder())
	_, errs[2] = printed.Algorithm3(in)
	_, errs[3] = printed.Algorithm4(in)
	_, errs[4] = printed.Algorithm5(context.Background(), in)
	return errs
}

func TestNoJobs(t *testing.T) {
	if errs := everyAlgorithm(model.Instance{}); errs != [5]error{} {
		t.Errorf("got %v", errs)
	}
}

func TestInvalidInstance(t *testing.T) {
	for i, err := range everyAlgorithm(jobs(row{1, 1, 1}, row{0, 1, 1})) {
		if fault, ok := errors.AsType[*model.JobError](err); !ok || fault.Row != 1 {
			t.Errorf("Algorithm %d: got %v, want a fault in row 1", i+1, err)
		}
	}
}

func TestInvalidSchedule(t *testing.T) {
	for i, test := range []func(model.Instance, model.Schedule) (bool, int, error){printed.Algorithm1, printed.Algorithm2} {
		feasible, job, err := test(jobs(row{1, 1, 1}), model.Order(1))
		if feasible || job != -1 || err == nil || !strings.Contains(err.Error(), "place 1") {
			t.Errorf("Algorithm %d = %v, %d, %v", i+1, feasible, job, err)
		}
	}
}

func TestJobLimit(t *testing.T) {
	for _, n := range []int64{printed.MaxJobs, printed.MaxJobs + 1, 1 << 50} {
		for i, err := range everyAlgorithm(jobs(row{1, printed.MaxJobs, 1, n})) {
			undecided := n > printed.MaxJobs && i < 4 // Algorithm 5 keeps groups compact
			if undecided && !errors.Is(err, model.ErrUndecided) || !undecided && err != nil {
				t.Errorf("Algorithm %d on %d jobs: got %v", i+1, n, err)
			}
		}
	}
}

func TestInputIsLeftAlone(t *testing.T) {
	in := jobs(row{2, 3, 1}, row{1, 1, 2, 2})
	before := in.Clone()
	if errs := everyAlgorithm(in); errs != [5]error{} || !cmp.Equal(before, in) {
		t.Errorf("the input became %v, with errors %v", in, errs)
	}
}

// BenchmarkLimit runs the slowest shapes known at the job limit.
func BenchmarkLimit(b *testing.B) {
	const half = printed.MaxJobs / 2
	var alternating model.Instance // feasible, with every other job tardy
	for i := range int64(half) {
		alternating.Jobs = append(alternating.Jobs, model.Job{P: 1, D: 2*i + 1, Level: 1}, model.Job{P: 1, D: 0, Level: 1})
	}
	blocked := jobs(row{1, half, 1, printed.MaxJobs})
	inverted := jobs(row{1, 0, 2, half}, row{1, 1, 1, half})
	for name, run := range map[string]func() error{
		"Algorithm1": func() error { _, _, err := printed.Algorithm1(alternating, alternating.RowOrder()); return err },
		"Algorithm2": func() error { _, _, err := printed.Algorithm2(blocked, blocked.RowOrder()); return err },
		"Algorithm3": func() error { _, err := printed.Algorithm3(inverted); return err },
		"Algorithm4": func() error { _, err := printed.Algorithm4(inverted); return err },
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := run(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
