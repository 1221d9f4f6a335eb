package oracle

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hiersched/model"
)

func TestLexTardyJobsAgreesWithTheSubsets(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 1))
	var fast Fast
	for range 3000 {
		var in model.Instance
		for range r.IntN(8) {
			in.Jobs = append(in.Jobs, model.Job{P: 1 + r.Int64N(6), D: r.Int64N(20) - 1, Level: 1 + 2*r.IntN(4), Count: 1 + r.Int64N(2)})
		}
		want, _ := fast.Solve(t.Context(), in, model.LexTardyJobs)
		if got, err := LexTardyJobs(t.Context(), in); err != nil || !slices.Equal(got, want.ByLevel) {
			t.Fatalf("%v: got %v, %v; want %v", in.Jobs, got, err, want.ByLevel)
		}
	}
}

func TestLexTardyJobsKeepsToItsLimits(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := LexTardyJobs(cancelled, figure5); !errors.Is(err, model.ErrUndecided) || !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
	wide := jobs([]int64{1, 0, 1, 1 << 40})
	for level := range 1000 {
		wide.Jobs = append(wide.Jobs, model.Job{P: 1, D: 1, Level: 2 + level})
	}
	if _, err := LexTardyJobs(t.Context(), wide); !errors.Is(err, model.ErrUndecided) {
		t.Errorf("2^40 copies: got %v", err)
	}
	if _, err := LexTardyJobs(t.Context(), jobs([]int64{0, 1, 1})); err == nil || errors.Is(err, model.ErrUndecided) {
		t.Errorf("a length of 0: got %v", err)
	}
}
