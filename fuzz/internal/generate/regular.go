package generate

import (
	"slices"

	"example.com/hiersched/model"
)

// regular draws lengths, levels and due dates each as a pattern.
func (g *Generator) regular(s shape) {
	g.regularJobs(s)
	length := g.instance().Length()
	switch g.IntN(9) {
	case 0, 1:
		from := Pick(g, 0, 1, g.jobs[0].P, min(g.jobs[0].P*g.Between(1, 8), length), length/2)
		for i, d := range g.pattern(s.jobs, min(Pick(g, length, length/2, length/8, int64(s.jobs), 0), length-from+1)) {
			g.jobs[i].D = from + d
		}
	case 2:
		// Each job is early or late by a little.
		reach := Pick(g, 1, 2, length/int64(s.jobs)+1, 4*length/int64(s.jobs))
		g.dueAtEnds(100, 100)
		late := Pick(g, 0, 1, reach/2, reach)
		for i, by := range g.pattern(s.jobs, reach) {
			g.jobs[i].D += by - late
		}
	case 3:
		// The jobs of some levels fit exactly, and the others compete for their time.
		planted, t := g.jobs[g.place(s.jobs)].Level, int64(0)
		above := g.Chance(50)
		for i := range g.jobs {
			if j := &g.jobs[i]; j.Level == planted || j.Level < planted == above {
				t += j.P
			}
			g.jobs[i].D = max(t, g.jobs[i].P)
		}
	case 4:
		// There is time for just the shortest few, wherever they come.
		g.rows = g.listRows(g.rows, byLength)
		var due int64
		for _, row := range g.rows[:min(Pick(g, 2, g.UpTo(8), g.UpTo(s.jobs)), s.jobs)] {
			due += g.jobs[row].P
		}
		step := Pick[int64](g, 0, 1, 1)
		for i := range g.jobs {
			g.jobs[i].D = due - step*int64(s.jobs-1-i)
		}
	default:
		// Time runs short at one rate and then at another.
		g.dueAtEnds(Pick[int64](g, 100, 100, 100, 90, 50, 200), Pick[int64](g, 0, 0, 10, 50, 90, 100))
	}
}

// regularJobs appends jobs whose lengths and levels follow patterns. Their total length times their number is far
// from overflow.
func (g *Generator) regularJobs(s shape) {
	n := int64(s.jobs)
	top := Pick(g, 1, s.longest, n-1, n-1, 3*n, 1000, 1<<min(n, Pick[int64](g, 16, 20, 40)))
	if g.Criterion != model.ByTardiness && s.levels > 1 {
		top = min(top, 1<<20)
	}
	shortest := Pick(g, 1, 1, 1, 2, top/4+1, top+1, 16*top+1)
	longest := max(min(g.MaxLength, g.MaxTime/(2*n), 1<<60/n/n), 1)
	shortest = min(shortest, (longest+1)/2)
	levels := g.pattern(s.jobs, int64(min(Pick(g, s.levels, s.levels, s.levels, s.jobs), g.MaxLevels)-1))
	for i, p := range g.pattern(s.jobs, min(top, longest-shortest)) {
		g.add(shortest+p, 0, 1+int(levels[i]))
	}
}

// dueAtEnds makes each job due when it would end in row order, if time passed at one
// percentage of the true rate up to some job, and at another from there on.
func (g *Generator) dueAtEnds(first, second int64) {
	n := len(g.jobs)
	turn := Pick(g, n/2, n-g.UpTo(n/8), n-g.UpTo(n/2), g.IntN(n))
	var t int64
	for i := range g.jobs {
		rate := first
		if i > turn {
			rate = second
		}
		t += g.jobs[i].P/100*rate + (g.jobs[i].P%100*rate+50)/100
		g.jobs[i].D = t
	}
}

// oneOrder has due dates in a pattern and lengths that fill the gaps between them, so
// that any two jobs out of EDD order make one tardy.
func (g *Generator) oneOrder(s shape) {
	n := int64(s.jobs)
	top := min(Pick(g, n, 4*n, 255, 1<<16-1, 1<<20, Pick(g, thresholds...)), g.MaxTime/4, 1<<60/n)
	dues := g.pattern(s.jobs, top)
	slices.Sort(dues)
	// Far from zero, close due dates differ only in their low digits.
	t, offset := int64(0), Pick(g, 0, 0, 0, min(g.factor(), g.MaxTime/4)-top/2)
	for i, level := range g.pattern(s.jobs, int64(Pick(g, 0, s.levels-1))) {
		p := min(max(dues[i]+offset-t, 1), g.MaxLength)
		t += p
		g.add(p, t, 1+int(level))
	}
	if g.Chance(30) {
		// All are late by as much, or only the last is.
		late := Pick(g, 1, 1, t/2, t)
		for i := Pick(g, 0, s.jobs-1); i < s.jobs; i++ {
			g.jobs[i].D -= late
		}
	}
}
