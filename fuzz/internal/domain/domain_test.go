package domain

import (
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

func TestFitBringsAnyJobsWithinTheBounds(t *testing.T) {
	for _, d := range []Domain{{}, {MaxLength: 3, MaxLevels: 1}, {MinDue: new(int64(5)), MaxDue: new(int64(6))}, {MaxJobs: 3, MaxTime: 6}} {
		b := d.Bounds()
		c := corpus.Case{Instance: model.Instance{Jobs: []model.Job{{P: 1 << 60, D: -1 << 60, Level: 900}, {P: 0, D: 1 << 62}, {P: 1 << 53, Level: 2}}}}
		if b.Contains(c) {
			t.Errorf("%+v contains %v", d, c)
		}
		if b.Fit(c.Instance.Jobs); !b.Contains(c) {
			t.Errorf("%+v lacks %v", d, c)
		}
	}
}

func TestSimplerPutsFewerJobsBeforeSmallerNumbers(t *testing.T) {
	var cases []corpus.Case
	for _, jobs := range [][]model.Job{
		{{P: 9, D: 9, Level: 1}},
		{{P: 2, D: 2, Level: 1}, {P: 2, D: 3, Level: 1}},
		{{P: 2, D: 3, Level: 1}, {P: 2, D: 2, Level: 1}},
		{{P: 1, D: 1, Level: 1}, {P: 1, D: 1, Level: 2}},
	} {
		cases = append(cases, corpus.Case{Instance: model.Instance{Jobs: jobs}})
	}
	for i := 1; i < len(cases); i++ {
		if Simpler(cases[i-1], cases[i]) >= 0 || Fingerprint(cases[i-1]) == Fingerprint(cases[i]) {
			t.Errorf("%v does not come before %v", cases[i-1], cases[i])
		}
	}
}
