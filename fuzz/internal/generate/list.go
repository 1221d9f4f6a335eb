package generate

import (
	"cmp"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"github.com/leanovate/gopter"
)

// The sources of a [List], as an origin names them.
const (
	Exhaustive = "exhaustive"
	Gopter     = "gopter" // the generators of package gens, growing from one job
	Random     = "random" // the families and the other kinds of turn, at all sizes
	Suite      = "suite"  // the built-in suite
)

// A Budget says how many cases a [List] has, and from which sources.
type Budget struct {
	Box           Box
	Cases         int64
	WholeBox      bool   // the box is covered in full, and Cases are generated as well
	Sparing       bool   // the box is run in full only if it takes at most half of Cases
	SmallestFirst bool   // the box comes before the generated cases, and the suite has no part
	Claim         string // the id of the claim; built-in cases that were found by testing this claim are left out
}

// A List numbers the cases of a search. Any one can be built directly.
type List struct {
	Enumeration               // of the box; empty if there are examples
	Examples    []corpus.Case // in place of a box
	Len         int64
	Seed        uint64
	Endless     bool // cases can be generated, past the end of the list too
	WholeBox    bool // the user asked for the box, so its cases are never replaced

	stages []stage
	mined  mined
	gen    gopter.Gen
}

type stage struct {
	source       string
	first, count int64
}

// NewList shares a budget among the sources.
func NewList(b domain.Bounds, seed uint64, budget Budget) (*List, error) {
	l := &List{Seed: seed, WholeBox: budget.WholeBox, Endless: b.Examples == nil}
	switch {
	case b.Examples != nil:
		l.Examples = b.Examples()
	case recipeOf(b.Space).list != nil:
		var asked Box
		if budget.WholeBox {
			asked = budget.Box
		}
		var err error
		if l.Examples, err = recipeOf(b.Space).list(&b, asked); err != nil {
			return nil, err
		}
		if b.Space.ForReduction {
			l.Box = asked
		}
	default:
		box, err := Enumerate(cmp.Or(budget.Box, DefaultBox), &b)
		if err != nil {
			return nil, err
		}
		l.Enumeration = *box
	}
	listed, generated := l.Listed(), budget.Cases
	if b.Examples != nil {
		generated = 0
	} else if !budget.WholeBox {
		if listed > generated-generated/32 || budget.Sparing && listed > generated/2 {
			listed = generated / 4
		}
		generated -= listed
	}
	l.gen = Gen(b, nil, gopter.NoShrinker)
	grown := min(generated/16, 500)
	if recipeOf(b.Space).draw != nil {
		grown = 0
	}
	budget.SmallestFirst = budget.SmallestFirst || b.Space.ForReduction
	if !budget.SmallestFirst {
		l.mined = minedFor(&b, budget.Claim, generated/4)
	}
	opening := int64(len(l.mined.opening))
	l.stages = []stage{{source: Suite, count: opening}, {source: Random, count: generated - grown - opening}, {source: Gopter, count: grown}, {source: Exhaustive, count: listed}}
	if budget.SmallestFirst {
		slices.Reverse(l.stages)
	}
	for i := range l.stages {
		l.stages[i].first = l.Len
		l.Len += l.stages[i].count
	}
	return l, nil
}

// Listed returns the number of cases in the whole box, or in the examples.
func (l *List) Listed() int64 { return l.Cases + int64(len(l.Examples)) }

// Case builds a case in the generator's memory, which the caller must not change. A case that
// cannot be used is replaced by the next attempt at the same index. Past the end of the list,
// cases are generated without end.
func (l *List) Case(g *Generator, index int64, attempt uint64) (c corpus.Case, origin corpus.Origin) {
	st := l.stages[0]
	for _, st = range l.stages {
		if index < st.first+st.count {
			break
		}
	}
	origin = corpus.Origin{Source: st.source, Index: index}
	switch at := index - st.first; {
	case at >= st.count || st.source == Exhaustive && attempt > 0:
		origin.Source = Random
		c, origin.Family = l.random(g, index, attempt)
	case st.source == Exhaustive && l.Examples != nil:
		return l.Examples[at], origin
	case st.source == Exhaustive:
		return l.Build(g, at), origin
	case st.source == Gopter:
		g.Seed(domain.Mix(l.Seed, ^attempt), uint64(at))
		c, origin.Family = draw(l.gen, g, 1+int(at*gopterFullSize/st.count))
	case st.source == Suite && attempt == 0 && l.mined.opening[at].Size() > 0:
		g.load(l.mined.opening[at])
		c = g.finish()
	default:
		origin.Source = Random
		c, origin.Family = l.random(g, index, attempt)
	}
	return g.Conform(c), origin
}
