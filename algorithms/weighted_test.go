package algorithms

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"example.com/hiersched/model"
)

// Knapsack is 1||ΣwU with one due date.
func TestWeightedReproducesPublishedKnapsackOptima(t *testing.T) {
	dir := filepath.Join("..", "..", "shared", "data", "knapsack")
	optima, err := os.ReadFile(filepath.Join(dir, "optima.csv"))
	if err != nil {
		t.Skipf("the benchmark data is not beside the repository: %v", err)
	}
	lines := strings.Fields(string(optima))[1:]
	if len(lines) != 12 {
		t.Fatalf("%d optima, want 12", len(lines))
	}
	for _, line := range lines {
		name, want, _ := strings.Cut(line, ",")
		data, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		text := strings.NewReader(string(data))
		var n, capacity int64
		if _, err := fmt.Fscan(text, &n, &capacity); err != nil {
			t.Fatal(err)
		}
		in, values := model.Instance{Jobs: make([]model.Job, n)}, make([]int64, n)
		for i := range in.Jobs {
			in.Jobs[i] = model.Job{D: capacity, Level: 1}
			if _, err := fmt.Fscan(text, &values[i], &in.Jobs[i].P); err != nil {
				t.Fatal(err)
			}
		}
		s, tardy, err := WeightedTardyJobs(t.Context(), in, values)
		if got := strconv.FormatInt(sum(values)-tardy, 10); err != nil || got != want || tardyWeight(in, s, values) != tardy {
			t.Errorf("%s: got %s (%v), want %s", name, got, err, want)
		}
	}
}

func tardyWeight(in model.Instance, s model.Schedule, weights []int64) (total int64) {
	for slot := range in.Timeline(s) {
		total += slot.Tardy * weights[slot.Job]
	}
	return total
}

func TestWeightedAgreesWithTryingEverySet(t *testing.T) {
	r := rand.New(rand.NewPCG(10, 1))
	for range 1500 {
		in := contested(r, 1+r.IntN(4), 3)
		weights := make([]int64, len(in.Jobs))
		for i := range weights {
			weights[i] = r.Int64N(6)
		}
		edd, _ := EDD(in)
		var least func(rest model.Schedule, t int64) int64
		least = func(rest model.Schedule, t int64) int64 {
			if len(rest) == 0 {
				return 0
			}
			j, weight := in.Jobs[rest[0].Job], weights[rest[0].Job]
			best := j.Count*weight + least(rest[1:], t)
			for n := int64(1); n <= j.Count && t+n*j.P <= j.D; n++ {
				best = min(best, (j.Count-n)*weight+least(rest[1:], t+n*j.P))
			}
			return best
		}
		s, got, err := WeightedTardyJobs(t.Context(), in, weights)
		if want := least(edd, 0); err != nil || got != want || in.ValidateSchedule(s) != nil || tardyWeight(in, s, weights) != want {
			t.Fatalf("%v weighing %v: got %v, %d, %v; want %d", in.Jobs, weights, s, got, err, want)
		}
	}
}

func TestWeightedStopsAtItsLimits(t *testing.T) {
	in := jobs([]int64{1, 1 << 40, 1, 1 << 41})
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := WeightedTardyJobs(cancelled, in, []int64{1}); !errors.Is(err, model.ErrUndecided) {
		t.Errorf("cancelled: got %v", err)
	}
	var w workspace
	if err := w.load(in); err != nil {
		t.Fatal(err)
	}
	w.budget.reset(t.Context(), Limits{Memory: 1 << 20})
	if _, err := w.heaviest([]int64{1}); !errors.Is(err, model.ErrUndecided) || w.budget.spent < 1<<13 || w.budget.spent > 1<<15 {
		t.Errorf("within 1 MiB: got %v after %d states", err, w.budget.spent)
	}
}
