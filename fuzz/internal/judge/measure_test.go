package judge

import (
	"cmp"
	"errors"
	"slices"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
)

func TestAHeuristicIsMeasuredAndNotAccused(t *testing.T) {
	for name, test := range map[string]struct {
		problem problem.Problem
		c       corpus.Case
		answer  answer
		value   []int64
		kind    corpus.Kind
	}{
		"a poor schedule":                    {lexTardyJobs, figure5, answer{Has: order, Order: model.Order(0, 1, 2)}, []int64{1, 1}, ""},
		"a poor set":                         {weighted, heavyOne, answer{Has: onTime | count, Rows: []int{1, 2}, Count: 2}, []int64{5}, ""},
		"a set with room":                    {weighted, heavyOne, answer{Has: onTime | onTimeValue, Rows: []int{}}, []int64{9}, ""},
		"a bare value":                       {classicalCount, oneOrTwo, answer{Has: value, Value: []int64{3}}, []int64{3}, ""},
		"a bare weight on time":              {weighted, heavyOne, answer{Has: onTimeValue, OnTimeValue: 2}, []int64{7}, ""},
		"a bare lateness":                    {classicalMax, oneOrTwo, answer{Has: lateness, Lateness: -3}, []int64{0}, ""},
		"an order with its lateness":         {classicalMax, oneOrTwo, answer{Has: order | lateness, Order: model.Order(0, 2, 1), Lateness: 3}, []int64{3}, ""},
		"a bare value by level":              {lexTardyJobs, figure5, answer{Has: value, Value: []int64{1, 1}}, []int64{1, 1}, ""},
		"a bare total on two levels":         {tardyJobs, figure5, answer{Has: value, Value: []int64{2}}, []int64{2}, ""},
		"one job, with room for more":        {weighted, weighing(jobs([3]int64{1, 1, 1}, [3]int64{1, 2, 1}), 3, 4), answer{Has: onTime, Rows: []int{0}}, []int64{4}, ""},
		"a count without a job of no weight": {weighted, weighing(jobs([3]int64{1, 1, 1}, [3]int64{1, 2, 1}), 3, 0), answer{Has: onTime | count, Rows: []int{0}, Count: 1}, []int64{0}, ""},

		"an infeasible order with its set": {lexTardyJobs, figure5, answer{Has: order | onTime, Order: model.Order(2, 0, 1), Rows: []int{2}}, nil, corpus.Infeasible},
		"an infeasible schedule":           {lexTardyJobs, figure5, answer{Has: order, Order: model.Order(2, 0, 1)}, nil, corpus.Infeasible},
		"a set that does not fit":          {weighted, heavyOne, answer{Has: onTime, Rows: []int{0, 1}}, nil, corpus.Infeasible},
		"another set":                      {classicalCount, oneOrTwo, answer{Has: order | onTime, Order: model.Order(0, 1, 2), Rows: []int{1}}, nil, corpus.WrongValue},
		"a flattering value":               {classicalCount, oneOrTwo, answer{Has: order | value, Order: model.Order(0, 1, 2), Value: []int64{1}}, nil, corpus.WrongValue},
		"a flattering weight":              {weighted, heavyOne, answer{Has: onTime | onTimeValue, Rows: []int{}, OnTimeValue: 5}, nil, corpus.WrongValue},
		"a wrong count":                    {weighted, heavyOne, answer{Has: onTime | count, Rows: []int{0}, Count: 2}, nil, corpus.WrongValue},
		"a wrong lateness":                 {classicalMax, oneOrTwo, answer{Has: order | lateness, Order: model.Order(0, 2, 1), Lateness: 2}, nil, corpus.WrongValue},
		"a slip in a table":                {classicalMax, oneOrTwo, answer{Has: order, Order: model.Order(0, 2, 1), Slip: "No."}, nil, corpus.WrongValue},
		"a level left out":                 {lexTardyJobs, figure5, answer{Has: value, Value: []int64{1}}, nil, corpus.Malformed},
		"two values for one":               {tardyJobs, figure5, answer{Has: value, Value: []int64{1, 0}}, nil, corpus.Malformed},
	} {
		m, f, err := New(t.Context()).Measure(test.problem, test.c, test.answer)
		kind := cmp.Or(f, &corpus.Finding{}).Kind
		if err != nil || kind != test.kind || f == nil && !slices.Equal(m.Value, test.value) {
			t.Errorf("%s: got %+v, %+v, %v", name, m, f, err)
		}
	}
}

func TestOnlyAValueBelowTheOptimumIsTooGood(t *testing.T) {
	j := New(t.Context())
	right, err := j.Settle(weighted, heavyOne)
	if err != nil {
		t.Fatal(err)
	}
	for tardy, want := range map[int64]bool{3: true, 4: false, 5: false} {
		if f := j.TooGood(weighted, heavyOne, right, Measured{Value: []int64{tardy}}); (f != nil) != want {
			t.Errorf("%d: got %+v", tardy, f)
		}
	}
}

func TestOnlyAnAnswerWithAValueIsMeasurable(t *testing.T) {
	if !Measurable(weighted, onTimeValue) || Measurable(weighted, count) || Measurable(lexTardyJobs, onTimeValue) || Measurable(subsetSum, verdict|value) {
		t.Error("a part is taken for what it is not")
	}
}

func TestAnOrderThatCannotBeCheckedIsNotMeasured(t *testing.T) {
	withAnotherSet := answer{Has: order | onTime, Order: model.Order(2, 1, 0), Rows: []int{0}}
	if m, f, err := stoppedJudge(t).Measure(lexTardyJobs, figure5, withAnotherSet); f != nil || !errors.Is(err, model.ErrUndecided) {
		t.Errorf("got %+v, %+v, %v", m, f, err)
	}
}
