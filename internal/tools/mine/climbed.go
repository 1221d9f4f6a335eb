package main

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/climb"
	"example.com/hiersched/internal/suite"
	"example.com/hiersched/internal/tools/designs"
	"example.com/hiersched/model"
)

// judgeWork is a little less than the steps that the judge spends on a case.
const judgeWork = 1_800_000

// A peak is a measure of effort to maximize, at several sizes. We climb with few levels as well as with many,
// since the time of many solvers grows fast with the levels.
type peak struct {
	name          string
	effort        climb.Effort
	limit, budget int64
	levels, sizes []int // a level count of 1 means weighted jobs
}

const many = fuzz.DefaultMaxLevels

var peaks = []peak{
	{"states", climb.States, 500_000, 60e6, []int{2, 4, many}, []int{14, 24, 40, 64, 120, 300}},
	{"front", climb.Front, 400_000, 60e6, []int{3, 6, many}, []int{12, 16, 20, 30, 50, 100, 200}},
	{"greedy-loss", climb.GreedyLoss, 100_000, 60e6, []int{2, 4}, []int{10, 12, 14, 16, 20, 30, 60}},
	{"lex-nodes", climb.LexNodes, 12e6, 400e6, []int{2, 4}, []int{10, 12, 14, 16, 18, 20, 24, 30}},
	{"total-nodes", climb.TotalNodes, 12e6, 400e6, []int{2, 4}, []int{10, 12, 14, 16, 18, 20, 24, 30}},
	{"plain-lex-nodes", climb.PlainLexNodes, 4e6, 400e6, []int{2, 5}, []int{12, 16, 20, 24, 30}},
	{"plain-total-nodes", climb.PlainTotalNodes, 6e6, 400e6, []int{2, 4}, []int{12, 16, 20, 24, 30}},
	{"plain-level-nodes", levelNodes, 20e6, 600e6, []int{2, 4}, []int{12, 16, 20, 22}},
	{"ways", ways, 0, 100e6, []int{2, 4}, []int{10, 12, 14, 16}},
	{"weighted-front", climb.Front, 200_000, 30e6, []int{1}, []int{10, 14, 20, 30, 50, 70}},
	{"weighted-loss", climb.GreedyLoss, 100_000, 30e6, []int{1}, []int{10, 14, 20, 30, 50, 70}},
	{"reference-gap", gap, 100_000, 20e6, []int{2, 4}, []int{10, 14, 20, 40}},
	{"reference-lex", work(model.LexTardyJobs), judgeWork, 100e6, []int{4, many}, []int{16, 30, 60, 150, 300}},
	{"reference-total", work(model.TardyJobs), judgeWork, 100e6, []int{2, 4}, []int{16, 24, 40, 100, 300}},
}

// climbed climbs the peaks whose names match, and keeps the previous cases of the others. A climb may start from
// the previous case, so running with another seed never makes a case easier.
func climbed(seed int64, only *regexp.Regexp, before []suite.Case) (cases []suite.Case, err error) {
	for _, p := range peaks {
		from := "climb/" + p.name
		own := slices.DeleteFunc(slices.Clone(before), func(c suite.Case) bool { return c.From != from })
		if !only.MatchString(p.name) {
			cases = append(cases, own...)
			continue
		}
		for _, jobs := range p.sizes {
			var efforts []string
			for _, levels := range p.levels {
				d := fuzz.Domain{MaxJobs: jobs, MaxLevels: levels, MaxLength: 1000, DueFromLength: true, Criterion: model.ByTardyJobs}
				switch levels {
				case 1:
					d.Input, d.MaxLength, d.MaxWeight = fuzz.WeightedInstances, 100, 1000
				case many:
					d.MaxLength = 1_000_000
				}
				c, effort, err := p.climb(d, seed, own)
				if err != nil {
					return nil, err
				} else if effort > 0 && (len(cases) == 0 || !slices.Equal(cases[len(cases)-1].Instance.Jobs, c.Instance.Jobs)) {
					cases = append(cases, suite.Case{Case: c, Criterion: model.ByTardyJobs, From: from})
				}
				efforts = append(efforts, fmt.Sprint(effort))
			}
			log.Printf("%s, %d jobs: %s", p.name, jobs, strings.Join(efforts, " "))
		}
	}
	return cases, nil
}

// climb spends a quarter of the budget on drawing starting points, and the rest on several legs of climbing. It
// discards a leg whose result is too hard for the judge.
func (p peak) climb(d fuzz.Domain, seed int64, before []suite.Case) (best fuzz.Case, most int64, err error) {
	const legs = 3
	budget := p.budget
	r := rand.New(rand.NewPCG(uint64(seed), uint64(d.MaxJobs*1000+d.MaxLevels)))
	families := []string{"knapsack", "knapsack", "amplified", "amplified", "trade-off", "regular", "overloaded", "two-level-reduction"}
	type start struct {
		fuzz.Case
		effort int64
	}
	var starts []start
	for _, c := range before {
		fitted := c.Clone()
		fitter(d)(fitted)
		if len(c.Instance.Jobs) == d.MaxJobs && slices.Equal(fitted.Instance.Jobs, c.Instance.Jobs) {
			effort, _ := p.effort(fitted, p.limit)
			starts = append(starts, start{fitted, effort})
		}
	}
	for index, spent := int64(0), int64(0); spent < budget/4; index++ {
		c, err := fuzz.Generate(d, families[r.IntN(len(families))], seed, index)
		if err != nil {
			return c, 0, err
		}
		spent += 5000 + 100*c.Size()
		if 8*c.Size() < 7*int64(d.MaxJobs) {
			continue
		}
		for len(c.Instance.Jobs) < d.MaxJobs {
			row := r.IntN(len(c.Instance.Jobs))
			c.Instance.Jobs = append(c.Instance.Jobs, c.Instance.Jobs[row])
			if c.Weights != nil {
				c.Weights = append(c.Weights, c.Weights[row])
			}
		}
		effort, cost := p.effort(c, p.limit)
		spent += cost
		starts = append(starts, start{c, effort})
	}
	slices.SortStableFunc(starts, func(a, b start) int { return cmp.Compare(b.effort, a.effort) })
	at := slices.IndexFunc(starts, func(s start) bool { return s.effort >= 0 && judged(s.Case) })
	if at < 0 {
		return best, 0, nil
	}
	best, most = starts[at].Case, starts[at].effort
	for range legs {
		if c, effort := (climb.Climb{Effort: p.effort, Limit: p.limit, Budget: budget * 3 / 4 / legs, Fit: fitter(d)}).From(r, best); judged(c) {
			best, most = c, effort
		}
	}
	return best, most, nil
}

// fitter moves a case into a domain of ordinary input.
func fitter(d fuzz.Domain) func(fuzz.Case) {
	return func(c fuzz.Case) {
		for i := range c.Instance.Jobs {
			j := &c.Instance.Jobs[i]
			j.P, j.Level = min(max(j.P, 1), d.MaxLength), min(max(j.Level, 1), d.MaxLevels)
			j.D = min(max(j.D, j.P), d.MaxLength*int64(d.MaxJobs))
		}
		for i, w := range c.Weights {
			c.Weights[i] = min(max(w, 1), d.MaxWeight)
		}
	}
}

func solve(c fuzz.Case, o model.Objective, work int64) (model.Solution, bool) {
	solution, err := algorithms.SolveWithin(context.Background(), c.Instance, o, algorithms.Limits{Work: work})
	return solution, err == nil
}

// judged reports whether the judge can settle a case under every objective, and a solver
// that keeps Pareto fronts can hold them.
func judged(c fuzz.Case) bool {
	if c.Weights != nil {
		return true // the limits on the weighted measures already ensure that
	}
	states, _ := climb.States(c, 1_000_000)
	_, lexOK := solve(c, model.LexTardyJobs, judgeWork)
	_, totalOK := solve(c, model.TardyJobs, judgeWork)
	return states >= 0 && lexOK && totalOK
}

// ways is how many other optimal ways to place the first levels come before the one
// that leads to the optimum, in a search that goes a level at a time.
func ways(c fuzz.Case, _ int64) (effort, cost int64) {
	best, tried := designs.Rooms{Lex: true}.Best(c.Instance)
	return int64(best.Behind), 20 * int64(tried)
}

// levelNodes is the nodes before a search with a weak bound, that goes level by level,
// has met the optimum of both objectives.
func levelNodes(c fuzz.Case, limit int64) (effort, cost int64) {
	effort = limit
	for _, lex := range []bool{true, false} {
		var nodes, foundAt int64
		designs.Branching{Lex: lex, Prune: func(depth, _ int, _ []int64) bool {
			nodes, cost = nodes+1, cost+40
			if depth == len(c.Instance.Jobs) {
				foundAt = nodes
			}
			return cost > limit
		}}.Solve(c.Instance)
		effort = min(effort, foundAt)
	}
	if cost > limit {
		return -1, cost
	}
	return effort, cost
}

// gap is the number of tardy jobs in the lexicographic optimum, minus the fewest possible.
func gap(c fuzz.Case, limit int64) (effort, cost int64) {
	cost = 8 * c.Size() * c.Size()
	lex, lexOK := solve(c, model.LexTardyJobs, limit)
	total, totalOK := solve(c, model.TardyJobs, limit)
	if !lexOK || !totalOK {
		return -1, cost + limit
	}
	return lex.Value - total.Value, cost
}

// work measures, to within a tenth, how many steps the reference solver takes to find an optimum.
func work(o model.Objective) climb.Effort {
	return func(c fuzz.Case, limit int64) (effort, cost int64) {
		enough := int64(256)
		best, ok := solve(c, o, enough)
		for ; !ok && enough < limit; best, ok = solve(c, o, enough) {
			enough = min(4*enough, limit)
		}
		if cost = enough + 100*c.Size(); !ok {
			return -1, cost
		}
		best.ByLevel = slices.Clone(best.ByLevel)
		// Each order of magnitude that the proof takes counts a little, to give a slope.
		slope := enough / 64
		for enough-effort > max(enough/10, 32) {
			middle := (effort + enough) / 2
			cost += middle/2 + 100*c.Size()
			if optimalWithin(c, o, middle, best) {
				enough = middle
			} else {
				effort = middle
			}
		}
		return effort + slope, cost
	}
}

func optimalWithin(c fuzz.Case, o model.Objective, work int64, best model.Solution) bool {
	solution, _ := solve(c, o, work)
	return o.Compare(solution.Score, best.Score) == 0
}
