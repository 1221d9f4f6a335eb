package generate

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/climb"
	"example.com/hiersched/internal/exact"
)

// mixedItems draws a mixture of items, which it may mutate, and then a hard target.
func (g *Generator) mixedItems(index int64) corpus.Case {
	allowed := g.workAllowed(index)
	for range 40 {
		count := Pick(g, g.MaxJobs, g.MaxJobs, g.MaxJobs+1-g.UpTo(g.MaxJobs/3), g.UpTo(g.MaxJobs), min(4+g.UpTo(12), g.MaxJobs))
		longest := max(min(g.MaxLength, g.MaxTime/int64(8*count)), 1)
		top := Pick(g, g.Between(4, 40), g.Between(10, 130), g.Between(30, 600), g.logUniform(longest), g.logUniform(longest), longest)
		items := g.mixture(count, min(top, longest))
		var target int64
		switch roll := g.IntN(100); {
		case roll < 25:
			items = g.Reshape(g.Rand, corpus.Case{Items: items}).Items
		case roll < 33:
			items = g.Mutate(g.Rand, corpus.Case{Items: items}).Items
		case roll < 48:
			// A family's own cases seldom have so many items.
			target = g.FitItems(items, Pick(g, itemFamilies...).aim(g, items))
		}
		if g.work(items) > allowed {
			continue
		}
		if target == 0 || g.Chance(40) {
			target = g.hardTarget(items)
		}
		g.arrangeItems(items)
		return g.DrawnCase(items, target)
	}
	c, _ := g.searchedFamily()
	return c
}

func (g *Generator) arrangeItems(items []int64) {
	switch g.IntN(8) {
	case 0: // group by group
	case 1:
		slices.Sort(items)
	case 2:
		slices.Sort(items)
		slices.Reverse(items)
	default:
		g.Shuffle(len(items), func(a, b int) { items[a], items[b] = items[b], items[a] })
	}
}

// work estimates what some items cost the usual solvers, in cells of a table of sums. If the user has raised a
// limit far past its default, we assume that it does not slow their solver.
func (g *Generator) work(items []int64) (cells int64) {
	if g.MaxLength <= 1<<20 {
		cells = int64(len(items)) * exact.Sum(items) / 2
	}
	if g.MaxJobs <= 24 {
		cells = max(cells, 1<<len(items)/12) // for a solver that tries every subset
	}
	return cells
}

// workAllowed draws a limit on the work of a case. A limit of k times the minimum is drawn about once in k times.
// The minimum doubles every 5,000 cases. So a short search suits a slow solver, and a long one has many cases
// whose items are both many and large.
func (g *Generator) workAllowed(index int64) int64 {
	least := int64(700) << min(index/5000, 8)
	return least * 4096 / g.Between(1, 4096)
}

// mixedJobs builds a case by packing. Of several weighted cases it may keep the one whose
// optimum is furthest from the greedy choice.
func (g *Generator) mixedJobs() corpus.Case {
	f := &family{name: mixed, fill: (*Generator).packing, large: g.Space.Weighted, proportional: true}
	if !g.Space.Weighted || g.Chance(75) {
		return g.generate(f)
	}
	var furthest corpus.Case
	greatest := int64(-2)
	for range 8 {
		c := g.generate(f)
		if loss, _ := climb.DensityLoss(c, 6000); loss > greatest {
			furthest, greatest = c.Clone(), loss
		}
	}
	return furthest
}

// packing draws jobs whose lengths are a mixture. They share a few due dates,
// each of which is a hard target for the jobs that are due by then.
func (g *Generator) packing(s shape) {
	if g.climbs() && !g.Space.Weighted {
		s.jobs = min(s.jobs, 20+g.UpTo(40)) // larger cases are often too hard to judge
	}
	longest := max(min(Pick(g, g.Between(3, 12), g.Between(5, 30), 100, s.longest), g.MaxLength, g.MaxTime/int64(s.jobs)), 1)
	lengths := g.mixture(s.jobs, longest)
	levels := g.pattern(s.jobs, int64(s.levels-1))
	for i, p := range lengths {
		g.add(p, 0, 1+int(levels[i]))
	}
	if g.Chance(70) {
		g.Shuffle(s.jobs, func(a, b int) {
			g.jobs[a], g.jobs[b] = g.jobs[b], g.jobs[a]
			lengths[a], lengths[b] = lengths[b], lengths[a]
		})
	}
	var due int64
	dates := Pick(g, 1, 1, 1, 2, 2, 3, g.UpTo(8))
	for date := range dates {
		from, to := date*s.jobs/dates, (date+1)*s.jobs/dates
		if from == to {
			continue
		}
		due += g.hardTarget(lengths[from:to])
		for i := from; i < to; i++ {
			g.jobs[i].D = due
		}
	}
}
