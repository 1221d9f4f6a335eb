package oracle_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

func TestSubsetSumFindsASubsetExactlyWhenThereIsOne(t *testing.T) {
	items := []int64{3, 9, 3, 20}
	reachable := []int64{0, 3, 6, 9, 12, 15, 20, 23, 26, 29, 32, 35}
	for target := range int64(40) {
		subset, err := oracle.SubsetSum(t.Context(), items, target)
		var sum int64
		for _, i := range subset {
			sum += items[i]
		}
		if err != nil || (subset != nil) != slices.Contains(reachable, target) || subset != nil && sum != target {
			t.Errorf("target %d: got %v, %v", target, subset, err)
		}
	}
	if _, err := oracle.SubsetSum(t.Context(), slices.Repeat([]int64{1}, 25), 1); !errors.Is(err, model.ErrUndecided) {
		t.Errorf("25 items: got %v", err)
	}
	if _, err := oracle.SubsetSum(t.Context(), []int64{1, 0}, 1); err == nil || !strings.Contains(err.Error(), "item 2") {
		t.Errorf("an item of 0: got %v", err)
	}
}

func TestWeightedTardyJobsPrefersWeightToCount(t *testing.T) {
	in := model.Instance{Jobs: []model.Job{{P: 1, D: 2, Level: 1}, {P: 2, D: 2, Level: 1}, {P: 1, D: 1, Level: 1}, {P: 1, D: 3, Level: 1}}}
	for _, test := range []struct {
		weights []int64
		tardy   int64
		order   model.Schedule
	}{
		{[]int64{2, 5, 2, 1}, 4, model.Order(1, 3, 2, 0)},
		{[]int64{2, 3, 2, 1}, 3, model.Order(2, 0, 3, 1)},
	} {
		order, tardy, err := oracle.WeightedTardyJobs(t.Context(), in, test.weights)
		if err != nil || tardy != test.tardy || !slices.Equal(order, test.order) {
			t.Errorf("%v: got %v, %d, %v", test.weights, order, tardy, err)
		}
	}
	for _, weights := range [][]int64{{1}, {1, 1, -1, 1}, {1 << 62, 1 << 62, 0, 0}} {
		if _, _, err := oracle.WeightedTardyJobs(t.Context(), in, weights); err == nil {
			t.Errorf("the weights %v were accepted", weights)
		}
	}
}
