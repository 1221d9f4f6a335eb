package subsetsum

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

var errSpent = errors.New("the budget is spent")

// A testBudget allows so many steps and bytes.
type testBudget struct{ steps, bytes int64 }

func unlimited() *testBudget { return &testBudget{math.MaxInt64, 1 << 30} }

func (b *testBudget) Spend(steps int) error {
	b.steps -= int64(steps)
	if b.steps < 0 {
		return errSpent
	}
	return nil
}

func (b *testBudget) Hold(bytes int64) error {
	if bytes > b.bytes {
		return errSpent
	}
	return nil
}

func reachable(values []int64, target int64) bool {
	sums := big.NewInt(1)
	for _, value := range values {
		sums.Or(sums, new(big.Int).Lsh(sums, uint(value)))
	}
	return sums.Bit(int(target)) == 1
}

func wantAnswer(t *testing.T, values []int64, target int64, budget Budget, want bool) {
	t.Helper()
	subset, err := Find(values, target, budget)
	if err != nil || (subset != nil) != want {
		t.Fatalf("%v for %d: got %v, %v; want a subset: %v", values, target, subset, err, want)
	}
	left := target
	for i, index := range subset {
		left -= values[index]
		if left < 0 || i > 0 && index <= subset[i-1] {
			t.Fatalf("%v for %d: got %v", values, target, subset)
		}
	}
	if want && left != 0 {
		t.Fatalf("%v for %d: %v falls short by %d", values, target, subset, left)
	}
}

func TestAgreesWithEverySum(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	answers := map[bool]int{}
	for range 1500 {
		// Multiples of a step, a few of them one more, miss many targets without sharing a divisor.
		values, step, largest := make([]int64, r.IntN(40)), 1+r.Int64N(1<<r.IntN(8)), 1+r.Int64N(1<<r.IntN(8))
		var total int64
		for i := range values {
			values[i] = step*(1+r.Int64N(largest)) + r.Int64N(8)/7
			total += values[i]
		}
		target := r.Int64N(total + 3)
		want := reachable(values, target)
		answers[want]++
		wantAnswer(t, values, target, unlimited(), want)

		// Each way of splitting, whichever Find would choose.
		items, unit := usableItems(values, target)
		if unit > 1 {
			continue
		}
		s := search{budget: unlimited()}
		small, large := items[:len(items)/2], items[len(items)/2:]
		byLists, foundByLists, listErr := s.splitByLists(small, large, target)
		byBitsets, foundByBitsets, bitsetErr := s.splitByBitsets(small, large, target)
		if errors.Join(listErr, bitsetErr) != nil || foundByLists != want || foundByBitsets != want || byLists != byBitsets {
			t.Fatalf("%v for %d: lists give %d, %v and bitsets %d, %v", values, target, byLists, foundByLists, byBitsets, foundByBitsets)
		}
	}
	if min(answers[true], answers[false]) < 300 {
		t.Errorf("the answers are lopsided: %v", answers)
	}
}

func TestATotalMayOverflow(t *testing.T) {
	const most = math.MaxInt64
	values := []int64{most - 1, most - 3, most / 2, most/2 + 1, 2}
	for target, want := range map[int64]bool{most: true, most - 1: true, most - 2: false, most/2 + 3: true, most/2 + 4: false, 0: true} {
		wantAnswer(t, values, target, unlimited(), want)
	}
	wantAnswer(t, slices.Repeat([]int64{most / 3, most/3 - 1}, 20), most, unlimited(), false)
}

func TestManyItemsNeedNoTableOverTheTarget(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	for count := 50; count < 2000; count += count / 8 {
		values := make([]int64, count)
		var total int64
		for i := range values {
			values[i] = 1 + r.Int64N(10_000_000)
			total += values[i]
		}
		wantAnswer(t, values, total/2, &testBudget{steps: 2_000_000, bytes: 8 << 20}, true)
	}
}

func TestLimitsAreNotTakenForNo(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	values := make([]int64, 30)
	var target int64
	for i := range values {
		values[i] = 1 + r.Int64N(1<<50)
		target += values[i] * int64(i%2)
	}
	wantAnswer(t, values, target, unlimited(), true)
	for _, budget := range []*testBudget{{steps: 10_000, bytes: 1 << 30}, {steps: math.MaxInt64, bytes: 10_000}} {
		if subset, err := Find(values, target, budget); subset != nil || !errors.Is(err, errSpent) {
			t.Errorf("got %v, %v", subset, err)
		}
	}
}
