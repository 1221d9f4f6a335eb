package fuzz

import (
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/shrink"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
)

// Gen returns a gopter generator of whole cases, of type [Case], from the named families.
// With no names, half of the cases come from all of [Families], and half from generators
// that are built from gopter's own combinators. It carries the suite's shrinker. Cases
// grow with the size that gopter asks for: the most jobs is that size, up to
// gopter's default of 100, and from there on that of the domain.
//
// Gen panics if the domain is invalid or a family is unknown, as it is meant to be
// called with constants.
func Gen(d Domain, families ...string) gopter.Gen {
	if err := d.limits().Validate(); err != nil {
		panic("fuzz.Gen: " + err.Error())
	}
	b := d.limits().Bounds()
	shrinker := func(value any) gopter.Shrink {
		next := shrink.Candidates(value.(Case), b)
		return func() (any, bool) { return next() }
	}
	from := func(names ...string) gopter.Gen {
		places, err := generate.Places(d.Input, names...)
		if err != nil {
			panic("fuzz.Gen: " + err.Error())
		}
		return generate.Gen(b, places, shrinker)
	}
	if len(families) > 0 {
		return from(families...)
	}
	fromCombinators := generate.Gen(b, nil, shrinker)
	return gen.OneGenOf(from(Families(d.Input)...), fromCombinators)
}

// Families lists the generators' families for a sort of case.
func Families(input Input) []string { return generate.Families(input) }

// Generate returns the case that a seed and an index stand for. It comes from the
// named family, or with "" from each of [Families] in turn.
func Generate(d Domain, family string, seed, index int64) (Case, error) {
	if err := d.limits().Validate(); err != nil {
		return Case{}, err
	}
	g, place := generate.New(d.limits().Bounds()), uint64(index)
	if family != "" {
		places, err := generate.Places(g.Input, family)
		if err != nil {
			return Case{}, err
		}
		place = uint64(places[0])
	}
	g.Seed(uint64(seed), uint64(index))
	c, _ := g.Family(place)
	return g.Conform(c).Clone(), nil
}
