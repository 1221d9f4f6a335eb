package fuzz

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

func TestRegressionChecks(t *testing.T) {
	opts := Options{Corpus: t.TempDir()}
	small := func(in model.Instance) bool { return len(in.Jobs) < 6 }
	requireFindings(t, search(t, when(small, edd), opts), "infeasible 2 new")
	r := search(t, when(small, edd), opts)
	if requireFindings(t, r, "infeasible 2 still-fails"); !r.Failed() {
		t.Error("an open finding passes")
	}
	if _, err := corpus.Accept(opts.Corpus, r.Findings[0].Hash()); err != nil {
		t.Fatal(err)
	}
	for _, opts.Seed = range []int64{1, 0} {
		r = search(t, when(small, edd), opts)
		if requireFindings(t, r, "infeasible 2 accepted"); !r.OK() || r.Verdict != Refuted {
			t.Errorf("an accepted finding gives %s: %s", r.Verdict, r.Reason)
		}
	}

	// A second fault of the same kind does not hide behind the accepted one.
	both := func(in model.Instance) bool { return small(in) || len(in.Jobs) > 15 }
	if r = search(t, when(both, edd), opts); !r.Failed() || len(r.Findings) != 2 || r.Findings[1].Status != New || len(r.Findings[1].Case.Instance.Jobs) < 16 {
		t.Fatalf("got %v", summary(r))
	}
	if r = search(t, when(never, edd), opts); r.Verdict != Passed || len(r.Fixed) != 2 {
		t.Errorf("once fixed: %s, %v", r.Verdict, summary(r))
	}
	narrow := when(never, edd)
	narrow.Domain.MaxJobs = 3
	if r = search(t, narrow, opts); r.Outside != 1 {
		t.Errorf("%d entries are outside the domain, want 1", r.Outside)
	}
}

func two(in model.Instance) bool { return len(in.Jobs) == 2 }

func nothing(model.Instance) model.Schedule { return model.Schedule{} }

// accepted returns options whose corpus has accepted what a search finds at two jobs.
func accepted(t *testing.T, run func(*testing.T, Claim, Options) Result) Options {
	opts := Options{Corpus: t.TempDir()}
	if _, err := corpus.Accept(opts.Corpus, run(t, when(two, nothing), opts).Findings[0].Hash()); err != nil {
		t.Fatal(err)
	}
	if r := run(t, when(two, nothing), opts); !r.OK() {
		t.Fatalf("the accepted fault gives %v: %s", summary(r), r.Reason)
	}
	return opts
}

func TestNoFailureHidesBehindAnAcceptedOne(t *testing.T) {
	large := func(in model.Instance) bool { return two(in) || len(in.Jobs) > 9 }
	if r := inShards(t, when(large, nothing), accepted(t, inShards)); r.OK() {
		t.Errorf("in shards: got %v", summary(r))
	}

	once := true
	flaky := func(in model.Instance) bool {
		if once && len(in.Jobs) > 2 {
			once = false
			return true
		}
		return two(in)
	}
	if r := search(t, when(flaky, nothing), accepted(t, search)); r.OK() || r.Reason == "" {
		t.Errorf("a failure that does not repeat: got %v", summary(r))
	}

	ctx, cancel := context.WithCancel(t.Context())
	opts := accepted(t, search)
	opts.Progress = func(_ string, done, total int64) {
		if done == total {
			cancel()
		}
	}
	if r, err := Search(ctx, when(large, nothing), opts); err != nil || r.OK() {
		t.Errorf("interrupted after the last case: got %v, %v", summary(r), err)
	}
}

func TestOneSlowAnswerIsReportedButAccusesNobody(t *testing.T) {
	for _, opts := range []Options{{}, accepted(t, search)} {
		synctest.Test(t, func(t *testing.T) {
			var calls, running atomic.Int64
			r := search(t, unless(func(model.Instance) model.Schedule {
				defer running.Add(-1)
				if running.Add(1) > 1 {
					panic("called twice at once")
				}
				if calls.Add(1) == 1 {
					time.Sleep(DefaultCaseTimeout * 3 / 2)
				}
				return nil
			}), opts)
			if r.Verdict != Undecided || len(r.Incidents) != 1 || r.Incidents[0].Count != 1 {
				t.Errorf("got %s: %v, %v", r.Verdict, summary(r), r.Incidents)
			}
		})
	}
}

func TestACrashIsNotTheExpectedRefutation(t *testing.T) {
	r := search(t, Claim{ID: "false", Expected: Refuted, Check: func(context.Context, Case) (*Finding, error) { panic("a slip") }}, Options{})
	if r.OK() || !r.Failed() {
		t.Errorf("got %v", summary(r))
	}
}

func TestAnErrorWhileShrinkingEndsTheSearch(t *testing.T) {
	calls, broken := 0, errors.New("broken")
	_, err := Search(t.Context(), Claim{ID: "c", Check: func(context.Context, Case) (*Finding, error) {
		if calls++; calls == 1 {
			return &Finding{}, nil
		}
		return nil, broken
	}}, Options{FailFast: true})
	if !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
}

// FuzzKit is a user's target. Its fault is one that the test below plants.
func FuzzKit(f *testing.F) {
	Fuzz(f, when(func(in model.Instance) bool { return len(in.Jobs) == 15 && os.Getenv("PLANTED") != "" }, nothing))
}

func TestFuzzFailsOnAnEntryThatFailsInANewWay(t *testing.T) {
	opts := Options{Corpus: t.TempDir()}
	crash := when(func(in model.Instance) bool { return len(in.Jobs) == 15 }, func(model.Instance) model.Schedule { panic("15") })
	requireFindings(t, search(t, crash, opts), "crash 15 new")
	cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^FuzzKit$")
	cmd.Env = append(cmd.Environ(), "PLANTED=1", "HIERSCHED_CORPUS="+opts.Corpus)
	if out, err := cmd.CombinedOutput(); err == nil || !strings.Contains(string(out), "(malformed, new)") {
		t.Errorf("got %v:\n%s", err, out)
	}
}
