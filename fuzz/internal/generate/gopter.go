package generate

import (
	"fmt"
	"math/rand"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/gens"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
)

// gopterFullSize is the size from which a family's cases have as many jobs as the domain allows.
const gopterFullSize = 100

// combinators is the name under which the cases of package gens are counted, as a family's are.
const combinators = "combinators"

// Gen returns a gopter generator of the families at some places in [Families]. With no places,
// it returns the generator that is built from gopter's own combinators.
func Gen(b domain.Bounds, places []int, shrinker gopter.Shrinker) gopter.Gen {
	if len(places) == 0 {
		return gens.Case(b).WithShrinker(shrinker).WithLabel(combinators)
	}
	var choices []gopter.Gen
	for _, place := range places {
		f := &recipeOf(b.Space).families[place]
		choices = append(choices, gopter.Gen(func(params *gopter.GenParameters) *gopter.GenResult {
			g := New(b)
			if params.MaxSize < gopterFullSize {
				g.MaxJobs = min(max(params.MaxSize, 1), b.MaxJobs)
			}
			g.Seed(params.NextUint64(), params.NextUint64())
			return gopter.NewGenResult(b.Conform(g.generate(f)).Clone(), shrinker)
		}).WithLabel(f.name))
	}
	return gen.OneGenOf(choices...)
}

// Places returns the places in [Families] of those named.
func Places(input domain.Input, names ...string) (places []int, err error) {
	known := Families(input)
	for _, name := range names {
		at := slices.Index(known, name)
		if at < 0 {
			return nil, fmt.Errorf("unknown family %q; use one of %v", name, known)
		}
		places = append(places, at)
	}
	return places, nil
}

// draw takes one case of the given size from a gopter generator, and names its family.
func draw(from gopter.Gen, g *Generator, size int) (corpus.Case, string) {
	result := from(&gopter.GenParameters{MaxSize: size, Rng: rand.New(gopterSource{g})})
	return result.Result.(corpus.Case), result.Labels[0]
}

// A gopterSource feeds gopter from a generator's seeded stream.
type gopterSource struct{ g *Generator }

func (s gopterSource) Int63() int64    { return s.g.Int64() }
func (s gopterSource) Seed(seed int64) { s.g.Seed(uint64(seed), 0) }
