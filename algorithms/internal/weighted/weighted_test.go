package weighted

import (
	"cmp"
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

func unlimited() *testBudget { return &testBudget{math.MaxInt64, math.MaxInt64} }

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

// draw returns some rows whose weights and due dates follow one of several patterns.
func draw(r *rand.Rand, rows int, longest, mostCopies int64) []Job {
	pattern := r.IntN(7)
	jobs := make([]Job, rows)
	var total int64
	for row := range jobs {
		length := 1 + r.Int64N(longest)
		offset := longest/5 + 1
		weight := []int64{1 + r.Int64N(longest), length, length + offset, length + offset + r.Int64N(3),
			max(length-offset, 1), 3 * (1 + r.Int64N(3)), length + r.Int64N(offset)}[pattern]
		jobs[row] = Job{Length: length, Weight: weight, Copies: 1 + r.Int64N(mostCopies)}
		total += length * jobs[row].Copies
	}
	dates := make([]int64, []int{1, 3, rows}[r.IntN(3)])
	earliest := r.Int64N(total/2 + 1)
	for i := range dates {
		dates[i] = earliest + r.Int64N(total/2+1)
	}
	for row := range jobs {
		j := &jobs[row]
		j.Due = max(dates[r.IntN(len(dates))], j.Length)
		j.Copies = min(j.Copies, j.Due/j.Length)
	}
	slices.SortFunc(jobs, func(a, b Job) int { return cmp.Compare(a.Due, b.Due) })
	return jobs
}

// byTable returns the greatest weight on time, from a table over the time used.
func byTable(jobs []Job) int64 {
	heaviest := make([]int64, lastDueDate(jobs)+1)
	for _, j := range jobs {
		for range j.Copies {
			for end := j.Due; end >= j.Length; end-- {
				heaviest[end] = max(heaviest[end], heaviest[end-j.Length]+j.Weight)
			}
		}
	}
	return slices.Max(heaviest)
}

// weigh returns the weight of the chosen jobs, which must all be on time.
func weigh(t *testing.T, jobs []Job, chosen []int64) int64 {
	t.Helper()
	var load, weight int64
	for row, j := range jobs {
		load += chosen[row] * j.Length
		weight += chosen[row] * j.Weight
		if chosen[row] < 0 || chosen[row] > j.Copies || load > j.Due {
			t.Fatalf("%v: the choice %v fails at row %d", jobs, chosen, row)
		}
	}
	return weight
}

// magnify multiplies lengths and weights until their totals nearly overflow. The optimum
// grows by the factor returned. Each length and due date also gets a little more, which
// changes no set's fate but leaves the lengths without a common divisor.
func magnify(r *rand.Rand, jobs []Job) (large []Job, weightFactor int64) {
	var length, weight, copies int64
	for _, j := range jobs {
		length += j.Length * j.Copies
		weight += j.Weight * j.Copies
		copies += j.Copies
	}
	timeFactor := math.MaxInt64 / (max(length, lastDueDate(jobs)) + 1)
	weightFactor = math.MaxInt64 / weight >> r.IntN(8)
	for _, j := range jobs {
		large = append(large, Job{j.Length*timeFactor + r.Int64N(2), j.Due*timeFactor + copies, j.Weight * weightFactor, j.Copies})
	}
	return large, weightFactor
}

func TestAgreesWithATable(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var s Solver
	for i := range 3000 {
		jobs := draw(r, 1+r.IntN(40), 1+r.Int64N(60), 1+r.Int64N(2)*r.Int64N(12))
		want := byTable(jobs)
		if i%4 == 0 {
			var factor int64
			jobs, factor = magnify(r, jobs)
			want *= factor
		}
		for _, solve := range []func([]Job, Budget) ([]int64, int64, error){s.Solve, s.solveWithBounds} {
			chosen, bound, err := solve(slices.Clone(jobs), unlimited())
			if err != nil || bound != want || weigh(t, jobs, chosen) != want {
				t.Fatalf("%v: got %v with the bound %d (%v), want the weight %d", jobs, chosen, bound, err, want)
			}
		}
	}
}

// The search waits before it limits the count, and on small instances it is done by then.
func TestALimitOnTheCountKeepsTheOptimum(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	var atMost, atLeast int
	for i := range 3000 {
		jobs := draw(r, 2+r.IntN(40), 1+r.Int64N(60), 1+r.Int64N(2)*r.Int64N(4))
		want := byTable(jobs)
		if i%4 == 0 {
			var factor int64
			jobs, factor = magnify(r, jobs)
			want *= factor
		}
		s := Solver{jobs: slices.Clone(jobs), budget: unlimited()}
		s.relax()
		if s.proved() {
			continue
		}
		err := errors.Join(s.limitCount(), s.search())
		if err != nil || s.bound < want || weigh(t, jobs, s.chosen) != want {
			t.Fatalf("%v: got %v with the bound %d (%v), want the weight %d", jobs, s.chosen, s.bound, err, want)
		}
		switch price := s.relaxations[len(s.relaxations)-1].limit.price; {
		case price > 0:
			atMost++
		case price < 0:
			atLeast++
		}
	}
	if atMost < 100 || atLeast < 100 {
		t.Errorf("only %d instances got an upper limit, and %d a lower one", atMost, atLeast)
	}
}

// With the optimum as its goal, the program has no slack to hide a cutoff that is too strict.
func TestCutoffsSpareTheOptimumFromBothEnds(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	var p program
	var g greedy
	bothEnds := 0
	for range 600 {
		jobs := draw(r, 10+r.IntN(40), 20+r.Int64N(200), 1+r.Int64N(3))
		want := byTable(jobs)
		relaxations := make([]relaxation, 2)
		relaxations[0].solve(&g, jobs, countLimit{})
		relaxations[1].solve(&g, jobs, countLimit{jobs: g.mostOnTime(jobs), price: r.Int64N(40)})
		got, found, err := p.solve(jobs, relaxations, want, unlimited())
		if err != nil || !found || got != want || weigh(t, jobs, p.chosen) != want {
			t.Fatalf("%v: got %d (%v, %v), want %d", jobs, got, found, err, want)
		}
		if p.backward.added > 0 {
			bothEnds++
		}
	}
	if bothEnds < 100 {
		t.Errorf("the backward front was used on only %d instances", bothEnds)
	}
}

func TestASpentBudgetLeavesASetAndABound(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 1))
	var s Solver
	stopped := 0
	for i := range 600 {
		jobs := draw(r, 1+r.IntN(60), 100, 2)
		budget := &testBudget{steps: r.Int64N(1 << r.IntN(15)), bytes: math.MaxInt64}
		if i%2 == 0 {
			budget = &testBudget{steps: math.MaxInt64, bytes: r.Int64N(1 << r.IntN(15))}
		}
		want := byTable(jobs)
		chosen, bound, err := s.Solve(slices.Clone(jobs), budget)
		if got := weigh(t, jobs, chosen); bound < want || err == nil && got != want {
			t.Fatalf("%v: got %d with the bound %d (%v), and the optimum is %d", jobs, got, bound, err, want)
		}
		if err != nil {
			stopped++
		}
	}
	if stopped < 200 {
		t.Errorf("only %d searches were stopped", stopped)
	}
}

// A weakened bound changes no answer, so this holds the search to a number of steps.
func TestLargeInstancesTakeFewSteps(t *testing.T) {
	for name, size := range map[string]struct {
		rows                   int
		longest, copies, steps int64
	}{
		"many jobs":    {500, 200, 1, 2_500_000},
		"large groups": {12, 1000, 1_000_000_000, 1_500_000},
	} {
		r := rand.New(rand.NewPCG(5, 1))
		var s Solver
		budget := &testBudget{steps: size.steps, bytes: math.MaxInt64}
		for i := range 30 {
			jobs := draw(r, size.rows, size.longest, size.copies)
			chosen, bound, err := s.Solve(jobs, budget)
			if err != nil || weigh(t, jobs, chosen) != bound {
				t.Fatalf("%s, instance %d: %v", name, i, err)
			}
		}
		t.Logf("%s: %d steps", name, size.steps-budget.steps)
	}
}

func TestFixedPointAgreesWithBigIntegers(t *testing.T) {
	asBig := func(f fixed) *big.Int {
		n := new(big.Int).Lsh(big.NewInt(f.high), 64)
		return n.Add(n, new(big.Int).SetUint64(f.low))
	}
	r := rand.New(rand.NewPCG(6, 1))
	for range 2000 {
		a, b, c := r.Int64()>>r.IntN(63), 1+r.Int64N(math.MaxInt64)>>r.IntN(63), r.Int64()>>r.IntN(63)
		n := r.Int64N(b)
		got := whole(c).minus(ratio(a, b).times(n))

		want := new(big.Int).Lsh(big.NewInt(a), fractionBits)
		want.Quo(want, big.NewInt(b)).Mul(want, big.NewInt(n))
		want.Sub(new(big.Int).Lsh(big.NewInt(c), fractionBits), want)
		if asBig(got).Cmp(want) != 0 {
			t.Fatalf("%d - %d/%d·%d: got %v, want %v", c, a, b, n, asBig(got), want)
		}
		if floor := got.floorWithin(math.MinInt64, math.MaxInt64); floor != want.Rsh(want, fractionBits).Int64() {
			t.Fatalf("%d - %d/%d·%d rounds down to %d, want %v", c, a, b, n, floor, want)
		}
	}
}
