package generate

import (
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
)

// The cases of a [List] come in groups of eight, called turns, and all the cases of a turn are generated in the
// same way. Cases that must follow one another are in the same turn.
const turnCases = 8

// The kinds of turn that are not named after a family. An origin gives them as its family.
const (
	anyFamily    = ""
	nearCopies   = "near-copies"
	perturbed    = "perturbed" // a built-in case, changed
	climbed      = "climbed"
	mutated      = "mutated" // a case of any family or a built-in one, after general mutations
	mixed        = "mixed"   // groups of numbers, each with its own rule, and a hard target or due date
	joined       = "joined"
	jointChoice  = "joint-choice"
	periodicSize = "lull"
)

// A search cycles through the turns of its space.
var (
	jobTurns = []string{
		anyFamily, regular, perturbed, mutated, nearCopies, oneOrder, perturbed, mutated,
		scaled, regular, perturbed, anyFamily, mixed, joined, mutated, climbed,
		anyFamily, regular, perturbed, mutated, nearCopies, oneOrder, perturbed, anyFamily,
		scaled, regular, perturbed, anyFamily, jointChoice, joined, mutated, amplified,
		anyFamily, regular, perturbed, mutated, nearCopies, anyFamily, mutated, mixed,
	}
	itemTurns = []string{anyFamily, mixed, mixed, nearCopies, mixed, mixed, anyFamily, mixed, mixed, mixed}
)

// For a part of every 4,096 cases, a search sends a large case every 256 requests, with small
// ones between. This catches solvers whose 8-bit "visited" counter wraps around.
const (
	periodicEvery = 4096
	periodicFrom  = 1024
	largePeriod   = 256
	periodicCases = 3*largePeriod + turnCases
	smallJobs     = 9
	smallFirst    = 16 // this many cases at the start of a list are small
)

// ordinaryShare is the percentage of turns that have only ordinary input.
const ordinaryShare = 35

// random builds a case of the source [Random], and names its family.
func (l *List) random(g *Generator, index int64, attempt uint64) (corpus.Case, string) {
	defer func(b domain.Bounds) { g.Bounds = b }(g.Bounds)
	recipe := g.recipe()
	if recipe.draw != nil {
		g.Seed(domain.Mix(l.Seed, attempt), uint64(index))
		return recipe.draw(g, index, attempt)
	}
	turn := uint64(index / turnCases)
	g.Seed(^l.Seed, turn)
	if g.Chance(ordinaryShare) {
		if b, ok := g.Allowing(0); ok {
			g.Bounds = b
		}
	}
	g.Seed(domain.Mix(l.Seed, attempt), uint64(index))
	kind := anyFamily
	if recipe.turns != nil && attempt == 0 {
		kind = recipe.turns[turn%uint64(len(recipe.turns))]
	}
	at := index%periodicEvery - periodicFrom
	periodic := recipe.periodicSizes && at >= 0 && at < periodicCases
	switch {
	case periodic && at%largePeriod < 2:
		if recipe.turns == nil || attempt > 0 {
			break
		}
		// The second is half as large, which also catches a counter that skips zero.
		g.MaxJobs = max(g.MaxJobs>>(at%largePeriod), 1)
		return g.build(&plainFamilies[g.IntN(len(plainFamilies))], g.shapeOf(g.MaxJobs)), periodicSize
	case periodic || index < smallFirst:
		g.MaxJobs = min(g.MaxJobs, smallJobs)
		if kind != anyFamily && kind != mutated {
			kind = perturbed // small cases find the most bugs if they are hard ones
		}
	}
	return l.ofKind(g, index, kind)
}

// ofKind builds a case for a kind of turn. If the domain has no use for that kind, it builds
// one of another, and says which.
func (l *List) ofKind(g *Generator, index int64, kind string) (corpus.Case, string) {
	if g.Space.Weighted && (kind == jointChoice || kind == oneOrder || kind == scaled) {
		kind = mixed
	}
	switch {
	case kind == nearCopies || kind == climbed && g.climbs():
		return l.inTurn(g, index, kind), kind
	case kind == perturbed && len(l.mined.killers) > 0:
		return g.perturb(l.mined.pick(g)), kind
	case kind == mixed && g.Space.Rows == domain.ItemRows:
		return g.mixedItems(index), kind
	case kind == mixed:
		return g.mixedJobs(), kind
	case kind == joined:
		return g.generate(&family{name: kind, fill: (*Generator).joined, large: true, orderly: true}), kind
	case kind == jointChoice && g.climbs():
		return g.generate(&family{name: kind, fill: (*Generator).jointChoice, large: true}), kind
	case kind == mutated:
		source := Pick(g, anyFamily, anyFamily, anyFamily, perturbed, perturbed, perturbed, regular, mixed, jointChoice)
		c, _ := l.ofKind(g, index, source)
		return g.mutated(c), kind
	case g.familyNamed(kind) != nil:
		return g.generate(g.familyNamed(kind)), kind
	}
	return g.searchedFamily()
}

// A turnCache holds the case last built in a turn whose cases depend on one another.
type turnCache struct {
	list        *List
	index       int64
	first, last corpus.Case
}

// inTurn builds a case that is derived from the first of its turn. A climbed case is perturbed. Near copies are
// each made from the one before, and the last is the first case again.
func (l *List) inTurn(g *Generator, index int64, kind string) corpus.Case {
	cache, first := &g.turn, index-index%turnCases
	if cache.list != l || cache.index < first || cache.index > index {
		g.Seed(l.Seed, uint64(first))
		if kind == climbed {
			cache.first = g.climbed().Clone()
		} else {
			c, _ := l.ofKind(g, first, Pick(g, anyFamily, anyFamily, anyFamily, mixed))
			cache.first = c.Clone()
		}
		cache.list, cache.index, cache.last = l, first, cache.first
	}
	for cache.index < index {
		cache.index++
		g.Seed(l.Seed, uint64(cache.index))
		switch {
		case kind == climbed:
			cache.last = g.perturb(cache.first).Clone()
		case cache.index == first+turnCases-1:
			cache.last = cache.first
		default:
			cache.last = g.recipe().nearCopy(g, cache.last).Clone()
		}
	}
	return cache.last
}
