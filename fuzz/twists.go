package fuzz

import "math"

// makeOverdue makes some jobs impossible to finish on time.
func (g *generator) makeOverdue() {
	share := pick(g, 5, 25, 60, 100)
	first := g.rand.IntN(len(g.jobs))
	for i := range g.jobs {
		if j := &g.jobs[i]; i == first || g.chance(share) {
			j.D = pick(g, 0, -1, j.P-1, -j.P, -g.between(0, max(j.D, 3)))
		}
	}
}

// thresholds are the sizes at which number types, tables and sentinels give out.
var thresholds = []int64{1 << 8, 10_000, 1 << 15, 1 << 16, 1e6, 1 << 24, 1e9, 1 << 31, 1 << 31, 1 << 32, 1 << 32, 1 << 40, 1 << 53, math.MaxInt64}

// pushDueDatesOut moves a few due dates far into the future or the past.
func (g *generator) pushDueDatesOut() {
	far := min(pick(g, thresholds...), g.MaxTime-2) + g.between(-2, 2)
	for range g.upTo(3) {
		g.jobs[g.rand.IntN(len(g.jobs))].D = pick(g, far, far, -far)
	}
}

// magnify carries an instance to one of the thresholds, keeping its structure, and
// keeping differences of one tick that matter.
func (g *generator) magnify() {
	// span bounds every time in size, and longest every length.
	span, longest := g.instance().Length(), int64(1)
	var earliest int64
	for _, j := range g.jobs {
		span, longest, earliest = max(span, j.D), max(longest, j.P), min(earliest, j.D)
	}
	if span > g.MaxTime/4 || -earliest > g.MaxTime/4 {
		return
	}
	span += int64(len(g.jobs)) - earliest
	threshold := pick(g, thresholds...)
	if len(g.jobs) > 1 && g.chance(35) {
		// One long job goes first, and the rest happens around the threshold.
		long := max(min(threshold-g.between(0, span), g.MaxLength, g.MaxTime-span), 1)
		g.shiftDueDates(long)
		g.jobs[0].P, g.jobs[0].D, g.jobs[0].Level = long, long, 1
		return
	}
	// The threshold falls within the schedule, or below single lengths.
	factor := threshold/pick(g, g.between(1, span), g.between(1, longest), 1) + g.between(-1, 0)
	factor = max(min(factor, g.MaxTime/span, g.MaxLength/longest), 1)
	jitter := pick(g, 0, 20, 60)
	for i := range g.jobs {
		j := &g.jobs[i]
		j.P, j.D = j.P*factor, j.D*factor
		if g.chance(jitter) {
			j.D += g.between(-1, 1)
		}
		if g.chance(jitter / 2) {
			j.P = max(j.P+g.between(-1, 1), 1)
		}
	}
}

func (g *generator) shiftDueDates(by int64) {
	for i := range g.jobs {
		g.jobs[i].D = min(g.jobs[i].D, g.MaxTime-by) + by
	}
}

// spreadLevels leaves gaps in the numbers of the levels, keeping their order.
func (g *generator) spreadLevels() {
	highest := 1
	for _, j := range g.jobs {
		highest = max(highest, j.Level)
	}
	if highest >= g.MaxLevels {
		return
	}
	step := g.upTo(min(g.MaxLevels/highest, pick(g, 3, 12, g.MaxLevels)))
	from, gap := g.upTo(highest), g.rand.IntN(min(g.MaxLevels-highest*step, pick(g, 3, 12, g.MaxLevels))+1)
	for i := range g.jobs {
		j := &g.jobs[i]
		after := j.Level >= from
		if j.Level *= step; after {
			j.Level += gap
		}
	}
}
