package fuzz

import (
	"fmt"
	"math/big"
	"slices"
	"sort"

	"example.com/hiersched/model"
)

// Size returns the number of instances in the box.
func (b Box) Size() *big.Int {
	total := new(big.Int)
	if b.validate() == nil {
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

// An enumeration numbers the cases of a box, so that any one can be built directly.
// For a claim about schedules, each instance comes with each of its n! orders.
type enumeration struct {
	box       Box
	minDue    int
	types     int       // pairs of a length and a due date
	multisets [][]int64 // [k][t]: multisets of k jobs over the first t types
	blocks    []block
	instances int64
	cases     int64
}

// A block is the cases that share a split.
type block struct {
	first  int64
	split  []int
	orders int64
}

// enumerate cuts a box to a domain, and numbers what is left.
func enumerate(box Box, b *bounds) (*enumeration, error) {
	if err := box.validate(); err != nil {
		return nil, err
	}
	box.Jobs = min(box.Jobs, b.MaxJobs)
	box.Levels = min(box.Levels, b.MaxLevels)
	box.Length = int(min(int64(box.Length), b.MaxLength, b.MaxTime/int64(box.Jobs)))
	if b.minDue > int64(box.Due) || b.maxDue < 0 {
		return &enumeration{}, nil
	}
	box.Due = int(min(int64(box.Due), b.maxDue))
	e := &enumeration{box: box, minDue: int(max(b.minDue, 0))}
	e.types = box.Length * (box.Due - e.minDue + 1)
	cases := new(big.Int)
	for _, split := range splits(box) {
		next := block{first: cases.Int64(), split: split, orders: 1}
		if b.Input == Schedules {
			next.orders = new(big.Int).MulRange(1, int64(total(split))).Int64()
		}
		count := instancesWith(split, e.types)
		e.instances += count.Int64()
		if cases.Add(cases, count.Mul(count, big.NewInt(next.orders))).BitLen() > 61 {
			return nil, fmt.Errorf("box %q has more than 2^61 cases", box)
		}
		e.blocks = append(e.blocks, next)
	}
	e.cases = cases.Int64()
	e.multisets = [][]int64{slices.Repeat([]int64{1}, e.types+1)}
	for k := 1; k <= box.Jobs; k++ {
		row := make([]int64, e.types+1)
		for t := 1; t <= e.types; t++ {
			row[t] = row[t-1] + e.multisets[k-1][t]
		}
		e.multisets = append(e.multisets, row)
	}
	return e, nil
}

func total[T int | int64](values []T) (sum T) {
	for _, v := range values {
		sum += v
	}
	return sum
}

// build makes case number index in the generator's memory.
func (e *enumeration) build(g *generator, index int64) Case {
	b := &e.blocks[sort.Search(len(e.blocks), func(i int) bool { return e.blocks[i].first > index })-1]
	index -= b.first
	order, index := index%b.orders, index/b.orders
	g.jobs = g.jobs[:0]
	for level, jobs := range b.split {
		count := e.multisets[jobs][e.types]
		rank := index % count
		index /= count
		// Multisets are in order of their greatest type, then of the rest.
		for k := jobs; k > 0; k-- {
			above, _ := slices.BinarySearch(e.multisets[k], rank+1)
			t := above - 1
			rank -= e.multisets[k][t]
			g.add(int64(1+t%e.box.Length), int64(e.minDue+t/e.box.Length), level+1)
		}
	}
	g.order = g.order[:0]
	if g.Input == Schedules {
		for row := range g.jobs {
			g.order = append(g.order, model.Run{Job: row, Count: 1})
			other := row - int(order%int64(row+1))
			order /= int64(row + 1)
			g.order[row], g.order[other] = g.order[other], g.order[row]
		}
	}
	return g.finish()
}
