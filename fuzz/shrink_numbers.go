package fuzz

import (
	"slices"

	"example.com/hiersched/model"
)

// descend lowers a quantity as far as it can. room says how far that could be, and
// lower tries a step. It tries the whole way, then one tick, and then halves.
func descend(room func() int64, lower func(by int64) bool) {
	if room() <= 0 || lower(room()) {
		return
	}
	// If neither the smallest steps nor a half works, the rest is unlikely to.
	if !lower(1) && (room() < 4 || !lower(2)) && (room() < 6 || !lower(room()/2)) && (room() < 12 || !lower(room()/4)) {
		return
	}
	for by := room(); by > 0; by = min(by/2, room()) {
		for by <= room() && lower(by) && by > 1 {
			by -= by / 4
		}
	}
}

// bringForward lowers the due dates from a given one on, but not past zero.
func bringForward(jobs []model.Job, from, by int64) {
	for i := range jobs {
		if j := &jobs[i]; j.D >= from && j.D > 0 {
			j.D = max(j.D-by, 0)
		}
	}
}

// rescale lowers all the numbers together.
func (s *shrinker) rescale() {
	var divisor, shortest int64
	for _, j := range s.best.Instance.Jobs {
		divisor = gcd(gcd(divisor, j.P), max(j.D, -j.D))
		if shortest == 0 || j.P < shortest {
			shortest = j.P
		}
	}
	divide := func(by int64) bool {
		if by <= 1 {
			return false
		}
		for _, rounding := range [][2]int64{{by / 2, by / 2}, {0, 0}, {by - 1, 0}, {0, by - 1}} {
			if s.edit(func(jobs []model.Job) {
				for i := range jobs {
					j := &jobs[i]
					j.P = max(j.P/by+(j.P%by+rounding[0])/by, 1)
					j.D = j.D/by + (j.D%by+rounding[1])/by
				}
			}) {
				return true
			}
		}
		return false
	}
	_ = divide(divisor) || divide(shortest)
	for _, by := range []int64{1 << 32, 1 << 16, 1 << 8, 16, 3, 2} {
		for again := true; again; {
			again = divide(by)
		}
	}
	// In a large case most jobs are there only to make up the number.
	for size := len(s.best.Instance.Jobs); size >= 4; size /= 2 {
		for start := 0; start < len(s.best.Instance.Jobs); start += size {
			for _, clear := range []func(*model.Job){
				func(j *model.Job) { j.P, j.D, j.Level = 1, s.nearestDue(), 1 },
				func(j *model.Job) { j.P, j.D = 1, s.nearestDue() },
				func(j *model.Job) { j.P = 1 },
			} {
				s.edit(func(jobs []model.Job) {
					for i := start; i < min(start+size, len(jobs)); i++ {
						clear(&jobs[i])
					}
				})
			}
		}
	}
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// nearestDue returns the due date of the domain that is nearest to zero.
func (s *shrinker) nearestDue() int64 { return min(max(s.minDue, 0), s.maxDue) }

// lowerNumbers lowers each length and due date: alone, with those equal to it, and
// with the due dates that have to follow if the same jobs are to fit.
func (s *shrinker) lowerNumbers() {
	for row := 0; row < len(s.best.Instance.Jobs) && s.tries > 0; row++ {
		length := func() int64 { return s.best.Instance.Jobs[row].P - 1 }
		for _, shorten := range []func(jobs []model.Job, by int64){
			func(jobs []model.Job, by int64) { jobs[row].P -= by; bringForward(jobs, jobs[row].D, by) },
			func(jobs []model.Job, by int64) { jobs[row].P -= by },
			func(jobs []model.Job, by int64) { jobs[row].P -= by; bringForward(jobs, 0, by) },
			func(jobs []model.Job, by int64) { shortenFrom(jobs, jobs[row].P, by) },
			func(jobs []model.Job, by int64) { shortenFrom(jobs, jobs[row].P, by); bringForward(jobs, 0, by) },
		} {
			descend(length, func(by int64) bool { return s.edit(func(jobs []model.Job) { shorten(jobs, by) }) })
		}
		due := func() int64 { d := s.best.Instance.Jobs[row].D - s.nearestDue(); return max(d, -d) }
		for _, moves := range []func(other, d int64) bool{
			func(other, d int64) bool { return other == d || (other > d) == (d > 0) },
			func(other, d int64) bool { return other == d },
			nil,
		} {
			descend(due, func(by int64) bool {
				return s.edit(func(jobs []model.Job) {
					d := jobs[row].D
					if d < 0 {
						by = -by
					}
					for i := range jobs {
						if i == row || moves != nil && moves(jobs[i].D, d) {
							jobs[i].D -= by
						}
					}
				})
			})
		}
	}
}

// shortenFrom shortens every job of at least a given length.
func shortenFrom(jobs []model.Job, from, by int64) {
	for i := range jobs {
		if jobs[i].P >= from {
			jobs[i].P -= by
		}
	}
}

// escape looks past a case that no small step improves, for one with fewer jobs:
// near it, in a small box, and fresh from the generators. It reports success.
func (s *shrinker) escape() bool {
	n := len(s.best.Instance.Jobs)
	if n < 2 {
		return false
	}
	share := min(s.tries/4, 4000)
	if n > 3*smallCase {
		share /= 8
	}
	g := newGenerator(s.bounds)
	g.MaxJobs = int(s.best.Instance.Size()) - 1
	box, err := enumerate(Box{Jobs: 3, Length: 3, Due: 5, Levels: 3}, &g.bounds)
	for i := int64(0); err == nil && i < min(box.cases, int64(share/2)); i++ {
		if s.try(box.build(g, i).Clone()) {
			return true
		}
	}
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
