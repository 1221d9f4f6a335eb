package price

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hiersched/algorithms/internal/search"
)

// smallProblem draws two or three levels of two rows each, with dominant jobs the longer ones.
func smallProblem(r *rand.Rand) (p search.Problem) {
	const dates = 4
	levels, unit := 2+r.IntN(2), []int64{1, 1e16}[r.IntN(2)]
	var total int64
	for level := range levels {
		for range 2 {
			length := (1+r.Int64N(int64(4*(levels-level))))*unit + r.Int64N(unit)
			row := search.Row{Length: length, Copies: 1 + r.Int64N(3), Date: r.Int32N(dates)}
			p.Rows, total = append(p.Rows, row), total+row.Length*row.Copies
		}
		slices.SortFunc(p.Rows[2*level:], func(a, b search.Row) int { return cmp.Compare(a.Date, b.Date) })
		p.Ends = append(p.Ends, len(p.Rows))
	}
	for range dates {
		p.Room = append(p.Room, r.Int64N(2*total/3+1))
	}
	slices.Sort(p.Room)
	return p
}

// mostWithin tries every choice in the ranges of the rows. It returns -1 if none is feasible.
func (s *Search) mostWithin(r ranges, choice []int64) int64 {
	row := len(choice)
	if row == s.rows {
		repaired := slices.Clone(choice)
		s.problem.Repair(repaired, s.byLength, nil)
		if !slices.Equal(repaired, choice) {
			return -1
		}
		return sum(choice)
	}
	most := int64(-1)
	for copies := r.lo[row]; copies <= r.hi[row]; copies++ {
		most = max(most, s.mostWithin(r, append(choice, copies)))
	}
	return most
}

// The floats only steer, so a certificate must hold even when they are nonsense.
func TestCertificatesHoldWhateverTheFloatsAre(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	nonsense := []float64{0, -1, 3, 1e-30, -1e300, math.Inf(1), math.NaN()}
	var tight, empty int
	for range 1000 {
		var s Search
		p := smallProblem(r)
		s.start(p, search.Limits{Memory: 1 << 30, Spend: func(int) error { return nil }})
		s.levels, s.rows, s.progress = len(p.Ends), len(p.Rows), &search.Progress{Best: -1}
		s.layOut()
		s.setOrigin(make([]int64, s.rows))
		s.resetBasis()
		for range 3 {
			row := r.IntN(s.rows)
			s.root.apply(half{split{row, r.Int64N(p.Rows[row].Copies)}, r.IntN(2) == 0})
		}
		want := s.mostWithin(s.root, nil)
		if !s.narrow(s.root) {
			if want >= 0 {
				t.Fatalf("%+v: narrowing loses a choice of %d", p, want)
			}
			continue
		}
		estimate, conflict := s.relax(s.root)
		for damage := range 6 {
			bound := s.certify(s.root, conflict, estimate)
			if bound < want {
				t.Fatalf("%+v: a bound of %d on a choice of %d", p, bound, want)
			}
			if damage == 0 && bound == want {
				tight++
			}
			if damage == 0 && bound < 0 {
				empty++
			}
			s.basis.inverse[r.IntN(len(s.basis.inverse))] = nonsense[r.IntN(len(nonsense))]
			if damage == 3 { // claim a conflict where there may be none
				conflict = s.basis.limits[r.IntN(s.rows)]
			}
		}
	}
	if tight < 100 || empty < 20 {
		t.Errorf("only %d bounds are exact, and %d nodes are proved empty", tight, empty)
	}
}

func TestRoundDownIsExactNearTheLimitOfTheIntegers(t *testing.T) {
	const large = math.MaxInt64 - 10
	for _, c := range []struct {
		base         int64
		offset       float64
		lo, hi, want int64
	}{
		{large, 2.5, 0, large + 9, large + 2},
		{large, -0.5, 0, large, large - 1},
		{large, 1e300, 0, large + 1, large + 1},
		{large, math.Inf(-1), 3, large, 3},
		{5, math.NaN(), 2, 9, 2},
	} {
		if got := roundDown(c.base, c.offset, c.lo, c.hi); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}
