package generate

import (
	"cmp"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// A family is one way to make cases. It has either fill, which appends about
// s.jobs jobs with small numbers to the generator's empty list, or subsetSum.
type family struct {
	name         string
	large        bool // its cases tend to be large
	orderly      bool // their rows tend to be in a pattern, and not shuffled
	proportional bool // their weights tend to be nearly proportional to their lengths

	// byNameOnly keeps a family out of the default search, where it finds nothing that the
	// others miss. A user can still ask for it.
	byNameOnly bool

	fill      func(g *Generator, s shape)
	aim       func(g *Generator, items []int64) int64 // the step of subsetSum that changes items and picks a target
	subsetSum func(g *Generator) corpus.Case
}

// The families that are named elsewhere.
const (
	identical = "identical"
	regular   = "regular"
	oneOrder  = "one-order"
	scaled    = "scaled"
	amplified = "amplified"
)

// plainFamilies are those that the others build on.
var plainFamilies = []family{
	{name: "uniform", fill: (*Generator).uniform, byNameOnly: true},
	{name: "one-against-many", fill: (*Generator).oneAgainstMany},
	{name: "exact-fit", fill: (*Generator).exactFit},
	{name: "ties", fill: (*Generator).ties},
	{name: "trade-off", fill: (*Generator).tradeOff},
	{name: "overloaded", fill: (*Generator).overloaded},
	{name: "many-levels", fill: (*Generator).manyLevels},
	{name: "common-due", fill: (*Generator).commonDue},
	{name: "skewed-levels", fill: (*Generator).skewedLevels},
}

var instanceFamilies = slices.Concat([]family{
	{name: "greedy-fails", fill: (*Generator).greedyFails},
	{name: "huge", fill: func(g *Generator, s shape) { g.plain(s); g.magnify() }, byNameOnly: true},
	{name: "objectives-differ", fill: (*Generator).objectivesDiffer},
	{name: "overdue", fill: func(g *Generator, s shape) { g.plain(s); g.makeOverdue() }, byNameOnly: true},
	{name: identical, fill: func(g *Generator, s shape) { g.replicate(s, (*Generator).plain) }},
	{name: "two-level-reduction", fill: (*Generator).twoLevelReduction},
}, plainFamilies, []family{
	{name: "knapsack", fill: (*Generator).knapsack},
	{name: "spoiler", fill: (*Generator).spoiler},
	{name: amplified, fill: (*Generator).amplified, large: true, orderly: true},
	{name: scaled, fill: (*Generator).scaled},
	{name: regular, fill: (*Generator).regular, large: true, orderly: true},
	{name: oneOrder, fill: (*Generator).oneOrder, large: true, orderly: true},
})

// familyNamed returns nil if the space has no such family.
func (g *Generator) familyNamed(name string) *family {
	all := g.recipe().families
	if at := slices.IndexFunc(all, func(f family) bool { return f.name == name }); at >= 0 {
		return &all[at]
	}
	return nil
}

func (g *Generator) plain(s shape) { plainFamilies[g.IntN(len(plainFamilies))].fill(g, s) }

// drawJobs appends jobs with uniform levels, and returns the total length. Their lengths are
// uniform too, or else a mixture.
func (g *Generator) drawJobs(s shape) int64 {
	if s.jobs > 8 && g.Chance(20) {
		for _, p := range g.mixture(s.jobs, s.longest) {
			g.add(p, 0, g.UpTo(s.levels))
		}
		return g.instance().Length()
	}
	shortest := Pick(g, 1, 1, 1, 1, 1, (s.longest+1)/2, s.longest)
	for range s.jobs {
		g.add(g.Between(shortest, s.longest), 0, g.UpTo(s.levels))
	}
	return g.instance().Length()
}

// drawDueDates spreads due dates over a window that is early or late, narrow or wide.
func (g *Generator) drawDueDates(length int64) {
	from := length * Pick(g, 0, 0, g.Between(0, 40), g.Between(0, 80)) / 100
	to := from + 1 + length*g.Between(10, 100)/100
	for i := range g.jobs {
		g.jobs[i].D = g.Between(from, min(to, length))
	}
}

func (g *Generator) uniform(s shape) { g.drawDueDates(g.drawJobs(s)) }

// ties builds an instance with few distinct lengths and due dates.
func (g *Generator) ties(s shape) {
	s.longest = min(s.longest, g.Between(1, 3))
	g.uniform(s)
	dates := g.UpTo(2 + s.jobs/4)
	for i := range g.jobs {
		g.jobs[i].D = g.jobs[g.IntN(min(dates+1, s.jobs))].D
	}
}

func (g *Generator) commonDue(s shape) {
	due := g.Between(1, g.drawJobs(s))
	other := Pick(g, due, due+1, g.Between(0, due))
	for i := range g.jobs {
		g.jobs[i].D = Pick(g, due, other)
	}
}

// exactFit builds a schedule whose jobs end exactly at their due dates, or one tick off, and makes the other jobs
// compete for the same times.
func (g *Generator) exactFit(s shape) {
	g.drawJobs(s)
	planted, off := Pick(g, 50, 75, 90, 100), Pick(g, 0, 10, 40)
	var t int64
	for i := range g.jobs {
		j := &g.jobs[i]
		if g.Chance(planted) {
			t += j.P
		}
		j.D = max(t, j.P)
		if g.Chance(off) {
			j.D += Pick[int64](g, -1, 1)
		}
	}
	for i := len(g.jobs) - 1; i > 0; i-- {
		if g.Chance(20) {
			g.jobs[i-1].D = g.jobs[i].D
		}
	}
}

// oneAgainstMany builds a few long dominant jobs, each of which takes the time of many short ones.
func (g *Generator) oneAgainstMany(s shape) {
	// At the extreme, one job takes exactly the time in which all the others would fit.
	extreme := g.Chance(40)
	few := min(Pick(g, 1, 2, 2, 3, 4), max(s.jobs-1, 1))
	if extreme {
		few, s.levels = 1, s.levels+g.IntN(2)
	}
	short := min(Pick[int64](g, 1, 1, 2, 3), s.longest)
	levels := min(max(s.levels, 2), g.MaxLevels)
	top := Pick(g, 1, 1, g.UpTo(levels-1))
	usual := min(top+g.UpTo(levels-top), levels)
	for range s.jobs - few {
		g.add(g.Between(1, short), 0, Pick(g, usual, usual, min(top+g.UpTo(levels-top), levels)))
	}
	crowd := g.instance().Length()
	long := max(Pick(g, crowd, crowd+1, g.Between(crowd/2, crowd+2)), 1)
	due := long*g.Between(1, int64(max(few-1, 1))) + Pick(g, 0, 0, g.Between(0, long))
	for range few {
		g.add(long+Pick(g, 0, 0, g.Between(0, long/2+1)), 0, top)
	}
	spread := Pick(g, 0, 0, 1, long)
	if extreme {
		long, due, spread = max(crowd, 1), max(crowd, 1), 0
	}
	for i := range g.jobs {
		g.jobs[i].D = due + g.Between(0, spread)
	}
	g.jobs[len(g.jobs)-1].P = long
	for level := 1; level < top && level <= s.jobs-few; level++ {
		g.jobs[level-1].Level = level
	}
}

// tradeOff builds dominant jobs that are longer the later they are due. The choice among them decides whether
// early or late time is left for the short jobs below.
func (g *Generator) tradeOff(s shape) {
	levels := min(max(s.levels, 2), g.MaxLevels)
	unit := min(g.Between(2, max(s.longest, 3)), g.MaxLength)
	var start int64
	for len(g.jobs) < s.jobs {
		block := min(2+g.UpTo(4), s.jobs-len(g.jobs))
		top := g.UpTo(levels - 1)
		for k := range block {
			if k < 2 || g.Chance(25) {
				p := unit + g.Between(0, unit)
				g.add(p, start+p+g.Between(0, 2*(p-unit)+1), top)
			} else {
				p := g.Between(1, unit)
				g.add(p, start+p+g.Between(0, Pick(g, unit/2, 2*unit)), min(top+g.UpTo(levels-top), levels))
			}
		}
		start += g.Between(unit, 3*unit)
	}
}

// overloaded builds an instance in which only a few jobs can be on time. Jobs may be shorter the later they are
// due, so that a solver has to undo its choices again and again.
func (g *Generator) overloaded(s shape) {
	longest := min(max(s.longest, 20), g.MaxLength)
	due, noise := longest*g.Between(1, Pick[int64](g, 3, 3, 8)), Pick(g, longest/3, longest/2, longest-1, longest-1)
	step := Pick(g, 0, 1, longest/4, longest/2)
	for i := range s.jobs {
		trend := longest - (longest-noise)*int64(i)/int64(s.jobs)
		due += g.Between(0, step)
		g.add(max(trend-g.Between(0, noise), 1), due, g.UpTo(s.levels))
	}
}

// manyLevels gives almost every job a level of its own, with conflicts from the
// first level to the last.
func (g *Generator) manyLevels(s shape) {
	levels := min(max(s.jobs/Pick(g, 1, 1, 2, 3), 1), g.MaxLevels)
	s.longest = min(s.longest, 20)
	Pick(g, (*Generator).uniform, (*Generator).exactFit, (*Generator).commonDue)(g, s)
	if g.Chance(40) {
		slices.SortStableFunc(g.jobs, func(a, b model.Job) int { return int(b.P - a.P) })
	} else if g.Chance(70) {
		g.Shuffle(len(g.jobs), func(a, b int) { g.jobs[a], g.jobs[b] = g.jobs[b], g.jobs[a] })
	}
	for i := range g.jobs {
		g.jobs[i].Level = 1 + i*levels/len(g.jobs)
	}
}

// skewedLevels puts most jobs on one level, and may tie level to length or due date.
func (g *Generator) skewedLevels(s shape) {
	g.uniform(s)
	switch g.IntN(4) {
	case 0:
		slices.SortStableFunc(g.jobs, func(a, b model.Job) int { return int(b.P - a.P) })
	case 1:
		slices.SortStableFunc(g.jobs, func(a, b model.Job) int { return int(b.D - a.D) })
	}
	crowded, others := g.UpTo(s.levels), g.UpTo(1+s.jobs/(4*s.levels))
	for i := range g.jobs {
		fromTop, fromBottom := 1+i/others, s.levels-(len(g.jobs)-1-i)/others
		g.jobs[i].Level = max(min(fromTop, crowded), fromBottom)
	}
}

// replicate makes a small instance, and repeats its jobs up to the size asked for.
func (g *Generator) replicate(s shape, fill func(*Generator, shape)) {
	small := s
	small.jobs = min(g.UpTo(6), s.jobs)
	small.levels = min(s.levels, small.jobs)
	fill(g, small)
	types, before := len(g.jobs), g.instance().Length()
	if before > g.MaxTime/int64(4*s.jobs) {
		return
	}
	favourite, bias := g.IntN(types), Pick(g, 0, 50, 100)
	for len(g.jobs) < s.jobs {
		j := g.jobs[g.IntN(types)]
		if g.Chance(bias) {
			j = g.jobs[favourite]
		}
		g.jobs = append(g.jobs, j)
	}
	factor := g.instance().Length() / before
	nudge := g.Between(0, factor-1)
	for i := range g.jobs {
		g.jobs[i].D = min(max(g.jobs[i].D, -2*before), 2*before)*factor + nudge
	}
}

// Families lists the families for a type of input.
func Families(input domain.Input) (names []string) {
	space := cmp.Or(domain.SpaceNamed(input), domain.SpaceNamed(domain.Instances))
	for _, f := range recipeOf(space).families {
		names = append(names, f.name)
	}
	return names
}

// searchedFamily builds a case of any family of the default search, and names it.
func (g *Generator) searchedFamily() (corpus.Case, string) {
	all := g.recipe().families
	for {
		if f := &all[g.IntN(len(all))]; !f.byNameOnly {
			return g.generate(f), f.name
		}
	}
}

// Family builds a case of the family at a place in [Families], counted modulo their
// number, and names it.
func (g *Generator) Family(place uint64) (corpus.Case, string) {
	all := g.recipe().families
	f := &all[place%uint64(len(all))]
	return g.generate(f), f.name
}
