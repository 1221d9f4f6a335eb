package generate

import (
	"slices"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// needle makes a schedule whose feasibility depends on one job and one tick.
func (g *Generator) needle(c model.Criterion) {
	if c == model.ByTardiness {
		g.oneTardyJob()
	} else {
		g.feasibleOrder(c)
		g.oneJobAtTheEdge()
	}
	g.Fit(g.jobs)
}

// oneTardyJob runs the jobs in a regular order, and moves due dates until only one job is tardy. It could then
// move ahead of, at most, the jobs with the latest due date or on the last level.
func (g *Generator) oneTardyJob() {
	n := len(g.jobs)
	g.order = append(g.order[:0], g.instance().RowOrder()...)
	if g.Chance(70) {
		g.rows = g.listRows(g.rows, Pick(g, domain.ByDue, domain.ByDue, domain.ByLevel, domain.LevelThenDue))
		if g.Chance(60) {
			slices.Reverse(g.rows)
		}
		g.setOrder(g.rows)
	}
	at := max(Pick(g, n-1, n-1, g.IntN(n)), min(1, n-1))
	tardy := &g.jobs[g.order[at].Job]
	end, latest, lowest := tardy.P, g.FirstDue, 1
	for _, r := range g.order[:at] {
		j := g.jobs[r.Job]
		end, latest, lowest = end+j.P, max(latest, j.D), max(lowest, j.Level)
	}
	top, squeezed := end-1, Pick[int64](g, 1, 1, 4)
	tardy.D, tardy.Level = Pick(g, end-1, min(tardy.D, end-1)), max(tardy.Level, lowest)
	switch g.IntN(4) {
	case 0, 1:
		top = end
	case 2:
		tardy.Level = lowest - 1
	}
	var t int64
	for place, r := range g.order {
		j := &g.jobs[r.Job]
		t += j.P
		if place < at {
			j.D = max(top-min(latest/squeezed-j.D/squeezed, end), t)
		} else if place > at {
			j.D = max(j.D, t)
		}
	}
}

// oneJobAtTheEdge gives a tardy job just the length that would fit, or one tick more.
func (g *Generator) oneJobAtTheEdge() {
	g.onTime = append(g.onTime[:0], make([]bool, len(g.jobs))...)
	for slot := range g.instance().Timeline(g.order) {
		g.onTime[slot.Job] = slot.Tardy == 0
	}
	g.rows = slices.DeleteFunc(g.listRows(g.rows, Pick(g, domain.ByLevel, domain.ByDue, byLength)), func(row int) bool { return g.onTime[row] })
	if len(g.rows) == 0 {
		return
	}
	row := g.rows[g.place(len(g.rows))]
	j := &g.jobs[row]
	g.byDue = g.listRows(g.byDue, domain.ByDue)
	var load int64
	room := j.D
	for _, k := range g.byDue {
		if other := g.jobs[k]; g.onTime[k] && other.Level <= j.Level {
			load += other.P
			room = min(room, max(other.D, j.D)-load)
		}
	}
	j.P = room + Pick[int64](g, 0, 0, 1)
	if room < 1 {
		j.P, j.D = 1, load+Pick[int64](g, 1, 1, 0) // there is room only after them all
	}
	// At the end it delays nobody, whatever its length.
	g.order = append(slices.DeleteFunc(g.order, func(r model.Run) bool { return r.Job == row }), model.Run{Job: row, Count: 1})
}
