package generate

import (
	"cmp"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/internal/climb"
	"example.com/hiersched/internal/suite"
	"example.com/hiersched/model"
)

// mined is the part of the built-in suite that is relevant to a domain.
type mined struct {
	opening          []corpus.Case // in the domain as they are, and run first; an empty one stands for a small drawn case
	killers, climbed []corpus.Case // to perturb, which also moves them into the domain
}

// minedFor selects the built-in cases for a claim. At most the given number of them are run first, unchanged.
func minedFor(b *domain.Bounds, claim string, most int64) (m mined) {
	if b.Examples != nil || b.Space.Rows != domain.JobRows {
		return m
	}
	relevant := func(all []suite.Case) (cases, inside []corpus.Case) {
		for _, c := range all {
			space := domain.SpaceOf(c.Case)
			usable := space == b.Space || space.Input == domain.Instances
			if !usable || c.From == claim || c.Criterion != cmp.Or(b.Criterion, c.Criterion) {
				continue
			}
			if b.Contains(c.Case) {
				inside = append(inside, c.Case)
			}
			// Skip a case that is far too large. Cutting it down to fit would leave nothing hard in it.
			if c.Size() <= 2*int64(b.MaxJobs) {
				cases = append(cases, c.Case)
			}
		}
		return append(cases, inside...), inside
	}
	var hard []corpus.Case
	m.killers, m.opening = relevant(suite.Killers())
	if b.Space.Weighted || b.MaxLevels > 1 {
		m.climbed, hard = relevant(suite.Climbed())
		rules, inside := relevant(suite.Rules())
		m.killers, hard = append(m.killers, rules...), append(hard, inside...)
	}
	m.opening = append(m.opening, hard...)
	m.opening = m.opening[:min(int64(len(m.opening)), most)]
	slices.SortStableFunc(m.opening, func(a, b corpus.Case) int { return cmp.Compare(a.Size(), b.Size()) })
	if large := slices.IndexFunc(m.opening, func(c corpus.Case) bool { return c.Size() > smallJobs }); large >= 0 && large < smallFirst {
		m.opening = slices.Insert(m.opening, large, make([]corpus.Case, smallFirst-large)...)
		m.opening = m.opening[:min(int64(len(m.opening)), most)]
	}
	return m
}

// pick returns a case to perturb. It draws two and prefers the one of medium size, since a tiny case has few
// neighbours and a huge one is slow to judge.
func (m mined) pick(g *Generator) corpus.Case {
	pool := m.killers
	if len(m.climbed) > 0 && g.MaxJobs > smallJobs && g.Chance(50) {
		pool = m.climbed
	}
	c, other := Pick(g, pool...), Pick(g, pool...)
	tooLarge := c.Size() > int64(min(g.MaxJobs, 100))
	otherIsMiddling := other.Size() > c.Size() && other.Size() <= min(int64(g.MaxJobs), wanderedJobs)
	if tooLarge || otherIsMiddling {
		return other
	}
	return c
}

// perturb moves a mined case into the domain, and changes it in a way that is likely
// to keep it hard.
func (g *Generator) perturb(c corpus.Case) corpus.Case {
	g.load(c)
	g.keepRows(min(len(g.jobs), g.MaxJobs))
	g.fitLengths()
	n := len(g.jobs)
	c.Instance = g.instance()
	if domain.SpaceOf(c).Weighted {
		c.Weights = g.weights
	}
	if n <= wanderedJobs && g.climbs() && g.Chance(75) {
		g.load(climb.Wander(g.Rand, c, g.effort(c), 6+g.UpTo(30), g.fitCase))
		if g.Chance(60) {
			return g.keepOrComplete(c, n)
		}
	} else if g.Chance(50) {
		for range g.UpTo(1 + n/8) {
			climb.Step(g.Rand, c)
			g.Fit(g.jobs)
		}
	}
	switch roll := g.IntN(10); {
	case roll < 3:
		g.scale()
	case roll < 4:
		g.magnify()
	case roll < 6 && n <= 16:
		g.amplify(Pick(g, (*Generator).shape, (*Generator).largeShape)(g).jobs)
	case roll < 8:
		g.embed(Pick(g, (*Generator).shape, (*Generator).largeShape)(g))
	}
	if g.Chance(12) {
		g.spreadLevels()
	}
	return g.keepOrComplete(c, n)
}

// wanderedJobs is the size up to which measuring effort is cheap enough for every case.
const wanderedJobs = 11

// keepOrComplete makes a case of the jobs, which were derived from the case c of n jobs. It keeps c's order or
// weights if they still fit.
func (g *Generator) keepOrComplete(c corpus.Case, n int) corpus.Case {
	if g.FirstDue > 1 {
		g.shiftDueDates(g.FirstDue)
	}
	if len(g.jobs) == n && domain.SpaceOf(c).Input != domain.Instances {
		return g.settle()
	}
	return g.complete(30)
}

// fitLengths divides all times, if need be, so that the lengths are in the domain.
func (g *Generator) fitLengths() {
	longest := slices.MaxFunc(g.jobs, func(a, b model.Job) int { return byLength(&a, &b) }).P
	by := (longest-1)/g.MaxLength + 1
	for i := range g.jobs {
		g.jobs[i].P, g.jobs[i].D = g.jobs[i].P/by, g.jobs[i].D/by
	}
	g.Fit(g.jobs)
}

// embed pads the jobs to a size, and may put them below the levels of the padding.
func (g *Generator) embed(s shape) {
	span, _ := g.extent()
	if span > g.MaxTime/4 {
		return
	}
	below := Pick(g, 0, 0, g.IntN(s.levels))
	var end int64
	for i := range g.jobs {
		g.jobs[i].Level += below
		end = max(end, g.jobs[i].D)
	}
	g.pad(s, end)
}
