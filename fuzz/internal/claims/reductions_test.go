package claims

import (
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
	"example.com/hiersched/reductions"
)

func TestTwoLevelClaimHasEverySmallInputAndLargeOnes(t *testing.T) {
	c := twoLevelClaim()
	list, err := generate.NewList(c.Domain.Bounds(), 0, generate.Budget{Cases: c.Cases})
	if err != nil {
		t.Fatal(err)
	}
	g, small, most := generate.New(c.Domain.Bounds()), 0, 0
	for index := range list.Len {
		tested, origin := list.Case(g, index, 0)
		if most = max(most, len(tested.Items)); origin.Source == generate.Exhaustive {
			small++
		}
	}
	if small != 325 || most != 20 {
		t.Errorf("%d small inputs, and up to %d items; want 325 and 20", small, most)
	}
}

// spoiled is the two-level construction with a fault in one part.
type spoiled string

func (s spoiled) Reduce(p reductions.SubsetSum) (model.Instance, int64, error) {
	in, threshold, err := reductions.TwoLevels.Reduce(p)
	for i := range in.Jobs {
		in.Jobs[i].D += map[spoiled]int64{"late": 1, "early": -1}[s]
	}
	return in, threshold, err
}

func (s spoiled) Schedule(p reductions.SubsetSum, subset []int) (model.Schedule, error) {
	order, err := reductions.TwoLevels.Schedule(p, subset)
	if s == "schedule" {
		slices.Reverse(order)
	}
	return order, err
}

func (s spoiled) Subset(p reductions.SubsetSum, order model.Schedule) ([]int, error) {
	if s == "subset" {
		return nil, nil
	}
	return reductions.TwoLevels.Subset(p, order)
}

func TestTwoLevelClaimCanFailInEachPart(t *testing.T) {
	yes, no := corpus.Case{Items: []int64{2, 3}, Target: 5}, corpus.Case{Items: []int64{2, 4}, Target: 5}
	for _, test := range []struct {
		fault spoiled
		input corpus.Case
		says  string
	}{
		{"late", no, "No subset sums to 5, yet the most jobs on time is 4, not 3."},
		{"early", yes, "A subset sums to 5, yet the most jobs on time is 3, not 4."},
		{"schedule", yes, "The subset's schedule has only 3 jobs on time."},
		{"subset", yes, "does not give back a subset"},
	} {
		f, err := twoLevels(test.fault)(NewWorkspace(judge.New(t.Context())), test.input)
		if err != nil || f == nil || !strings.Contains(f.Message, test.says) {
			t.Fatalf("%s: got %+v, %v", test.fault, f, err)
		}
		if file, err := jobfile.Read(strings.NewReader(f.Detail), "detail", jobfile.Options{}); err != nil || len(file.Entries[0].Order) != 7 {
			t.Errorf("%s: the detail is no job file with an order: %v\n%s", test.fault, err, f.Detail)
		}
	}
}
