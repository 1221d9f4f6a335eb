package algorithms

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"example.com/hiersched/model"
)

func TestPartition(t *testing.T) {
	for want, items := range map[string][]int64{
		"[]int{1, 3} <nil>": {2, 5, 4, 1},
		"[]int{} <nil>":     {},
		"[]int(nil) <nil>":  {1, 2, 2},
		"[]int(nil) item 2 is 0; items must be positive":           {2, 0},
		"[]int(nil) the total of the items would overflow 64 bits": {math.MaxInt64, 1},
	} {
		subset, err := Partition(t.Context(), items, Limits{})
		if got := fmt.Sprintf("%#v %v", subset, err); got != want {
			t.Errorf("%v: got %s, want %s", items, got, want)
		}
	}
}

func TestSubsetSumNamesTheLimitThatEndedIt(t *testing.T) {
	items := []int64{100_003, 200_001, 300_005, 400_009, 500_002, 600_007}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for want, c := range map[string]struct {
		ctx    context.Context
		limits Limits
	}{
		"was stopped":       {cancelled, Limits{}},
		"more than 9 steps": {t.Context(), Limits{Work: 9}},
		"MiB of memory":     {t.Context(), Limits{Memory: 1}},
	} {
		subset, err := SubsetSum(c.ctx, items, 1_000_000, c.limits)
		if subset != nil || !errors.Is(err, model.ErrUndecided) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, %v; want %q", subset, err, want)
		}
	}
	if _, err := SubsetSum(t.Context(), items, -1, Limits{}); err == nil || errors.Is(err, model.ErrUndecided) {
		t.Errorf("a negative target: got %v", err)
	}
}
