package second

import (
	"context"
	"flag"
	"math/rand/v2"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/tools/entry"
	"example.com/hiersched/model"
)

var uniformCases = flag.Int("uniform", 200, "uniform random cases for each entry; the set was filtered with 100000")

// uniformCase draws a small or a medium case. Every number is uniform in its range:
//
//	                    small    medium
//	jobs                1…8      9…30
//	length and weight   1…10     1…100
//	levels              1…3      1…5      and each job's level is from 1 to that number
//	items               1…8      9…20
//	each item           1…20     1…1000
//
// A due date is from 0 to the total length, a target from 1 to the total of the items, and
// a schedule is any permutation.
func uniformCase(random *rand.Rand, e entry.Entry, medium bool) fuzz.Case {
	between := func(least, most int64) int64 { return least + random.Int64N(most-least+1) }
	var c fuzz.Case
	if e.Objective == fuzz.SubsetSum {
		count, largest := between(1, 8), int64(20)
		if medium {
			count, largest = between(9, 20), 1000
		}
		for range count {
			c.Items = append(c.Items, between(1, largest))
		}
		c.Target = between(1, sum(c.Items))
		return c
	}
	count, largest, levels := between(1, 8), int64(10), between(1, 3)
	if medium {
		count, largest, levels = between(9, 30), 100, between(1, 5)
	}
	if e.Classical || e.Objective == fuzz.WeightedTardyJobs {
		levels = 1
	}
	for range count {
		c.Instance.Jobs = append(c.Instance.Jobs, model.Job{P: between(1, largest), Level: int(between(1, levels))})
		if e.Objective == fuzz.WeightedTardyJobs {
			c.Weights = append(c.Weights, between(1, largest))
		}
	}
	total := c.Instance.Length()
	for row := range c.Instance.Jobs {
		c.Instance.Jobs[row].D = between(0, total)
	}
	if e.Criterion != "" {
		c.Order = model.Order(random.Perm(int(count))...)
	}
	return c
}

// isRight compares an entry's answer with that of the reference solvers.
func isRight(t *testing.T, solver *algorithms.Solver, e entry.Entry, c fuzz.Case) bool {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	in := c.Instance
	switch {
	case e.Decide != nil:
		return e.Decide(c) == reaches(c.Items, c.Target)
	case e.Value != nil:
		_, least, err := solver.WeightedTardyJobs(context.Background(), in, c.Weights)
		must(err)
		return e.Value(c) == least
	case e.Check != nil:
		violation, err := solver.Check(in, c.Order, e.Criterion)
		must(err)
		feasible, _ := e.Check(in, c.Order)
		return feasible == (violation == nil)
	}
	order, criterion := e.Solve(in), e.Objective.Criterion()
	violation, err := solver.Check(in, order, criterion)
	must(err)
	if violation != nil && !e.Classical {
		return false
	}
	best, err := solver.Solve(context.Background(), in, e.Objective)
	must(err)
	return e.Objective.Compare(in.Measure(order, criterion), best.Score) == 0
}

func TestUniformCasesMissEveryFault(t *testing.T) {
	for _, e := range Entries() {
		t.Run(e.Name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 2))
			var solver algorithms.Solver
			for i := range *uniformCases {
				if !isRight(t, &solver, e, uniformCase(random, e, i%2 == 1)) {
					t.Fatalf("case %d finds the fault", i)
				}
			}
		})
	}
}
