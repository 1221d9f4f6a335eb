package generate

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// joined puts two instances together: one after the other in time, or both in the same time.
// The second may be on levels below the first.
func (g *Generator) joined(s shape) {
	part := s
	part.jobs = Pick(g, g.UpTo(s.jobs), (s.jobs+1)/2, max(s.jobs-2-g.UpTo(8), 1))
	g.anyPart(part)
	first := slices.Clone(g.jobs)
	span, _ := g.extent()
	if len(first) >= s.jobs || span > g.MaxTime/4 {
		return
	}
	part.jobs = s.jobs - len(first)
	part.levels = min(part.levels, part.jobs)
	g.jobs = g.jobs[:0]
	g.anyPart(part)
	if g.Chance(50) {
		second := slices.Clone(g.jobs)
		g.jobs = append(g.jobs[:0], first...)
		first = second
	}
	lastDue, lastLevel := int64(0), 0
	for _, j := range first {
		lastDue, lastLevel = max(lastDue, j.D), max(lastLevel, j.Level)
	}
	g.shiftDueDates(min(Pick(g, lastDue, lastDue, model.Instance{Jobs: first}.Length(), 0), g.MaxTime))
	below := Pick(g, 0, 0, lastLevel-1, lastLevel)
	for i := range g.jobs {
		g.jobs[i].Level += min(below, g.MaxLevels-g.jobs[i].Level)
	}
	g.jobs = append(first, g.jobs...)
}

func (g *Generator) anyPart(s shape) {
	fill := Pick(g, (*Generator).plain, (*Generator).regular, (*Generator).regular, (*Generator).oneOrder, (*Generator).packing)
	if s.jobs <= 12 && g.Chance(60) {
		fill = (*Generator).greedyFails
	}
	fill(g, s)
	g.Fit(g.jobs)
}

// mutated changes a case of jobs by the general mutations. Those tend to make a hard case easier, so it may then
// move due dates back to where one tick matters, and draw a new schedule.
func (g *Generator) mutated(c corpus.Case) corpus.Case {
	if g.Chance(75) {
		c = g.Reshape(g.Rand, c)
	} else {
		c = g.Mutate(g.Rand, c)
	}
	g.load(c)
	if !g.Space.Weighted && g.Chance(25) {
		g.sharpen()
		g.Fit(g.jobs)
	}
	if g.Space.Ordered && g.Chance(80) {
		g.schedule()
	}
	return g.settle()
}
