package reductions

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/model"
)

// runs builds a schedule from pairs of a row and a count.
func runs(pairs ...int) model.Schedule {
	var s model.Schedule
	for pair := range slices.Chunk(pairs, 2) {
		s = s.Append(pair[0], int64(pair[1]))
	}
	return s
}

// The rows of problem(5, 2, 4, 3).
const a1, a2, a3, b, c, d = 0, 1, 2, 3, 4, 5

func TestSchedule(t *testing.T) {
	got, err := problem(5, 2, 4, 3).Schedule([]int{a3, a1})
	if diff := cmp.Diff(runs(a3, 1, a1, 1, d, 5, a2, 1, b, 1, c, 5), got); err != nil || diff != "" {
		t.Errorf("error %v, schedule (-want +got):\n%s", err, diff)
	}
}

func TestScheduleRefuses(t *testing.T) {
	for want, subset := range map[string][]int{
		"index -1, but there are 3 items": {-1},
		"index 3, but there are 3 items":  {0, 3},
		"repeats index 0":                 {0, 0},
		"sums to 0, not to the target 5":  nil,
		"sums to 6, not to the target 5":  {0, 1},
	} {
		_, err := problem(5, 2, 4, 3).Schedule(subset)
		wantError(t, err, want)
	}
}

func TestSubset(t *testing.T) {
	for _, test := range []struct {
		reason string
		s      model.Schedule
		want   []int
		err    string
	}{
		{"indexes ascend", runs(a3, 1, a1, 1, d, 5, a2, 1, b, 1, c, 5), []int{a1, a3}, ""},
		{"T+1 on time is enough", runs(a1, 1, a3, 1, d, 4, a2, 1, d, 1, b, 1, c, 5), []int{a1, a3}, ""},
		{"T on time is not", runs(a1, 1, a3, 1, d, 3, a2, 1, d, 2, b, 1, c, 5), nil, ""},
		{"few on time", runs(a2, 1, b, 1, a1, 1, a3, 1, c, 5, d, 5), nil, ""},
		{"a group partly on time", runs(a2, 1, c, 5, d, 5, a1, 1, a3, 1, b, 1), nil, ""},
		{"job b is no item", runs(d, 5, a1, 1, b, 1, a2, 1, a3, 1, c, 5), nil, "7 jobs are on time, but the items among them sum to 2,"},
		{"a job is missing", runs(a1, 1), nil, `leaves out job "a2"`},
	} {
		got, err := problem(5, 2, 4, 3).Subset(test.s)
		if !cmp.Equal(test.want, got) || (err == nil) != (test.err == "") {
			t.Errorf("%s: got %v, %v; want %v", test.reason, got, err, test.want)
		}
		if test.err != "" {
			wantError(t, err, test.err)
		}
	}
}
