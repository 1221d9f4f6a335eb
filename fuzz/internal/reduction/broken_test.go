package reduction_test

import (
	"slices"
	"testing"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/internal/reduction"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
	"example.com/hiersched/reductions"
)

type (
	input  = reductions.SubsetSum
	reduce = func(input) (model.Instance, int64, error)
)

// A gadget holds the numbers of the two-level construction.
type gadget struct {
	h, m, slack     int64 // the due date is (n+1)m + target + slack
	padding, shorts int64
	shortLevel      int
	threshold       int64
}

func twoLevels(spoil func(g *gadget, p input)) reduce {
	return func(p input) (model.Instance, int64, error) {
		n, h := int64(len(p.Items)), max(exact.Sum(p.Items), p.Target)+1
		g := gadget{h: h, m: 2*h + 1, slack: -1, padding: n + 1, shorts: 2, shortLevel: 2, threshold: n + 2}
		spoil(&g, p)
		due := (n+1)*g.m + p.Target + g.slack
		var in model.Instance
		for _, item := range p.Items {
			in.Jobs = append(in.Jobs, model.Job{P: g.m + item, D: due, Level: 1})
		}
		in.Jobs = append(in.Jobs, model.Job{P: g.m, D: due, Level: 1, Count: g.padding}, model.Job{P: g.h, D: due, Level: g.shortLevel, Count: g.shorts})
		return in, g.threshold, nil
	}
}

// paper spoils the rows b, c and d of the paper's construction, where a unit has T ticks.
func paper(spoil func(b, c, d *model.Job, unit int64, threshold *int64)) reduce {
	return func(p input) (model.Instance, int64, error) {
		in, threshold, err := reductions.Paper.Reduce(p)
		last := in.Jobs[len(p.Items):]
		spoil(&last[0], &last[1], &last[2], p.Target, &threshold)
		in.Jobs = slices.DeleteFunc(in.Jobs, func(j model.Job) bool { return j.P == 0 })
		return in, threshold, err
	}
}

func TestBrokenConstructionsAreRefutedWithFewItems(t *testing.T) {
	type job = model.Job
	for _, test := range []struct {
		fault     string
		reduce    reduce
		direction string
	}{
		{"due a tick late", twoLevels(func(g *gadget, _ input) { g.slack++ }), reduction.YesToNo},
		{"due a tick early", twoLevels(func(g *gadget, _ input) { g.slack-- }), reduction.NoToYes},
		{"M is 2h", twoLevels(func(g *gadget, _ input) { g.m-- }), reduction.YesToNo},
		{"M is 2h+2", twoLevels(func(g *gadget, _ input) { g.m++ }), reduction.NoToYes},
		{"a padding job too few", twoLevels(func(g *gadget, _ input) { g.padding-- }), reduction.NoToYes},
		{"one short job", twoLevels(func(g *gadget, _ input) { g.shorts = 1 }), reduction.YesToNo},
		{"one level", twoLevels(func(g *gadget, _ input) { g.shortLevel = 1 }), reduction.NoToYes},
		{"h is 1", twoLevels(func(g *gadget, _ input) { g.h, g.m = 1, 3 }), reduction.NoToYes},
		{"the threshold is n+1", twoLevels(func(g *gadget, _ input) { g.threshold-- }), reduction.NoToYes},
		{"the threshold is n+3", twoLevels(func(g *gadget, _ input) { g.threshold++ }), reduction.YesToNo},
		{"no blocking job", paper(func(b, _, _ *job, _ int64, _ *int64) { b.P = 0 }), reduction.NoToYes},
		{"b lasts 1", paper(func(b, _, _ *job, unit int64, _ *int64) { b.P = unit }), reduction.NoToYes},
		{"b lasts 3", paper(func(b, _, _ *job, unit int64, _ *int64) { b.P = 3 * unit }), reduction.NoToYes},
		{"b is due at T", paper(func(b, _, _ *job, unit int64, _ *int64) { b.D -= unit }), reduction.NoToYes},
		{"b is on the last level", paper(func(b, _, _ *job, _ int64, _ *int64) { b.Level = 5 }), reduction.NoToYes},
		{"no jobs c", paper(func(_, c, _ *job, _ int64, _ *int64) { c.P = 0 }), reduction.NoToYes},
		{"the jobs d are due at T", paper(func(_, _, d *job, unit int64, _ *int64) { d.D -= unit }), reduction.YesToNo},
		{"the threshold is T", paper(func(_, _, _ *job, _ int64, threshold *int64) { *threshold-- }), reduction.NoToYes},
	} {
		t.Run(test.fault, func(t *testing.T) {
			r := search(t, fuzz.Reduction{Func: test.reduce}, fuzz.Options{})
			if r.Direction != test.direction || len(r.Findings[0].Case.Items) > 3 {
				t.Fatalf("got %+v, want %s with up to 3 items", r, test.direction)
			}
			wantEvidence(t, r)
		})
	}
}

// wantEvidence holds a failure to the permutation oracle, and to trying every subset.
func wantEvidence(t *testing.T, r fuzz.ReductionResult) {
	t.Helper()
	f := r.Findings[0]
	sums := []int64{0}
	for _, item := range f.Case.Items {
		for _, sum := range sums {
			sums = append(sums, sum+item)
		}
	}
	in, yes := f.Case.Instance, slices.Contains(sums, f.Case.Target)
	best, err := oracle.Solve(t.Context(), in, model.TardyJobs)
	if err != nil {
		t.Fatal(err)
	}
	if reached := in.Size()-best.Value >= r.Threshold; reached == yes || yes != (r.Direction == reduction.YesToNo) || yes != (exact.Sum(r.Subset) == f.Case.Target) {
		t.Errorf("%+v: there is a subset: %v; the threshold is reached: %v", f, yes, reached)
	}
	if v, err := oracle.Check(t.Context(), in, f.Finding.Given, model.ByTardyJobs); v != nil || err != nil || in.Measure(f.Finding.Given, model.ByTardyJobs).Value != best.Value {
		t.Errorf("%v is not an optimal schedule: %v, %v", f.Finding.Given, v, err)
	}
}

func TestFaultsBeyondTheSmallInputsAreFoundAndShrunk(t *testing.T) {
	for _, test := range []struct {
		fault          string
		reduce         reduce
		items          int
		largestAllowed int64
	}{
		{"h is a million", twoLevels(func(g *gadget, _ input) { g.h, g.m = 1e6, 2e6+1 }), 1, 2_000_010},
		{"four items are too many", twoLevels(func(g *gadget, p input) { g.threshold += int64(len(p.Items) / 4) }), 4, 4},
	} {
		r := search(t, fuzz.Reduction{Func: test.reduce}, fuzz.Options{})
		if len(r.Findings) != 1 {
			t.Fatalf("%s: got %+v", test.fault, r)
		}
		if c := r.Findings[0].Case; len(c.Items) != test.items || max(c.Target, exact.Sum(c.Items)) > test.largestAllowed {
			t.Errorf("%s: got %+v", test.fault, c)
		}
		wantEvidence(t, r)
	}
}

func TestASmallBudgetStillEndsAtTheSmallestInput(t *testing.T) {
	broken := fuzz.Reduction{Func: twoLevels(func(g *gadget, p input) {
		if len(p.Items) > 1 && p.Target > 3 {
			g.slack++
		}
	})}
	want, got := search(t, broken, fuzz.Options{}).Findings, search(t, broken, fuzz.Options{Cases: 40}).Findings
	if len(got) != 1 || got[0].Hash() != want[0].Hash() {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
