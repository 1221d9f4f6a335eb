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

// Weights that follow the lengths closely, on long jobs, leave the bounds little to prune.
func TestWeightedGivesAScheduleAndABoundAtItsLimits(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 1))
	var in model.Instance
	var weights []int64
	for range 24 {
		length := 1 + r.Int64N(1<<40)
		in.Jobs = append(in.Jobs, model.Job{P: length, D: 6 << 40, Level: 1})
		weights = append(weights, length)
	}
	best, err := new(Solver).SolveWeighted(t.Context(), in, weights)
	if err != nil || !best.Optimal || best.Bound != best.Value || best.Value != tardyWeight(in, best.Order, weights) {
		t.Fatalf("without limits: got %+v, %v", best, err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, c := range map[string]struct {
		ctx    context.Context
		limits Limits
	}{
		"time":   {cancelled, Limits{}},
		"work":   {t.Context(), Limits{Work: 2000}},
		"memory": {t.Context(), Limits{Memory: 1 << 16}},
	} {
		s := Solver{Limits: c.limits}
		got, err := s.SolveWeighted(c.ctx, in, weights)
		if !errors.Is(err, model.ErrUndecided) || got.Optimal || in.ValidateSchedule(got.Order) != nil {
			t.Fatalf("%s: got %+v, %v", name, got, err)
		}
		if got.Value != tardyWeight(in, got.Order, weights) || got.Bound > best.Value || got.Bound < best.Value*99/100 {
			t.Errorf("%s: got %d with the bound %d, and the optimum is %d", name, got.Value, got.Bound, best.Value)
		}
		if order, _, err := s.WeightedTardyJobs(c.ctx, in, weights); order != nil || !errors.Is(err, model.ErrUndecided) {
			t.Errorf("%s: WeightedTardyJobs gave %v, %v", name, order, err)
		}
	}
}

func BenchmarkWeighted(b *testing.B) {
	for _, rows := range []int{3, 6, 10, 14, 18, 25, 40, 100} {
		for _, longest := range []int64{4, 100} {
			b.Run(fmt.Sprintf("rows=%d/longest=%d", rows, longest), func(b *testing.B) {
				r := rand.New(rand.NewPCG(12, 1))
				instances, weights := make([]model.Instance, 64), make([][]int64, 64)
				for i := range instances {
					for range rows {
						job := model.Job{P: 1 + r.Int64N(longest), D: r.Int64N(int64(rows)*longest/3 + 1), Level: 1}
						instances[i].Jobs = append(instances[i].Jobs, job)
						weights[i] = append(weights[i], 1+r.Int64N(longest))
					}
				}
				for i := 0; b.Loop(); i++ {
					if _, _, err := WeightedTardyJobs(b.Context(), instances[i%64], weights[i%64]); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
