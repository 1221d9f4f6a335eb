package algorithms

import (
	"math/rand/v2"
	"testing"

	"example.com/hiersched/internal/method"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

// jobs builds an instance from (p, d, level) or (p, d, level, count).
func jobs(rows ...[]int64) (in model.Instance) {
	for _, r := range rows {
		in.Jobs = append(in.Jobs, model.Job{P: r[0], D: r[1], Level: int(r[2]), Count: append(r, 0)[3]})
	}
	return in
}

// uniform draws due dates between two shares of the total length.
func uniform(r *rand.Rand, rows, levels int, longest, copies int64, from, to float64) (in model.Instance) {
	for range rows {
		in.Jobs = append(in.Jobs, model.Job{P: 1 + r.Int64N(longest), Level: 1 + r.IntN(levels), Count: 1 + r.Int64N(copies)})
	}
	total := float64(in.Length())
	for i := range in.Jobs {
		in.Jobs[i].D = int64(total * (from + r.Float64()*(to-from)))
	}
	return in
}

// contested draws instances in which dominant jobs are the longer ones, so that the
// choice among them matters to the levels below.
func contested(r *rand.Rand, rows int, copies int64) model.Instance {
	from, levels := r.Float64()*0.8-0.1, 1+r.IntN(4)
	in := uniform(r, rows, levels, 1+r.Int64N(8), copies, from, from+r.Float64()*0.8)
	step, gaps := r.Int64N(3), 1+r.IntN(2)
	for i := range in.Jobs {
		j := &in.Jobs[i]
		j.P += step * int64(levels-j.Level)
		j.Level *= gaps
	}
	return in
}

// searches are the ways to solve for tardy jobs: by the solver's own choice, and by each alone.
var searches = []method.Name{"", method.Room, method.Sweep, method.Prices}

// requireFeasible checks a solution's schedule, and the score that it reports.
func requireFeasible(t *testing.T, in model.Instance, o model.Objective, s model.Solution) {
	t.Helper()
	check := Check
	if in.Size() < 1000 {
		check = new(oracle.Fast).Check
	}
	if v, err := check(in, s.Order, o.Criterion()); v != nil || err != nil {
		t.Fatalf("%s of %v: in %v, %v gains (%v)", o, in.Jobs, s.Order, v, err)
	}
	if want := in.Measure(s.Order, o.Criterion()); want.Value != s.Value || model.LexTardiness.Compare(want, s.Score) != 0 {
		t.Fatalf("%s of %v: %v scores %v, reported as %v", o, in.Jobs, s.Order, want, s.Score)
	}
}

// requireOptimal solves with a forced search, or with the solver's own choice if there is none.
func requireOptimal(t *testing.T, forced method.Name, in model.Instance, o model.Objective, want model.Score) {
	t.Helper()
	limits := Limits{Work: 50_000_000} // so that a search that goes round in circles fails
	got, err := SolveWithin(method.Force(t.Context(), forced), in, o, limits)
	if err != nil || o.Compare(got.Score, want) != 0 || !got.Optimal || got.Bound != got.Value {
		t.Fatalf("%s of %v by %q: got %+v (%v), want %v", o, in.Jobs, forced, got, err, want)
	}
	requireFeasible(t, in, o, got)
}
