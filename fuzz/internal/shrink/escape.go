package shrink

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
)

// escape gets out of a local minimum. It tries the cases of a small box, mutations of the best
// case, and new ones from the generators, and reports whether a simpler one failed.
func (s *shrinker) escape() bool {
	n := len(s.best.Instance.Jobs)
	if n < 2 {
		return false
	}
	share := min(s.tries/4, s.effort.Escape)
	if n > 3*smallCase {
		share /= 8
	}
	if s.sweepBox(share) {
		return true
	}
	g := generate.New(s.Bounds)
	g.MaxJobs = int(s.best.Instance.Size()) - 1
	for i := range share {
		g.Seed(uint64(n), uint64(i))
		if s.tries <= 0 {
			break
		}
		if s.try(s.neighbour(g.Dice)) {
			return true
		}
		if c, _ := g.Family(uint64(i)); s.try(c.Clone()) {
			return true
		}
	}
	return false
}

// sweepBox tries the simpler cases of a small box, with their rows in forward and reverse order, so that searches
// with different seeds end at the same tiny case.
func (s *shrinker) sweepBox(share int) bool {
	g := generate.New(s.Bounds)
	box, err := generate.Enumerate(generate.Box{Jobs: min(len(s.best.Instance.Jobs), 3), Length: 3, Due: 5, Levels: 3}, &g.Bounds)
	if err != nil {
		return false
	}
	before, until := s.gains, s.tries-share
	for i := int64(0); i < min(box.Cases, 20_000) && s.tries > until; i++ {
		c := box.Build(g, i)
		if domain.Simpler(c, s.best) >= 0 || s.try(c.Clone()) {
			continue
		}
		if s.Space.Input == domain.Instances {
			c = c.Clone()
			slices.Reverse(c.Instance.Jobs)
			s.try(c)
		}
	}
	return s.gains > before
}

// neighbour returns the best case with one job removed, and a few other numbers changed.
func (s *shrinker) neighbour(g generate.Dice) corpus.Case {
	all := s.best.Instance.Jobs
	gone := g.IntN(len(all))
	c := without(s.best, []int{gone})
	jobs := c.Instance.Jobs
	if g.Chance(25) && c.Instance.Length() < 1000 {
		// Double all the times, which allows changes of half a tick in the original units.
		for i := range jobs {
			jobs[i].P, jobs[i].D = 2*jobs[i].P, 2*min(jobs[i].D, s.MaxTime/2)
		}
	}
	for range g.UpTo(3) {
		j, other := &jobs[g.IntN(len(jobs))], all[generate.Pick(g, gone, g.IntN(len(all)))]
		step := generate.Pick(g, 1, -1, other.P, -other.P, g.Between(-3, 3))
		switch g.IntN(7) {
		case 0, 1:
			j.P += step
		case 2:
			j.D += step
		case 3:
			j.P, j.D = j.P+step, j.D+step
		case 4:
			bringForward(jobs, generate.Pick(g, 0, j.D), step)
		case 5:
			j.Level = generate.Pick(g, other.Level, j.Level+1, j.Level-1)
		default:
			j.D = other.D
		}
	}
	if g.Chance(20) {
		rows := rowsOf(c, nil)
		g.Shuffle(len(rows), func(a, b int) { rows[a], rows[b] = rows[b], rows[a] })
		c = only(c, rows)
	}
	if len(c.Order) > 1 && g.Chance(20) {
		slices.Reverse(c.Order[g.IntN(len(c.Order)-1):][:2])
	}
	return c
}
