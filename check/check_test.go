package check_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/check"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
)

const weighted model.Objective = "weighted-tardy-jobs"

// longOrTwoShort has a long job that is on time only if the two short ones are not.
var longOrTwoShort = model.Instance{Jobs: []model.Job{{P: 4, D: 4, Level: 1}, {P: 2, D: 4, Level: 1}, {P: 2, D: 4, Level: 1}}}

func ExampleSchedule() {
	entry := jobfile.Entry{Instance: longOrTwoShort, Order: model.Order(0, 1, 2)}
	result, err := check.Schedule(context.Background(), entry, check.Options{Objective: model.TardyJobs})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("feasible:", result.Violation == nil, "optimal:", result.Optimal)
	fmt.Println(result.Score.Value, "jobs are tardy, and the best is", result.Best.Value)
	// Output:
	// feasible: true optimal: false
	// 2 jobs are tardy, and the best is 1
}

func verdict(r check.Result) string {
	switch {
	case r.Violation != nil && !r.Optimal && !r.Suboptimal:
		return "infeasible"
	case r.Optimal != r.Suboptimal && r.Violation == nil:
		return fmt.Sprintf("%d against %d", r.Score.Value, r.Best.Value) + map[bool]string{true: ", optimal"}[r.Optimal]
	case r.Stopped != nil:
		return "open"
	}
	return fmt.Sprintf("%+v", r)
}

func TestVerdicts(t *testing.T) {
	tardyJobs := check.Options{Objective: model.TardyJobs}
	for _, c := range []struct {
		name  string
		entry jobfile.Entry
		opts  check.Options
		want  string
	}{
		{"the order of the rows", jobfile.Entry{}, tardyJobs, "2 against 1"},
		{"the best order", jobfile.Entry{Order: model.Order(1, 2, 0)}, tardyJobs, "1 against 1, optimal"},
		{"a job could gain", jobfile.Entry{Order: model.Order(1, 0, 2)}, tardyJobs, "infeasible"},
		{"idle time that harms", jobfile.Entry{Order: model.Order(1, 2, 0), Starts: []int64{0, 3, 5}}, tardyJobs, "infeasible"},
		{"idle time that does not", jobfile.Entry{Order: model.Order(1, 2, 0), Starts: []int64{0, 2, 9}}, tardyJobs, "1 against 1, optimal"},
		{"the oracle", jobfile.Entry{}, check.Options{Objective: model.TardyJobs, Algorithm: "oracle"}, "2 against 1"},
		{"the fast oracle", jobfile.Entry{}, check.Options{Objective: model.TardyJobs, Algorithm: "fast-oracle"}, "2 against 1"},
		{"weights", jobfile.Entry{Weights: []int64{9, 2, 3}}, check.Options{Objective: weighted}, "5 against 5, optimal"},
		{"weights and idle time", jobfile.Entry{Weights: []int64{9, 2, 3}, Starts: []int64{1, 5, 7}}, check.Options{Objective: weighted}, "14 against 5"},
	} {
		c.entry.Instance = longOrTwoShort
		r, err := check.Schedule(t.Context(), c.entry, c.opts)
		if got := verdict(r); err != nil || got != c.want {
			t.Errorf("%s: %s, %v; want %s", c.name, got, err, c.want)
		}
	}
}

func TestALimitLeavesTheOptimumOpen(t *testing.T) {
	in := model.Instance{Jobs: []model.Job{{P: 3, D: 5, Level: 1}, {P: 4, D: 5, Level: 1}}}
	entry := jobfile.Entry{Instance: in, Order: model.Order(1, 0), Weights: []int64{4, 7}}
	r, err := check.Schedule(t.Context(), entry, check.Options{Objective: weighted, Limits: algorithms.Limits{Memory: 1}})
	if err != nil || verdict(r) != "open" || !errors.Is(r.Stopped, model.ErrUndecided) {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestBadInputIsRefused(t *testing.T) {
	for want, c := range map[string]struct {
		entry jobfile.Entry
		opts  check.Options
	}{
		"needs --criterion":     {},
		"unknown criterion":     {opts: check.Options{Criterion: "late"}},
		"unknown objective":     {opts: check.Options{Objective: "late"}},
		"unknown --algorithm":   {opts: check.Options{Criterion: model.ByTardiness, Algorithm: "edd"}},
		"feasibility alone":     {opts: check.Options{Objective: model.TardyJobs, Algorithm: "printed"}},
		"leave out --criterion": {opts: check.Options{Objective: model.TardyJobs, Criterion: model.ByTardiness}},
		"takes no weights":      {opts: check.Options{Objective: weighted, Algorithm: "oracle"}},
		"0 weights":             {opts: check.Options{Objective: weighted}},
		"leaves out job":        {jobfile.Entry{Order: model.Order(0), Weights: []int64{1, 1, 1}}, check.Options{Objective: weighted}},
		"is free only at 4":     {jobfile.Entry{Starts: []int64{0, 1, 9}}, check.Options{Criterion: model.ByTardiness}},
	} {
		c.entry.Instance = longOrTwoShort
		if _, err := check.Schedule(t.Context(), c.entry, c.opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want an error with %q", err, want)
		}
	}
}
