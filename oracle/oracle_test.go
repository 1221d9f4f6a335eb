package oracle

import (
	"context"
	"errors"
	"go/build"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/model"
	"github.com/google/go-cmp/cmp"
)

// jobs builds an instance from (p, d, level) or (p, d, level, count).
func jobs(rows ...[]int64) (in model.Instance) {
	for _, r := range rows {
		in.Jobs = append(in.Jobs, model.Job{P: r[0], D: r[1], Level: int(r[2]), Count: append(r, 0)[3]})
	}
	return in
}

func units(n int) model.Instance {
	return model.Instance{Jobs: slices.Repeat([]model.Job{{P: 1, D: 1, Level: 1}}, n)}
}

var figure5 = jobs([]int64{2, 2, 1}, []int64{3, 4, 1}, []int64{1, 1, 2})

func TestImportsOnlyModel(t *testing.T) {
	pkg, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	outside := slices.DeleteFunc(pkg.Imports, func(path string) bool { return !strings.Contains(path, ".") })
	if diff := cmp.Diff([]string{"example.com/hiersched/model"}, outside); diff != "" {
		t.Error(diff)
	}
}

func TestFeasibleSchedulesWorkedByHand(t *testing.T) {
	for _, c := range []struct {
		reason    string
		in        model.Instance
		criterion model.Criterion
		want      []model.Schedule
	}{
		{"a swap puts both on time", jobs([]int64{1, 2, 1}, []int64{1, 1, 1}), model.ByTardiness, []model.Schedule{model.Order(1, 0)}},
		{"equals may not harm each other", jobs([]int64{1, 0, 1}, []int64{2, 0, 1}), model.ByTardiness, []model.Schedule{model.Order(0, 1), model.Order(1, 0)}},
		{"a dominant job passes", jobs([]int64{1, 0, 5}, []int64{2, 0, 3}), model.ByTardiness, []model.Schedule{model.Order(1, 0)}},
		{"but not if it is tardy anyway", jobs([]int64{1, 0, 5}, []int64{2, 0, 3}), model.ByTardyJobs, []model.Schedule{model.Order(0, 1), model.Order(1, 0)}},
		{"Figure 5", figure5, model.ByTardyJobs, []model.Schedule{model.Order(0, 1, 2), model.Order(0, 2, 1), model.Order(2, 1, 0)}},
		{"one tick matters at 2^62", jobs([]int64{1 << 62, 1 << 62, 1}, []int64{1, 0, 2}), model.ByTardiness, []model.Schedule{model.Order(0, 1)}},
		{"copies are not permuted", jobs([]int64{1, 0, 1, 3}), model.ByTardiness, []model.Schedule{{{Job: 0, Count: 3}}}},
	} {
		got, err := Feasible(t.Context(), c.in, c.criterion)
		if diff := cmp.Diff(c.want, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", c.reason, err, diff)
		}
	}
}

func TestOptimaWorkedByHand(t *testing.T) {
	const most = math.MaxInt64 - 1
	for _, c := range []struct {
		reason string
		in     model.Instance
		want   [4][]int64 // by level, or the value
	}{
		{"no jobs", jobs(), [4][]int64{nil, {0}, nil, {0}}},
		{"Figure 5", figure5, [4][]int64{{1, 5}, {5}, {1, 0}, {1}}},
		{"Figure 1 with L = 4", jobs([]int64{4, 8, 1, 2}, []int64{5, 8, 1}, []int64{1, 8, 2, 3}), [4][]int64{{5, 8}, {8}, {1, 3}, {2}}},
		{"(1, 2) is not feasible", jobs([]int64{1, 0, 1}, []int64{1, 2, 1}, []int64{1, 0, 2}), [4][]int64{{1, 3}, {3}, {1, 1}, {2}}},
		{"the greatest lateness", jobs([]int64{1, 1 - most, 1}), [4][]int64{{most}, {most}, {1}, {1}}},
	} {
		for name, optima := range map[string]func(context.Context, model.Instance) ([4]model.Solution, error){"plain": Optima, "fast": new(Fast).Optima} {
			got, err := optima(t.Context(), c.in)
			values := [4][]int64{got[0].ByLevel, {got[1].Value}, got[2].ByLevel, {got[3].Value}}
			if diff := cmp.Diff(c.want, values); err != nil || diff != "" {
				t.Errorf("%s, %s: %v\n%s", c.reason, name, err, diff)
			}
		}
	}
}

func draw(r *rand.Rand) (in model.Instance, s model.Schedule) {
	for n := 1 + r.Int64N(6); in.Size() < n; {
		in.Jobs = append(in.Jobs, model.Job{P: 1 + r.Int64N(4), D: r.Int64N(3*n) - 1, Level: 1 + r.IntN(4), Count: min(r.Int64N(3), n-in.Size())})
	}
	order := appendRows(nil, in.RowOrder())
	r.Shuffle(len(order), func(a, b int) { order[a], order[b] = order[b], order[a] })
	return in, schedule(order)
}

func TestFastOptimaAgreeWithPermutations(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var fast Fast
	for range 1200 {
		in, _ := draw(r)
		for _, o := range model.Objectives() {
			want, err := Solve(t.Context(), in, o)
			got, fastErr := fast.Solve(t.Context(), in, o)
			if err != nil || fastErr != nil || o.Compare(got.Score, want.Score) != 0 || !got.Optimal || got.Bound != want.Bound && !o.Lexicographic() {
				t.Fatalf("%s of %v: got %+v (%v), want %+v (%v)", o, in.Jobs, got, fastErr, want, err)
			}
			if v, err := Check(t.Context(), in, got.Order, o.Criterion()); v != nil || err != nil {
				t.Fatalf("%s of %v: in %v, %v gains (%v)", o, in.Jobs, got.Order, v, err)
			}
		}
	}
}

func TestFastChecksAgreeWithPermutations(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	var fast Fast
	for i := range 1500 {
		in, s := draw(r)
		c := model.Criteria()[i%2]
		want, _ := Check(t.Context(), in, s, c)
		got, err := fast.Check(in, s, c)
		if err != nil || (got == nil) != (want == nil) || got != nil && errors.Join(Confirm(in, s, c, *got), Confirm(in, s, c, *want)) != nil {
			t.Fatalf("%v, %v by %s: got %v (%v), want %v", in.Jobs, s, c, got, err, want)
		}
		row, gains := r.IntN(len(in.Jobs)), false
		for order := range orders(appendRows(nil, in.RowOrder())) {
			if gains = Confirm(in, s, c, model.Violation{Job: row, Witness: schedule(order)}) == nil; gains {
				break
			}
		}
		if can, err := fast.CanGain(in, s, c, row); err != nil || can != gains {
			t.Fatalf("%v, %v by %s: row %d can gain is %v (%v)", in.Jobs, s, c, row, can, err)
		}
	}
}

// Listing a group's copies one to a row permutes them too.
func TestCopiesNeedNotBePermuted(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	for i := range 1000 {
		in, s := draw(r)
		listed, singly := in.Listed(s)
		grouped, _ := Check(t.Context(), in, s, model.Criteria()[i%2])
		if want, _ := Check(t.Context(), listed, singly, model.Criteria()[i%2]); (grouped == nil) != (want == nil) {
			t.Fatalf("%v, %v: got %v, want %v", in.Jobs, s, grouped, want)
		}
	}
}

func TestLimits(t *testing.T) {
	plain := func(in model.Instance) error { return second(newJudge(in, model.ByTardiness)) }
	subsets := func(in model.Instance) error { return second(new(Fast).arrange(in)) }
	listed := func(in model.Instance) error { return validateListed(in, in.RowOrder(), model.ByTardiness) }
	group := func(n int64) model.Instance { return jobs([]int64{1, 1, 1, n}) }
	for i, c := range []struct {
		try          func(model.Instance) error
		within, past model.Instance
	}{
		{plain, units(9), units(10)},
		{plain, group(MaxJobs), group(MaxJobs + 1)},
		{plain, jobs([]int64{1, 1, 1, 11}, []int64{1, 1, 1, 11}), jobs([]int64{1, 1, 1, 11}, []int64{1, 1, 1, 12})},
		{subsets, units(22), units(23)},
		{subsets, group(MaxSubsets - 1), group(MaxSubsets)},
		{subsets, group(1), jobs([]int64{1, 1, 1, 3}, []int64{1, 1, 1, 1 << 62})},
		{listed, group(MaxListed), group(MaxListed + 1)},
	} {
		if within, past := c.try(c.within), c.try(c.past); within != nil || !errors.Is(past, model.ErrUndecided) {
			t.Errorf("limit %d: got %v within it and %v past it", i, within, past)
		}
	}
}

func second[T any](_ T, err error) error { return err }

// An expiring context ends after it has been asked some number of times.
type expiring struct {
	context.Context
	left *int
}

func (e expiring) Err() error {
	if *e.left--; *e.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellingAtAnyPointIsUndecided(t *testing.T) {
	large := jobs([]int64{1, 200, 1, 256}, []int64{1, 300, 2, 256})
	feasible := model.Order(0, 1, 2)
	for name, run := range map[string]func(context.Context) error{
		"Check":      func(ctx context.Context) error { return second(Check(ctx, figure5, feasible, model.ByTardyJobs)) },
		"Feasible":   func(ctx context.Context) error { return second(Feasible(ctx, figure5, model.ByTardyJobs)) },
		"Optima":     func(ctx context.Context) error { return second(Optima(ctx, figure5)) },
		"Fast.Solve": func(ctx context.Context) error { return second(new(Fast).Solve(ctx, large, model.TardyJobs)) },
		"Fast":       func(ctx context.Context) error { return second(new(Fast).Optima(ctx, large)) },
	} {
		left := 1000
		if err := run(expiring{t.Context(), &left}); err != nil || left > 995 || left < 0 {
			t.Fatalf("%s: got %v after %d polls", name, err, 1000-left)
		}
		for polls := range 1000 - left {
			if err := run(expiring{t.Context(), &polls}); !errors.Is(err, model.ErrUndecided) || !errors.Is(err, context.Canceled) {
				t.Errorf("%s: got %v", name, err)
			}
		}
	}
}

func TestBadInputIsAnError(t *testing.T) {
	ctx, bad, s, c := t.Context(), jobs([]int64{0, 1, 1}), model.Order(0, 1, 2), model.ByTardiness
	var fast Fast
	for i, try := range []struct {
		err  error
		says string
	}{
		{second(Check(ctx, bad, model.Order(0), c)), "length is 0"},
		{second(Check(ctx, figure5, s[:2], c)), "leaves out"},
		{second(Feasible(ctx, figure5, "speed")), "unknown criterion"},
		{second(Solve(ctx, figure5, "speed")), "unknown objective"},
		{second(Optima(ctx, bad)), "length is 0"},
		{second(fast.Solve(ctx, figure5, "speed")), "unknown objective"},
		{second(fast.Solve(ctx, bad, model.TardyJobs)), "length is 0"},
		{second(fast.Optima(ctx, bad)), "length is 0"},
		{second(fast.Check(bad, model.Order(0), c)), "length is 0"},
		{second(fast.CanGain(figure5, s[:2], c, 0)), "leaves out"},
		{second(fast.CanGain(figure5, s, c, 3)), "index 3"},
		{Confirm(figure5, s[:2], c, model.Violation{Witness: s}), "leaves out"},
		{Confirm(figure5, s, c, model.Violation{Witness: s[:2]}), "witness is not a schedule"},
		{Confirm(figure5, s, c, model.Violation{Job: -1, Witness: s}), "index -1"},
		{Confirm(figure5, s, c, model.Violation{Job: 1, Witness: model.Order(1, 0, 2)}), "is harmed"},
	} {
		if try.err == nil || !strings.Contains(try.err.Error(), try.says) {
			t.Errorf("call %d: got %v, want an error that says %q", i, try.err, try.says)
		}
	}
}
