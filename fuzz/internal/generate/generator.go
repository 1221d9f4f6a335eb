// Package generate makes test cases: by enumeration, from seeded random families, and from the bytes of Go's
// fuzzer. It knows nothing of the solver that they will test.
package generate

import (
	"context"
	"math/bits"
	"slices"
	"strconv"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// A Generator builds cases in memory that it reuses. What it builds depends only on
// its domain, the family and the two numbers that it was last seeded with.
type Generator struct {
	domain.Bounds
	Dice

	jobs       []model.Job
	order      model.Schedule
	weights    []int64
	spare      []model.Job
	spareOrder model.Schedule
	rows       []int
	byDue      []int
	onTime     []bool
	ids        []string
	score      model.Score
	solver     algorithms.Solver
	ways       []uint32
	turn       turnCache
}

// steeringWork bounds each call to a reference solver in making a case.
const steeringWork = 100_000

// New returns a generator of the cases within some bounds.
func New(b domain.Bounds) *Generator {
	return &Generator{Bounds: b, Dice: NewDice(), solver: algorithms.Solver{Limits: algorithms.Limits{Work: steeringWork}}}
}

func (g *Generator) add(p, d int64, level int) {
	g.jobs = append(g.jobs, model.Job{P: p, D: d, Level: level})
}

func (g *Generator) instance() model.Instance { return model.Instance{Jobs: g.jobs} }

// solve returns the reference solver's answer, which is feasible even when that runs out of work. The reference is
// itself tested on these cases, so a bug in it must not stop them from being generated. If it fails, solve returns
// an arbitrary schedule.
func (g *Generator) solve(o model.Objective) (solution model.Solution) {
	defer func() {
		if recover() != nil || g.instance().ValidateSchedule(solution.Order) != nil {
			solution = model.Solution{Order: g.instance().RowOrder()}
		}
	}()
	solution, _ = g.solver.Solve(context.Background(), g.instance(), o)
	return solution
}

func (g *Generator) criterion() model.Criterion {
	if g.Criterion != "" {
		return g.Criterion
	}
	return Pick(g, model.ByTardiness, model.ByTardyJobs, model.ByTardyJobs)
}

// A shape is the size that a family is asked for.
type shape struct {
	jobs, levels int
	longest      int64
}

// shape draws each dimension over several orders of magnitude.
func (g *Generator) shape() shape {
	lo, hi := 2, 4
	roll := g.IntN(100)
	switch {
	case roll >= 96:
		lo, hi = g.MaxJobs, g.MaxJobs
	case roll >= 86:
		lo, hi = 129, max(g.MaxJobs, 129)
	case roll >= 72:
		lo, hi = 41, 128
	case roll >= 58:
		lo, hi = 17, 40
	case roll >= 40:
		lo, hi = 9, 16
	case roll >= 10:
		lo, hi = 5, 8
	}
	if lo > g.MaxJobs {
		lo = g.MaxJobs/2 + 1
	}
	jobs := int(g.Between(int64(lo), int64(min(hi, g.MaxJobs))))
	if edge := 1<<(bits.Len(uint(jobs))-1) + g.IntN(3) - 1; jobs > 8 && jobs < g.MaxJobs && g.Chance(20) {
		jobs = edge // bugs cluster at powers of two, where words, blocks and tables end
	}
	return g.shapeOf(jobs)
}

// largeShape draws a large size, for bugs that show only with many jobs.
func (g *Generator) largeShape() shape {
	s := g.shape()
	if g.Chance(50) {
		s = g.shapeOf(Pick(g, g.MaxJobs, g.MaxJobs+1-g.UpTo(g.MaxJobs/8), g.UpTo(g.MaxJobs)))
	}
	return s
}

func (g *Generator) shapeOf(jobs int) shape {
	jobs = max(jobs, min(g.MinJobs, g.MaxJobs))
	return shape{
		jobs:    jobs,
		levels:  min(Pick(g, 1, 2, 2, 2, 3, 3, 3, 4, 5, 3+g.UpTo(9), g.UpTo(jobs)), jobs, g.MaxLevels),
		longest: min(Pick[int64](g, 2, 3, 5, 8, 12, 20, 100, 1000), g.MaxLength),
	}
}

// generate builds a case of one family.
func (g *Generator) generate(f *family) corpus.Case {
	switch {
	case f.subsetSum != nil:
		return f.subsetSum(g)
	case f.large:
		return g.build(f, g.largeShape())
	}
	return g.build(f, g.shape())
}

func (g *Generator) build(f *family, s shape) corpus.Case {
	g.jobs = g.jobs[:0]
	if g.Groups && f.name != identical {
		g.replicate(s, f.fill)
	} else {
		f.fill(g, s)
	}
	g.jobs = g.jobs[:min(len(g.jobs), g.MaxJobs)]
	// Apply the twists to every family, to catch bugs that need two conditions at once.
	if g.Chance(6) {
		g.makeOverdue()
	}
	if g.Chance(6) {
		g.magnify()
	}
	if g.Chance(3) {
		g.scale()
	}
	if g.Chance(4) {
		g.sharpen()
	}
	if g.Chance(4) {
		g.pushDueDatesOut()
	}
	if g.Chance(12) {
		g.spreadLevels()
	}
	if g.FirstDue > 1 {
		g.shiftDueDates(g.FirstDue)
	}
	switch {
	case f.orderly:
		return g.complete(75)
	case f.proportional && g.Space.Weighted && g.Chance(75):
		g.Fit(g.jobs)
		g.arrangeRows(25)
		g.weighInProportion()
		return g.settle()
	}
	return g.complete(25)
}

// complete makes a case of the jobs alone. orderly is the percentage chance that their rows
// are in a pattern.
func (g *Generator) complete(orderly int) corpus.Case {
	g.Fit(g.jobs)
	g.arrangeRows(orderly)
	if g.Space.Ordered {
		g.schedule()
	}
	if g.Space.Weighted {
		g.weigh()
	}
	return g.settle()
}

// settle makes a case of the jobs, with the order or the weights that they have.
func (g *Generator) settle() corpus.Case {
	g.Fit(g.jobs)
	g.limitFronts()
	return g.asGiven()
}

// asGiven is settle for jobs that are in the domain, and must stay as they are.
func (g *Generator) asGiven() corpus.Case {
	g.FitWeights(g.weights)
	if !g.Space.Ordered {
		g.order = g.order[:0]
	}
	if g.Groups {
		g.group()
	}
	return g.finish()
}

// group merges identical jobs into rows with a count.
func (g *Generator) group() {
	g.rows = g.rows[:0]
	merged := g.jobs[:0]
	for _, j := range g.jobs {
		row := slices.IndexFunc(merged, func(m model.Job) bool { return m.P == j.P && m.D == j.D && m.Level == j.Level })
		if row < 0 {
			row, merged = len(merged), append(merged, j)
		} else {
			merged[row].Count = merged[row].Copies() + 1
		}
		g.rows = append(g.rows, row)
	}
	runs := g.order[:0]
	for _, r := range g.order {
		runs = runs.Append(g.rows[r.Job], 1)
	}
	g.jobs, g.order = merged, runs
}

// finish numbers the jobs, and returns the case.
func (g *Generator) finish() corpus.Case {
	for row := range g.jobs {
		if row == len(g.ids) {
			g.ids = append(g.ids, strconv.Itoa(row+1))
		}
		g.jobs[row].ID = g.ids[row]
	}
	c := corpus.Case{Instance: g.instance()}
	if g.Space.Ordered {
		c.Order = g.order
	}
	if g.Space.Weighted {
		c.Weights = g.weights
	}
	return c
}
