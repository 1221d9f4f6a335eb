package generate

import (
	"math/bits"

	"example.com/hiersched/model"
)

// factor draws a number that solvers often use in hashes, multi-word integers and packed keys: 2^k, 2^k ± 1, a
// power of ten or a well-known modulus.
func (g *Generator) factor() int64 { return g.factorUpTo(g.MaxTime) }

func (g *Generator) factorUpTo(most int64) int64 {
	for range 4 {
		f := int64(1)<<Pick(g, 6, 8, 16, 16, 20, 24, 30, 31, 32, 32, 32, g.UpTo(62), g.UpTo(52), g.UpTo(32)) + Pick[int64](g, 0, 0, 0, -1, 1)
		if g.Chance(12) {
			f = Pick[int64](g, 1000, 1e4, 1e6, 1e9, 1e9, 1e12, 65521, 1e6+3, 1e9+7, 1e9+7, 1e9+9, 998244353)
		}
		if f <= most {
			return f
		}
	}
	return 1 << (bits.Len64(uint64(max(most, 1))) - 1)
}

// extent returns a bound on the absolute value of every time, and the greatest length.
func (g *Generator) extent() (span, longest int64) {
	var earliest int64
	span, longest = g.instance().Length(), 1
	for _, j := range g.jobs {
		span, longest, earliest = max(span, j.D), max(longest, j.P), min(earliest, j.D)
	}
	if span > g.MaxTime/4 || earliest < -g.MaxTime/4 {
		return g.MaxTime, longest
	}
	return span - earliest + int64(len(g.jobs)), longest
}

// scaled builds a hard case, and scales it to numbers that agree in their low or their high digits.
func (g *Generator) scaled(s shape) {
	s.longest = min(s.longest, Pick[int64](g, 3, 8, 20, 1000))
	Pick(g, (*Generator).greedyFails, (*Generator).objectivesDiffer, (*Generator).knapsack, (*Generator).plain, (*Generator).plain)(g, s)
	g.scale()
}

// scale rewrites each number as two digits, in a base that factor draws. The original number becomes either the
// high digit or the low one.
func (g *Generator) scale() {
	g.Fit(g.jobs)
	span, longest := g.extent()
	n := int64(len(g.jobs))
	if g.Chance(30) {
		// Some jobs are longer by the base, and due dates allow for some of those.
		f, share := g.factorUpTo(min((g.MaxTime-span)/(2*n), g.MaxLength-longest)), Pick(g, 10, 50, 100)
		order, t, long := g.solve(model.MaxTardiness).Order, int64(0), int64(0)
		for _, r := range order {
			j := &g.jobs[r.Job]
			t += j.P
			if g.Chance(share) {
				j.P += f
				if t <= j.D || g.Chance(30) {
					long++
				}
			}
			j.D += f * long
		}
	} else {
		f := g.factorUpTo(min(g.MaxTime/span/2, g.MaxLength/longest))
		low := Pick(g, 0, 0, 0, 1, 3, f/2, f-1)
		sign := Pick[int64](g, 1, -1) // digits just below the base make every sum carry
		for i := range g.jobs {
			j := &g.jobs[i]
			j.P, j.D = j.P*f+sign*g.Between(0, low), j.D*f+g.Between(-low, low)
		}
		if low == 0 {
			return
		}
	}
	if g.Chance(70) {
		g.sharpen()
	}
}

// sharpen moves due dates to where a good schedule just meets them or just fails to,
// so that a sum that is wrong by one tick changes the answer.
func (g *Generator) sharpen() {
	g.Fit(g.jobs)
	share := Pick(g, 30, 70, 100)
	if g.criterion() == model.ByTardiness {
		// Whether a job may end at a time matters where another job ends there instead.
		var ends []int64
		order := g.solve(model.LexTardiness).Order
		for slot := range g.instance().Timeline(order) {
			ends = append(ends, slot.End)
		}
		for at, r := range order {
			if j := &g.jobs[r.Job]; g.Chance(share) && j.D >= ends[at] {
				j.D = Pick(g, ends[at], ends[min(at+1, len(ends)-1)]-1)
			} else if g.Chance(share / 2) {
				j.D = ends[at] - 1
			}
		}
		return
	}
	g.onTime = append(g.onTime[:0], make([]bool, len(g.jobs))...)
	for slot := range g.instance().Timeline(g.solve(model.LexTardyJobs).Order) {
		g.onTime[slot.Job] = slot.Tardy == 0
	}
	var t int64
	g.byDue = g.listRows(g.byDue, byDueThenLength)
	for _, row := range g.byDue {
		j := &g.jobs[row]
		due := t + j.P - 1
		if g.onTime[row] {
			t, due = t+j.P, t+j.P
		}
		if g.Chance(share) {
			j.D = due
		}
	}
}
