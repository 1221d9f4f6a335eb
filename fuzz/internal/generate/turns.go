package generate

import (
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
)

// The cases of a [List] come in turns of eight, and each turn is of one sort. Cases
// that are meant to follow one another share a turn.
const turnCases = 8

// The sorts of turn that are not a family's. An origin gives them as its family.
const (
	anyFamily  = ""
	nearCopies = "near-copies"
	perturbed  = "perturbed"
	climbed    = "climbed"
	lull       = "lull"
)

var turns = []string{
	anyFamily, regular, perturbed, anyFamily, nearCopies, oneOrder, perturbed, anyFamily,
	scaled, regular, perturbed, anyFamily, nearCopies, anyFamily, perturbed, climbed,
	anyFamily, regular, perturbed, anyFamily, nearCopies, oneOrder, perturbed, anyFamily,
	scaled, regular, perturbed, anyFamily, nearCopies, anyFamily, perturbed, amplified,
}

// A lull is a long stretch of small cases with a large one at every 256th place, where
// a stamp of one byte that the last large case left is taken for today's.
const (
	lullEvery, lullFrom, lullCases = 4096, 1024, 3*lullPeriod + turnCases
	lullPeriod                     = 256
	smallJobs                      = 9
	smallFirst                     = 16 // so many cases at the start of a list are small
)

// ordinaryShare is the percentage of turns that are held to ordinary input.
const ordinaryShare = 35

// random builds a case of the source [Random], and names its family.
func (l *List) random(g *Generator, index int64, attempt uint64) (corpus.Case, string) {
	defer func(b domain.Bounds) { g.Bounds = b }(g.Bounds)
	if draw := g.recipe().draw; draw != nil {
		g.Seed(domain.Mix(l.Seed, attempt), uint64(index))
		return draw(g, index, attempt)
	}
	turn := uint64(index / turnCases)
	sort := turns[turn%uint64(len(turns))]
	if g.Seed(^l.Seed, turn); g.Chance(ordinaryShare) {
		if b, ok := g.Allowing(0); ok {
			g.Bounds = b
		}
	}
	g.Seed(domain.Mix(l.Seed, attempt), uint64(index))
	at := index%lullEvery - lullFrom
	inLull := g.recipe().lulls && at >= 0 && at < lullCases
	if inLull && at%lullPeriod >= 2 || index < smallFirst {
		// Small cases tell most if they are hard ones.
		if g.MaxJobs = min(g.MaxJobs, smallJobs); sort != anyFamily {
			sort = perturbed
		}
	}
	switch {
	case g.recipe().nearCopy == nil || attempt > 0:
	case inLull && at%lullPeriod < 2:
		// The second is half as large, so a stamp that skips zero is met as well.
		g.MaxJobs = max(g.MaxJobs>>(at%lullPeriod), 1)
		return g.build(&plainFamilies[g.IntN(len(plainFamilies))], g.shapeOf(g.MaxJobs)), lull
	case sort == nearCopies || sort == climbed && g.climbs():
		return l.inTurn(g, index, sort), sort
	case sort == perturbed && len(l.mined.killers) > 0:
		pool := l.mined.killers
		if len(l.mined.climbed) > 0 && g.MaxJobs > smallJobs && g.Chance(50) {
			pool = l.mined.climbed
		}
		// Of two, the middling one is taken: tiny cases have few neighbours, and huge ones cost.
		c, other := Pick(g, pool...), Pick(g, pool...)
		if c.Size() > int64(min(g.MaxJobs, 100)) || other.Size() > c.Size() && other.Size() <= min(int64(g.MaxJobs), wanderedJobs) {
			c = other
		}
		return g.perturb(c), sort
	case g.familyNamed(sort) != nil:
		return g.generate(g.familyNamed(sort)), sort
	}
	return g.Family(g.Uint64())
}

// A memo is the case last built in a turn whose cases depend on one another.
type memo struct {
	list        *List
	index       int64
	first, last corpus.Case
}

// inTurn builds a case that follows from the first of its turn. A climbed case is
// perturbed. Near copies form a chain, which ends with its first case again.
func (l *List) inTurn(g *Generator, index int64, sort string) corpus.Case {
	m, first := &g.memo, index-index%turnCases
	if m.list != l || m.index < first || m.index > index {
		if g.Seed(l.Seed, uint64(first)); sort == climbed {
			m.first = g.climbed().Clone()
		} else {
			c, _ := g.Family(g.Uint64())
			m.first = c.Clone()
		}
		m.list, m.index, m.last = l, first, m.first
	}
	for m.index < index {
		m.index++
		switch g.Seed(l.Seed, uint64(m.index)); {
		case sort == climbed:
			m.last = g.perturb(m.first).Clone()
		case m.index == first+turnCases-1:
			m.last = m.first
		default:
			m.last = g.recipe().nearCopy(g, m.last).Clone()
		}
	}
	return m.last
}
