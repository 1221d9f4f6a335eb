package shrink

import (
	"cmp"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// only returns a copy of a case with the given rows, in that order.
func only(c corpus.Case, rows []int) corpus.Case {
	to := slices.Repeat([]int{-1}, len(c.Instance.Jobs))
	var out corpus.Case
	for _, row := range rows {
		to[row] = len(out.Instance.Jobs)
		out.Instance.Jobs = append(out.Instance.Jobs, c.Instance.Jobs[row])
		if domain.SpaceOf(c).Weighted {
			out.Weights = append(out.Weights, c.Weights[row])
		}
	}
	for _, r := range c.Order {
		if to[r.Job] >= 0 {
			out.Order = out.Order.Append(to[r.Job], r.Copies())
		}
	}
	return out
}

// without returns a copy of a case with the given rows removed.
func without(c corpus.Case, rows []int) corpus.Case {
	gone := make([]bool, len(c.Instance.Jobs))
	for _, row := range rows {
		gone[row] = true
	}
	return only(c, slices.DeleteFunc(rowsOf(c, nil), func(row int) bool { return gone[row] }))
}

// rowsOf lists the rows of a case, sorted if compare is not nil.
func rowsOf(c corpus.Case, compare func(a, b *model.Job) int) []int {
	rows := make([]int, len(c.Instance.Jobs))
	for row := range rows {
		rows[row] = row
	}
	if compare != nil {
		slices.SortStableFunc(rows, func(a, b int) int { return compare(&c.Instance.Jobs[a], &c.Instance.Jobs[b]) })
	}
	return rows
}

// keepFew tries the first 1, 2, 4… jobs. It reaches a small case with only one failing call, which matters when
// those are slow, as with a solver that hangs.
func (s *shrinker) keepFew() {
	for n := 1; n < len(s.best.Instance.Jobs); n *= 2 {
		s.try(only(s.best, rowsOf(s.best, nil)[:n]))
	}
}

// removeJobs removes ever smaller stretches of jobs, by due date and by level.
func (s *shrinker) removeJobs() {
	for size := len(s.best.Instance.Jobs) / 2; size > 0; size /= 2 {
		for _, compare := range []func(a, b *model.Job) int{domain.ByDue, domain.ByLevel} {
			rows := rowsOf(s.best, compare)
			for end := len(rows); end > 0 && s.tries > 0; end -= size {
				if s.remove(rows[max(end-size, 0):end]) {
					rows = rowsOf(s.best, compare)
				}
			}
		}
	}
}

// remove tries the case without some rows. Removing them frees time, which may make the failure go away, so it
// also tries bringing the due dates forward by that time.
func (s *shrinker) remove(rows []int) bool {
	if s.try(without(s.best, rows)) {
		return true
	}
	gone := only(s.best, rows)
	for _, everyone := range []bool{false, true} {
		c := without(s.best, rows)
		for i := range c.Instance.Jobs {
			j := &c.Instance.Jobs[i]
			var freed int64
			for _, g := range gone.Instance.Jobs {
				if everyone || g.D <= j.D && g.P <= g.D {
					freed += g.P * g.Copies()
				}
			}
			j.D = max(j.D-freed, min(j.D, 0))
		}
		if s.try(c) {
			return true
		}
	}
	return false
}

// mergeJobs makes one job of two that are next to each other by level and due date.
func (s *shrinker) mergeJobs() {
	for _, compare := range []func(a, b *model.Job) int{domain.LevelThenDue, domain.ByDue} {
		for at := len(s.best.Instance.Jobs) - 1; at > 0 && s.tries > 0; at-- {
			rows := rowsOf(s.best, compare)
			for _, pair := range [2][2]int{{rows[at], rows[at-1]}, {rows[at-1], rows[at]}} {
				c := s.best.Clone()
				c.Instance.Jobs[pair[0]].P += c.Instance.Jobs[pair[1]].P
				if s.Space.Weighted {
					c.Weights[pair[0]] += c.Weights[pair[1]]
				}
				if s.try(without(c, pair[1:])) {
					break
				}
			}
		}
	}
}

// lowerCounts removes copies from groups, starting with their last runs.
func (s *shrinker) lowerCounts() {
	for row := range s.best.Instance.Jobs {
		descend(func() int64 { return s.best.Instance.Jobs[row].Copies() - 1 }, func(fewer int64) bool {
			c := s.best.Clone()
			j := &c.Instance.Jobs[row]
			j.Count -= fewer
			if j.Count == 1 {
				j.Count = 0
			}
			left, order := j.Copies(), model.Schedule(nil)
			for _, r := range c.Order {
				n := r.Copies()
				if r.Job == row {
					n = min(n, left)
					left -= n
				}
				order = order.Append(r.Job, n)
			}
			c.Order = order
			if s.try(c) {
				return true
			}
			c = c.Clone()
			bringForward(c.Instance.Jobs, j.D, fewer*j.P)
			return s.try(c)
		})
	}
}

// mergeLevels numbers the levels from 1 with no gaps, and joins neighbours.
func (s *shrinker) mergeLevels() {
	levels := s.best.Instance.Levels()
	s.edit(func(jobs []model.Job) {
		for i := range jobs {
			jobs[i].Level = model.Rank(levels, jobs[i].Level) + 1
		}
	})
	for at := len(levels) - 1; at >= 0; at-- {
		// Move each level, with all those below it, as close as possible to the one above.
		gap := func() int64 {
			levels = append([]int{0}, s.best.Instance.Levels()...)
			if at+1 >= len(levels) {
				return 0
			}
			return int64(levels[at+1] - max(levels[at], 1))
		}
		descend(gap, func(by int64) bool {
			return s.edit(func(jobs []model.Job) {
				for i := range jobs {
					if jobs[i].Level >= levels[at+1] {
						jobs[i].Level -= int(by)
					}
				}
			})
		})
	}
}

func (s *shrinker) lowerLevels() {
	for row := range s.best.Instance.Jobs {
		descend(func() int64 { return int64(s.best.Instance.Jobs[row].Level - 1) }, func(by int64) bool {
			return s.edit(func(jobs []model.Job) { jobs[row].Level -= int(by) })
		})
	}
}

// sortRows puts the rows in the order of the schedule, or else by level and due date. If the failure depends on
// the order of the rows, it sorts them only as far as the case still fails.
func (s *shrinker) sortRows() {
	rows := rowsOf(s.best, func(a, b *model.Job) int { return domain.CompareJobs(*a, *b) })
	if s.Space.Ordered {
		first := func(row int) int {
			return slices.IndexFunc(s.best.Order, func(r model.Run) bool { return r.Job == row })
		}
		slices.SortFunc(rows, func(a, b int) int { return cmp.Compare(first(a), first(b)) })
	}
	if s.try(only(s.best, rows)) {
		return
	}
	for at := 1; at < len(rows) && len(rows) <= smallCase; at++ {
		rows = rowsOf(s.best, nil)
		rows[at-1], rows[at] = at, at-1
		s.try(only(s.best, rows))
	}
}

// smallCase is the most rows for which steps are tried on every pair.
const smallCase = 12
