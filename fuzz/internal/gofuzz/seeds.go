package gofuzz

import (
	"fmt"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
)

// A Stretch is a range of the cases of a search, from First up to but not including End.
type Stretch struct{ First, End int64 }

const (
	smallSeeds   = 12
	mostSearched = 100_000
	// Stretches overlap a little. The search sends a large case every 256 cases to catch
	// counters that wrap around, and one stretch must hold two of those.
	stretchCases, overlap = 512, 2
)

// Seeds returns the seeds for a process, and those that stand for a stretch of the search.
//
// The fuzzer gives each seed a tenth of a second in every round, so one seed for each case
// of the search would leave it no time for the inputs that it finds itself. No mutation
// turns one stretch into another, and Go saves no seed, so no saved input depends on the
// generators. A claim that is known to be false gets only empty seeds, so that it is the
// fuzzer that refutes it.
func Seeds(role Role, list *generate.List, g *generate.Generator, refuted bool) (seeds [][]byte, stretches map[string]Stretch) {
	if refuted {
		g.Seed(list.Seed, 0)
		return [][]byte{g.Encoded(0), generate.Encode(corpus.Case{})}, nil
	}
	stretches = map[string]Stretch{}
	for first, end := int64(0), min(list.Len, mostSearched); first < end && role != Plain; first += stretchCases {
		seed := fmt.Sprintf("cases from %d %x", first, domain.Mix(uint64(first), 0))
		seeds, stretches[seed] = append(seeds, []byte(seed)), Stretch{first, min(first+stretchCases+overlap, end)}
	}
	if role == Coordinator {
		seeds = append(seeds, list.Seeds(g)...)
	}
	for jobs := range smallSeeds {
		g.Seed(list.Seed, uint64(jobs))
		seeds = append(seeds, g.Encoded(jobs))
	}
	return seeds, stretches
}

// Recent holds the last few cases sent to a solver, since a failure may depend on them.
type Recent struct{ cases []corpus.Case }

const mostRecent = 32

// Add keeps a copy of a case.
func (r *Recent) Add(c corpus.Case) {
	r.cases = append(r.cases[max(len(r.cases)+1-mostRecent, 0):], c.Clone())
}

// Cases returns them, the oldest first.
func (r *Recent) Cases() []corpus.Case { return r.cases }
