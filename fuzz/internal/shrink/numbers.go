package shrink

import (
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// descend lowers a quantity as far as it can. room returns the most that it could still be lowered by, and lower
// tries one step. descend first tries the whole way, then a step of one, and then steps that halve.
func descend(room func() int64, lower func(by int64) bool) {
	if room() <= 0 || lower(room()) {
		return
	}
	// If neither the smallest steps nor a half works, the rest is unlikely to.
	if !lower(1) && (room() < 4 || !lower(2)) && (room() < 6 || !lower(room()/2)) && (room() < 12 || !lower(room()/4)) {
		return
	}
	for by := room(); by > 0; by = min(by/2, room()) {
		// Shorten the step even while it succeeds, so that one call cannot go on for long in small steps.
		for by <= room() && lower(by) && by > 1 {
			by -= max(by/4, 1)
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
		divisor = exact.GCD(exact.GCD(divisor, j.P), j.D)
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
	if !divide(divisor) {
		divide(shortest)
	}
	for _, by := range divisors {
		for again := true; again; {
			again = divide(by)
		}
	}
	// In a large case, often only the number of jobs matters. So reset whole blocks of them.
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

// nearestDue returns the due date of the domain that is nearest to zero.
func (s *shrinker) nearestDue() int64 { return min(max(s.FirstDue, 0), s.LastDue) }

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
