package campaign

import (
	"errors"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/atomicfile"
	"github.com/google/go-cmp/cmp"
)

// medium takes long enough for processes to overlap, or to be killed many times.
func medium(shards int) Plan {
	p := small(shards)
	p.Box = fuzz.Box{Jobs: 3, Length: 4, Due: 5, Levels: 2}
	return p
}

// sound fails unless every file is readable, and nothing is gone that was there before.
func sound(t *testing.T, c *Campaign, before Status) Status {
	t.Helper()
	now := must(c.Status())(t)
	for i, s := range now.Shards {
		if s.Problem != "" || before.Shards != nil && s.Done < before.Shards[i].Done {
			t.Fatalf("%v, with %d cases done; before, %v", s, s.Done, before.Shards)
		}
	}
	for claim, kinds := range before.Findings {
		if slices.ContainsFunc(kinds, func(kind corpus.Kind) bool { return !slices.Contains(now.Findings[claim], kind) }) {
			t.Fatalf("the findings went from %v to %v", before.Findings, now.Findings)
		}
	}
	hashes(t, c.corpusDir())
	return now
}

// sameAs returns a function that fails unless a campaign merges to the same report and the
// same corpus as want does.
func sameAs(t *testing.T, want *Campaign) func(got *Campaign) {
	report := asJSON(t, merged(t, want))
	return func(got *Campaign) {
		t.Helper()
		if diff := cmp.Diff(report, asJSON(t, merged(t, got))); diff != "" {
			t.Fatalf("the report differs (-want +got):\n%s", diff)
		}
		if a, b := hashes(t, want.corpusDir()), hashes(t, got.corpusDir()); len(a) == 0 || !slices.Equal(a, b) {
			t.Fatalf("the corpus has %v, want %v", b, a)
		}
	}
}

func TestKills(t *testing.T) {
	t.Parallel()
	requireSame := sameAs(t, finished(t, medium(1)))
	moments := rand.New(rand.NewPCG(6, 100))
	kills, campaigns := 0, 0
	for ; kills < 5; campaigns++ {
		c := planned(t, medium(3))
		var status Status
		// On a slow machine the moments stretch, until the runs get somewhere.
		for span := 6 * time.Millisecond; ; {
			child := together(t, []string{"run", c.dir, c.corpusDir()})[0]
			time.Sleep(time.Duration(moments.Int64N(int64(span))))
			_ = child.Process.Kill() // it may have ended
			err := child.Wait()
			before := status.Done
			if status = sound(t, c, status); err == nil {
				break
			}
			if said := child.Stderr.(interface{ String() string }).String(); said != "" {
				t.Fatalf("the run failed: %s", said)
			}
			kills++
			if status.Done == before {
				span += span / 2
			}
		}
		requireSame(c)
	}
	t.Logf("%d kills in %d campaigns", kills, campaigns)
}

func TestFailedWrites(t *testing.T) {
	t.Parallel()
	requireSame := sameAs(t, finished(t, small(1)))
	full := errors.New("no space left on device")
	// The disk fills up at the first write, then at the second, and so on to the last.
	for room := int64(0); ; room++ {
		c := planned(t, small(2))
		var writes atomic.Int64
		c.write = func(path string, data []byte) error {
			if writes.Add(1) > room {
				return full
			}
			return atomicfile.Write(path, data)
		}
		err := c.Run(t.Context(), RunOptions{})
		if err == nil {
			var results []fuzz.Result
			if results, _, err = c.Merge(t.Context(), ""); len(results[1].Findings) == 0 {
				t.Fatalf("with room for %d writes, the merge has no finding", room)
			}
		}
		if failed := writes.Load() > room; failed != errors.Is(err, full) {
			t.Fatalf("with room for %d of %d writes, the error is %v", room, writes.Load(), err)
		}
		sound(t, c, Status{})
		c.write = atomicfile.Write
		check(t, c.Run(t.Context(), RunOptions{}))
		requireSame(c)
		if err == nil {
			return
		}
	}
}

func TestTwoProcessesOnTheSameShards(t *testing.T) {
	t.Parallel()
	requireSame := sameAs(t, finished(t, medium(1)))
	for _, role := range []string{"run", "lockless"} {
		c := planned(t, medium(3))
		args := []string{role, c.dir, c.corpusDir()}
		for _, child := range together(t, args, args) {
			if err := child.Wait(); err != nil {
				t.Fatalf("%s: %v: %s", role, err, child.Stderr)
			}
		}
		sound(t, c, Status{})
		requireSame(c)
	}
}

func TestTwoCampaignsShareACorpus(t *testing.T) {
	t.Parallel()
	both := small(2)
	both.Claims = []string{falseClaim, "algorithm-4-optimal"}
	want := finished(t, both)
	merged(t, want)
	shared := filepath.Join(t.TempDir(), "corpus")
	for _, child := range together(t, []string{"run", finished(t, small(3)).dir, shared}, []string{"run", finished(t, both).dir, shared}) {
		if err := child.Wait(); err != nil {
			t.Fatalf("%v: %s", err, child.Stderr)
		}
	}
	if a, b := hashes(t, want.corpusDir()), hashes(t, shared); len(a) != 2 || !slices.Equal(a, b) {
		t.Errorf("the shared corpus has %v, want the two of %v", b, a)
	}
}
