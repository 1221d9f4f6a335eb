package algorithms

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"example.com/hiersched/model"
)

// A bound or a pruning rule that weakens leaves every answer right, and shows only in
// the work done. Work is the same on every machine, so it is pinned: a change that
// moves it on purpose updates the figures.
func TestWorkIsAsRecorded(t *testing.T) {
	for _, c := range []struct {
		reason          string
		objective       model.Objective
		instances, rows int
		longest, copies int64
		want            int64
	}{
		{"many jobs", model.LexTardyJobs, 12, 1500, 100, 1, 410981},
		{"long jobs", model.LexTardyJobs, 12, 500, 1e9, 1, 168033},
		{"tied groups", model.LexTardyJobs, 200, 12, 5, 1e9, 941900},
		{"small groups", model.LexTardyJobs, 100, 20, 5, 130, 171037},
		{"single jobs", model.TardyJobs, 100, 45, 100, 1, 1356966},
		{"short jobs", model.TardyJobs, 100, 45, 6, 1, 792338},
		{"tied groups", model.TardyJobs, 100, 6, 5, 1e9, 240631},
		{"small groups", model.TardyJobs, 100, 7, 30, 130, 232132},
		{"groups up to the threshold", model.TardyJobs, 200, 7, 8, 64, 449793},
		{"hundreds of jobs", model.TardyJobs, 20, 300, 100, 1, 25375160},
		{"hundreds of long jobs", model.TardyJobs, 20, 300, 1e9, 1, 24099338},
		{"few jobs", model.TardyJobs, 2000, 10, 6, 1, 67390},
	} {
		r := rand.New(rand.NewPCG(11, 1))
		solver := Solver{Limits: Limits{Work: 100_000_000}}
		var work int64
		for range c.instances {
			from := r.Float64() * 0.4
			in := uniform(r, c.rows, 2+r.IntN(3), c.longest, c.copies, from, from+r.Float64()*0.5)
			s, err := solver.Solve(t.Context(), in, c.objective)
			if err != nil {
				t.Fatalf("%s, %s: %v", c.objective, c.reason, err)
			}
			requireFeasible(t, in, c.objective, s)
			work += solver.w.budget.spent
		}
		if work != c.want {
			t.Errorf("%s, %s: %d steps, recorded as %d", c.objective, c.reason, work, c.want)
		}
	}
}

// Low thresholds send small instances down the paths meant for huge groups.
func TestWorkOnSplitGroupsIsAsRecorded(t *testing.T) {
	for o, want := range map[model.Objective]int64{model.LexTardyJobs: 96807450, model.TardyJobs: 51998} {
		r := rand.New(rand.NewPCG(12, 1))
		solver := Solver{Limits: Limits{Work: 100_000_000}, w: &workspace{ordered: ordered{wideGroup: 2}, wideFront: 4}}
		var work int64
		for range 300 {
			in := contested(r, 3+r.IntN(10), 1+r.Int64N(6))
			if o == model.LexTardyJobs {
				in = contested(r, 30+r.IntN(80), 3)
			}
			if _, err := solver.Solve(t.Context(), in, o); err != nil {
				t.Fatal(err)
			}
			work += solver.w.budget.spent
		}
		if work != want {
			t.Errorf("%s: %d steps, recorded as %d", o, work, want)
		}
	}
}

// The weighted solver is polynomial because it keeps one state for each sum of weights,
// and takes no notice of copies that cannot fit.
func TestWeightedKeepsOneStateForEachWeight(t *testing.T) {
	in := uniform(rand.New(rand.NewPCG(13, 1)), 30, 1, 1000, 1, 0.3, 0.6)
	in.Jobs = append(in.Jobs, model.Job{P: 1 << 20, D: 1<<20 - 1, Level: 1, Count: 1 << 30})
	var w workspace
	if err := w.load(in); err != nil {
		t.Fatal(err)
	}
	w.budget.reset(t.Context(), Limits{Work: 30 * 2})
	weights := make([]int64, len(in.Jobs))
	weights[0] = 1
	if got, err := w.heaviest(weights); got != 1 || err != nil {
		t.Errorf("got %d, %v; want 1, from two states for each job that fits", got, err)
	}
}

// The least memory that a search admits to needing is pinned in the same way.
func TestMemoryIsAsRecorded(t *testing.T) {
	in := uniform(rand.New(rand.NewPCG(4, 2)), 60, 2, 100, 1, 0.1, 0.3)
	for o, want := range map[model.Objective]int64{model.LexTardyJobs: 2960, model.TardyJobs: 175231} {
		fails, works := int64(1), int64(1<<20)
		for works-fails > 1 {
			middle := (fails + works) / 2
			if _, err := SolveWithin(t.Context(), in, o, Limits{Memory: middle}); err != nil {
				fails = middle
			} else {
				works = middle
			}
		}
		if works != want {
			t.Errorf("%s needs %d bytes, recorded as %d", o, works, want)
		}
	}
}

func TestBudgetEndsExactlyAtItsLimitAndPollsTheContext(t *testing.T) {
	var b budget
	b.reset(t.Context(), Limits{Work: 10})
	if first, second := b.spend(10), b.spend(1); first != nil || !errors.Is(second, model.ErrUndecided) {
		t.Errorf("got %v and %v", first, second)
	}
	ctx, cancel := context.WithCancel(t.Context())
	b.reset(ctx, Limits{})
	first := b.spend(5)
	cancel()
	if second, third := b.spend(pollEvery-1), b.spend(1); first != nil || second != nil || !errors.Is(third, context.Canceled) {
		t.Errorf("got %v, %v and %v", first, second, third)
	}
}

func TestVisitedKeepsWhatNoOtherBeatsWithinItsSize(t *testing.T) {
	var v visited
	v.reset(4000)
	for i, c := range []struct {
		key            string
		count, waiting int64
		beaten         bool
		held           int
	}{
		{"a", 2, 2, false, 1}, {"a", 2, 2, true, 1}, {"b", 1, 1, false, 2}, {"a", 1, 3, false, 3},
		{"a", 1, 2, true, 3}, {"b", 1, 2, false, 3}, {"b", 2, 2, false, 3}, {"b", 2, 1, true, 3},
	} {
		if got := v.visit([]byte(c.key), c.count, c.waiting); got != c.beaten || len(v.visits) != c.held {
			t.Errorf("visit %d: beaten is %v, with %d held", i, got, len(v.visits))
		}
	}
	most := 0
	for i := range 250 {
		key := []byte{0, byte(i)}
		if v.visit(key, 0, 0) || !v.visit(key, 0, 0) || len(v.visits) > len(v.buckets) {
			t.Fatalf("key %v is seen too early or not at all", key)
		}
		most = max(most, len(v.visits))
	}
	if want := 4000/(visitBytes+2) + 1; most != want {
		t.Errorf("%d states were held, want %d", most, want)
	}
}
