package domain

import (
	"slices"
	"testing"

	"example.com/hiersched/model"
)

func TestGroupedMergesEqualJobsAndSpreadsTheirRuns(t *testing.T) {
	groups, spread := Grouped(model.Instance{Jobs: []model.Job{
		{ID: "a", P: 1, D: 2, Level: 1, Count: 3}, {ID: "b", P: 1, D: 2, Level: 2}, {ID: "c", P: 1, D: 2, Level: 1},
	}})
	if want := []model.Job{{P: 1, D: 2, Level: 1, Count: 4}, {P: 1, D: 2, Level: 2, Count: 1}}; !slices.Equal(groups.Jobs, want) {
		t.Errorf("got %v, want %v", groups.Jobs, want)
	}
	want := model.Schedule{{Job: 0, Count: 2}, {Job: 1, Count: 1}, {Job: 0, Count: 1}, {Job: 2, Count: 1}}
	for range 2 {
		if got := spread(model.Schedule{{Job: 0, Count: 2}, {Job: 1}, {Job: 0, Count: 2}}); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
