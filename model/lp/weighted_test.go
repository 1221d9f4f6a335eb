package lp_test

import (
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
	"example.com/hiersched/model/lp"
)

func TestCBCFindsTheLeastTardyWeight(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 12 {
		var in model.Instance
		var weights []int64
		for range 1 + r.IntN(8) {
			in.Jobs = append(in.Jobs, model.Job{P: 2 + 2*r.Int64N(9), D: r.Int64N(70) - 5, Level: 1 + r.IntN(3), Count: r.Int64N(4)})
			weights = append(weights, r.Int64N(9))
		}
		var text strings.Builder
		if err := lp.WriteWeighted(&text, in, weights, 1); err != nil {
			t.Fatal(err)
		}
		_, want, err := algorithms.WeightedTardyJobs(t.Context(), in, weights)
		if got := byCBC(t, text.String()); err != nil || got != want {
			t.Errorf("%v weighing %v: CBC gives %d, want %d (%v)", in.Jobs, weights, got, want, err)
		}
	}
}

func TestWeightsThatSolversCannotTakeAreRefused(t *testing.T) {
	in := model.Instance{Jobs: []model.Job{{P: 2, D: 3, Level: 1}, {P: 3, D: 3, Level: 1}}}
	for want, weights := range map[string][]int64{
		"1 weights were given": {1},
		"must not be negative": {1, -1},
		"would overflow":       {1 << 62, 1 << 62},
		"only up to 2^53":      {1 << 53, 1},
		"below 10^15":          {1e15, 1},
	} {
		if err := lp.WriteWeighted(io.Discard, in, weights, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", weights, err, want)
		}
	}
	if lp.WeightedWarning(in, []int64{1e9, 1}) == "" || lp.WeightedWarning(in, []int64{9, 1}) != "" {
		t.Error("only a large weight should be warned of")
	}
}
