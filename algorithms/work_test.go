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
		{"small groups", model.LexTardyJobs, 100, 20, 5, 130, 169315},
		{"single jobs", model.TardyJobs, 100, 45, 100, 1, 989596},
		{"short jobs", model.TardyJobs, 100, 45, 6, 1, 325740},
		{"tied groups", model.TardyJobs, 100, 6, 5, 1e9, 101601},
		{"small groups", model.TardyJobs, 100, 7, 30, 130, 302163},
		{"groups near the threshold", model.TardyJobs, 200, 7, 8, 64, 392681},
		{"hundreds of jobs", model.TardyJobs, 20, 300, 100, 1, 24902150},
		{"hundreds of long jobs", model.TardyJobs, 20, 300, 1e9, 1, 23679892},
		{"few jobs", model.TardyJobs, 2000, 10, 6, 1, 64933},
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

// shrinking draws levels whose lengths fall by a factor from each to the next, with tight due
// dates. The room that one level leaves then holds many jobs of the next.
func shrinking(r *rand.Rand, rows, levels int, factor, copies int64) (in model.Instance) {
	for i := range rows {
		level, longest := 1+i%levels, int64(10)
		for range levels - level {
			longest *= factor
		}
		in.Jobs = append(in.Jobs, model.Job{P: longest - r.Int64N(longest/2), Level: level, Count: 1 + r.Int64N(copies)})
	}
	latest := 2 * in.Length() / 5
	for i := range in.Jobs {
		in.Jobs[i].D = r.Int64N(latest)
	}
	return in
}

// These need the search by prices or the sweep. The search on room proves few of them.
func TestWorkOnShrinkingLevelsIsAsRecorded(t *testing.T) {
	for _, c := range []struct {
		reason         string
		objective      model.Objective
		rows, levels   int
		factor, copies int64
		want           int64
	}{
		{"large groups", model.TardyJobs, 12, 2, 1000, 1e4, 1857484},
		{"huge groups", model.TardyJobs, 9, 3, 30, 1e13, 682458},
		{"large groups", model.LexTardyJobs, 40, 2, 1000, 1e6, 358363},
		{"short levels", model.TardyJobs, 45, 5, 6, 1, 1635382},
	} {
		r := rand.New(rand.NewPCG(12, 1))
		solver := Solver{Limits: Limits{Work: 100_000_000}}
		var work int64
		for range 8 {
			in := shrinking(r, c.rows, c.levels, c.factor, c.copies)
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
	for o, want := range map[model.Objective]int64{model.LexTardyJobs: 2960, model.TardyJobs: 262848} {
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
