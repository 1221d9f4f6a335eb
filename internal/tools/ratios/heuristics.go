package main

import (
	"cmp"
	"slices"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

// A heuristic is a solver whose worst ratio inside some bounds is known.
type heuristic struct {
	name      string
	objective model.Objective // the ratio for a weighted one is of the weights on time
	class     fuzz.Class
	jobs      int     // at most
	limit     float64 // no case inside the bounds has a higher ratio
	heldOut   bool    // it was not run while the search was tuned
	solve     func(fuzz.Case) []int
}

// The bounds that all the heuristics share.
const (
	maxLength = 100
	maxWeight = 1000
)

// Each comment proves the limit, and the test has a case that comes within 1% of it.
// With one due date, weighted-tardy-jobs is the knapsack problem.
var heuristics = []heuristic{
	// Sahni (1975) shows that his scheme has a ratio of at most 1 + 1/k.
	{"sahni-2", fuzz.WeightedTardyJobs, fuzz.CommonDue, 12, 1.5, false, sahni(2)},
	{"sahni-3", fuzz.WeightedTardyJobs, fuzz.CommonDue, 12, 4.0 / 3, true, sahni(3)},

	// When the first job is refused, at most 99 units of time are free. The optimum can fill
	// them at no higher a density than that of the jobs taken, which fill at least one unit.
	{"densest-first", fuzz.WeightedTardyJobs, fuzz.CommonDue, 12, maxLength, false, densestFirst},

	// The jobs taken and the first job refused together weigh at least as much as the optimum.
	{"densest-or-heaviest", fuzz.WeightedTardyJobs, fuzz.CommonDue, 12, 2, true, densestOrHeaviest},

	// It takes the heaviest job that can be on time. If all such jobs fit together it takes them
	// all, and otherwise the optimum has at most n - 1 of them.
	{"heaviest-first", fuzz.WeightedTardyJobs, fuzz.CommonDue, 12, 11, false, heaviestFirst},
	{"heaviest-first-any-due", fuzz.WeightedTardyJobs, "", 16, 15, true, heaviestFirst},

	// If any job can be on time, then one is, so at most n - 1 are tardy.
	{"take-if-it-fits", model.TardyJobs, "", 20, 19, false, takeIfItFits},

	// At most n jobs are tardy, and a finite ratio needs an optimum of at least 1.
	{"shortest-first", model.TardyJobs, "", 20, 20, false, sortedBy(func(j model.Job) int64 { return j.P })},
	{"earliest-due-first", model.TardyJobs, "", 20, 20, true, byDue},

	// No job is due more than 99 later than one that runs after it, so the greatest tardiness
	// is at most 99 above the optimum, which is at least 1.
	{"least-slack-first", model.MaxTardiness, "", 20, maxLength, true, sortedBy(func(j model.Job) int64 { return j.D - j.P })},
}

// sortedRows returns the rows in some order. Ties stay in the order of the rows.
func sortedRows(c fuzz.Case, compare func(a, b int) int) []int {
	rows := make([]int, len(c.Instance.Jobs))
	for i := range rows {
		rows[i] = i
	}
	slices.SortStableFunc(rows, compare)
	return rows
}

func sortedBy(key func(model.Job) int64) func(fuzz.Case) []int {
	return func(c fuzz.Case) []int {
		jobs := c.Instance.Jobs
		return sortedRows(c, func(a, b int) int { return cmp.Compare(key(jobs[a]), key(jobs[b])) })
	}
}

var byDue = sortedBy(func(j model.Job) int64 { return j.D })

func byDensity(c fuzz.Case) []int {
	jobs := c.Instance.Jobs
	return sortedRows(c, func(a, b int) int { return cmp.Compare(c.Weights[b]*jobs[a].P, c.Weights[a]*jobs[b].P) })
}

// A set of rows has a bit for each.
type set uint32

func (s set) has(row int) bool { return s>>row&1 == 1 }
func (s set) with(row int) set { return s | 1<<row }

func (s set) weight(c fuzz.Case) (total int64) {
	for row, weight := range c.Weights {
		if s.has(row) {
			total += weight
		}
	}
	return total
}

// first returns the order that runs a set by due date, and then the other jobs.
func (s set) first(c fuzz.Case) []int {
	var chosen, others []int
	for _, row := range byDue(c) {
		if s.has(row) {
			chosen = append(chosen, row)
		} else {
			others = append(others, row)
		}
	}
	return append(chosen, others...)
}

// fits reports whether all the jobs of a set can be on time.
func (s set) fits(c fuzz.Case, dueOrder []int) bool {
	var end int64
	for _, row := range dueOrder {
		if !s.has(row) {
			continue
		}
		end += c.Instance.Jobs[row].P
		if end > c.Instance.Jobs[row].D {
			return false
		}
	}
	return true
}

// greedy offers the rows in turn, and takes each that fits with those taken before it.
func greedy(c fuzz.Case, offered []int) (taken set) {
	dueOrder := byDue(c)
	for _, row := range offered {
		if taken.with(row).fits(c, dueOrder) {
			taken = taken.with(row)
		}
	}
	return taken
}

func takeIfItFits(c fuzz.Case) []int { return greedy(c, byDue(c)).first(c) }

func densestFirst(c fuzz.Case) []int { return greedy(c, byDensity(c)).first(c) }

func heaviestFirst(c fuzz.Case) []int {
	offered := sortedRows(c, func(a, b int) int { return cmp.Compare(c.Weights[b], c.Weights[a]) })
	return greedy(c, offered).first(c)
}

// densestOrHeaviest takes the better of densestFirst and the heaviest single job that fits.
func densestOrHeaviest(c fuzz.Case) []int {
	best := greedy(c, byDensity(c))
	for row, j := range c.Instance.Jobs {
		if j.P <= j.D && c.Weights[row] > best.weight(c) {
			best = set(0).with(row)
		}
	}
	return best.first(c)
}

// sahni tries every set of up to k jobs, and fills the time that is left by density.
func sahni(k int) func(fuzz.Case) []int {
	return func(c fuzz.Case) []int {
		jobs, densest := c.Instance.Jobs, byDensity(c)
		var best set
		var bestWeight int64
		var try func(start set, from, more int, free int64)
		try = func(start set, from, more int, free int64) {
			filled, left := start, free
			for _, row := range densest {
				if !filled.has(row) && jobs[row].P <= left {
					filled, left = filled.with(row), left-jobs[row].P
				}
			}
			if weight := filled.weight(c); weight > bestWeight {
				best, bestWeight = filled, weight
			}
			for row := from; more > 0 && row < len(jobs); row++ {
				if jobs[row].P <= free {
					try(start.with(row), row+1, more-1, free-jobs[row].P)
				}
			}
		}
		try(0, 0, k, jobs[0].D)
		return best.first(c)
	}
}
