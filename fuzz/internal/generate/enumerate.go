package generate

import (
	"fmt"
	"math/big"
	"slices"
	"sort"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// A Box is every small instance up to some limits. The fields are those of fuzz.Box.
type Box struct{ Jobs, Length, Due, Levels int }

// DefaultBox is small enough for a solver in another process.
var DefaultBox = Box{Jobs: 3, Length: 2, Due: 3, Levels: 2}

func (b Box) String() string {
	return fmt.Sprintf("jobs=%d,length=%d,due=%d,levels=%d", b.Jobs, b.Length, b.Due, b.Levels)
}

const (
	maxBoxJobs   = 12
	maxBoxNumber = 1000
)

// Validate reports a box that is empty or too large to list.
func (b Box) Validate() error {
	if b.Jobs < 1 || b.Jobs > maxBoxJobs || b.Levels < 1 || b.Length < 1 || b.Length > maxBoxNumber || b.Due < 0 || b.Due > maxBoxNumber {
		return fmt.Errorf("box %q: jobs must be in 1…%d, length in 1…%d, due in 0…%[3]d, and levels at least 1", b, maxBoxJobs, maxBoxNumber)
	}
	return nil
}

// Size returns the number of instances in the box.
func (b Box) Size() *big.Int {
	total := new(big.Int)
	if b.Validate() == nil {
		for _, split := range splits(b) {
			total.Add(total, instancesWith(split, b.Length*(b.Due+1)))
		}
	}
	return total
}

// splits lists the ways to share jobs among levels, fewest jobs and then fewest
// levels first.
func splits(b Box) (all [][]int) {
	var extend func(split []int, jobs, levels int)
	extend = func(split []int, jobs, levels int) {
		if levels == 1 {
			all = append(all, append(slices.Clone(split), jobs))
			return
		}
		for first := 1; first <= jobs-levels+1; first++ {
			extend(append(split, first), jobs-first, levels-1)
		}
	}
	for jobs := 1; jobs <= b.Jobs; jobs++ {
		for levels := 1; levels <= min(jobs, b.Levels); levels++ {
			extend(nil, jobs, levels)
		}
	}
	return all
}

func instancesWith(split []int, types int) *big.Int {
	count := big.NewInt(1)
	for _, jobs := range split {
		count.Mul(count, new(big.Int).Binomial(int64(types+jobs-1), int64(jobs)))
	}
	return count
}

// An Enumeration numbers the cases of a box, so that any one can be built directly.
// For a claim about schedules, each instance comes with each of its n! orders, and
// a weighted one with every choice of weights up to boxWeights.
type Enumeration struct {
	Box              Box // reduced to fit the domain
	LeastDue         int
	Instances, Cases int64

	types     []model.Job // pairs of a length and a due date
	multisets [][]int64   // [k][t]: multisets of k jobs over the first t types
	blocks    []block
	weights   int64
}

const boxWeights = 3

// A block is the cases that share a split.
type block struct {
	first    int64
	split    []int
	variants int64 // orders or weightings of each instance
}

// Enumerate reduces a box to fit a domain, and numbers its cases.
func Enumerate(box Box, b *domain.Bounds) (*Enumeration, error) {
	if err := box.Validate(); err != nil {
		return nil, err
	}
	box.Jobs = min(box.Jobs, b.MaxJobs)
	box.Levels = min(box.Levels, b.MaxLevels)
	box.Length = int(min(int64(box.Length), b.MaxLength, b.MaxTime/int64(box.Jobs)))
	if b.FirstDue > int64(box.Due) || b.LastDue < 0 || b.MinJobs > box.Jobs {
		return &Enumeration{}, nil
	}
	box.Due = int(min(int64(box.Due), b.LastDue))
	e := &Enumeration{Box: box, LeastDue: int(max(b.FirstDue, 0))}
	for d := e.LeastDue; d <= box.Due; d++ {
		for p := range box.Length {
			if j := (model.Job{P: int64(p + 1), D: int64(d)}); j.D >= b.FirstDueOf(j) {
				e.types = append(e.types, j)
			}
		}
	}
	cases := new(big.Int)
	for _, split := range splits(box) {
		next := block{first: cases.Int64(), split: split, variants: 1}
		if b.Space.Ordered {
			next.variants = new(big.Int).MulRange(1, int64(exact.Sum(split))).Int64()
		}
		count := instancesWith(split, len(e.types))
		e.Instances += count.Int64()
		if b.Space.Weighted {
			e.weights = min(b.Heaviest(), boxWeights)
			next.variants = new(big.Int).Exp(big.NewInt(e.weights), big.NewInt(int64(exact.Sum(split))), nil).Int64()
		}
		if cases.Add(cases, count.Mul(count, big.NewInt(next.variants))).BitLen() > 61 {
			return nil, fmt.Errorf("box %q has more than 2^61 cases", box)
		}
		e.blocks = append(e.blocks, next)
	}
	e.Cases = cases.Int64()
	e.multisets = [][]int64{slices.Repeat([]int64{1}, len(e.types)+1)}
	for k := 1; k <= box.Jobs; k++ {
		row := make([]int64, len(e.types)+1)
		for t := 1; t <= len(e.types); t++ {
			row[t] = row[t-1] + e.multisets[k-1][t]
		}
		e.multisets = append(e.multisets, row)
	}
	return e, nil
}

// Build makes case number index in the generator's memory.
func (e *Enumeration) Build(g *Generator, index int64) corpus.Case {
	b := &e.blocks[sort.Search(len(e.blocks), func(i int) bool { return e.blocks[i].first > index })-1]
	index -= b.first
	variant, index := index%b.variants, index/b.variants
	g.jobs = g.jobs[:0]
	for level, jobs := range b.split {
		count := e.multisets[jobs][len(e.types)]
		rank := index % count
		index /= count
		// Multisets are in order of their greatest type, then of the rest.
		for k := jobs; k > 0; k-- {
			above, _ := slices.BinarySearch(e.multisets[k], rank+1)
			t := above - 1
			rank -= e.multisets[k][t]
			g.add(e.types[t].P, e.types[t].D, level+1)
		}
	}
	g.order = g.order[:0]
	if g.Space.Ordered {
		for row := range g.jobs {
			g.order = append(g.order, model.Run{Job: row, Count: 1})
			other := row - int(variant%int64(row+1))
			variant /= int64(row + 1)
			g.order[row], g.order[other] = g.order[other], g.order[row]
		}
	}
	for g.weights = g.weights[:0]; e.weights > 0 && len(g.weights) < len(g.jobs); variant /= e.weights {
		g.weights = append(g.weights, 1+variant%e.weights)
	}
	return g.finish()
}
