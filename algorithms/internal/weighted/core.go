package weighted

import (
	"cmp"
	"math"
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
)

// A span says how many jobs of a row may be on time.
type span struct {
	row         int
	least, most int64
	certainty   float64 // what it costs the guiding LP to change one job; it only steers
}

// follow makes the LP that was just solved the guide of the search, and opens every row again.
func (s *Solver) follow(r *relaxation) {
	s.guide = s.greedy.roundDown(s.guide, len(s.jobs))
	s.settled = reuse.Sized(s.settled, len(s.jobs))
	s.open = reuse.Sized(s.open, len(s.jobs))
	for row, j := range s.jobs {
		cost := r.profit(row, j).abs()
		s.open[row] = span{row: row, most: j.Copies, certainty: math.Ldexp(float64(cost.high), 64) + float64(cost.low)}
	}
	s.sorted = false
}

// settle narrows the open rows to what a better set allows, and closes those that are left
// with no choice. It returns false if that shows that there is no better set.
func (s *Solver) settle() bool {
	open := s.open[:0]
	for _, o := range s.open {
		for i := range s.relaxations {
			o = s.relaxations[i].narrow(o, s.jobs[o.row], s.goal())
		}
		switch {
		case o.least > o.most:
			return false
		case o.least == o.most:
			s.settled[o.row] = o.least
		default:
			open = append(open, o)
		}
	}
	s.open = open
	if !s.sorted {
		slices.SortFunc(s.open, byCertainty)
		s.sorted = true
	}
	return true
}

// byCertainty puts the least certain rows first. It scatters ties, so that a core has rows
// of early and late due dates, both on time and tardy.
func byCertainty(a, b span) int {
	if a.certainty != b.certainty {
		return cmp.Compare(a.certainty, b.certainty)
	}
	const scatter = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio
	return cmp.Compare(uint64(a.row)*scatter, uint64(b.row)*scatter)
}

// A coreSize says how much of the open rows a core takes.
type coreSize struct {
	// After the open row of rank r, a core skips 4r/density rows. So it has the least certain
	// rows, which cost little to change, and a few others, which can fill a large gap.
	density int
	// radius is how many jobs of a row may differ from the guide.
	radius int64
}

var firstCore = coreSize{density: 2, radius: 1}

// next returns the size of the following core. Small cores grow slowly, because each job
// may double the states. In larger ones, dominance or the bounds are holding them down.
func (c coreSize) next(hasEveryRow bool) coreSize {
	const largestSafe = math.MaxInt64 / 16
	switch {
	case hasEveryRow:
		return coreSize{density: c.density, radius: 16 * min(c.radius, largestSafe)}
	case c.density < 32:
		c.density += 1 + c.density/4
	default:
		c.density *= 2
	}
	c.radius = 2 * min(c.radius, largestSafe)
	return c
}

// A core is a smaller instance: the jobs that are free to change, in the time that the
// jobs held on time leave them.
type core struct {
	spans       []span // of the rows that have free jobs, in EDD order
	hasEveryRow bool   // no open row is left out

	held                  []int64 // the jobs held on time in each row of the instance
	heldWeight, heldCount int64

	jobs        []Job
	rows        []int // the row of the instance that each of jobs comes from
	relaxations []relaxation
}

// choose picks the free jobs, and reports whether they are all that a better set can change.
func (c *core) choose(s *Solver, size coreSize) (complete bool) {
	// A core of most of the open rows costs nearly as much as all of them, and proves nothing.
	const fewRows = 16
	c.hasEveryRow = len(s.open) <= max(size.density, fewRows)
	complete = c.hasEveryRow
	c.held = append(c.held[:0], s.settled...)
	c.spans = c.spans[:0]
	nextRank := 0
	for rank, o := range s.open {
		guided := min(max(s.guide[o.row], o.least), o.most)
		c.held[o.row] = guided
		if rank < nextRank && !c.hasEveryRow {
			continue
		}
		nextRank = rank + 1 + 4*rank/size.density
		free := span{row: o.row, least: guided - min(size.radius, guided-o.least), most: guided + min(size.radius, o.most-guided)}
		complete = complete && free.least == o.least && free.most == o.most
		c.held[o.row] = free.least
		c.spans = append(c.spans, free)
	}
	slices.SortFunc(c.spans, func(a, b span) int { return cmp.Compare(a.row, b.row) })
	return complete
}

// build makes the core's jobs. It returns false if the held jobs cannot all be on time.
func (c *core) build(jobs []Job) bool {
	var heldLoad int64
	c.heldWeight, c.heldCount = 0, 0
	for row, j := range jobs {
		heldLoad += c.held[row] * j.Length
		c.heldWeight += c.held[row] * j.Weight
		c.heldCount += c.held[row]
	}
	c.jobs, c.rows = c.jobs[:0], c.rows[:0]
	slack := int64(math.MaxInt64) // the least that the held jobs leave at this due date or a later one
	last := len(c.spans) - 1
	for row, j := range slices.Backward(jobs) {
		slack = min(slack, j.Due-heldLoad)
		if slack < 0 {
			return false
		}
		heldLoad -= c.held[row] * j.Length
		if last < 0 || c.spans[last].row != row {
			continue
		}
		j.Due = slack
		j.Copies = min(c.spans[last].most-c.spans[last].least, slack/j.Length)
		last--
		if j.Copies > 0 {
			c.jobs = append(c.jobs, j)
			c.rows = append(c.rows, row)
		}
	}
	slices.Reverse(c.jobs)
	slices.Reverse(c.rows)
	roundDueDates(c.jobs)
	return true
}

// relax gives the core a relaxation for each one that the whole instance has.
func (c *core) relax(g *greedy, outer []relaxation) {
	c.relaxations = reuse.Sized(c.relaxations, len(outer))
	for i, r := range outer {
		c.relaxations[i].solve(g, c.jobs, countLimit{jobs: r.limit.jobs - c.heldCount, price: r.limit.price})
	}
}
