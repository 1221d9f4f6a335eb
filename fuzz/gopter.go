package fuzz

import (
	"fmt"
	"math/rand"
	"slices"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
)

// Gen returns a gopter generator of whole cases, of type [Case], from the named
// families or else from all of [Families]. It carries the suite's shrinker. Cases
// grow with the size that gopter asks for: the most jobs is that size, up to
// gopter's default of 100, and from there on that of the domain.
//
// Gen panics if the domain is invalid or a family is unknown, as it is meant to be
// called with constants.
func Gen(d Domain, families ...string) gopter.Gen {
	if err := d.validate(); err != nil {
		panic("fuzz.Gen: " + err.Error())
	}
	known := Families(d.Input)
	if len(families) == 0 {
		families = known
	}
	var gens []gopter.Gen
	for _, name := range families {
		at := slices.Index(known, name)
		if at < 0 {
			panic(fmt.Sprintf("fuzz.Gen: unknown family %q; use one of %v", name, known))
		}
		gens = append(gens, familyGen(d.bounds(), &familiesOf(d.Input)[at]).WithLabel(name))
	}
	return gen.OneGenOf(gens...)
}

const gopterFullSize = 100

func familyGen(b bounds, f *family) gopter.Gen {
	return func(params *gopter.GenParameters) *gopter.GenResult {
		g := newGenerator(b)
		if params.MaxSize < gopterFullSize {
			g.MaxJobs = min(max(params.MaxSize, 1), b.MaxJobs)
		}
		g.seed(params.NextUint64(), params.NextUint64())
		return gopter.NewGenResult(g.generate(f).Clone(), gopterShrinker(b))
	}
}

// gopterShrinker offers gopter the candidates of one pass at a time.
func gopterShrinker(b bounds) gopter.Shrinker {
	const mostCandidates = 2000
	return func(value any) gopter.Shrink {
		var queue []Case
		s := newShrinker(b, value.(Case), func(c Case) bool {
			queue = append(queue, c)
			return false
		})
		passes := s.passes()
		return func() (any, bool) {
			for ; len(queue) == 0 && len(passes) > 0; passes = passes[1:] {
				s.tries = mostCandidates
				passes[0](s)
			}
			if len(queue) == 0 {
				return nil, false
			}
			next := queue[0]
			queue = queue[1:]
			return next, true
		}
	}
}

// draw takes one case of the given size from a gopter generator, and names its family.
func draw(from gopter.Gen, g *generator, size int) (Case, string) {
	result := from(&gopter.GenParameters{MaxSize: size, Rng: rand.New(gopterSource{g})})
	return result.Result.(Case), result.Labels[0]
}

// A gopterSource feeds gopter from a generator's seeded stream.
type gopterSource struct{ g *generator }

func (s gopterSource) Int63() int64    { return s.g.rand.Int64() }
func (s gopterSource) Seed(seed int64) { s.g.seed(uint64(seed), 0) }
