package generate

import (
	"slices"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// schedule draws an order. A uniformly random order is almost always obviously infeasible, so most of ours are
// feasible, or one small change away from it.
func (g *Generator) schedule() {
	c := g.criterion()
	switch roll := g.IntN(100); {
	case roll < 3:
		g.rows = g.listRows(g.rows, func(_, _ *model.Job) int { return 0 })
		g.setOrder(g.rows)
	case roll < 6:
		g.rows = g.listRows(g.rows, Pick(g, domain.ByDue, domain.LevelThenDue))
		g.setOrder(g.rows)
	case roll < 10:
		g.feasibleOrder(Pick(g, model.ByTardiness, model.ByTardyJobs))
	case roll < 45:
		g.feasibleOrder(c)
	case roll < 65:
		g.needle(c)
	case roll < 72:
		g.feasibleOrder(c)
		Pick(g, (*Generator).disturbOrder, (*Generator).disturbJob)(g)
	default:
		g.feasibleOrder(c)
		g.hideViolation(c)
	}
}

// hideViolation tries small changes to a feasible schedule, and keeps the one that
// makes it infeasible in the way that is hardest to see.
func (g *Generator) hideViolation(c model.Criterion) {
	g.spare, g.spareOrder = append(g.spare[:0], g.jobs...), append(g.spareOrder[:0], g.order...)
	stream, best, deepest := g.Uint64(), uint64(0), -1
	disturb := func(try uint64) {
		copy(g.jobs, g.spare)
		copy(g.order, g.spareOrder)
		g.Seed(stream, try)
		Pick(g, (*Generator).disturbOrder, (*Generator).disturbJob, (*Generator).disturbJob)(g)
	}
	for try := range uint64(2 + g.IntN(steeringTries/2)) {
		disturb(try)
		if depth := g.depth(c); depth > deepest {
			best, deepest = try, depth
		}
	}
	disturb(best)
}

// depth measures how hard a schedule's violation is to see, and is 0 for a feasible schedule. It is the distance
// from the first job that could gain back to the nearest job that it could simply move ahead of, or to the start
// if there is none.
func (g *Generator) depth(c model.Criterion) (depth int) {
	defer func() { _ = recover() }() // as in solve
	v, _ := g.solver.Check(g.instance(), g.order, c)
	if v == nil {
		return 0
	}
	at := slices.IndexFunc(g.order, func(r model.Run) bool { return r.Job == v.Job })
	var end int64
	for _, r := range g.order[:at+1] {
		end += g.jobs[r.Job].P
	}
	for depth = 1; depth <= at; depth++ {
		if j := g.jobs[g.order[at-depth].Job]; j.Level > g.jobs[v.Job].Level || j.D >= end {
			break
		}
	}
	return depth
}

// feasibleOrder draws an optimal schedule, or any feasible one.
func (g *Generator) feasibleOrder(c model.Criterion) {
	objective := model.LexTardiness
	if c == model.ByTardyJobs {
		objective = model.LexTardyJobs
	}
	switch {
	case g.Chance(15) || len(g.jobs) > 2000: // the others take quadratic time
		g.order = append(g.order[:0], g.solve(objective).Order...)
	case c == model.ByTardiness:
		g.rows = g.listRows(g.rows, domain.ByDue)
		g.order = g.order[:0]
		g.fillBackwards(g.rows)
	default:
		g.admit(Pick(g, domain.ByLevel, domain.ByLevel, levelThenLength))
		g.onTimeFirst()
		if g.Chance(60) {
			g.shuffleOnTime()
		}
	}
}

// onTimeFirst orders the jobs that admit chose by due date, and then the others.
func (g *Generator) onTimeFirst() {
	g.order = g.order[:0]
	for _, wanted := range [2]bool{true, false} {
		for _, row := range g.byDue {
			if g.onTime[row] == wanted {
				g.order = append(g.order, model.Run{Job: row, Count: 1})
			}
		}
	}
}

// shuffleOnTime redraws the order that onTimeFirst made, with the same jobs on time.
func (g *Generator) shuffleOnTime() {
	g.rows = g.rows[:0]
	for _, row := range g.byDue {
		if g.onTime[row] {
			g.rows = append(g.rows, row)
		}
	}
	tardy := g.order[len(g.rows):]
	g.Shuffle(len(tardy), func(a, b int) { tardy[a], tardy[b] = tardy[b], tardy[a] })
	g.order = g.order[:0]
	g.fillBackwards(g.rows)
	g.order = g.order[:len(g.jobs)]
}

// fillBackwards orders rows, given by due date, from the end. Each time it picks any
// job that would be on time, or failing that any of the most subordinate level.
func (g *Generator) fillBackwards(rows []int) {
	var t int64
	for _, row := range rows {
		t += g.jobs[row].P
	}
	for len(rows) > 0 {
		at, choices := 0, 0
		for i := len(rows) - 1; i >= 0 && g.jobs[rows[i]].D >= t; i-- {
			choices++
		}
		if choices > 0 {
			at = len(rows) - g.UpTo(choices)
		} else {
			start := g.IntN(len(rows))
			at = start
			for i := range rows {
				if k := (start + i) % len(rows); g.jobs[rows[k]].Level > g.jobs[rows[at]].Level {
					at = k
				}
			}
		}
		g.order = append(g.order, model.Run{Job: rows[at], Count: 1})
		t -= g.jobs[rows[at]].P
		rows = slices.Delete(rows, at, at+1)
	}
	slices.Reverse(g.order)
}

// disturbOrder moves one job: by one place, anywhere, or to the end.
func (g *Generator) disturbOrder() {
	last := len(g.order) - 1
	from := g.IntN(last + 1)
	to := Pick(g, min(from+1, last), g.IntN(last+1), last)
	run := g.order[from]
	g.order = slices.Insert(slices.Delete(g.order, from, from+1), to, run)
}

// disturbJob changes one job under the order, often to the very edge of feasibility.
func (g *Generator) disturbJob() {
	at := g.IntN(len(g.order))
	j := &g.jobs[g.order[at].Job]
	switch g.IntN(5) {
	case 0:
		j.Level = Pick(g, j.Level-1, j.Level+1, g.jobs[g.IntN(len(g.jobs))].Level)
	case 1:
		j.P = Pick(g, j.P-1, j.P+1, g.Between(1, j.P))
	case 2:
		j.D += Pick[int64](g, -1, 1)
	default:
		var end int64
		for _, r := range g.order[:at+g.UpTo(len(g.order)-at)] {
			end += g.jobs[r.Job].P
		}
		j.D = end - g.Between(0, 1)
	}
	g.Fit(g.jobs)
}
