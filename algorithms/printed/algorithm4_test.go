package printed_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

func TestAlgorithm4CanBeInfeasible(t *testing.T) {
	in, order := jobs(row{1, 3, 1}, row{2, 2, 2}, row{1, 1, 3}), model.Order(0, 1, 2)
	wantOrder(t, printed.Algorithm4, in, order)
	if v, err := oracle.Check(t.Context(), in, order, model.ByTardiness); err != nil || v == nil || v.Job != 1 {
		t.Errorf("the oracle gives %v, %v; want row 1 to gain", v, err)
	}
}

func TestAlgorithm4CanMissMaxTardiness(t *testing.T) {
	in := jobs(row{1, 0, 3}, row{1, 2, 3}, row{1, 3, 2}, row{2, 4, 1})
	s, err := printed.Algorithm4(in)
	if err != nil {
		t.Fatal(err)
	}
	best, err := oracle.Solve(t.Context(), in, model.MaxTardiness)
	if got := in.Measure(s, model.ByTardiness).Value; err != nil || got != 4 || best.Value != 3 {
		t.Errorf("got %d against the optimum %d (%v), want 4 against 3", got, best.Value, err)
	}
}

// recomputing is Algorithm 4 with no stored times or places.
func recomputing(in model.Instance) model.Schedule {
	type job struct {
		model.Job
		row, nth int
	}
	var pi []job
	for row, j := range in.Jobs {
		for nth := range int(j.Copies()) {
			pi = append(pi, job{j, row, nth})
		}
	}
	slices.SortStableFunc(pi, func(a, b job) int { return cmp.Compare(a.D, b.D) })
	for _, level := range in.Levels() {
		for _, i := range slices.Clone(pi) {
			for i.Level == level {
				at, k, end := slices.Index(pi, i), -1, i.P
				for place, j := range pi[:at] {
					end += j.P
					if j.Level > level {
						k = place
					}
				}
				if end <= i.D || k < 0 {
					break
				}
				pi = slices.Concat(pi[:k], pi[k+1:at+1], pi[k:k+1], pi[at+1:])
			}
		}
	}
	var s model.Schedule
	for _, j := range pi {
		s = s.Append(j.row, 1)
	}
	return s
}

func TestAlgorithm4MatchesRecomputing(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 1))
	for range 1000 {
		in, _ := draw(r, 30, 1+r.IntN(25))
		wantOrder(t, printed.Algorithm4, in, recomputing(in))
	}
}
