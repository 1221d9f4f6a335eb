package model_test

import (
	"math"
	"slices"
	"testing"

	"example.com/hiersched/model"
)

func TestWithIdle(t *testing.T) {
	in := model.Instance{Jobs: []model.Job{{P: 2, D: 4, Level: 2, Count: 2}, {P: 1, D: 1, Level: 5}}}
	s := model.Schedule{{Job: 1}, {Job: 0, Count: 2}}
	filled, order, err := in.WithIdle(s, []int64{1, 5})
	if err != nil {
		t.Fatal(err)
	}
	if got := filled.Measure(order, model.ByTardiness).ByLevel; !slices.Equal(got, []int64{5, 1}) || len(in.Jobs) != 2 {
		t.Errorf("the tardiness by level is %v; want [5 1]", got)
	}
	for reason, starts := range map[string][]int64{"an overlap": {1, 1}, "too early": {-1, 0}, "too few": {0}, "too late": {0, math.MaxInt64 - 2}} {
		if _, _, err := in.WithIdle(s, starts); err == nil {
			t.Errorf("%s was accepted", reason)
		}
	}
}
