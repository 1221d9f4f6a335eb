package model_test

import (
	"math"
	"strings"
	"testing"

	"example.com/hiersched/model"
)

func TestObjectives(t *testing.T) {
	// The first score is better level by level, and the second overall.
	a, b := model.Score{ByLevel: []int64{0, 5}, Value: 5}, model.Score{ByLevel: []int64{1, 0}, Value: 1}
	var listed []model.Objective
	for _, test := range []struct {
		name      model.Objective
		criterion model.Criterion
		sign      int
	}{
		{"lex-tardiness", "tardiness", -1},
		{"max-tardiness", "tardiness", 1},
		{"lex-tardy-jobs", "tardy-jobs", -1},
		{"tardy-jobs", "tardy-jobs", 1},
	} {
		o := test.name
		listed = append(listed, o)
		wantError(t, string(o), o.Validate(), "")
		wantError(t, string(o), test.criterion.Validate(), "")
		equal(t, string(o), test.criterion, o.Criterion())
		equal(t, string(o), []int{test.sign, -test.sign, 0}, []int{o.Compare(a, b), o.Compare(b, a), o.Compare(a, a)})
	}
	equal(t, "objectives", listed, model.Objectives())
	wantError(t, "an unknown objective", model.Objective("tardiness").Validate(), `"tardiness"; use one of [lex-tardiness`)
	wantError(t, "an unknown criterion", model.Criterion("").Validate(), `""; use one of [tardiness tardy-jobs]`)
}

func TestMeasure(t *testing.T) {
	for _, test := range []struct {
		reason           string
		in               model.Instance
		tardiness, tardy model.Score
	}{
		{"no jobs", jobs(), model.Score{}, model.Score{}},
		{
			"levels with gaps, one of them on time, and a group partly tardy",
			jobs(row{1, -6, 7}, row{1, 2, 4}, row{2, 5, 2, 3}, row{1, 8, 7}),
			model.Score{ByLevel: []int64{3, 0, 7}, Value: 7},
			model.Score{ByLevel: []int64{2, 0, 2}, Value: 4},
		},
		{
			"the greatest tardiness",
			jobs(row{1, -1, 1, math.MaxInt64 - 2}),
			model.Score{ByLevel: []int64{math.MaxInt64 - 1}, Value: math.MaxInt64 - 1},
			model.Score{ByLevel: []int64{math.MaxInt64 - 2}, Value: math.MaxInt64 - 2},
		},
	} {
		wantError(t, test.reason, test.in.Validate(), "")
		equal(t, test.reason, test.tardiness, test.in.Measure(test.in.RowOrder(), model.ByTardiness))
		equal(t, test.reason, test.tardy, test.in.Measure(test.in.RowOrder(), model.ByTardyJobs))
	}
}

func TestMeasureIntoReusesMemory(t *testing.T) {
	in, s := jobs(row{1, 1, 1}, row{1, 1, 2}), model.Order(0, 1)
	score := model.Score{ByLevel: []int64{9, 9, 9}, Value: 9}
	equal(t, "allocations", 0, testing.AllocsPerRun(10, func() { in.MeasureInto(&score, s, model.ByTardyJobs) }))
	equal(t, "score", model.Score{ByLevel: []int64{0, 1}, Value: 1}, score)
}

func TestTotalTardinessIsNotTakenForAnother(t *testing.T) {
	err := model.Objective("total-tardiness").Validate()
	if err == nil || !strings.HasSuffix(err.Error(), "not supported") {
		t.Errorf("the error is %v", err)
	}
}
