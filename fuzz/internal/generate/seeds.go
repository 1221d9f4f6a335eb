package generate

import (
	"slices"

	"example.com/hiersched/corpus"
)

// Seeds returns inputs for the native fuzzer to start from: a case of each family at
// each of several sizes, and the built-in suite.
func (l *List) Seeds(g *Generator) (seeds [][]byte) {
	if g.Examples != nil {
		return nil
	}
	most := g.MaxJobs
	defer func() { g.MaxJobs = most }()
	for _, size := range slices.Compact([]int{min(6, most), min(16, most), min(70, most), most}) {
		g.MaxJobs = size
		for place := range g.recipe().families {
			// Families choose their own sizes, so take the largest of a few.
			var largest corpus.Case
			for try := uint64(0); try < 12 && 4*largest.Size() < 3*int64(size); try++ {
				g.Seed(l.Seed+try, uint64(size*1000+place))
				if c, _ := g.Family(uint64(place)); c.Size() > largest.Size() {
					largest = c.Clone()
				}
			}
			seeds = append(seeds, Encode(largest))
		}
	}
	for _, c := range l.mined.opening {
		if c.Size() > 0 {
			seeds = append(seeds, Encode(c))
		}
	}
	return seeds
}
