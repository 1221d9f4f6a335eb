package oracle_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

func TestTheWeightedTableAgreesWithTryingEverySet(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		var in model.Instance
		var weights, listedWeights []int64
		for range r.IntN(6) {
			job, weight := model.Job{P: 1 + r.Int64N(6), D: r.Int64N(25) - 2, Level: 1, Count: r.Int64N(3)}, r.Int64N(9)
			in.Jobs, weights = append(in.Jobs, job), append(weights, weight)
			listedWeights = append(listedWeights, slices.Repeat([]int64{weight}, int(job.Copies()))...)
		}
		listed, _ := in.Listed(nil)
		_, want, setsErr := oracle.WeightedTardyJobs(t.Context(), listed, listedWeights)
		got, tableErr := oracle.WeightedByTable(t.Context(), in, weights)
		if err := errors.Join(setsErr, tableErr); err != nil || got != want {
			t.Fatalf("%v weighing %v: got %d, want %d (%v)", in.Jobs, weights, got, want, err)
		}
	}
	long := model.Instance{Jobs: []model.Job{{P: 1 << 40, D: 1 << 40, Level: 1}}}
	if _, err := oracle.WeightedByTable(t.Context(), long, []int64{1}); !errors.Is(err, model.ErrUndecided) {
		t.Errorf("a long job: got %v", err)
	}
}
