package fuzz_test

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
	gocmp "github.com/google/go-cmp/cmp"
)

type solver = func(model.Instance) model.Schedule

func exactMoore(in model.Instance) model.Schedule {
	s, _ := algorithms.Moore(in)
	return s
}

// mooreFromTheEnd is as good as exactMoore, and breaks ties the other way.
func mooreFromTheEnd(in model.Instance) model.Schedule {
	in = in.Clone()
	slices.Reverse(in.Jobs)
	s := exactMoore(in)
	for i := range s {
		s[i].Job = len(in.Jobs) - 1 - s[i].Job
	}
	return s
}

// takeIfItFits is a heuristic: it runs the jobs by due date, and leaves out those that would be late.
func takeIfItFits(in model.Instance) model.Schedule {
	all := in.RowOrder()
	slices.SortStableFunc(all, func(a, b model.Run) int { return cmp.Compare(in.Jobs[a.Job].D, in.Jobs[b.Job].D) })
	var onTime, late model.Schedule
	var end int64
	for _, run := range all {
		if j := in.Jobs[run.Job]; end+j.P <= j.D {
			onTime, end = append(onTime, run), end+j.P
		} else {
			late = append(late, run)
		}
	}
	return append(onTime, late...)
}

func tardyIn(in model.Instance, s model.Schedule) int64 {
	return in.Measure(s, model.ByTardyJobs).Value
}

// improved is the heuristic, made exact on up to five jobs.
func improved(in model.Instance) model.Schedule {
	if len(in.Jobs) <= 5 {
		return exactMoore(in)
	}
	return takeIfItFits(in)
}

// worsened is the heuristic, made worse only where it is not optimal.
func worsened(in model.Instance) model.Schedule {
	s := takeIfItFits(in)
	if tardyIn(in, s) > tardyIn(in, exactMoore(in)) {
		reversed := slices.Clone(s)
		slices.Reverse(reversed)
		if tardyIn(in, reversed) > tardyIn(in, s) {
			return reversed
		}
	}
	return s
}

// versions compares two classical solvers on up to 8 jobs, by a clock that stands still.
func versions(before, after solver) fuzz.Comparison {
	c := fuzz.Comparison{New: fuzz.WithShrinkTries(fuzz.Classical(model.TardyJobs, after), 500)}
	c.New.Domain.MaxJobs, c.New.Domain.MaxLength = 8, 50
	if before != nil {
		c.Old = new(fuzz.Classical(model.TardyJobs, before))
	}
	return fuzz.WithClock(c, func() time.Time { return time.Time{} })
}

func mustCompare(t *testing.T, c fuzz.Comparison, opts fuzz.Options) fuzz.ComparisonResult {
	t.Helper()
	opts.Cases = cmp.Or(opts.Cases, 400)
	r, err := c.Search(t.Context(), opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func exampleOf(r fuzz.ComparisonResult, kind string) fuzz.Change {
	if at := slices.IndexFunc(r.Examples, func(c fuzz.Change) bool { return c.Kind == kind }); at >= 0 {
		return r.Examples[at]
	}
	return fuzz.Change{}
}

func TestNoChangeIsReportedAsNone(t *testing.T) {
	r := mustCompare(t, versions(exactMoore, exactMoore), fuzz.Options{})
	if !r.OK() || r.Same != 400 || r.Examples != nil || r.Worst != nil || r.Slowdown != nil {
		t.Errorf("got %+v", r)
	}
}

func TestOtherTiesAreCountedAndShown(t *testing.T) {
	r := mustCompare(t, versions(exactMoore, mooreFromTheEnd), fuzz.Options{})
	example := exampleOf(r, "equal")
	if !r.OK() || r.Equal == 0 || r.Same+r.Equal != 400 || example.Case.Size() != 2 || slices.Equal(example.Old, example.New) {
		t.Errorf("got %+v", r)
	}
}

func TestAHeuristicGetsItsRateAndItsWorstRatio(t *testing.T) {
	c := versions(nil, takeIfItFits)
	c.New = fuzz.WithShrinkTries(c.New, 4000)
	r := mustCompare(t, c, fuzz.Options{Cases: 1000})
	// One long job can push out the other seven.
	if !r.OK() || r.Worse == 0 || r.Better != 0 || r.Same+r.Equal+r.Worse != 1000 || r.Worst == nil || r.Worst.Ratio != 7 {
		t.Fatalf("got %d worse, and the worst %+v", r.Worse, r.Worst)
	}
	in := r.Worst.Case.Instance
	if tardyIn(in, r.Worst.New) != 7 || tardyIn(in, r.Worst.Old) != 1 || in.Length() > 20 {
		t.Errorf("the worst case is wrong, or was not simplified: %+v", r.Worst)
	}
	for _, at := range r.Growth {
		if at.Ratio != float64(at.Jobs-1) {
			t.Errorf("the growth is %v", r.Growth)
		}
	}
	isAnother := func(j model.Job) bool { return j.P != in.Jobs[1].P || j.D != in.Jobs[1].D }
	if slices.ContainsFunc(in.Jobs[1:], isAnother) {
		t.Errorf("the seven short jobs were not made identical: %v", in.Jobs)
	}
	for limit, fails := range map[int64]bool{7: false, 3: true} {
		c.MaxRatio = big.NewRat(limit, 1)
		if r := mustCompare(t, c, fuzz.Options{}); r.Failed() != fails || fails && r.Findings[0].Case.Size() != 5 {
			t.Errorf("with the limit %d: got %+v", limit, r.Findings)
		}
	}
}

func TestAnImprovedHeuristicPasses(t *testing.T) {
	r := mustCompare(t, versions(takeIfItFits, improved), fuzz.Options{})
	if !r.OK() || r.Better == 0 || r.Worse != 0 || r.Worst != nil || exampleOf(r, "better").Case.Size() != 3 {
		t.Errorf("got %+v", r)
	}
}

func TestAHeuristicThatGetsWorseWhereItWasWrongFails(t *testing.T) {
	opts := fuzz.Options{Corpus: t.TempDir()}
	for _, want := range []fuzz.Status{fuzz.New, fuzz.StillFails} {
		r := mustCompare(t, versions(takeIfItFits, worsened), opts)
		if !r.Failed() || r.Worse == 0 || r.Better != 0 || r.Findings[0].Status != want || r.Findings[0].Finding.Kind != corpus.Suboptimal {
			t.Fatalf("want a finding that is %s, got %+v", want, r.Findings)
		}
	}
	if r := mustCompare(t, versions(takeIfItFits, takeIfItFits), opts); !r.OK() || len(r.Fixed) == 0 {
		t.Errorf("after undoing the change: %+v", r)
	}
}

// A fakeClock advances only when a solver says that it has worked.
type fakeClock struct{ now time.Time }

func (k *fakeClock) taking(cost func(model.Instance) time.Duration) solver {
	return func(in model.Instance) model.Schedule {
		k.now = k.now.Add(cost(in))
		return exactMoore(in)
	}
}

func (k *fakeClock) compare(before, after func(model.Instance) time.Duration, limit float64) fuzz.Comparison {
	c := versions(k.taking(before), k.taking(after))
	c.MaxSlowdown = limit
	return fuzz.WithClock(c, func() time.Time { return k.now })
}

func steady(model.Instance) time.Duration { return time.Millisecond }

func TestASlowdownOnTiesIsFoundSavedAndReplayed(t *testing.T) {
	slowOnTies := func(in model.Instance) time.Duration {
		if len(in.Jobs) > 5 && !slices.ContainsFunc(in.Jobs, func(j model.Job) bool { return j.D != in.Jobs[0].D }) {
			return 22 * time.Millisecond
		}
		return time.Millisecond
	}
	var clock fakeClock
	if r := mustCompare(t, clock.compare(steady, slowOnTies, 0), fuzz.Options{}); !r.OK() || r.Slowdown == nil || r.Slowdown.Ratio != 22 || r.Same != 400 {
		t.Errorf("with no limit: got %+v", r.Slowdown)
	}
	opts := fuzz.Options{Corpus: t.TempDir()}
	for _, want := range []fuzz.Status{fuzz.New, fuzz.StillFails} {
		r := mustCompare(t, clock.compare(steady, slowOnTies, 3), opts)
		if len(r.Findings) != 1 || r.Findings[0].Status != want || !strings.Contains(r.Findings[0].Finding.Message, "1 distinct due date") {
			t.Fatalf("want a slowdown that is %s, got %+v", want, r.Findings)
		}
	}
	if r := mustCompare(t, clock.compare(steady, slowOnTies, 0), opts); r.Outside != 1 || len(r.Fixed) != 0 {
		t.Errorf("with no limit the entry is not tested, and so is not fixed: %+v", r.Result)
	}
	if r := mustCompare(t, clock.compare(steady, steady, 3), opts); !r.OK() || len(r.Fixed) != 1 {
		t.Errorf("after the fix: %+v", r.Result)
	}
}

func TestABusyMachineAccusesNoOne(t *testing.T) {
	calls := 0
	oftenDelayed := func(model.Instance) time.Duration {
		calls++
		if calls%10 != 0 {
			return 20 * time.Millisecond
		}
		return time.Millisecond
	}
	var clock fakeClock
	if r := mustCompare(t, clock.compare(steady, oftenDelayed, 3), fuzz.Options{}); !r.OK() || r.Slowdown != nil {
		t.Errorf("got %+v", r.Slowdown)
	}
}

func TestAFailureOfEitherVersionIsPutDownToIt(t *testing.T) {
	crashes := func(in model.Instance) model.Schedule {
		if len(in.Jobs) == 7 {
			panic("seven")
		}
		return exactMoore(in)
	}
	if r := mustCompare(t, versions(crashes, exactMoore), fuzz.Options{}); !r.OK() || r.Better == 0 || exampleOf(r, "repaired").Case.Size() != 7 {
		t.Errorf("where the old one crashes: %+v", r)
	}
	if r := mustCompare(t, versions(exactMoore, crashes), fuzz.Options{}); !r.Failed() || r.Findings[0].Finding.Kind != corpus.Crash || r.Worse != 0 {
		t.Errorf("where the new one crashes: %+v", r)
	}
	broken := versions(func(model.Instance) model.Schedule { panic("always") }, exactMoore)
	if _, err := broken.Search(t.Context(), fuzz.Options{}); err == nil || !strings.Contains(err.Error(), "always") {
		t.Errorf("where the old one never answers: %v", err)
	}
	if r, err := fuzz.Search(t.Context(), broken.Claim(), fuzz.Options{}); err == nil || r.Verdict == fuzz.Passed {
		t.Errorf("its claim: %s, %v", r.Verdict, err)
	}
}

func TestABareValueThatIsTooGoodIsNotBetter(t *testing.T) {
	value := func(less int64) fuzz.Claim {
		claim := fuzz.Value(model.TardyJobs, "value", func(c fuzz.Case) int64 { return max(tardyIn(c.Instance, exactMoore(c.Instance))-less, 0) })
		claim.Domain.MaxLevels, claim.Domain.MaxJobs = 1, 8
		return fuzz.WithShrinkTries(claim, 100)
	}
	if r := mustCompare(t, fuzz.Comparison{Old: new(value(0)), New: value(1)}, fuzz.Options{}); r.Better != 0 || !r.Failed() || r.Findings[0].Finding.Kind != corpus.WrongValue {
		t.Errorf("where the new one lies: %+v", r.Findings)
	}
	if r := mustCompare(t, fuzz.Comparison{Old: new(value(1)), New: value(0)}, fuzz.Options{}); r.Better == 0 || !r.OK() {
		t.Errorf("where the old one lied: %+v", r.Findings)
	}
}

func TestMoreTardyJobsThanThereAreIsAFaultAndNoRatio(t *testing.T) {
	claim := fuzz.Value(model.TardyJobs, "value", func(c fuzz.Case) int64 { return c.Size() + 1 })
	claim.Domain.MaxLevels, claim.Domain.MaxJobs = 1, 3
	if r := mustCompare(t, fuzz.Comparison{New: claim}, fuzz.Options{Cases: 10}); !r.Failed() || r.Worst != nil {
		t.Errorf("got %+v", r)
	}
}

func TestAComparisonThatIsInterruptedAtItsEndIsUndecided(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var calls, last int
	c := versions(nil, func(in model.Instance) model.Schedule {
		calls++
		if calls == last {
			cancel()
		}
		return takeIfItFits(in)
	})
	c.New.Domain.MaxJobs = 3
	mustCompare(t, c, fuzz.Options{Cases: 50})
	calls, last = 0, calls-1
	if r, err := c.Search(ctx, fuzz.Options{Cases: 50}); err != nil || r.Verdict != fuzz.Undecided {
		t.Errorf("got %s, %v", r.Verdict, err)
	}
}

func TestARatioWithNoDenominatorExceedsEveryLimit(t *testing.T) {
	// Keeping the rows as they are is as bad as can be where the optimum has no tardy job.
	c := versions(nil, model.Instance.RowOrder)
	r := mustCompare(t, c, fuzz.Options{})
	if !r.OK() || exampleOf(r, "unbounded").Case.Size() != 2 || r.Worst.Ratio > 8 {
		t.Errorf("with no limit: %+v", r)
	}
	c.MaxRatio = big.NewRat(100, 1)
	if r := mustCompare(t, c, fuzz.Options{}); !r.Failed() || !strings.Contains(r.Findings[0].Finding.Message, "divide by zero") {
		t.Errorf("with a limit: %+v", r.Findings)
	}
}

func TestAComparisonDoesNotDependOnItsWorkers(t *testing.T) {
	want := mustCompare(t, versions(exactMoore, takeIfItFits), fuzz.Options{})
	got := mustCompare(t, versions(exactMoore, takeIfItFits), fuzz.Options{Workers: 3})
	got.Elapsed = want.Elapsed
	if diff := gocmp.Diff(want, got, gocmp.AllowUnexported(fuzz.Counterexample{})); diff != "" {
		t.Error(diff)
	}
}

func TestNoWorseNeedsNoOptimum(t *testing.T) {
	lex := func(in model.Instance) model.Schedule {
		s, _ := algorithms.MoorePerLevel(in)
		return s
	}
	claim := fuzz.NoWorse(model.TardyJobs, lex, lex)
	claim.Domain.MinJobs, claim.Domain.MaxJobs = 1500, 1500
	if r := mustSearch(t, claim, fuzz.Options{Cases: 4}); r.Verdict != fuzz.Passed || r.Skipped != 0 {
		t.Errorf("got %+v", r)
	}
	claim = fuzz.NoWorse(model.TardyJobs, lex, model.Instance.RowOrder)
	if r := mustSearch(t, claim, fuzz.Options{FailFast: true}); !r.Failed() || r.Findings[0].Finding.Kind != corpus.Infeasible {
		t.Errorf("got %+v", r.Findings)
	}
}

func FuzzNoWorse(f *testing.F) { fuzz.Fuzz(f, versions(takeIfItFits, improved).Claim()) }

func TestAComparisonThatMakesNoSenseIsAnError(t *testing.T) {
	moore, edd := fuzz.Classical(model.TardyJobs, exactMoore), fuzz.Classical(model.MaxTardiness, exactMoore)
	for says, c := range map[string]fuzz.Comparison{
		"different problems":      {New: moore, Old: &edd},
		"is not that of a solver": {New: longSchedule},
		"no value to compare":     {New: fuzz.Value(fuzz.SubsetSum, "yes-no", func(fuzz.Case) bool { return true })},
		"does not count jobs":     {New: edd, OnTimeRatio: true},
		"must be at least 1":      {New: moore, MaxRatio: big.NewRat(1, 2)},
		"needs an old version":    {New: moore, MaxSlowdown: 2},
		"the function to test":    {New: fuzz.Solver(model.TardyJobs, nil)},
	} {
		if _, err := c.Search(t.Context(), fuzz.Options{}); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}
