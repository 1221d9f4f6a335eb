package report_test

import (
	"io"
	"strings"
	"testing"

	"example.com/hiersched/fuzz/report"
	"example.com/hiersched/model"
)

// solved has times in thirds, and a group.
func solved() report.Schedule {
	return report.Schedule{
		Name: "jobs.csv", Objective: model.LexTardiness, Algorithm: "reference", Optimal: true,
		Instance: model.Instance{Scale: 3, Jobs: []model.Job{
			{ID: "a", P: 3, D: 12, Level: 2, Count: 3}, {ID: "b", P: 4, D: 3, Level: 1},
		}},
		Order: model.Schedule{{Job: 1}, {Job: 0, Count: 3}},
	}
}

func checked() report.Schedule {
	s := solved()
	s.Objective, s.Algorithm, s.Optimal, s.Criterion = "", "", false, model.ByTardiness
	s.Order, s.Violation = s.Instance.RowOrder(), &model.Violation{Job: 1, Witness: s.Order}
	s.Replay = "hiersched check jobs.csv --criterion tardiness"
	return s
}

func stopped() report.Schedule {
	s := solved()
	s.Objective, s.Optimal, s.Bound, s.Note = model.TardyJobs, false, new(int64(1)), "the time limit ended the search"
	return s
}

func with(s report.Schedule, change func(*report.Schedule)) report.Schedule {
	change(&s)
	return s
}

func TestScheduleText(t *testing.T) {
	all := ""
	for _, s := range []report.Schedule{solved(), checked(), stopped(), {Criterion: model.ByTardyJobs}} {
		all += written(t, func(w io.Writer) error { return report.ScheduleText(w, s, report.Style{}) }) + "\n"
	}
	golden(t, "schedules.txt", all)
}

func TestScheduleJSON(t *testing.T) {
	const order = `["b",{"id":"a","count":3}]`
	for _, c := range []struct {
		reason   string
		schedule report.Schedule
		want     string
	}{
		{"tardiness is a time", solved(), `{"order":` + order + `,"by_level":["1/3","1/3"],"value":"1/3","feasible":true,"optimal":true}`},
		{"tardy jobs are a count", stopped(), `{"order":` + order + `,"by_level":[1,1],"value":2,"feasible":true,"optimal":false,"bound":1}`},
		{"a failed check", checked(), `{"feasible":false,"job":"b","witness":` + order + `}`},
		{"a passed check", with(checked(), func(s *report.Schedule) { s.Violation = nil }), `{"feasible":true}`},
		{"no witness", with(checked(), func(s *report.Schedule) { s.Violation.Witness = nil }), `{"feasible":false,"job":"b"}`},
		{
			"an infeasible answer is not optimal",
			with(checked(), func(s *report.Schedule) { s.Objective, s.Optimal = model.MaxTardiness, true }),
			`{"order":[{"id":"a","count":3},"b"],"by_level":["10/3",0],"value":"10/3","feasible":false,"optimal":false,"job":"b","witness":` + order + `}`,
		},
		{"no jobs", report.Schedule{Objective: model.TardyJobs, Optimal: true}, `{"order":[],"by_level":[],"value":0,"feasible":true,"optimal":true}`},
	} {
		if got := written(t, func(w io.Writer) error { return report.ScheduleJSON(w, c.schedule) }); got != c.want+"\n" {
			t.Errorf("%s:\n got %swant %s", c.reason, got, c.want)
		}
	}
}

func TestBadSchedulesAreRefused(t *testing.T) {
	for want, change := range map[string]func(*report.Schedule){
		"unknown criterion": func(s *report.Schedule) { s.Criterion = "" },
		"unknown objective": func(s *report.Schedule) { s.Objective = "speed" },
		"must be positive":  func(s *report.Schedule) { s.Instance.Jobs[0].P = 0 },
		"leaves out":        func(s *report.Schedule) { s.Order = nil },
		"the violation":     func(s *report.Schedule) { s.Violation.Job = 2 },
		"the witness":       func(s *report.Schedule) { s.Violation.Witness = model.Order(9) },
	} {
		s := with(checked(), change)
		var out strings.Builder
		for _, err := range []error{
			report.ScheduleText(&out, s, report.Style{}), report.ScheduleJSON(&out, s), report.ScheduleHTML(&out, "", []report.Schedule{s}),
		} {
			if err == nil || !strings.Contains(err.Error(), want) || out.Len() > 0 {
				t.Errorf("got error %v and output %q; want %q and none", err, out.String(), want)
			}
		}
	}
}

func BenchmarkScheduleJSON(b *testing.B) {
	in := large(1_000_000).Findings[0].Case.Instance
	s := report.Schedule{Instance: in, Order: in.RowOrder(), Objective: model.LexTardiness}
	for b.Loop() {
		if err := report.ScheduleJSON(io.Discard, s); err != nil {
			b.Fatal(err)
		}
	}
}
