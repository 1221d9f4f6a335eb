package generate

import (
	"cmp"
	"slices"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// The steered families draw small instances until they get one on which a simple rule, or the optimum of a related
// objective, is not optimal. They know nothing of the solver under test.

const steeringTries = 60

func (g *Generator) greedyFails(s shape) {
	if g.criterion() == model.ByTardiness {
		g.steer(s, (*Generator).plain, (*Generator).sortsFail)
		return
	}
	g.steer(s, Pick(g, (*Generator).tradeOff, (*Generator).tradeOff, (*Generator).plain), (*Generator).greedyLoses)
}

func (g *Generator) objectivesDiffer(s shape) {
	if g.criterion() == model.ByTardiness || g.MaxLevels == 1 {
		g.steer(s, (*Generator).plain, (*Generator).criteriaDiffer)
		return
	}
	g.steer(s, Pick(g, (*Generator).oneAgainstMany, (*Generator).oneAgainstMany, (*Generator).tradeOff, (*Generator).spoiler), (*Generator).totalsDiffer)
}

// steer places small hard instances one after another in time, and pads them to the size asked for.
func (g *Generator) steer(s shape, fill func(*Generator, shape), hard func(*Generator) bool) {
	g.spare = g.spare[:0]
	var start int64
	for cores := g.UpTo(3); cores > 0 && (len(g.spare) == 0 || len(g.spare)+4 < s.jobs); cores-- {
		core := shape{jobs: min(max(s.jobs-len(g.spare), 3), 4+g.UpTo(8), g.MaxJobs), longest: min(s.longest, 20)}
		core.levels = min(max(s.levels, 2), 4, core.jobs, g.MaxLevels)
		for range steeringTries {
			g.jobs = g.jobs[:0]
			fill(g, core)
			g.fitSmall()
			if hard(g) {
				break
			}
		}
		g.shiftDueDates(start)
		for _, j := range g.jobs {
			start = max(start, j.D)
		}
		g.spare = append(g.spare, g.jobs...)
	}
	g.jobs = append(g.jobs[:0], g.spare...)
	g.pad(s, start)
}

// fitSmall keeps lengths in the domain, and leaves due dates for later.
func (g *Generator) fitSmall() {
	for i := range g.jobs {
		g.jobs[i].P = min(g.jobs[i].P, g.MaxLength)
	}
}

// pad adds jobs that fill the time before the others, follow them, or can never be on time.
func (g *Generator) pad(s shape, end int64) {
	cores, before := len(g.jobs), int64(0)
	first, hopeless := Pick(g, 0, 50, 100), Pick(g, 0, 0, 30)
	for len(g.jobs) < s.jobs {
		p := g.Between(1, s.longest)
		switch {
		case g.Chance(hopeless):
			g.add(p, g.Between(0, p-1), g.UpTo(s.levels))
		case g.Chance(first):
			before += p
			g.add(p, before, 1)
		default:
			end += p
			g.add(p, -end, g.UpTo(s.levels))
		}
	}
	for i := range g.jobs {
		if j := &g.jobs[i]; i < cores {
			j.D += before
		} else if j.D < 0 {
			j.D = before - j.D
		}
	}
}

// listRows returns the rows in the order that compare gives, ties at random.
func (g *Generator) listRows(rows []int, compare func(a, b *model.Job) int) []int {
	rows = rows[:0]
	for row := range g.jobs {
		rows = append(rows, row)
	}
	g.Shuffle(len(rows), func(a, b int) { rows[a], rows[b] = rows[b], rows[a] })
	slices.SortStableFunc(rows, func(a, b int) int { return compare(&g.jobs[a], &g.jobs[b]) })
	return rows
}

func levelThenLength(a, b *model.Job) int {
	return cmp.Or(domain.ByLevel(a, b), cmp.Compare(a.P, b.P), domain.ByDue(b, a))
}

// admit sets onTime by taking each job, in the order that compare gives, if it fits.
func (g *Generator) admit(compare func(a, b *model.Job) int) {
	g.byDue, g.rows = g.listRows(g.byDue, domain.ByDue), g.listRows(g.rows, compare)
	g.onTime = append(g.onTime[:0], make([]bool, len(g.jobs))...)
	for _, row := range g.rows {
		g.onTime[row] = true
		var t int64
		for _, k := range g.byDue {
			if g.onTime[k] {
				t += g.jobs[k].P
				if t > g.jobs[k].D {
					g.onTime[row] = false
					break
				}
			}
		}
	}
}

// setOrder makes the order from a list of rows.
func (g *Generator) setOrder(rows []int) {
	g.order = g.order[:0]
	for _, row := range rows {
		g.order = append(g.order, model.Run{Job: row, Count: 1})
	}
}

// misses reports whether the order's score differs from the optimum's.
func (g *Generator) misses(optimum model.Solution, c model.Criterion) bool {
	g.instance().MeasureInto(&g.score, g.order, c)
	return !slices.Equal(g.score.ByLevel, optimum.ByLevel)
}

// greedyLoses reports whether the best greedy rule for tardy jobs is not optimal.
func (g *Generator) greedyLoses() bool {
	if g.MaxLevels == 1 {
		g.admit(domain.ByDue)
	} else {
		g.admit(levelThenLength)
	}
	g.onTimeFirst()
	return g.misses(g.solve(model.LexTardyJobs), model.ByTardyJobs)
}

// sortsFail reports whether neither sorting by due date nor by level is optimal.
func (g *Generator) sortsFail() bool {
	optimum := g.solve(model.LexTardiness)
	g.rows = g.listRows(g.rows, domain.ByDue)
	g.setOrder(g.rows)
	if !g.misses(optimum, model.ByTardiness) {
		return g.MaxLevels == 1
	}
	g.rows = g.listRows(g.rows, domain.LevelThenDue)
	g.setOrder(g.rows)
	return g.misses(optimum, model.ByTardiness)
}

// criteriaDiffer reports whether the schedule with the least tardiness has more tardy jobs than necessary.
func (g *Generator) criteriaDiffer() bool {
	g.order = append(g.order[:0], g.solve(model.LexTardiness).Order...)
	return g.misses(g.solve(model.LexTardyJobs), model.ByTardyJobs)
}

// totalsDiffer reports whether the lexicographic optimum has too many tardy jobs in total.
func (g *Generator) totalsDiffer() bool {
	lex := g.solve(model.LexTardyJobs).Value
	return lex > 2 && g.solve(model.TardyJobs).Value < lex
}
