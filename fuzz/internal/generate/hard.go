package generate

import (
	"cmp"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/internal/climb"
	"example.com/hiersched/model"
)

func byDueThenLength(a, b *model.Job) int { return cmp.Or(domain.ByDue(a, b), byLength(a, b)) }

// knapsack makes the dominant jobs the longer ones, and lets about half of all jobs fit. Few sets then dominate
// others in both length and value, so an exact method must keep many of them.
func (g *Generator) knapsack(s shape) {
	levels := min(Pick(g, max(s.levels, 2), max(s.levels, 3), s.jobs/4+1, s.jobs/2+1, s.jobs), g.MaxLevels)
	longest := max(min(Pick[int64](g, 20, 100, 1000, 1000, 100_000), g.MaxLength, g.MaxTime/int64(2*s.jobs)), 1)
	if levels > 6 && s.jobs > 18 {
		longest = min(longest, max(8*mostStates/int64(s.jobs*s.jobs), 20))
	}
	noise, doublings := Pick[int64](g, 0, 5, 20, 50), min(Pick(g, 0, 0, levels, 2*levels), 16)
	for i := range s.jobs {
		rank := i * levels / s.jobs
		p := longest * int64(levels-rank) / int64(levels)
		if doublings > 0 {
			p = longest >> (rank * doublings / levels)
		}
		g.add(max(p-g.Between(0, p*noise/100+1), 1), 0, 1+rank)
	}
	due := g.instance().Length() * g.Between(25, 75) / 100
	spread, rule := Pick(g, 0, longest/2, longest, due/4, due/2, due), g.IntN(3)
	for i := range g.jobs {
		early := g.Between(0, spread)
		if j := g.jobs[i]; rule == 0 {
			early = early * int64(j.Level) / int64(levels) // the long jobs come last
		} else if rule == 1 && longest < 1<<20 {
			early = early/4 + (spread-spread/4)*(longest-j.P)/longest
		}
		g.jobs[i].D = max(due-early, g.jobs[i].P)
	}
}

// spoiler has a job on a middle level that displaces many short ones if it fits. The best choice among the
// dominant jobs may then be one that wastes time in order to keep it out.
func (g *Generator) spoiler(s shape) {
	short := min(Pick[int64](g, 1, 1, 2, 5), g.MaxLength)
	crowd := max(s.jobs/2-g.IntN(2), min(3, s.jobs-1), 1)
	for range crowd {
		g.add(g.Between(1, short), 0, 3)
	}
	length := g.instance().Length()
	long := length + Pick(g, 0, 1, 1, g.Between(0, length))
	for range min(Pick(g, 1, 1, 1, 2), s.jobs-crowd) {
		g.add(long+g.Between(0, 1), 0, 2)
	}
	// One dominant job leaves room for just the crowd, and the others leave what they may.
	blocker := long * g.Between(2, 6)
	due := blocker + min(length, long-1)
	for i := 0; len(g.jobs) < s.jobs; i++ {
		g.add(Pick(g, blocker, g.Between(1, blocker), g.Between(blocker/3, blocker/2)), 0, 1)
		if i == 0 {
			g.jobs[len(g.jobs)-1].P = blocker
		}
	}
	spread := Pick(g, 0, 1, 2, long, due/2)
	for i := range g.jobs {
		g.jobs[i].D = max(due-Pick(g, 0, g.Between(0, spread)), g.jobs[i].P)
	}
}

// mostStates limits the total size of a case's Pareto fronts. The judge needs no such front, but we must not make
// a correct solver that keeps one run out of memory.
const mostStates = 1_000_000

// limitFronts merges the levels into four if the Pareto fronts would be too large. That takes both many levels and
// many distinct sums of lengths, so other cases are not measured.
func (g *Generator) limitFronts() {
	n := int64(len(g.jobs))
	if !g.climbs() || n <= 18 || n > mostLimitedJobs || g.instance().Length() < 4*mostStates/n {
		return
	}
	levels := g.instance().Levels()
	if len(levels) <= 6 {
		return
	}
	if climb.FrontsExceed(corpus.Case{Instance: g.instance()}, mostStates) {
		for i := range g.jobs {
			g.jobs[i].Level = 1 + 4*model.Rank(levels, g.jobs[i].Level)/len(levels)
		}
	}
}

// mostLimitedJobs is the size beyond which fronts are not limited. A user who asks for such cases cannot have a
// solver that keeps a front.
const mostLimitedJobs = 1000

// The cost that a climb may spend on making one case, and on one measurement. The results of longer climbs, on
// larger cases, are stored in the built-in suite.
const (
	climbBudget = 600_000
	climbLimit  = climbBudget / 20
	climbedJobs = 32
)

// climbs reports whether exact solvers for the domain's problem have to search, so that it is worth climbing
// towards hard cases.
func (g *Generator) climbs() bool {
	return g.Space.Weighted || g.Space.Rows == domain.JobRows && !g.Space.Ordered && g.Criterion != model.ByTardiness && g.MaxLevels > 1
}

// climbed climbs on one measure of effort, at the largest size allowed if that is small.
func (g *Generator) climbed() corpus.Case {
	s := shape{jobs: g.MaxJobs, levels: min(1+g.UpTo(4), g.MaxLevels), longest: min(Pick[int64](g, 12, 30, 100, 1000), g.MaxLength)}
	if s.jobs > climbedJobs {
		s.jobs = 8 + g.UpTo(16)
	}
	g.jobs = g.jobs[:0]
	fill := Pick(g, (*Generator).knapsack, (*Generator).amplified, (*Generator).tradeOff)
	proportional := g.Space.Weighted && g.Chance(40)
	if proportional {
		fill = (*Generator).packing
	}
	fill(g, s)
	for g.jobs = g.jobs[:min(len(g.jobs), s.jobs)]; len(g.jobs) < s.jobs; {
		g.jobs = append(g.jobs, g.jobs[g.IntN(len(g.jobs))])
	}
	g.Fit(g.jobs)
	g.arrangeRows(0)
	c := corpus.Case{Instance: g.instance()}
	if g.Space.Weighted {
		g.drawWeights()
		if proportional {
			g.weighInProportion()
		}
		c.Weights = g.weights
	}
	c, _ = climb.Climb{Effort: g.effort(c), Limit: climbLimit, Budget: climbBudget, Fit: g.fitCase}.From(g.Rand, c)
	g.load(c)
	return g.settle()
}

// effort picks a measure of effort.
func (g *Generator) effort(c corpus.Case) climb.Effort {
	if domain.SpaceOf(c).Weighted {
		return Pick(g, climb.States, climb.Front, climb.GreedyLoss, climb.DensityLoss, climb.DensityLoss, climb.PlainLexNodes)
	}
	return Pick(g, climb.Front, climb.GreedyLoss, climb.GreedyLoss, climb.PlainLexNodes, climb.PlainTotalNodes, climb.LexNodes, climb.TotalNodes, climb.TotalNodes)
}

func (g *Generator) fitCase(c corpus.Case) {
	g.Fit(c.Instance.Jobs)
	g.FitWeights(c.Weights)
}
