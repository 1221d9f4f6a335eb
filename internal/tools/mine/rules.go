package main

import (
	"log"
	"math/rand/v2"
	"slices"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/climb"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/suite"
	"example.com/hiersched/internal/tools/designs"
	"example.com/hiersched/model"
)

// A mutant that changes one operand usually fails at once. A dominance rule that ignores something can be right on
// all but a few instances, so we generate such rules separately.

const (
	ruleJobs       = 10
	ruleCases      = 9000
	rarely         = 30 // a rule that is wrong on at most this many of those cases is rarely wrong
	killersOfARule = 3
)

// views are what a rule may see of the room that a way leaves.
var views = []func(room []int64) []int64{
	func(r []int64) []int64 { return r },
	func(r []int64) []int64 { return r[1:] },
	func(r []int64) []int64 { return r[:len(r)-1] },
	func(r []int64) []int64 { return r[len(r)/2:] },
	func(r []int64) []int64 { return append(slices.Clone(r[:len(r)/2]), r[len(r)-1]) },
	func(r []int64) []int64 { return []int64{r[0], r[len(r)-1], exact.Sum(r)} },
	func(r []int64) []int64 { return []int64{exact.Sum(r[:len(r)/2]), exact.Sum(r[len(r)/2:])} },
	func(r []int64) []int64 { return slices.Compact(slices.Clone(r)) },
	func(r []int64) []int64 { return slices.Delete(slices.Clone(r), len(r)/2, len(r)/2+1) },
	func(r []int64) (sums []int64) {
		for at := range r {
			sums = append(sums, exact.Sum(r[:at+1]))
		}
		return sums
	},
}

// orders compare two rooms at one place.
var orders = []func(x, y int64) bool{
	func(x, y int64) bool { return x == y },
	func(x, y int64) bool { return x >= y },
	func(x, y int64) bool { return x <= y },
	func(x, y int64) bool { return x == y || x == y+1 },
}

// solversWithRules returns a level-by-level search with each rule of dominance that a view,
// an order and a lead in jobs make, and a branching with a memo keyed by each view.
func solversWithRules(lex bool) (solvers []func(model.Instance) model.Schedule) {
	for _, view := range views {
		for i := range len(orders) * 4 {
			order, lead := orders[i%len(orders)], i/len(orders)
			if lex && lead > 0 {
				break // a way with fewer jobs is dropped anyway
			}
			solvers = append(solvers, designs.Rooms{Lex: lex, Beats: func(a, b designs.Way) bool {
				return a.Count >= b.Count && slices.Equal(a.Room, b.Room) || a.Count >= b.Count+lead && slices.EqualFunc(view(a.Room), view(b.Room), order)
			}}.Solve)
		}
		for counted := range 2 {
			solvers = append(solvers, func(in model.Instance) model.Schedule {
				seen := map[[ruleJobs + 2]int64]bool{}
				return designs.Branching{Lex: lex, Prune: func(depth, refusals int, room []int64) bool {
					key := [ruleJobs + 2]int64{int64(depth), int64(refusals * counted)}
					copy(key[2:], view(room))
					defer func() { seen[key] = true }()
					return seen[key]
				}}.Solve(in)
			})
		}
	}
	return solvers
}

// rules returns a few shrunk failing cases for each rule that is rarely wrong. We do not reduce them to a set
// cover, because people write many more rules than these, and each fails on different cases.
func rules(seed int64) (cases []suite.Case, err error) {
	for _, o := range []model.Objective{model.LexTardyJobs, model.TardyJobs} {
		domain := fuzz.Domain{MaxJobs: ruleJobs, MaxLevels: 4, MaxLength: 100, Criterion: model.ByTardyJobs}
		pool, err := surprises(domain, o, seed)
		if err != nil {
			return nil, err
		}
		var optima []model.Score
		for _, c := range pool {
			best, _ := solve(c, o, judgeWork)
			optima = append(optima, best.Score)
		}
		rare := 0
		for _, solver := range solversWithRules(o == model.LexTardyJobs) {
			var wrong []fuzz.Case
			for i := 0; i < len(pool) && len(wrong) <= rarely; i++ {
				if in := pool[i].Instance; o.Compare(in.Measure(solver(in), model.ByTardyJobs), optima[i]) != 0 {
					wrong = append(wrong, pool[i])
				}
			}
			if len(wrong) == 0 || len(wrong) > rarely {
				continue
			}
			rare++
			for _, c := range wrong[:min(len(wrong), killersOfARule)] {
				c = shrunk(target{domain: domain, fails: failsOn(fuzz.Solver(o, solver))}, c)
				if !slices.ContainsFunc(cases, func(k suite.Case) bool { return slices.Equal(k.Instance.Jobs, c.Instance.Jobs) }) {
					cases = append(cases, suite.Case{Case: c, Criterion: model.ByTardyJobs, From: "rule/" + string(o)})
				}
			}
		}
		log.Printf("%s: %d rules are rarely wrong", o, rare)
	}
	return cases, nil
}

// surprises returns the final cases of many short climbs.
func surprises(d fuzz.Domain, o model.Objective, seed int64) (pool []fuzz.Case, err error) {
	r := rand.New(rand.NewPCG(uint64(seed), 0))
	efforts := []climb.Effort{climb.GreedyLoss, climb.LexNodes}
	if o == model.TardyJobs {
		efforts = []climb.Effort{gap, climb.TotalNodes}
	}
	for i := range int64(ruleCases) {
		d.MaxJobs = 6 + int(i%5)
		c, err := fuzz.Generate(d, []string{"greedy-fails", "objectives-differ", "amplified"}[i%3], seed, i)
		if err != nil {
			return nil, err
		}
		if c.Size() >= 5 {
			pool = append(pool, climb.Wander(r, c, efforts[i%2], 60, fitter(d)))
		}
	}
	slices.SortStableFunc(pool, func(a, b fuzz.Case) int { return int(a.Size() - b.Size()) })
	return pool, nil
}
