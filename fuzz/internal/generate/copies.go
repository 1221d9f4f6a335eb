package generate

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// load copies a case into the generator's memory, with its jobs listed singly.
func (g *Generator) load(c corpus.Case) {
	if c.Instance.Size() > int64(len(c.Instance.Jobs)) {
		c.Instance, c.Order = c.Instance.Listed(c.Order)
	}
	g.jobs, g.order, g.weights = append(g.jobs[:0], c.Instance.Jobs...), append(g.order[:0], c.Order...), append(g.weights[:0], c.Weights...)
	for i := range g.jobs {
		g.jobs[i].Count = 0
	}
}

// nearJobs changes a case in a way that a solver's cache key might not notice. Each change preserves something
// that a key could be made from: the other rows, the other columns, or a column's sum, its values or their low
// digits.
func (g *Generator) nearJobs(c corpus.Case) corpus.Case {
	g.load(c)
	n := len(g.jobs)
	switch roll := g.IntN(24); {
	case roll >= 22:
		g.load(g.Mutate(g.Rand, c))
	case roll >= 20:
		g.appendRows()
	case roll < 4 && g.Space.Ordered:
		Pick(g, (*Generator).disturbOrder, (*Generator).schedule)(g)
	case roll < 6 && g.Space.Weighted:
		g.alter(g.weights)
	case roll < 12:
		g.alterColumn()
	case roll < 15:
		g.alterColumn()
		fallthrough
	default:
		g.alterRows(n)
	}
	return g.settle()
}

func (g *Generator) alterColumn() {
	column, field := make([]int64, len(g.jobs)), g.IntN(2+min(g.MaxLevels-1, 1))
	for i, j := range g.jobs {
		column[i] = [3]int64{j.P, j.D, int64(j.Level)}[field]
	}
	g.alter(column)
	for i, v := range column {
		switch j := &g.jobs[i]; field {
		case 0:
			j.P = v
		case 1:
			j.D = v
		default:
			j.Level = int(min(v, int64(g.MaxLevels)))
		}
	}
}

// alter changes a column of numbers. They may overflow, and must be fitted afterwards.
func (g *Generator) alter(column []int64) {
	n := len(column)
	least, most := slices.Min(column), slices.Max(column)
	a, b := &column[g.place(n)], &column[g.IntN(n)]
	switch g.IntN(13) {
	case 0:
		*a += Pick[int64](g, -1, 1)
	case 1, 2:
		*a = Pick(g, least, most, least-1, most+1, *b)
	case 3, 9:
		by := Pick(g, 1<<8, 1<<16, 1<<32, 1<<32, g.factor())
		*a += by
		if g.Chance(50) {
			*b += by
		}
	case 4, 5:
		*a, *b = *b, *a
	case 6:
		by := Pick(g, 1, *a/2, *a-1)
		*a, *b = *a-by, *b+by
	case 7:
		by := Pick(g, 1, -1, most/2, -least/2, g.factor())
		for i := range column {
			column[i] += by
		}
	case 8:
		for i, v := range column {
			column[i] = least + most - v
		}
	default:
		part := column[Pick(g, 0, 0, n/2, n/4, g.IntN(n)):]
		part = part[:Pick(g, len(part), len(part), (len(part)+1)/2)]
		g.Shuffle(len(part), func(i, k int) { part[i], part[k] = part[k], part[i] })
	}
}

// alterRows moves, drops or adds whole rows. A schedule keeps its row numbers.
func (g *Generator) alterRows(n int) {
	swap := func(a, b int) {
		g.jobs[a], g.jobs[b] = g.jobs[b], g.jobs[a]
		if g.Space.Weighted {
			g.weights[a], g.weights[b] = g.weights[b], g.weights[a]
		}
	}
	switch j := &g.jobs[g.place(n)]; g.IntN(8) {
	case 0, 1:
		g.Shuffle(n, swap)
	case 2:
		swap(g.place(n), g.IntN(n))
	case 3:
		j.P, j.D = j.D, j.P
	case 4, 5:
		g.keepRows(max(Pick(g, n-1, n-1, n/2, g.UpTo(n)), 1))
	default:
		// Add equal jobs, since two of them cancel out of a cache key that is made by XOR.
		for range min(g.UpTo(2), g.MaxJobs-n) {
			g.order = append(g.order, model.Run{Job: len(g.jobs), Count: 1})
			g.jobs = append(g.jobs, *j)
			if g.Space.Weighted {
				g.weights = append(g.weights, g.weights[g.IntN(n)])
			}
		}
	}
}

// appendRows adds a few jobs at the end, with numbers equal to those of others or just beyond them. This catches a
// solver that continues from its previous answer, and does not reconsider the order.
func (g *Generator) appendRows() {
	n := len(g.jobs)
	latest := slices.MaxFunc(g.jobs, func(a, b model.Job) int { return domain.ByDue(&a, &b) }).D
	for range min(g.UpTo(4), g.MaxJobs-n) {
		p := g.jobs[g.IntN(n)].P
		g.order = append(g.order, model.Run{Job: len(g.jobs), Count: 1})
		g.add(p, Pick(g, g.jobs[g.IntN(n)].D, g.jobs[g.IntN(n)].D, latest, latest+p), g.jobs[g.place(n)].Level)
		if g.Space.Weighted {
			g.weights = append(g.weights, g.weights[g.IntN(n)])
		}
	}
}

// keepRows drops all rows but the first n.
func (g *Generator) keepRows(n int) {
	g.jobs, g.weights = g.jobs[:n], g.weights[:min(n, len(g.weights))]
	g.order = slices.DeleteFunc(g.order, func(r model.Run) bool { return r.Job >= n })
}

func (g *Generator) nearItems(c corpus.Case) corpus.Case {
	items, target := slices.Clone(c.Items), c.Target
	top := slices.Max(items)
	switch g.IntN(9) {
	case 6, 7:
		target = g.hardTarget(items)
	case 8:
		items = append(items, g.Between(1, top))[:min(len(items)+1, g.MaxJobs)]
	case 0:
		target += Pick[int64](g, -1, 1)
	case 1:
		target = g.someSum(items)
	case 2:
		items = items[:max(len(items)-1, 1)]
	default:
		g.alter(items)
		for i, item := range items {
			items[i] = min(item, top+top/2+256) // a solver's time grows with the items
		}
	}
	return g.DrawnCase(items, target)
}
