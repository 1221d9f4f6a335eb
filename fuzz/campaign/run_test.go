package campaign

import (
	"context"
	"errors"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"github.com/google/go-cmp/cmp"
)

func states(t *testing.T, c *Campaign) (all []State) {
	t.Helper()
	for _, s := range must(c.Status())(t).Shards {
		all = append(all, s.State)
	}
	return all
}

func TestRunDoesOnlyTheShardsNamed(t *testing.T) {
	c := planned(t, small(4))
	var done, total int64
	check(t, c.Run(t.Context(), RunOptions{Shards: []int{3, 1, 3}, Progress: func(d, n int64) { done, total = d, n }}))
	if got, want := states(t, c), []State{Missing, Finished, Missing, Finished}; !slices.Equal(got, want) {
		t.Errorf("the shards are %v, want %v", got, want)
	}
	if status := must(c.Status())(t); done != status.Done || total != done {
		t.Errorf("progress ended at %d of %d, and %d cases are stored", done, total, status.Done)
	}
	c.write = func(path string, _ []byte) error { return errors.New("a finished shard is written again: " + path) }
	check(t, c.Run(t.Context(), RunOptions{Shards: []int{1}}))
}

func TestRunRefuses(t *testing.T) {
	c := planned(t, small(2))
	wantError(t, "a shard past the end", c.Run(t.Context(), RunOptions{Shards: []int{0, 2}}), "no shard 2")
	wantError(t, "a negative shard", c.Run(t.Context(), RunOptions{Shards: []int{-1}}), "no shard -1")
	wantError(t, "negative workers", c.Run(t.Context(), RunOptions{Workers: -1}), "workers")
	wantError(t, "a negative time", c.Run(t.Context(), RunOptions{Time: -1}), "time limit")
	c.build = "later"
	wantError(t, "another build", c.Run(t.Context(), RunOptions{}), "another build")
	if got := states(t, c); !slices.Equal(got, []State{Missing, Missing}) {
		t.Errorf("the shards are %v after runs that were refused", got)
	}
}

func TestMoreShardsThanCases(t *testing.T) {
	c := finished(t, Plan{Shards: 9, Claims: []string{trueClaim}, Cases: 4})
	if r := merged(t, c)[0]; r.Verdict != fuzz.Passed || r.Cases != 4 {
		t.Errorf("%s after %d cases (%s), want passed after 4", r.Verdict, r.Cases, r.Reason)
	}
}

// endless has more cases than any run will finish.
func endless(claim string) Plan {
	return Plan{Shards: 1, Claims: []string{claim}, Box: fuzz.Box{Jobs: 6, Length: 5, Due: 15, Levels: 4}}
}

func TestStoppingSavesProgress(t *testing.T) {
	c := planned(t, endless(trueClaim))
	c.saveEvery = time.Hour
	for _, enough := range []int64{1000, 5000} {
		ctx, stop := context.WithCancel(t.Context())
		first, last := int64(-1), int64(0)
		before := must(c.Status())(t).Done
		err := c.Run(ctx, RunOptions{Progress: func(done, _ int64) {
			if first < 0 {
				first = done
			}
			if last = done; done >= before+enough {
				stop()
			}
		}})
		stop()
		if after := must(c.Status())(t).Done; !errors.Is(err, context.Canceled) || first != before || after != last {
			t.Errorf("a run from %d to %d ended with %v; the file went from %d to %d", first, last, err, before, after)
		}
	}
	if err := c.Run(t.Context(), RunOptions{Time: time.Millisecond}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a run with a time cap ends with %v", err)
	}
}

func TestAFindingIsSavedAtOnce(t *testing.T) {
	c := planned(t, endless(falseClaim))
	c.saveEvery = time.Hour
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var found bool
	_ = c.Run(ctx, RunOptions{Progress: func(done, _ int64) {
		found = found || len(c.load(0).progress.Claims[0].Tally.Failures) > 0
		if found || done > 5_000_000 {
			stop()
		}
	}})
	if !found {
		t.Error("no finding was on disk while the run went on")
	}
}

func TestSavingNeverGoesBack(t *testing.T) {
	c := finished(t, small(1))
	ahead := c.load(0).progress
	behind := progress{ahead.Plan, ahead.Build, 0, make([]claimProgress, 2)}
	rare := ahead.Claims[1].Tally.Failures[0]
	rare.Finding.Kind = corpus.Crash
	behind.Claims[1].Tally = fuzz.Tally{Done: 1, Cases: 1, Failures: []corpus.Entry{rare}}
	check(t, c.save(behind, nil))
	status := must(c.Status())(t)
	if status.Finished != 1 {
		t.Errorf("a slower run has undone the shard: %v", status.Problems)
	}
	if diff := cmp.Diff([]corpus.Kind{corpus.Infeasible, corpus.Crash}, status.Findings[falseClaim]); diff != "" {
		t.Errorf("the findings of both runs must stay (-want +got):\n%s", diff)
	}
}

func TestRunWaitsForAShardThatIsHeld(t *testing.T) {
	c := planned(t, small(3))
	unlock, _ := tryLock(c.lockPath(0))
	var notices []string
	check(t, c.Run(t.Context(), RunOptions{Notice: func(message string) {
		if notices = append(notices, message); c.load(0).State != Missing {
			t.Error("shard 0 was run while it was held")
		}
		unlock()
	}}))
	if len(notices) != 1 || !strings.Contains(notices[0], "shard 0") || must(c.Status())(t).Finished != 3 {
		t.Errorf("the notices are %q, and the shards %v", notices, states(t, c))
	}
}

func TestRunNeedsNoLocks(t *testing.T) {
	c := planned(t, small(2))
	check(t, os.MkdirAll(c.lockPath(0), 0o777)) // cannot be opened to write, so cannot be locked
	check(t, c.Run(t.Context(), RunOptions{}))
	if got := states(t, c); !slices.Equal(got, []State{Finished, Finished}) {
		t.Errorf("the shards are %v", got)
	}
}

func TestWorkers(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(8))
	for _, test := range []struct {
		why             string
		program         *fuzz.Program
		asked, planned  int
		perTask, onNode string
		want            int
	}{
		{why: "every core", want: 8},
		{why: "a program may not bear company", program: &fuzz.Program{}, want: 1},
		{why: "the plan allows it", program: &fuzz.Program{}, planned: 3, want: 3},
		{why: "the run overrides the plan", asked: 5, planned: 3, want: 5},
		{why: "Slurm allots one CPU", onNode: "1", want: 1},
		{why: "the task's share comes first", perTask: "2", onNode: "6", want: 2},
		{why: "no more than there are", perTask: "64", want: 8},
	} {
		t.Setenv("SLURM_CPUS_PER_TASK", test.perTask)
		t.Setenv("SLURM_CPUS_ON_NODE", test.onNode)
		c := Campaign{plan: storedPlan{Search: search{Program: test.program}, Defaults: defaults{Workers: test.planned}}}
		if got := c.workers(test.asked); got != test.want {
			t.Errorf("%s: %d workers, want %d", test.why, got, test.want)
		}
	}
}

// Slurm ends a task by signalling all of its processes, in no set order.
func TestASolverThatDiesWithTheRunIsNoFinding(t *testing.T) {
	c := planned(t, program(t, "edd"))
	ctx, stop := context.WithCancel(t.Context())
	stop()
	k := collector{runner: must(c.newRunner(RunOptions{}))(t), stop: stop}
	b := &batch{task: &task{progress: c.load(0).progress}, end: time.Now()}
	b.tally = fuzz.Tally{Done: 1, Failures: []corpus.Entry{{Finding: corpus.Finding{Kind: corpus.Crash}}}}
	if k.add(ctx, b); b.task.progress.done() != 0 || !errors.Is(k.runErr, context.Canceled) {
		t.Errorf("the crash was counted; the run's error is %v", k.runErr)
	}
}
