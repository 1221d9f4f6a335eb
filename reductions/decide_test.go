package reductions

import (
	"context"
	"encoding/csv"
	"errors"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

type solver = func(context.Context, model.Instance, model.Objective) (model.Solution, error)

// smallInputs lists the inputs with a target T up to the one given, and 0 to 3 items in 1…T+1.
func smallInputs(targets int64) []SubsetSum {
	var inputs []SubsetSum
	var grow func(p SubsetSum, least int64)
	grow = func(p SubsetSum, least int64) {
		inputs = append(inputs, p)
		for item := least; item <= p.Target+1 && len(p.Items) < 3; item++ {
			grow(problem(p.Target, append(slices.Clone(p.Items), item)...), item)
		}
	}
	for target := range targets {
		grow(problem(target+1), 1)
	}
	return inputs
}

func TestClaimHoldsOnSmallInputs(t *testing.T) {
	inputs := smallInputs(5)
	if len(inputs) != 205 {
		t.Fatalf("%d inputs, want 205", len(inputs))
	}
	var fast oracle.Fast
	for _, p := range inputs {
		solve := fast.Solve
		if p.Target <= 2 {
			solve = oracle.Solve
		}
		answer, err := p.Decide(t.Context(), solve)
		if err != nil || !answer.Agrees() {
			t.Fatalf("%v: got %+v, %v", p, answer, err)
		}
		if subset, err := p.Subset(answer.Order); err != nil || !cmp.Equal(subset, answer.Subset) {
			t.Fatalf("%v: Subset gives %v, %v, and Decide %v", p, subset, err, answer.Subset)
		}
		if answer.Direct == nil {
			continue
		}
		yes, err := p.Schedule(answer.Direct)
		if err != nil {
			t.Fatal(err)
		}
		if v, err := fast.Check(answer.Instance, yes, model.ByTardyJobs); v != nil || err != nil {
			t.Fatalf("%v: %v gains in %v (%v)", p, v, yes, err)
		}
	}
}

// Without a blocking job of length 2, the comparison must fail somewhere.
func TestWrongBlockingJobIsCaught(t *testing.T) {
	for _, length := range []int64{0, 1, 3} {
		solve := func(ctx context.Context, in model.Instance, o model.Objective) (model.Solution, error) {
			blocker := &in.Jobs[len(in.Jobs)-3]
			if blocker.P = length * in.Scale; length == 0 {
				blocker.P, blocker.D = 1, 0 // never on time, so as good as absent
			}
			return new(oracle.Fast).Solve(ctx, in, o)
		}
		caught := slices.ContainsFunc(smallInputs(5), func(p SubsetSum) bool {
			answer, err := p.Decide(t.Context(), solve)
			if err != nil {
				t.Fatal(err)
			}
			return !answer.Agrees()
		})
		if !caught {
			t.Errorf("a blocking job of length %d goes unnoticed", length)
		}
	}
}

func returning(s model.Schedule) solver {
	return func(_ context.Context, in model.Instance, _ model.Objective) (model.Solution, error) {
		clear(in.Jobs) // Decide must not mind
		return model.Solution{Order: s, Optimal: true}, nil
	}
}

func TestDecideReportsDisagreement(t *testing.T) {
	p := problem(5, 2, 4, 3)
	for onTime, s := range map[int64]model.Schedule{
		5:  runs(a1, 1, a3, 1, d, 3, a2, 1, d, 2, b, 1, c, 5),
		10: runs(c, 5, d, 5, a1, 1, a2, 1, a3, 1, b, 1),
	} {
		got, err := p.Decide(t.Context(), returning(s))
		want := Answer{Instance: instance(t, p), Order: s, OnTime: onTime, Direct: []int{a1, a3}}
		if diff := cmp.Diff(want, got); err != nil || diff != "" || got.Agrees() {
			t.Errorf("error %v, agrees %v, answer (-want +got):\n%s", err, got.Agrees(), diff)
		}
	}
}

func TestDecideErrors(t *testing.T) {
	p := problem(5, 2, 4, 3)
	_, err := p.Decide(t.Context(), nil)
	wantError(t, err, "no solver")

	_, err = p.Decide(t.Context(), returning(model.Order(9)))
	wantError(t, err, "the solver's schedule is invalid")

	_, err = p.Decide(t.Context(), func(context.Context, model.Instance, model.Objective) (model.Solution, error) {
		return model.Solution{}, model.ErrUndecided
	})
	wantUndecided(t, err, "solving the scheduling instance")

	_, err = p.Decide(t.Context(), func(_ context.Context, in model.Instance, _ model.Objective) (model.Solution, error) {
		return model.Solution{Order: in.RowOrder()}, nil
	})
	wantUndecided(t, err, "did not prove")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = p.Decide(ctx, returning(instance(t, p).RowOrder()))
	wantUndecided(t, err, "subset-sum was stopped")
}

// The direct search is held to too little memory, and then to too little work.
func TestDecideOutlivesItsCrossCheck(t *testing.T) {
	for _, c := range Constructions() {
		for limits, want := range map[algorithms.Limits]CrossCheck{{}: FullCrossCheck, {Memory: 200}: YesOrNoCrossCheck, {Work: 1}: NoCrossCheck} {
			yes, err := c.DecideWithin(t.Context(), problem(5, 2, 4, 3), algorithms.Solve, limits)
			if err != nil || yes.CrossCheck != want || !yes.Agrees() || !slices.Equal(yes.Subset, []int{0, 2}) {
				t.Errorf("%s within %v: got %+v, %v", c, limits, yes, err)
			}
			no, err := c.DecideWithin(t.Context(), problem(8, 2, 4, 3), algorithms.Solve, limits)
			unconfirmed := want == NoCrossCheck
			if errors.Is(err, model.ErrUndecided) != unconfirmed || no.Agrees() == unconfirmed || no.Subset != nil || no.Order == nil {
				t.Errorf("%s within %v: got %+v, %v", c, limits, no, err)
			}
		}
	}
}

func TestAgrees(t *testing.T) {
	one, two := []int{0}, []int{1, 2}
	for _, test := range []struct {
		reason string
		answer Answer
		want   bool
	}{
		{"no subset and T on time", Answer{OnTime: 5}, true},
		{"no subset and fewer", Answer{OnTime: 4}, true},
		{"no subset and more", Answer{OnTime: 6}, false},
		{"only the schedule has a subset", Answer{OnTime: 5, Subset: one}, false},
		{"subsets of one size", Answer{OnTime: 7, Subset: []int{0, 3}, Direct: two}, true},
		{"the schedule's is smaller", Answer{OnTime: 7, Subset: one, Direct: two}, false},
		{"too few on time", Answer{OnTime: 6, Subset: two, Direct: two}, false},
		{"too many on time", Answer{OnTime: 8, Subset: two, Direct: two}, false},
		{"larger than some subset", Answer{OnTime: 7, Subset: two, Direct: one, CrossCheck: YesOrNoCrossCheck}, true},
		{"smaller than some subset", Answer{OnTime: 6, Subset: one, Direct: two, CrossCheck: YesOrNoCrossCheck}, false},
		{"unchecked, with too many on time", Answer{OnTime: 8, Subset: two, CrossCheck: NoCrossCheck}, false},
	} {
		test.answer.Instance.Scale = 5
		if got := test.answer.Agrees(); got != test.want {
			t.Errorf("%s: got %v", test.reason, got)
		}
	}
}

func TestPublishedInputs(t *testing.T) {
	const path = "../../shared/data/subset-sum.csv"
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		t.Skipf("the benchmark data is not beside the repository: %v", err)
	} else if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	records, err := csv.NewReader(file).ReadAll()
	if err != nil || len(records) < 2 {
		t.Fatalf("%d records, error %v", len(records), err)
	}
	for _, record := range records[1:] { // name, target, items, size of the largest subset
		t.Run(record[0], func(t *testing.T) {
			p := problem(numbers(t, record[1])[0], numbers(t, record[2])...)
			subset, err := p.Largest(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			wantSubset(t, p, subset, int(numbers(t, "0"+record[3])[0]))
			if subset == nil {
				return
			}
			yes, err := p.Schedule(subset)
			if err != nil {
				t.Fatal(err)
			}
			if back, err := p.Subset(yes); err != nil || !slices.Equal(back, subset) {
				t.Errorf("%v came back as %v, %v", subset, back, err)
			}
		})
	}
}

func numbers(t *testing.T, text string) (list []int64) {
	t.Helper()
	for field := range strings.FieldsSeq(text) {
		n, err := strconv.ParseInt(field, 10, 64)
		if err != nil {
			t.Fatal(err)
		}
		list = append(list, n)
	}
	return list
}
