package generate

import "example.com/hiersched/model"

// amplified makes a small hard case large.
func (g *Generator) amplified(s shape) {
	small := s
	small.jobs, small.longest = min(2+g.UpTo(6), s.jobs), min(s.longest, 12)
	Pick(g, (*Generator).greedyFails, (*Generator).greedyFails, (*Generator).objectivesDiffer)(g, small)
	g.amplify(s.jobs)
}

// tile repeats the jobs along the time axis, which multiplies the choices that a solver has. Each copy may be so
// much longer than the last that it cannot use the time that the others leave idle.
func (g *Generator) tile(jobs int) {
	span, longest := g.extent()
	cores, horizon := len(g.jobs), int64(1)
	for _, j := range g.jobs {
		horizon = max(horizon, j.D)
	}
	step, growth := Pick(g, horizon, horizon, horizon-1, g.Between(horizon/2, horizon)), Pick(g, 1, 1, 2, horizon+1, horizon+1)
	deeper := Pick(g, 0, 0, 0, 1)
	for start, unit := step, int64(1); len(g.jobs)+cores <= jobs; start += step * unit {
		room := (g.MaxTime/2 - start) / span / int64(jobs)
		if unit <= min(room, g.MaxLength/longest)/growth {
			unit *= growth
		} else if unit > room {
			return
		}
		below := deeper * len(g.jobs) / cores
		for _, j := range g.jobs[:cores] {
			g.add(j.P*unit, start+j.D*unit, j.Level+below)
		}
	}
}

// crowd adds near-duplicates (rivals) of some jobs, mostly of those that are tardy in the optimum, without adding
// time for them. A solver must rule them all out to reach the same optimum.
func (g *Generator) crowd(jobs int) {
	var rivalled []model.Job
	share := Pick(g, 0, 0, 30, 100)
	for slot := range g.instance().Timeline(g.solve(Pick(g, model.LexTardyJobs, model.TardyJobs)).Order) {
		if j := g.jobs[slot.Job]; slot.Tardy > 0 && j.P <= j.D || g.Chance(share) {
			rivalled = append(rivalled, j)
		}
	}
	if len(rivalled) == 0 {
		return
	} else if g.Chance(50) {
		rivalled = rivalled[g.IntN(len(rivalled)):][:1]
	}
	// Scale the times up, so that rivals can differ slightly. A rival that is both longer and due later dominates
	// no other.
	span, longest := g.extent()
	fine := max(min(Pick(g, 1, int64(4*jobs), int64(4*jobs*jobs)), g.MaxTime/span/int64(2*jobs), g.MaxLength/longest/2), 1)
	for i := range g.jobs {
		g.jobs[i].P, g.jobs[i].D = g.jobs[i].P*fine, g.jobs[i].D*fine
	}
	for later := Pick[int64](g, 0, 2, 2); len(g.jobs) < jobs; {
		j, by := Pick(g, rivalled...), g.Between(0, fine/4)
		g.add(j.P*fine+by, j.D*fine+later*by, j.Level)
	}
	g.Fit(g.jobs)
}

// amplify grows a small instance to at most the given number of jobs. It calls tile, crowd or
// stretch at random, and sometimes does so twice.
func (g *Generator) amplify(jobs int) {
	if g.climbs() && g.Chance(75) {
		jobs = min(jobs, 24+g.UpTo(48)) // larger cases are often too hard to judge
	}
	for _, size := range [2]int{Pick(g, 0, 0, len(g.jobs)+g.UpTo(6), jobs/2), jobs} {
		g.Fit(g.jobs)
		if len(g.jobs) < min(size, jobs) {
			Pick(g, (*Generator).tile, (*Generator).crowd, (*Generator).stretch)(g, min(size, jobs))
		}
	}
}

// stretch multiplies the due dates by some k, and gives each job either k copies or k times its length.
func (g *Generator) stretch(jobs int) {
	span, longest := g.extent()
	cores, split := len(g.jobs), 0
	g.onTime = g.onTime[:0]
	whole, share := g.jobs[g.IntN(cores)].Level, Pick(g, 0, 0, 50, 100, 100)
	for _, j := range g.jobs {
		copied := j.Level != whole || g.Chance(share)
		g.onTime = append(g.onTime, copied)
		if copied {
			split++
		}
	}
	k := min(int64(1+(jobs-cores)/max(split, 1)), g.MaxTime/span/2, g.MaxLength/longest)
	if k < 2 || split == 0 {
		return
	}
	// Scale the times up, so that the copies can differ, by less than one of the original ticks in total.
	fine, noise := int64(1), int64(0)
	if f := 2 * k * k * int64(cores); g.Chance(50) && f <= min(g.MaxTime/span/2, g.MaxLength/longest)/k {
		fine, noise = f, k
	}
	for i := range cores {
		j := g.jobs[i]
		j.P, j.D = j.P*fine, j.D*fine*k
		g.jobs[i] = j
		if !g.onTime[i] {
			g.jobs[i].P *= k
			continue
		}
		for range k - 1 {
			g.add(j.P-g.Between(0, noise), j.D+g.Between(0, noise), j.Level)
		}
	}
}
