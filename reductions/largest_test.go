package reductions

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// wantSubset checks that a subset has the given size and meets the target, or is
// nil if the size is 0.
func wantSubset(t *testing.T, p SubsetSum, subset []int, size int) {
	t.Helper()
	distinct := slices.IsSorted(subset) && len(slices.Compact(slices.Clone(subset))) == len(subset)
	if len(subset) != size || !distinct || subset != nil && p.sum(subset) != p.Target {
		t.Fatalf("%v: got %v, want %d ascending indexes that meet the target", p, subset, size)
	}
}

func byLists(items ...int64) *search {
	return &search{items: items, fewItems: math.MaxInt, maxList: math.MaxInt, steps: math.MaxInt64}
}

// byTables has no room for a list, so it fails if it turns to one.
func byTables(items ...int64) *search {
	return &search{items: items, maxTable: math.MaxInt64, steps: math.MaxInt64}
}

func TestLargestMatchesEnumeration(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		p, span := problem(1+r.Int64N(25)), 1+r.Int64N(15)
		for range r.IntN(10) {
			p.Items = append(p.Items, 1+r.Int64N(span))
		}
		size := 0
		for set := range uint(1) << len(p.Items) {
			var sum int64
			for i, item := range p.Items {
				sum += item * int64(set>>i&1)
			}
			if sum == p.Target {
				size = max(size, bits.OnesCount(set))
			}
		}
		listed, listErr := byLists(p.Items...).largest(t.Context(), p.Target)
		tabled, tableErr := byTables(p.Items...).largest(t.Context(), p.Target)
		if listErr != nil || tableErr != nil || !slices.Equal(listed, tabled) {
			t.Fatalf("%v: lists give %v, %v, and tables %v, %v", p, listed, listErr, tabled, tableErr)
		}
		wantSubset(t, p, listed, size)
	}
}

// powers returns 1, 2, 4, …, whose subsets all have different sums.
func powers(n int) (items []int64) {
	for i := range n {
		items = append(items, 1<<i)
	}
	return items
}

func TestLargestAtScale(t *testing.T) {
	for _, test := range []struct {
		reason string
		p      SubsetSum
		size   int
	}{
		{"the smallest input", problem(1, 1), 1},
		{"sums that would overflow", problem(math.MaxInt64, math.MaxInt64, math.MaxInt64-1, math.MaxInt64-1, 1), 2},
		{"few items and a huge target", problem(1<<30-2, powers(30)...), 29},
		{"many items with few sums", problem(150e15, slices.Repeat([]int64{1e15, 3e15}, 100)...), 116},
		{"a target in the millions", problem(1<<20+1, powers(40)...), 2},
		{"many items and no subset", problem(999, slices.Repeat([]int64{2}, 1000)...), 0},
	} {
		t.Run(test.reason, func(t *testing.T) {
			subset, err := test.p.Largest(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			wantSubset(t, test.p, subset, test.size)
		})
	}
}

func TestLargestRefusesBadInput(t *testing.T) {
	_, err := problem(0, 1).Largest(t.Context())
	wantError(t, err, "the target is 0")
}

func TestLargestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := problem(1).Largest(ctx)
	wantUndecided(t, err, "stopped")
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want it to wrap the cause", err)
	}
}

func TestListLimit(t *testing.T) {
	// Each half makes the four sums 0 to 3; the sum 4 is past the target.
	s := byLists(1, 2, 4, 1, 2, 4)
	s.maxList = 4
	if _, err := s.largest(t.Context(), 3); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	s.maxList = 3
	_, err := s.largest(t.Context(), 3)
	wantUndecided(t, err, "more than 3 distinct sums")
}

func TestChoiceOfTables(t *testing.T) {
	for _, test := range []struct {
		fewItems int
		maxTable int64
		tables   bool
	}{{1, 10, true}, {2, 10, false}, {1, 9, false}} {
		s := byLists(1, 1, 4, 6)
		s.fewItems, s.maxTable = test.fewItems, test.maxTable
		if err := s.choose(t.Context(), 2, 4, 10); err != nil || (s.tables[0] != nil) != test.tables {
			t.Errorf("%+v: tables %v, error %v", test, s.tables, err)
		}
	}
}

func TestStepLimit(t *testing.T) {
	// Four items are split once, and then each pair is.
	for _, test := range []struct {
		newSearch func(...int64) *search
		steps     int64
	}{
		{byTables, 4*10 + 2*3 + 2*7},
		{byLists, listSteps * (2*(1+2) + 2 + 2)},
	} {
		for steps := range test.steps + 1 {
			s := test.newSearch(1, 2, 3, 4)
			s.steps = steps
			subset, err := s.largest(t.Context(), 10)
			if steps < test.steps {
				wantUndecided(t, err, "too many steps")
			} else if err != nil || len(subset) != 4 {
				t.Errorf("with %d steps: got %v, %v", steps, subset, err)
			}
		}
	}
}
