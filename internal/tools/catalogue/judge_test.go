package catalogue

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

// oracleJobs is the most jobs whose optimum comes from the oracle, not the reference.
const oracleJobs = 9

// judge returns the way in which an entry fails on a case, or "". A solver takes no
// notice of the order.
func judge(t *testing.T, e Entry, in model.Instance, order model.Schedule) corpus.Kind {
	t.Helper()
	a := run(e, in, order)
	if a.fault != "" {
		return a.fault
	}
	var fast oracle.Fast
	if e.Check != nil {
		switch violation := must(fast.Check(in, order, e.Criterion)); {
		case a.feasible != (violation == nil):
			return corpus.WrongVerdict
		case !a.feasible && a.job >= 0 && !must(fast.CanGain(in, order, e.Criterion, a.job)):
			return corpus.WrongCulprit
		}
		return ""
	}
	criterion := e.Objective.Criterion()
	if in.ValidateSchedule(a.order) != nil {
		return corpus.Malformed
	}
	if !e.Classical && must(fast.Check(in, a.order, criterion)) != nil {
		return corpus.Infeasible
	}
	solve := fast.Solve
	if len(in.Jobs) > oracleJobs {
		solve = algorithms.Solve
	}
	if e.Objective.Compare(in.Measure(a.order, criterion), must(solve(t.Context(), in, e.Objective)).Score) > 0 {
		return corpus.Suboptimal
	}
	return ""
}

type answer struct {
	order    model.Schedule
	feasible bool
	job      int
	fault    corpus.Kind
}

func run(e Entry, in model.Instance, order model.Schedule) (a answer) {
	defer func() {
		if recover() != nil {
			a.fault = corpus.Crash
		}
	}()
	lentIn, lentOrder := in.Clone(), slices.Clone(order)
	if e.Check != nil {
		a.feasible, a.job = e.Check(lentIn, lentOrder)
	} else {
		a.order = e.Solve(lentIn)
	}
	if !slices.Equal(lentIn.Jobs, in.Jobs) || !slices.Equal(lentOrder, order) {
		a.fault = corpus.ChangedInput
	}
	return a
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// uniformCase draws what a first property test would: lengths up to 10, due dates
// from 0 to about the total length, and three levels.
func uniformCase(r *rand.Rand, e Entry, n int) (model.Instance, model.Schedule) {
	var in model.Instance
	for range n {
		in.Jobs = append(in.Jobs, model.Job{P: 1 + r.Int64N(10), D: r.Int64N(int64(5*n + 1)), Level: 1 + r.IntN(levelsFor(e, 3))})
	}
	return in, model.Order(r.Perm(n)...)
}

// variedCase also draws the size of the numbers and the count of levels, and has
// twins, near fits, negative due dates and orders that are nearly feasible.
func variedCase(r *rand.Rand, e Entry, n int) (model.Instance, model.Schedule) {
	longest := []int64{1, 2, 3, 5, 10, 100, 1 << 20, 1 << 32, 1 << 44}[r.IntN(9)]
	levels := levelsFor(e, []int{1, 2, 3, 4, 100}[r.IntN(5)])
	var in model.Instance
	for range n {
		in.Jobs = append(in.Jobs, model.Job{P: 1 + r.Int64N(longest), Level: 1 + r.IntN(levels)})
	}
	total := in.Length()
	for i := range in.Jobs {
		switch j := &in.Jobs[i]; r.IntN(8) {
		case 0:
			j.D = -r.Int64N(longest + 2)
		case 1:
			j.D = j.P + in.Jobs[r.IntN(n)].P*r.Int64N(2) - r.Int64N(2)
		case 2:
			*j = in.Jobs[r.IntN(i+1)]
		default:
			j.D = r.Int64N(total + 2)
		}
	}
	order := model.Order(r.Perm(n)...)
	if e.Check != nil && r.IntN(2) == 0 {
		if order = leastTardiness(in); e.Criterion == model.ByTardyJobs {
			order = shortestFirst(in)
		}
		a, b := r.IntN(n), r.IntN(n)
		order[a], order[b] = order[b], order[a]
	}
	return in, order
}

func levelsFor(e Entry, levels int) int {
	if e.Classical {
		return 1
	}
	return levels
}
