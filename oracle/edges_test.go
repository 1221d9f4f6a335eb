package oracle

import (
	"errors"
	"math"
	"testing"

	"example.com/hiersched/model"
)

func TestTheWeightedTableRefusesWhatItCannotHold(t *testing.T) {
	twoTardy := jobs([]int64{1, 0, 1}, []int64{1, 0, 1})
	if got, err := WeightedByTable(t.Context(), twoTardy, []int64{math.MaxInt64 - 1, 1}); got != math.MaxInt64 || err != nil {
		t.Errorf("the greatest sum of weights: got %d, %v", got, err)
	}
	for name, weights := range map[string][]int64{"too many weights": {1, 1, 1}, "a sum that overflows": {math.MaxInt64, 1}} {
		if _, err := WeightedByTable(t.Context(), twoTardy, weights); err == nil {
			t.Errorf("%s: there is no error", name)
		}
	}
	manyCells := jobs([]int64{1 << 14, 1 << 14, 1, 1 << 17})
	if _, err := WeightedByTable(t.Context(), manyCells, []int64{1}); !errors.Is(err, model.ErrUndecided) {
		t.Errorf("too many cells: got %v", err)
	}
}

// The lexicographic optimum comes late among the subsets here, after a set with as many jobs on
// time. Random instances as small as those of the other tests hardly ever have that.
func TestFastFindsALexicographicOptimumThatIsNoBetterInTotal(t *testing.T) {
	in := jobs([]int64{8, 10, 1}, []int64{1, 3, 3}, []int64{4, 5, 1}, []int64{4, 8, 1}, []int64{1, 1, 3}, []int64{4, 13, 3})
	want, err := Solve(t.Context(), in, model.LexTardyJobs)
	got, fastErr := new(Fast).Solve(t.Context(), in, model.LexTardyJobs)
	if err != nil || fastErr != nil || model.LexTardyJobs.Compare(got.Score, want.Score) != 0 {
		t.Errorf("got %+v (%v), want %+v (%v)", got, fastErr, want, err)
	}
}
