package weighted

import (
	"math/bits"

	"example.com/hiersched/algorithms/internal/reuse"
)

// A share is the machine time that one row holds in a greedy solution.
type share struct {
	weight, length int64 // of one job
	time           int64
	row            int
}

// worthLess reports whether a has less weight for each unit of time than b. Of two equal
// rows the earlier counts as worth less, since dropping it leaves slack at more due dates.
func (a *share) worthLess(b *share) bool {
	aHigh, aLow := bits.Mul64(uint64(a.weight), uint64(b.length))
	bHigh, bLow := bits.Mul64(uint64(b.weight), uint64(a.length))
	switch {
	case aHigh != bHigh:
		return aHigh < bHigh
	case aLow != bLow:
		return aLow < bLow
	}
	return a.row < b.row
}

// A greedy takes rows in EDD order, and whenever a due date is overrun drops the jobs that
// are worth least. It keeps its shares in a heap with those on top.
type greedy struct {
	kept []share
	load int64
}

// solveLP solves the LP relaxation in which every weight is lowered by countPrice. It leaves
// the solution in g.kept, and returns the price of time at each row, followed by a zero.
func (g *greedy) solveLP(jobs []Job, countPrice int64, prices []fixed) []fixed {
	g.kept, g.load = g.kept[:0], 0
	prices = reuse.Zeroed(prices, len(jobs)+1)
	for row, j := range jobs {
		if j.Weight <= countPrice {
			continue
		}
		g.add(share{weight: j.Weight - countPrice, length: j.Length, time: j.Length * j.Copies, row: row})
		if g.load <= j.Due {
			continue
		}
		var last share
		for g.load > j.Due {
			last = g.kept[0]
			g.drop(min(last.time, g.load-j.Due))
		}
		prices[row] = ratio(last.weight, last.length)
	}
	for row := len(jobs) - 1; row >= 0; row-- {
		if prices[row].less(prices[row+1]) {
			prices[row] = prices[row+1]
		}
	}
	return prices
}

// count returns the number of jobs in g.kept, with their fractions. It only steers.
func (g *greedy) count() float64 {
	var count float64
	for _, s := range g.kept {
		count += float64(s.time) / float64(s.length)
	}
	return count
}

// roundDown returns the whole jobs of each row that g.kept holds. They can all be on time.
func (g *greedy) roundDown(chosen []int64, rows int) []int64 {
	chosen = reuse.Zeroed(chosen, rows)
	for _, s := range g.kept {
		chosen[s.row] = s.time / s.length
	}
	return chosen
}

// mostOnTime returns the most jobs that can be on time. With equal weights, and dropping
// only whole jobs, the greedy rule is Moore's algorithm.
func (g *greedy) mostOnTime(jobs []Job) int64 {
	g.kept, g.load = g.kept[:0], 0
	var count int64
	for row, j := range jobs {
		g.add(share{weight: 1, length: j.Length, time: j.Length * j.Copies, row: row})
		count += j.Copies
		for g.load > j.Due {
			longest := g.kept[0]
			dropped := min(longest.time/longest.length, (g.load-j.Due-1)/longest.length+1)
			g.drop(dropped * longest.length)
			count -= dropped
		}
	}
	return count
}

func (g *greedy) add(s share) {
	g.load += s.time
	g.kept = append(g.kept, s)
	at := len(g.kept) - 1
	for at > 0 && s.worthLess(&g.kept[(at-1)/2]) {
		g.kept[at] = g.kept[(at-1)/2]
		at = (at - 1) / 2
	}
	g.kept[at] = s
}

// drop takes time from the share that is worth least.
func (g *greedy) drop(time int64) {
	g.load -= time
	g.kept[0].time -= time
	if g.kept[0].time > 0 {
		return
	}
	size := len(g.kept) - 1
	moved := g.kept[size]
	at := 0
	for child := 1; child < size; child = 2*at + 1 {
		if child+1 < size && g.kept[child+1].worthLess(&g.kept[child]) {
			child++
		}
		if !g.kept[child].worthLess(&moved) {
			break
		}
		g.kept[at] = g.kept[child]
		at = child
	}
	g.kept[at] = moved
	g.kept = g.kept[:size]
}
