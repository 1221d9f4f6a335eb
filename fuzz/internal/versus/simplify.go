package versus

import (
	"cmp"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/shrink"
	"example.com/hiersched/internal/explain"
)

// jobsPerTry is the number of jobs for which a case counts as one more try.
const jobsPerTry = 32

// Simplify shrinks the smallest example of each change, and the worst case without lowering
// its ratio. The probe must add what it finds to the summary, which keeps the improvements.
func (s *Summary) Simplify(probe Probe, tries int) {
	for _, relation := range []Relation{Equal, Better, Repaired, Worse, Unbounded} {
		if e, ok := s.Smallest[relation]; ok && (s.pair.Old != nil || relation != Equal) {
			s.shrink(e.Case, limited(probe, tries/4, func(o Outcome) bool { return o.Relation == relation }), tries/4)
		}
	}
	// Simplifying may find a higher ratio, whose case is then simplified too.
	for round := 0; round < 2 && s.Worst != nil; round++ {
		ratio := s.Worst.Ratio
		asBad := func(o Outcome) bool { return o.Relation == Worse && o.Ratio.Cmp(s.Worst.Ratio) >= 0 }
		s.regroup(limited(probe, tries, asBad))
		s.shrink(s.Worst.Case, limited(probe, tries, asBad), tries)
		s.regroup(limited(probe, tries, asBad))
		if s.Worst.Ratio.Cmp(ratio) == 0 {
			return
		}
	}
}

// limited returns a predicate that holds for the wanted outcomes, and allows so many tries.
func limited(probe Probe, tries int, wanted func(Outcome) bool) shrink.Predicate {
	left := int64(tries)
	return func(c corpus.Case) (holds, more bool) {
		if left <= 0 {
			return false, false
		}
		left -= 1 + c.Size()/jobsPerTry
		o, ok := probe(c)
		return ok && wanted(o), left > 0
	}
}

// shrink looks for simpler cases for which a predicate holds, on ordinary input if it can.
func (s *Summary) shrink(c corpus.Case, holds shrink.Predicate, tries int) {
	c = shrink.Free(c, s.bounds, holds)
	within, _ := s.bounds.Allowing(s.bounds.Traits(c))
	c = shrink.Shrink(c, within, shrink.Effort{Tries: tries, Escape: tries / 10}, holds)
	shrink.Free(c, s.bounds, holds)
}

// A span is a range of rows, from its first to the one after its last.
type span struct{ from, to int }

// groupsOf returns the groups of neighbouring rows that are identical.
func groupsOf(c corpus.Case) (groups []span) {
	for row := range c.Instance.Jobs {
		if row == 0 || !explain.SameJob(c, row-1, row) {
			groups = append(groups, span{from: row})
		}
		groups[len(groups)-1].to = row + 1
	}
	return groups
}

// A regrouping rewrites a case of many jobs as a few groups of identical jobs with small
// numbers. The shrinker cannot do that, since it changes one job at a time.
type regrouping struct {
	best  corpus.Case
	holds shrink.Predicate
}

func (s *Summary) regroup(holds shrink.Predicate) {
	if s.Worst.Case.Size() <= explain.MostDrawn {
		return
	}
	g := regrouping{best: s.Worst.Case, holds: holds}
	g.sortRows()
	g.mergeGroups()
	g.lowerNumbers()
}

// try makes an edited copy the best case, if the edit changes it and the predicate still holds.
func (g *regrouping) try(edit func(c corpus.Case)) bool {
	c := g.best.Clone()
	edit(c)
	if domain.Fingerprint(c) == domain.Fingerprint(g.best) {
		return false
	}
	holds, _ := g.holds(c)
	if holds {
		g.best = c
	}
	return holds
}

// copyRow gives a row the numbers of a row of another case.
func copyRow(to corpus.Case, row int, from corpus.Case, source int) {
	j := from.Instance.Jobs[source]
	j.ID = to.Instance.Jobs[row].ID
	to.Instance.Jobs[row] = j
	if to.Weights != nil {
		to.Weights[row] = from.Weights[source]
	}
}

// sortRows brings similar jobs together. Of the orders that it tries, the last that holds is kept.
func (g *regrouping) sortRows() {
	for _, longestFirst := range []bool{true, false} {
		jobs := g.best.Instance.Jobs
		rows := make([]int, len(jobs))
		for row := range rows {
			rows[row] = row
		}
		slices.SortStableFunc(rows, func(a, b int) int {
			if longestFirst {
				return cmp.Or(cmp.Compare(jobs[b].P, jobs[a].P), domain.CompareJobs(jobs[a], jobs[b]))
			}
			return domain.LevelThenDue(&jobs[a], &jobs[b])
		})
		g.try(func(c corpus.Case) {
			for row, source := range rows {
				copyRow(c, row, g.best, source)
			}
		})
	}
}

// mergeGroups makes neighbouring groups identical, many at a time and then fewer.
func (g *regrouping) mergeGroups() {
	for width := len(groupsOf(g.best)); width >= 2; width = (width + 1) / 2 {
		// From the end, so that a merge leaves the groups that are still to be tried as they are.
		for end := len(groupsOf(g.best)); end >= 2; {
			groups := groupsOf(g.best)
			end = min(end, len(groups))
			first := max(end-width, 0)
			if g.merge(span{groups[first].from, groups[end-1].to}) {
				end = first + 1
			} else {
				end -= max(width/2, 1)
			}
		}
		if width == 2 {
			return
		}
	}
}

// merge tries to make all the rows of a span like its last, like its first, or as short and
// due as late as any of them.
func (g *regrouping) merge(rows span) bool {
	like := func(source int) func(corpus.Case) {
		return func(c corpus.Case) {
			for row := rows.from; row < rows.to; row++ {
				copyRow(c, row, g.best, source)
			}
		}
	}
	easiest := func(c corpus.Case) {
		like(rows.from)(c)
		length, due := c.Instance.Jobs[rows.from].P, c.Instance.Jobs[rows.from].D
		for _, j := range g.best.Instance.Jobs[rows.from:rows.to] {
			length, due = min(length, j.P), max(due, j.D)
		}
		for row := rows.from; row < rows.to; row++ {
			c.Instance.Jobs[row].P, c.Instance.Jobs[row].D = length, due
		}
	}
	return g.try(like(rows.to-1)) || g.try(like(rows.from)) || g.try(easiest)
}

// lowerNumbers divides all the times, and then lowers the numbers of each group, until neither helps.
func (g *regrouping) lowerNumbers() {
	all := span{0, len(g.best.Instance.Jobs)}
	length := func(c corpus.Case, row int) *int64 { return &c.Instance.Jobs[row].P }
	due := func(c corpus.Case, row int) *int64 { return &c.Instance.Jobs[row].D }
	weight := func(c corpus.Case, row int) *int64 { return &c.Weights[row] }
	for before := uint64(0); before != domain.Fingerprint(g.best); {
		before = domain.Fingerprint(g.best)
		g.lower(all, length, due)
		for _, group := range groupsOf(g.best) {
			g.lower(group, length)
			g.lower(group, due)
			if g.best.Weights != nil {
				g.lower(group, weight)
			}
		}
		if g.best.Weights != nil {
			g.lower(all, weight)
		}
	}
}

// lower scales down some fields of some rows together, by large factors and then by small ones.
// Numbers are rounded up, so none falls below 1.
func (g *regrouping) lower(rows span, fields ...func(corpus.Case, int) *int64) {
	change := func(lowered func(int64) int64) bool {
		return g.try(func(c corpus.Case) {
			for row := rows.from; row < rows.to; row++ {
				for _, field := range fields {
					if value := field(c, row); *value > 1 {
						*value = lowered(*value)
					}
				}
			}
		})
	}
	for _, divisor := range []int64{1 << 62, 1 << 10, 16, 2} {
		for more := true; more; {
			more = change(func(value int64) int64 { return (value-1)/divisor + 1 })
		}
	}
	for _, part := range []int64{4, 16, 128} {
		for more := true; more; {
			more = change(func(value int64) int64 { return value - max(value/part, 1) })
		}
	}
}

// CutDown tries random ways to delete jobs from a larger worst case, until so many are left.
// The probe must add what it finds to the summary.
func (s *Summary) CutDown(probe Probe, jobs, tries int64) {
	sizes := s.Sizes()
	larger := s.WorstUpTo(sizes[min(slices.Index(sizes, jobs)+1, len(sizes)-1)])
	if larger == nil || larger.Case.Size() <= jobs {
		return
	}
	dice := generate.NewDice()
	dice.Seed(0, domain.Fingerprint(larger.Case))
	for ; tries > 0; tries -= 1 + jobs/jobsPerTry {
		probe(s.bounds.CutDown(dice.Rand, larger.Case, int(jobs)))
	}
}
