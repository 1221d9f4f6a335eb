package model_test

import (
	"math"
	"slices"
	"testing"

	"example.com/hiersched/model"
)

func TestAppend(t *testing.T) {
	got := model.Schedule{{Job: 1}}.Append(1, 2).Append(0, 0).Append(1, 1).Append(0, 5).Append(1, 1)
	equal(t, "runs", model.Schedule{{Job: 1, Count: 4}, {Job: 0, Count: 5}, {Job: 1, Count: 1}}, got)
	equal(t, "the first run", model.Order(0), model.Schedule(nil).Append(0, 1))
}

func TestValidateSchedule(t *testing.T) {
	in := jobs(row{1, 1, 1}, row{1, 1, 1, 3})
	for _, test := range []struct {
		reason string
		s      model.Schedule
		want   string
	}{
		{"the rows in order", in.RowOrder(), ""},
		{"a split group", model.Schedule{{Job: 1, Count: 2}, {Job: 0}, {Job: 1}}, ""},
		{"a negative index", model.Order(-1), "place 1 of the order has index -1"},
		{"an index past the end", model.Order(0, 2), "place 2 of the order has index 2, but the instance has 2 rows"},
		{"a negative count", model.Schedule{{Count: -1}}, "place 1 of the order has a count of -1"},
		{"nothing", nil, `leaves out job "1"`},
		{"part of a group", model.Order(0, 1, 1), `has 2 of the 3 copies of job "2"`},
		{"a repeat", model.Order(0, 1, 0, 0), `place 3 of the order repeats job "1"`},
		{"a repeat comes before an omission", model.Order(1, 1, 1, 1), `place 4 of the order goes past the 3 copies of job "2"`},
		{"counts that wrap round to 3", model.Schedule{{Job: 0}, {Job: 1, Count: math.MaxInt64}, {Job: 1, Count: math.MaxInt64}, {Job: 1, Count: 5}}, "goes past the 3 copies"},
	} {
		wantError(t, test.reason, in.ValidateSchedule(test.s), test.want)
	}
}

func TestValidateScheduleOfManyRows(t *testing.T) {
	for _, n := range []int{512, 513} {
		in := jobs(slices.Repeat([]row{{1, 1, 1}}, n)...)
		wantError(t, "every row", in.ValidateSchedule(in.RowOrder()), "")
		wantError(t, "all but the last", in.ValidateSchedule(in.RowOrder()[:n-1]), "leaves out")
	}
}

func TestTimelineMatchesJobByJob(t *testing.T) {
	for due := int64(-2); due < 16; due++ {
		for count := int64(1); count <= 4; count++ {
			want := model.Slot{Job: 1, Count: count, Start: 2, End: 2}
			for range count {
				if want.End += 3; want.End > due {
					want.Tardy++
					want.Tardiness = want.End - due
				}
			}
			in := jobs(row{2, 2, 1}, row{3, due, 1, count})
			equal(t, "slots", []model.Slot{{Count: 1, End: 2}, want}, slices.Collect(in.Timeline(in.RowOrder())))
		}
	}
}

func TestTimelineStopsAtBreak(t *testing.T) {
	calls := 0
	jobs(row{1, 1, 1}, row{1, 1, 1}).Timeline(model.Order(0, 1))(func(model.Slot) bool {
		calls++
		return false
	})
	equal(t, "calls", 1, calls)
}
