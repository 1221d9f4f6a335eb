package generate

import "math"

// makeOverdue makes some jobs impossible to finish on time.
func (g *Generator) makeOverdue() {
	share := Pick(g, 5, 25, 60, 100)
	first := g.IntN(len(g.jobs))
	for i := range g.jobs {
		if j := &g.jobs[i]; i == first || g.Chance(share) {
			j.D = Pick(g, 0, -1, j.P-1, -j.P, -g.Between(0, max(j.D, 3)))
		}
	}
}

// thresholds are the sizes at which number types, tables and sentinel values overflow.
var thresholds = []int64{1 << 8, 10_000, 1 << 15, 1 << 16, 1e6, 1 << 24, 1e9, 1 << 31, 1 << 31, 1 << 32, 1 << 32, 1 << 40, 1 << 53, math.MaxInt64}

// pushDueDatesOut moves a few due dates far into the future or the past.
func (g *Generator) pushDueDatesOut() {
	far := min(Pick(g, thresholds...), g.MaxTime-2) + g.Between(-2, 2)
	for range g.UpTo(3) {
		g.jobs[g.IntN(len(g.jobs))].D = Pick(g, far, far, -far)
	}
}

// magnify scales an instance up to one of the thresholds. It keeps the instance's structure, and the differences
// of one tick that matter.
func (g *Generator) magnify() {
	span, longest := g.extent()
	if span == g.MaxTime {
		return
	}
	threshold := Pick(g, thresholds...)
	if len(g.jobs) > 1 && g.Chance(35) {
		// One long job goes first, and the rest happens around the threshold.
		long := max(min(threshold-g.Between(0, span), g.MaxLength, g.MaxTime-span), 1)
		g.shiftDueDates(long)
		g.jobs[0].P, g.jobs[0].D, g.jobs[0].Level = long, long, 1
		return
	}
	// The threshold falls within the schedule, or below single lengths.
	factor := threshold/Pick(g, g.Between(1, span), g.Between(1, longest), 1) + g.Between(-1, 0)
	factor = max(min(factor, g.MaxTime/span, g.MaxLength/longest), 1)
	jitter := Pick(g, 0, 20, 60)
	for i := range g.jobs {
		j := &g.jobs[i]
		j.P, j.D = j.P*factor, j.D*factor
		if g.Chance(jitter) {
			j.D += g.Between(-1, 1)
		}
		if g.Chance(jitter / 2) {
			j.P = max(j.P+g.Between(-1, 1), 1)
		}
	}
}

func (g *Generator) shiftDueDates(by int64) {
	for i := range g.jobs {
		g.jobs[i].D = min(g.jobs[i].D, g.MaxTime-by) + by
	}
}

// spreadLevels leaves gaps in the numbers of the levels, keeping their order.
func (g *Generator) spreadLevels() {
	highest := 1
	for _, j := range g.jobs {
		highest = max(highest, j.Level)
	}
	if highest >= g.MaxLevels {
		return
	}
	step := g.UpTo(min(g.MaxLevels/highest, Pick(g, 3, 12, g.MaxLevels)))
	from, gap := g.UpTo(highest), g.IntN(min(g.MaxLevels-highest*step, Pick(g, 3, 12, g.MaxLevels))+1)
	for i := range g.jobs {
		j := &g.jobs[i]
		after := j.Level >= from
		j.Level *= step
		if after {
			j.Level += gap
		}
	}
}
