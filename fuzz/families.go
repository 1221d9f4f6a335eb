package fuzz

import (
	"slices"

	"example.com/hiersched/model"
)

// A family is one way to make cases. It has either fill, which appends about
// s.jobs jobs with small numbers to the generator's empty list, or subsetSum.
type family struct {
	name      string
	fill      func(g *generator, s shape)
	subsetSum func(g *generator) Case
}

const identical = "identical"

// plainFamilies are those that the others build on.
var plainFamilies = []family{
	{name: "uniform", fill: (*generator).uniform},
	{name: "one-against-many", fill: (*generator).oneAgainstMany},
	{name: "exact-fit", fill: (*generator).exactFit},
	{name: "ties", fill: (*generator).ties},
	{name: "trade-off", fill: (*generator).tradeOff},
	{name: "overloaded", fill: (*generator).overloaded},
	{name: "many-levels", fill: (*generator).manyLevels},
	{name: "common-due", fill: (*generator).commonDue},
	{name: "skewed-levels", fill: (*generator).skewedLevels},
}

var instanceFamilies = slices.Concat([]family{
	{name: "greedy-fails", fill: (*generator).greedyFails},
	{name: "huge", fill: func(g *generator, s shape) { g.plain(s); g.magnify() }},
	{name: "objectives-differ", fill: (*generator).objectivesDiffer},
	{name: "overdue", fill: func(g *generator, s shape) { g.plain(s); g.makeOverdue() }},
	{name: identical, fill: func(g *generator, s shape) { g.replicate(s, (*generator).plain) }},
}, plainFamilies)

func familiesOf(input Input) []family {
	if input == SubsetSums {
		return subsetSumFamilies
	}
	return instanceFamilies
}

// Families lists the generators' families for a sort of case.
func Families(input Input) []string {
	var names []string
	for _, f := range familiesOf(input) {
		names = append(names, f.name)
	}
	return names
}

func (g *generator) plain(s shape) { plainFamilies[g.rand.IntN(len(plainFamilies))].fill(g, s) }

// drawJobs appends jobs with uniform lengths and levels, and returns the total length.
func (g *generator) drawJobs(s shape) int64 {
	shortest := pick(g, 1, 1, 1, 1, 1, (s.longest+1)/2, s.longest)
	for range s.jobs {
		g.add(g.between(shortest, s.longest), 0, g.upTo(s.levels))
	}
	return g.instance().Length()
}

// drawDueDates spreads due dates over a window that is early or late, narrow or wide.
func (g *generator) drawDueDates(length int64) {
	from := length * pick(g, 0, 0, g.between(0, 40), g.between(0, 80)) / 100
	to := from + 1 + length*g.between(10, 100)/100
	for i := range g.jobs {
		g.jobs[i].D = g.between(from, min(to, length))
	}
}

func (g *generator) uniform(s shape) { g.drawDueDates(g.drawJobs(s)) }

// ties has few distinct lengths and due dates.
func (g *generator) ties(s shape) {
	s.longest = min(s.longest, g.between(1, 3))
	g.uniform(s)
	dates := g.upTo(2 + s.jobs/4)
	for i := range g.jobs {
		g.jobs[i].D = g.jobs[g.rand.IntN(min(dates+1, s.jobs))].D
	}
}

func (g *generator) commonDue(s shape) {
	due := g.between(1, g.drawJobs(s))
	other := pick(g, due, due+1, g.between(0, due))
	for i := range g.jobs {
		g.jobs[i].D = pick(g, due, other)
	}
}

// exactFit plants a schedule whose jobs end exactly at their due dates, or one tick
// off, and has the other jobs compete for the same times.
func (g *generator) exactFit(s shape) {
	g.drawJobs(s)
	planted, off := pick(g, 50, 75, 90, 100), pick(g, 0, 10, 40)
	var t int64
	for i := range g.jobs {
		j := &g.jobs[i]
		if g.chance(planted) {
			t += j.P
		}
		if j.D = max(t, j.P); g.chance(off) {
			j.D += pick[int64](g, -1, 1)
		}
	}
	for i := len(g.jobs) - 1; i > 0; i-- {
		if g.chance(20) {
			g.jobs[i-1].D = g.jobs[i].D
		}
	}
}

// oneAgainstMany has a few long dominant jobs, each worth a crowd of short ones.
func (g *generator) oneAgainstMany(s shape) {
	// At the extreme, one job takes exactly the time in which all the others would fit.
	extreme := g.chance(40)
	few := min(pick(g, 1, 2, 2, 3, 4), max(s.jobs-1, 1))
	if extreme {
		few, s.levels = 1, s.levels+g.rand.IntN(2)
	}
	short := min(pick[int64](g, 1, 1, 2, 3), s.longest)
	levels := min(max(s.levels, 2), g.MaxLevels)
	top := pick(g, 1, 1, g.upTo(levels-1))
	usual := min(top+g.upTo(levels-top), levels)
	for range s.jobs - few {
		g.add(g.between(1, short), 0, pick(g, usual, usual, min(top+g.upTo(levels-top), levels)))
	}
	crowd := g.instance().Length()
	long := max(pick(g, crowd, crowd+1, g.between(crowd/2, crowd+2)), 1)
	due := long*g.between(1, int64(max(few-1, 1))) + pick(g, 0, 0, g.between(0, long))
	for range few {
		g.add(long+pick(g, 0, 0, g.between(0, long/2+1)), 0, top)
	}
	spread := pick(g, 0, 0, 1, long)
	if extreme {
		long, due, spread = max(crowd, 1), max(crowd, 1), 0
	}
	for i := range g.jobs {
		g.jobs[i].D = due + g.between(0, spread)
	}
	g.jobs[len(g.jobs)-1].P = long
	for level := 1; level < top && level <= s.jobs-few; level++ {
		g.jobs[level-1].Level = level
	}
}

// tradeOff gives dominant jobs that are longer the later they are due, so that the
// choice among them decides whether early or late time is left to the short jobs below.
func (g *generator) tradeOff(s shape) {
	levels := min(max(s.levels, 2), g.MaxLevels)
	unit := min(g.between(2, max(s.longest, 3)), g.MaxLength)
	var start int64
	for len(g.jobs) < s.jobs {
		block := min(2+g.upTo(4), s.jobs-len(g.jobs))
		top := g.upTo(levels - 1)
		for k := range block {
			if k < 2 || g.chance(25) {
				p := unit + g.between(0, unit)
				g.add(p, start+p+g.between(0, 2*(p-unit)+1), top)
			} else {
				p := g.between(1, unit)
				g.add(p, start+p+g.between(0, pick(g, unit/2, 2*unit)), min(top+g.upTo(levels-top), levels))
			}
		}
		start += g.between(unit, 3*unit)
	}
}

// overloaded has room for only a few jobs, and jobs may be shorter the later
// they are due, so that choices have to be undone again and again.
func (g *generator) overloaded(s shape) {
	longest := min(max(s.longest, 20), g.MaxLength)
	due, noise := longest*g.between(1, pick[int64](g, 3, 3, 8)), pick(g, longest/3, longest/2, longest-1, longest-1)
	step := pick(g, 0, 1, longest/4, longest/2)
	for i := range s.jobs {
		trend := longest - (longest-noise)*int64(i)/int64(s.jobs)
		due += g.between(0, step)
		g.add(max(trend-g.between(0, noise), 1), due, g.upTo(s.levels))
	}
}

// manyLevels gives almost every job a level of its own, with conflicts from the
// first level to the last.
func (g *generator) manyLevels(s shape) {
	levels := min(max(s.jobs/pick(g, 1, 1, 2, 3), 1), g.MaxLevels)
	s.longest = min(s.longest, 20)
	pick(g, (*generator).uniform, (*generator).exactFit, (*generator).commonDue)(g, s)
	if g.chance(40) {
		slices.SortStableFunc(g.jobs, func(a, b model.Job) int { return int(b.P - a.P) })
	} else if g.chance(70) {
		g.rand.Shuffle(len(g.jobs), func(a, b int) { g.jobs[a], g.jobs[b] = g.jobs[b], g.jobs[a] })
	}
	for i := range g.jobs {
		g.jobs[i].Level = 1 + i*levels/len(g.jobs)
	}
}

// skewedLevels puts most jobs on one level, and may tie level to length or due date.
func (g *generator) skewedLevels(s shape) {
	g.uniform(s)
	switch g.rand.IntN(4) {
	case 0:
		slices.SortStableFunc(g.jobs, func(a, b model.Job) int { return int(b.P - a.P) })
	case 1:
		slices.SortStableFunc(g.jobs, func(a, b model.Job) int { return int(b.D - a.D) })
	}
	crowded, others := g.upTo(s.levels), g.upTo(1+s.jobs/(4*s.levels))
	for i := range g.jobs {
		fromTop, fromBottom := 1+i/others, s.levels-(len(g.jobs)-1-i)/others
		g.jobs[i].Level = max(min(fromTop, crowded), fromBottom)
	}
}

// replicate makes a small instance, and repeats its jobs up to the size asked for.
func (g *generator) replicate(s shape, fill func(*generator, shape)) {
	small := s
	small.jobs = min(g.upTo(6), s.jobs)
	small.levels = min(s.levels, small.jobs)
	fill(g, small)
	types, before := len(g.jobs), g.instance().Length()
	if before > g.MaxTime/int64(4*s.jobs) {
		return
	}
	favourite, bias := g.rand.IntN(types), pick(g, 0, 50, 100)
	for len(g.jobs) < s.jobs {
		j := g.jobs[g.rand.IntN(types)]
		if g.chance(bias) {
			j = g.jobs[favourite]
		}
		g.jobs = append(g.jobs, j)
	}
	factor := g.instance().Length() / before
	nudge := g.between(0, factor-1)
	for i := range g.jobs {
		g.jobs[i].D = min(max(g.jobs[i].D, -2*before), 2*before)*factor + nudge
	}
}
