package fuzz_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
	"github.com/google/go-cmp/cmp"
)

// lexIsNearTheFewest claims that the lexicographic optimum has at most ten times the fewest
// tardy jobs. The paper's Figure 1 refutes it with 23 jobs.
func lexIsNearTheFewest() fuzz.Claim {
	return fuzz.Claim{
		ID: "lex-is-near-the-fewest", Domain: fuzz.Domain{MaxJobs: 24, MaxLength: 100, Criterion: model.ByTardyJobs}, Concurrent: true,
		Check: func(ctx context.Context, c fuzz.Case) (*fuzz.Finding, error) {
			lex, err := algorithms.Solve(ctx, c.Instance, model.LexTardyJobs)
			if err != nil {
				return nil, err
			}
			fewest, err := algorithms.Solve(ctx, c.Instance, model.TardyJobs)
			if err != nil || fewest.Value == 0 {
				return nil, err
			}
			fuzz.Target(ctx, float64(lex.Value)/float64(fewest.Value))
			if lex.Value > 10*fewest.Value {
				return &fuzz.Finding{Message: "The ratio is over ten."}, nil
			}
			return nil, nil
		},
	}
}

func mustSearch(t *testing.T, claim fuzz.Claim, opts fuzz.Options) fuzz.Result {
	t.Helper()
	r, err := fuzz.Search(t.Context(), claim, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestAScoreLeadsTheSearchToACounterexample(t *testing.T) {
	r := mustSearch(t, lexIsNearTheFewest(), fuzz.Options{FailFast: true})
	if r.Verdict != fuzz.Refuted || r.Best == nil || r.Best.Score <= 10 || r.Findings[0].Case.Size() > 24 {
		t.Errorf("got %s with the best case %+v", r.Verdict, r.Best)
	}
}

// BenchmarkConjecture reports on what share of seeds the conjecture is refuted, and how soon.
func BenchmarkConjecture(b *testing.B) {
	var seeds, refuted, cases int64
	for b.Loop() {
		seeds++
		r, err := fuzz.Search(b.Context(), lexIsNearTheFewest(), fuzz.Options{Seed: seeds, FailFast: true})
		if err != nil {
			b.Fatal(err)
		}
		if r.Verdict == fuzz.Refuted {
			refuted++
		}
		cases += r.Cases
	}
	b.ReportMetric(float64(refuted)/float64(seeds), "refuted/op")
	b.ReportMetric(float64(cases)/float64(seeds), "cases/op")
}

// longSchedule scores a case by its length, and never fails.
var longSchedule = fuzz.Claim{
	ID: "long", Domain: fuzz.Domain{MaxJobs: 6, MaxLength: 1000}, Cases: 400, Concurrent: true,
	Check: func(ctx context.Context, c fuzz.Case) (*fuzz.Finding, error) {
		fuzz.Target(ctx, float64(c.Instance.Length()%5987))
		return nil, nil
	},
}

func TestClimbingDoesNotDependOnWorkersOrShards(t *testing.T) {
	want := mustSearch(t, longSchedule, fuzz.Options{Workers: 1})
	if want.Verdict != fuzz.Passed || want.Best.Score < 5950 || want.Cases <= 400 {
		t.Fatalf("got %s after %d cases, with the best case %+v", want.Verdict, want.Cases, want.Best)
	}
	sweep, err := fuzz.NewSweep(longSchedule, fuzz.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var sum fuzz.Tally
	for _, part := range [][2]int64{{300, 400}, {0, 7}, {7, 300}} {
		tally, err := sweep.Run(t.Context(), part[0], part[1])
		if err != nil {
			t.Fatal(err)
		}
		sum.Add(tally)
	}
	sharded, err := sweep.Result(t.Context(), sum)
	if err != nil {
		t.Fatal(err)
	}
	for _, got := range []fuzz.Result{mustSearch(t, longSchedule, fuzz.Options{Workers: 5}), sharded} {
		got.Elapsed = want.Elapsed
		if diff := cmp.Diff(want, got); diff != "" {
			t.Error(diff)
		}
	}
}

func TestAClimbThatIsCutShortIsUndecided(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	claim, calls := longSchedule, 0
	claim.Concurrent, claim.Check = false, func(ctx context.Context, c fuzz.Case) (*fuzz.Finding, error) {
		calls++
		if calls == 450 {
			cancel()
		}
		return longSchedule.Check(ctx, c)
	}
	if r, err := fuzz.Search(ctx, claim, fuzz.Options{}); err != nil || r.Verdict != fuzz.Undecided {
		t.Errorf("got %s, %v", r.Verdict, err)
	}
}

func TestEveryCaseIsInsideTheClassEvenWhileClimbingAndShrinking(t *testing.T) {
	inClass := map[fuzz.Class]func(a, b model.Job) bool{
		fuzz.CommonDue:   func(a, b model.Job) bool { return a.D == b.D },
		fuzz.EqualLength: func(a, b model.Job) bool { return a.P == b.P },
		fuzz.Agreeable:   func(a, b model.Job) bool { return a.P >= b.P || a.D <= b.D },
	}
	for _, class := range fuzz.Classes() {
		for _, input := range []fuzz.Input{fuzz.Instances, fuzz.Schedules, fuzz.WeightedInstances} {
			domain := fuzz.Domain{Input: input, Class: class, MinJobs: 4, MaxJobs: 12, DueFromLength: input == fuzz.Instances}
			longFails := false
			claim := fuzz.Claim{ID: "inside", Domain: domain, Cases: 100, Check: func(ctx context.Context, c fuzz.Case) (*fuzz.Finding, error) {
				jobs := c.Instance.Jobs
				for _, a := range jobs {
					if len(jobs) < 4 || slices.ContainsFunc(jobs, func(b model.Job) bool { return !inClass[class](a, b) }) {
						t.Errorf("%s, %q: %v is outside", class, input, jobs)
						return nil, nil
					}
				}
				fuzz.Target(ctx, float64(len(jobs)))
				if longFails && c.Instance.Length() > 40 {
					return &fuzz.Finding{}, nil
				}
				return nil, nil
			}}
			if r := mustSearch(t, claim, fuzz.Options{}); r.Verdict != fuzz.Passed || r.Discarded > 10 {
				t.Errorf("%s, %q: got %s with %d discarded", class, input, r.Verdict, r.Discarded)
			}
			longFails = true
			if r := mustSearch(t, claim, fuzz.Options{FailFast: true}); r.Verdict != fuzz.Refuted || r.Findings[0].Case.Size() != 4 {
				t.Errorf("%s, %q: got %s with %+v", class, input, r.Verdict, r.Findings)
			}
		}
	}
}

func TestCasesThatFailAPreconditionAreReplacedAndCountedApart(t *testing.T) {
	fiveJobs := func(c fuzz.Case) bool { return c.Size() == 5 }
	claim := fuzz.Claim{ID: "five", Domain: fuzz.Domain{MaxJobs: 12}, Cases: 300, Assume: fiveJobs,
		Check: func(_ context.Context, c fuzz.Case) (*fuzz.Finding, error) {
			if !fiveJobs(c) {
				t.Errorf("checked %d jobs", c.Size())
			}
			return nil, nil
		},
	}
	if r := mustSearch(t, claim, fuzz.Options{}); r.Verdict != fuzz.Passed || r.Cases < 295 || r.Skipped != 0 || r.Discarded < 1000 {
		t.Errorf("got %+v", r)
	}

	claim.Check = func(context.Context, fuzz.Case) (*fuzz.Finding, error) { return &fuzz.Finding{}, nil }
	if r := mustSearch(t, claim, fuzz.Options{FailFast: true}); r.Findings[0].Case.Size() != 5 {
		t.Errorf("shrunk to %+v", r.Findings[0].Case)
	}

	claim.Assume = func(fuzz.Case) bool { return false }
	if r := mustSearch(t, claim, fuzz.Options{Cases: 4}); r.Verdict != fuzz.Undecided || !strings.Contains(r.Reason, "precondition") {
		t.Errorf("got %+v", r)
	}

	claim.Assume = func(fuzz.Case) bool { panic("oops") }
	if _, err := fuzz.Search(t.Context(), claim, fuzz.Options{}); err == nil || !strings.Contains(err.Error(), "Assume") {
		t.Errorf("got %v", err)
	}
}

func TestACheckThatEditsItsCaseIsToldSo(t *testing.T) {
	r := mustSearch(t, fuzz.Claim{ID: "edits", Cases: 20, Check: func(_ context.Context, c fuzz.Case) (*fuzz.Finding, error) {
		c.Instance.Jobs[0].P++
		return &fuzz.Finding{Given: c.Instance.RowOrder()}, nil
	}}, fuzz.Options{FailFast: true})
	if f := r.Findings[0].Finding; !strings.Contains(f.Message, "Check edited its copy") || f.Given != nil {
		t.Errorf("got %+v", f)
	}
}

func TestAReplacedCheckIsTheUsersOwn(t *testing.T) {
	builtIn, err := fuzz.Lookup("baseline-edd")
	if err != nil {
		t.Fatal(err)
	}
	solver := fuzz.Solver(model.MaxTardiness, model.Instance.RowOrder)
	for _, claim := range []fuzz.Claim{builtIn, solver} {
		for kind, misbehave := range map[corpus.Kind]func(){
			corpus.Crash:   func() { panic("mine") },
			corpus.Timeout: func() { <-t.Context().Done() },
		} {
			claim.Check = func(context.Context, fuzz.Case) (*fuzz.Finding, error) {
				misbehave()
				return nil, nil
			}
			r := mustSearch(t, claim, fuzz.Options{Cases: 4, FailFast: true, Workers: 1, CaseTimeout: 20 * time.Millisecond})
			if len(r.Findings) == 0 || r.Findings[0].Finding.Kind != kind {
				t.Errorf("%s: want %s, got %+v", claim.ID, kind, r.Findings)
			}
		}
	}
}

func TestForGoesOnPastTheBudget(t *testing.T) {
	calls := 0
	claim := fuzz.Claim{ID: "late", Domain: fuzz.Domain{MaxJobs: 4}, Cases: 10, Check: func(_ context.Context, c fuzz.Case) (*fuzz.Finding, error) {
		calls++
		if calls > 500 && c.Size() > 1 {
			return &fuzz.Finding{}, nil
		}
		return nil, nil
	}}
	if r := mustSearch(t, claim, fuzz.Options{For: time.Hour, FailFast: true}); r.Verdict != fuzz.Refuted || r.Cases < 500 {
		t.Errorf("got %s after %d cases", r.Verdict, r.Cases)
	}

	// Neither the end of that time nor a cap on it leaves a completed budget undecided.
	claim.Check = func(context.Context, fuzz.Case) (*fuzz.Finding, error) { return nil, nil }
	if r := mustSearch(t, claim, fuzz.Options{For: time.Millisecond}); r.Verdict != fuzz.Passed || r.Cases < 10 {
		t.Errorf("got %+v", r)
	}
	ctx, cancel := context.WithCancel(t.Context())
	calls = 0
	claim.Check = func(context.Context, fuzz.Case) (*fuzz.Finding, error) {
		calls++
		if calls == 100 {
			cancel()
		}
		return nil, nil
	}
	if r, err := fuzz.Search(ctx, claim, fuzz.Options{For: time.Hour}); err != nil || r.Verdict != fuzz.Passed {
		t.Errorf("got %+v, %v", r, err)
	}
}
