package fuzz_test

import (
	"strings"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

func TestEachAlgorithmSolvesWhatItAccepts(t *testing.T) {
	in := model.Instance{Jobs: []model.Job{{P: 2, D: 2, Level: 1}, {P: 3, D: 4, Level: 1}, {P: 1, D: 1, Level: 2}}}
	optima := map[model.Objective]int64{
		model.LexTardiness: 5, model.MaxTardiness: 5, model.LexTardyJobs: 1, model.TardyJobs: 1, fuzz.WeightedTardyJobs: 3,
	}
	var refused []string
	for _, a := range fuzz.Algorithms() {
		for _, o := range append(model.Objectives(), fuzz.WeightedTardyJobs) {
			s, err := a.Solve(t.Context(), in, o, []int64{9, 1, 2}, algorithms.Limits{})
			if a.Validate(o) != nil && err != nil {
				refused = append(refused, string(a)+" "+string(o))
				continue
			}
			if err != nil || in.ValidateSchedule(s.Order) != nil || s.Optimal != a.Exact() || s.Optimal && s.Value != optima[o] {
				t.Errorf("%s for %s: got %+v, %v", a, o, s, err)
			}
		}
	}
	const want = "printed tardy-jobs, printed weighted-tardy-jobs, oracle weighted-tardy-jobs, fast-oracle weighted-tardy-jobs"
	if got := strings.Join(refused, ", "); got != want {
		t.Errorf("refused: %s", got)
	}
	if fuzz.Algorithm("best").Validate(model.TardyJobs) == nil || fuzz.Algorithm("edd").Validate(fuzz.SubsetSum) == nil {
		t.Error("an unknown algorithm or objective was accepted")
	}
}
