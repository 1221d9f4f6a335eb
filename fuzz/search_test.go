package fuzz

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/model"
	"github.com/google/go-cmp/cmp"
)

func right(in model.Instance) model.Schedule {
	s, _ := algorithms.Solve(context.Background(), in, model.LexTardiness)
	return s.Order
}

func edd(in model.Instance) model.Schedule {
	s, _ := algorithms.EDD(in)
	return s
}

// unless is the right solver, except where fault returns a schedule.
func unless(fault func(model.Instance) model.Schedule) Claim {
	claim := Solver(model.LexTardiness, func(in model.Instance) model.Schedule {
		if s := fault(in); s != nil {
			return s
		}
		return right(in)
	})
	claim.Domain.MaxJobs, claim.Cases, claim.own.Convention.ShrinkTries = 20, 500, 3000
	return claim
}

func when(condition func(model.Instance) bool, solve func(model.Instance) model.Schedule) Claim {
	return unless(func(in model.Instance) model.Schedule {
		if condition(in) {
			return solve(in)
		}
		return nil
	})
}

func never(model.Instance) bool { return false }

func search(t *testing.T, claim Claim, opts Options) Result {
	t.Helper()
	r, err := Search(t.Context(), claim, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// summary lists each finding's kind, size and status.
func summary(r Result) (lines []string) {
	for _, c := range slices.Concat(r.Findings, r.Fixed) {
		lines = append(lines, fmt.Sprint(c.Finding.Kind, " ", c.Case.Instance.Size(), " ", c.Status))
	}
	return lines
}

func requireFindings(t *testing.T, r Result, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, summary(r)); diff != "" {
		t.Fatalf("%s %s\n%s", r.Verdict, r.Reason, diff)
	}
}

func TestEachKindIsReportedAtItsSmallest(t *testing.T) { synctest.Test(t, eachKind) }

func eachKind(t *testing.T) {
	release := make(chan struct{})
	defer close(release)
	r := search(t, unless(func(in model.Instance) model.Schedule {
		switch len(in.Jobs) {
		case 20:
			<-release
		case 6:
			runtime.Goexit()
		case 5:
			in.Jobs[4].P++
		case 4:
			return model.Order(0, 1, 1, 2)
		case 3:
			panic("three")
		case 2:
			return edd(in)
		}
		return nil
	}), Options{})
	requireFindings(t, r, "infeasible 2 new", "crash 3 new", "malformed 4 new", "changed-input 5 new", "timeout 20 new")
	if f := r.Findings[1].Finding; !strings.Contains(f.Message, "three") {
		t.Errorf("the panic is reported as %+v", f)
	}
}

func TestCopiesOfACaseBecomeOneEntry(t *testing.T) {
	hashes := map[string]bool{}
	for seed := range int64(8) {
		hashes[search(t, unless(edd), Options{Seed: seed}).Findings[0].Hash()] = true
	}
	for _, jobs := range [][]model.Job{
		{{ID: "x", P: 10, D: 10, Level: 3}, {ID: "y", P: 10, D: 0, Level: 70}},
		{{ID: "y", P: 1, D: 0, Level: 2}, {ID: "x", P: 1, D: 1, Level: 1}},
	} {
		c, err := Record(t.Context(), unless(edd), Case{Instance: model.Instance{Jobs: jobs}}, Options{})
		if err != nil {
			t.Fatal(err)
		}
		hashes[c.Hash()] = true
	}
	if len(hashes) != 1 {
		t.Errorf("got the entries %v", hashes)
	}
}

func TestShrinkingKeepsWhatTheFailureNeeds(t *testing.T) {
	claim := Claim{ID: "big-before-small", Domain: Domain{MaxJobs: 20}, Check: func(_ context.Context, c Case) (*Finding, error) {
		if jobs := c.Instance.Jobs; len(jobs) > 1 && jobs[0].P >= 1<<31 && jobs[0].D > jobs[1].D {
			return &Finding{}, nil
		}
		return nil, nil
	}}
	want := []model.Job{{ID: "1", P: 1 << 31, D: 1 << 31, Level: 1}, {ID: "2", P: 1, D: 1, Level: 1}}
	got := search(t, claim, Options{FailFast: true}).Findings[0]
	if diff := cmp.Diff(want, got.Case.Instance.Jobs); diff != "" || got.Finding.Kind != corpus.WrongVerdict {
		t.Errorf("%s\n%s", got.Finding.Kind, diff)
	}
}

func TestAFailureThatDependsOnHistoryIsKeptWhole(t *testing.T) {
	calls := 0
	r := search(t, when(func(model.Instance) bool { calls++; return calls == 40 }, func(model.Instance) model.Schedule { panic("stale") }), Options{})
	if len(r.Findings) != 1 || !r.Findings[0].Origin.Unrepeated {
		t.Errorf("got %+v", r.Findings)
	}
}

func TestOnlyAWholeBudgetPasses(t *testing.T) {
	claim := when(never, edd)
	for _, cases := range []int64{1, 50, 2000} {
		r := search(t, claim, Options{Cases: cases})
		if r.Verdict != Passed || r.Cases != cases || (r.Covered > 0) != (cases == 2000) {
			t.Errorf("%d cases: got %+v", cases, r)
		}
		for _, counts := range [][]Count{r.Coverage.ByJobs, r.Coverage.ByLevels, r.Coverage.ByFamily} {
			left := cases
			for _, c := range counts {
				left -= c.Cases
			}
			if left != 0 {
				t.Errorf("%v do not add up to %d", counts, cases)
			}
		}
	}
	if r := search(t, claim, Options{Cases: 1 << 50, Time: 20 * time.Millisecond}); r.Verdict != Undecided || !strings.Contains(r.Reason, "time ran out") || r.OK() || r.Failed() {
		t.Errorf("out of time: got %s: %s", r.Verdict, r.Reason)
	}
}

func TestInterruptingKeepsWhatWasFound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	opts := Options{Corpus: t.TempDir(), Cases: 100_000, Progress: func(_ string, done, _ int64) {
		if done > 500 {
			cancel()
		}
	}}
	r, err := Search(ctx, unless(edd), opts)
	requireFindings(t, r, "infeasible 2 new")
	if entries, _ := corpus.Load(opts.Corpus); err != nil || len(entries) != 1 || !strings.Contains(r.Reason, "interrupted") {
		t.Errorf("saved %d entries: %s, %v", len(entries), r.Reason, err)
	}
}

func TestHardCasesAreReplacedUpToAPoint(t *testing.T) {
	for every, want := range map[int]Verdict{50: Passed, 10: Undecided} {
		calls := 0
		r := search(t, Claim{ID: "hard", Domain: Domain{MinDue: new(int64(100)), MaxJobs: 9}, Check: func(context.Context, Case) (*Finding, error) {
			if calls++; calls%every == 0 {
				return nil, model.ErrUndecided
			}
			return nil, nil
		}}, Options{Cases: 490})
		if r.Verdict != want || r.Cases != 490 || r.Skipped != int64(calls-490) {
			t.Errorf("one in %d: got %s with %d judged and %d skipped", every, r.Verdict, r.Cases, r.Skipped)
		}
	}
}

func TestMisuseIsAnError(t *testing.T) {
	damaged := t.TempDir()
	if err := os.WriteFile(filepath.Join(damaged, "torn.json"), []byte("{"), 0o600); err != nil {
		t.Fatal(err)
	}
	good := when(never, edd)
	in := func(d Domain) Claim { return Claim{ID: "c", Check: good.Check, Domain: d} }
	returning := func(f *Finding, err error) Claim {
		return Claim{ID: "c", Check: func(context.Context, Case) (*Finding, error) { return f, err }}
	}
	levelled := Classical(model.TardyJobs, edd)
	levelled.Domain.MaxLevels = 2
	for says, c := range map[string]struct {
		claim Claim
		opts  Options
	}{
		"no ID":                {claim: Claim{}},
		"no Check":             {claim: Claim{ID: "c"}},
		"unknown objective":    {claim: Solver("speed", edd)},
		"is nil":               {claim: Feasibility(model.ByTardiness, nil)},
		"one level":            {claim: levelled},
		"number of jobs is -1": {claim: in(Domain{MaxJobs: -1})},
		"no due date":          {claim: in(Domain{MinDue: new(int64(2)), MaxDue: new(int64(1))})},
		`claim "c": broken`:    {claim: returning(nil, errors.New("broken"))},
		"has the kind":         {claim: returning(&Finding{Kind: "odd"}, nil)},
		"not one of":           {claim: returning(&Finding{Given: model.Order(-1)}, nil)},
		"number of cases":      {good, Options{Cases: -1}},
		"no case of box":       {in(Domain{MinDue: new(int64(9))}), Options{Box: Box(generate.DefaultBox)}},
		"torn.json":            {good, Options{Corpus: damaged}},
	} {
		if r, err := Search(t.Context(), c.claim, c.opts); err == nil || !strings.Contains(err.Error(), says) || r.Verdict == Passed {
			t.Errorf("got %s, %v; want an error that says %q", r.Verdict, err, says)
		}
	}
}

// A recorder is a test whose failures are only noted.
type recorder struct {
	testing.TB
	errors []string
}

func (r *recorder) Error(args ...any)            { r.errors = append(r.errors, fmt.Sprint(args...)) }
func (r *recorder) Errorf(f string, args ...any) { r.Error(fmt.Sprintf(f, args...)) }

func TestKitReportsEvidenceAndSavesToTestdata(t *testing.T) {
	t.Chdir(t.TempDir())
	r := &recorder{TB: t}
	Test(r, unless(edd))
	for _, want := range []string{"infeasible, new", "Witness order:", filepath.Join("testdata", "hiersched"), "go test -run '^TestKitReportsEvidenceAndSavesToTestdata$'"} {
		if len(r.errors) != 1 || !strings.Contains(r.errors[0], want) {
			t.Fatalf("no %q in %q", want, r.errors)
		}
	}
	Test(r, when(never, edd))
	if TestWith(r, when(never, edd), Options{Time: 1}); len(r.errors) != 2 || !strings.Contains(r.errors[1], "undecided") {
		t.Errorf("a fixed solver, and then no time, give %q", r.errors[1:])
	}
}

func TestProgramForInvertsClaim(t *testing.T) {
	for _, p := range []Program{{Objective: model.TardyJobs}, {Objective: model.MaxTardiness, Classical: true}, {Criterion: model.ByTardiness}} {
		runnable := p
		runnable.Command = os.Args[:1]
		claim, closer, err := runnable.Claim()
		if err != nil {
			t.Fatal(err)
		}
		if got, ok := ProgramFor(claim.ID); closer.Close() != nil || !ok || fmt.Sprint(got) != fmt.Sprint(p) {
			t.Errorf("%s: got %+v", claim.ID, got)
		}
	}
	if _, ok := ProgramFor("lemma-2.1"); ok {
		t.Error("a built-in claim is taken for a program's")
	}
}
