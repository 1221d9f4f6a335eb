package fuzz

import "slices"

// escape looks past a case that no small step improves, for a simpler one: in a
// small box, near it, and fresh from the generators. It reports success.
func (s *shrinker) escape() bool {
	n := len(s.best.Instance.Jobs)
	if n < 2 {
		return false
	}
	share := min(s.tries/4, 4000)
	if n > 3*smallCase {
		share /= 8
	}
	if s.sweepBox(share) {
		return true
	}
	g := newGenerator(s.bounds)
	g.MaxJobs = int(s.best.Instance.Size()) - 1
	families := familiesOf(s.Input)
	for i := range share {
		g.seed(uint64(n), uint64(i))
		if s.tries <= 0 {
			break
		}
		if s.try(s.neighbour(g)) || s.try(g.generate(&families[i%len(families)]).Clone()) {
			return true
		}
	}
	return false
}

// sweepBox tries the simpler cases of a small box, with their rows either way round,
// so that searches with different seeds end at the same tiny case.
func (s *shrinker) sweepBox(share int) bool {
	g := newGenerator(s.bounds)
	box, err := enumerate(Box{Jobs: min(len(s.best.Instance.Jobs), 3), Length: 3, Due: 5, Levels: 3}, &g.bounds)
	if err != nil {
		return false
	}
	before, until := s.gains, s.tries-share
	for i := int64(0); i < min(box.cases, 20_000) && s.tries > until; i++ {
		if c := box.build(g, i); simpler(c, s.best) < 0 && !s.try(c.Clone()) && s.Input == Instances {
			c = c.Clone()
			slices.Reverse(c.Instance.Jobs)
			s.try(c)
		}
	}
	return s.gains > before
}

// neighbour returns the best case less one job, with a few other numbers changed.
func (s *shrinker) neighbour(g *generator) Case {
	all := s.best.Instance.Jobs
	gone := g.rand.IntN(len(all))
	c := without(s.best, []int{gone})
	jobs := c.Instance.Jobs
	if g.chance(25) && c.Instance.Length() < 1000 {
		// Finer ticks make room for differences that the case is too coarse to have.
		for i := range jobs {
			jobs[i].P, jobs[i].D = 2*jobs[i].P, 2*min(jobs[i].D, s.MaxTime/2)
		}
	}
	for range g.upTo(3) {
		j, other := &jobs[g.rand.IntN(len(jobs))], all[pick(g, gone, g.rand.IntN(len(all)))]
		step := pick(g, 1, -1, other.P, -other.P, g.between(-3, 3))
		switch g.rand.IntN(7) {
		case 0, 1:
			j.P += step
		case 2:
			j.D += step
		case 3:
			j.P, j.D = j.P+step, j.D+step
		case 4:
			bringForward(jobs, pick(g, 0, j.D), step)
		case 5:
			j.Level = pick(g, other.Level, j.Level+1, j.Level-1)
		default:
			j.D = other.D
		}
	}
	if g.chance(20) {
		rows := rowsOf(c, nil)
		g.rand.Shuffle(len(rows), func(a, b int) { rows[a], rows[b] = rows[b], rows[a] })
		c = only(c, rows)
	}
	if len(c.Order) > 1 && g.chance(20) {
		slices.Reverse(c.Order[g.rand.IntN(len(c.Order)-1):][:2])
	}
	return c
}
