package gens

import (
	"cmp"
	"reflect"
	"slices"
	"strconv"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
)

// Job generates a [model.Job] with a length up to longest, a due date from firstDue to lastDue,
// and a level up to levels. It shrinks each of the three.
func Job(longest, firstDue, lastDue int64, levels int) gopter.Gen {
	return gen.Struct(reflect.TypeFor[model.Job](), map[string]gopter.Gen{
		"P":     gen.Int64Range(1, longest),
		"D":     gen.Int64Range(firstDue, lastDue),
		"Level": gen.IntRange(1, levels),
	})
}

// A shape holds what the jobs of one instance have in common. It is drawn first, because jobs
// that were each drawn from the whole domain would hardly ever tie, or compete for time.
type shape struct {
	Jobs     int
	Levels   int
	Longest  int64
	DueRange int64 // as a percentage of the time that all the jobs could take
	Overdue  bool  // some due dates may be below zero
	Stretch  int64 // multiplies the lengths on level 1, so that one dominant job can displace several others
}

func shapes(b *domain.Bounds) gopter.Gen {
	return gen.Struct(reflect.TypeFor[shape](), map[string]gopter.Gen{
		"Jobs":     rowCount(b.MinJobs, b.MaxJobs),
		"Levels":   gen.OneConstOf(1, 2, 3, 3, 4, b.MaxLevels),
		"Longest":  gen.OneConstOf(int64(2), int64(3), int64(5), int64(10), int64(1000), int64(1<<36)),
		"DueRange": gen.Int64Range(30, 90),
		"Overdue":  gen.OneConstOf(false, false, false, false, true),
		"Stretch":  gen.OneConstOf(int64(1), int64(1), int64(5)),
	})
}

// jobs generates the jobs of an instance of this shape.
func (s shape) jobs(b *domain.Bounds) gopter.Gen {
	longest := min(s.Longest, b.MaxLength)
	width := max(longest*int64(s.Jobs)*s.DueRange/100, longest)

	// Due dates start at zero, unless the bounds lie elsewhere.
	firstDue := max(min(0, b.LastDue-width), b.FirstDue)
	lastDue := firstDue + min(width, b.LastDue-firstDue)
	if s.Overdue {
		firstDue = max(firstDue-longest, b.FirstDue)
	}
	job := Job(longest, firstDue, lastDue, min(s.Levels, b.MaxLevels))
	return gen.SliceOfN(s.Jobs, job.Map(s.stretched))
}

func (s shape) stretched(j model.Job) model.Job {
	if j.Level == 1 {
		j.P *= s.Stretch
	}
	return j
}

// instances generates cases that have an instance alone.
func instances(b *domain.Bounds) gopter.Gen {
	lists := flatMap[shape, []model.Job](shapes(b), func(s shape) gopter.Gen { return s.jobs(b) })
	return lists.Map(func(jobs []model.Job) corpus.Case {
		b.Fit(jobs)
		number(jobs)
		return corpus.Case{Instance: model.Instance{Jobs: jobs}}
	})
}

// number names the jobs 1, 2 and so on.
func number(jobs []model.Job) {
	for row := range jobs {
		jobs[row].ID = strconv.Itoa(row + 1)
	}
}

// withWeights gives each job of a generator's cases a weight.
func withWeights(b *domain.Bounds, cases gopter.Gen) gopter.Gen {
	return flatMap[corpus.Case, corpus.Case](cases, func(c corpus.Case) gopter.Gen {
		heaviest := gen.OneConstOf(int64(3), int64(10), int64(1000))
		lists := flatMap[int64, []int64](heaviest, func(most int64) gopter.Gen {
			return gen.SliceOfN(len(c.Instance.Jobs), gen.Int64Range(1, min(most, b.Heaviest())))
		})
		return lists.Map(func(weights []int64) corpus.Case {
			b.FitWeights(weights)
			return corpus.Case{Instance: c.Instance, Weights: weights}
		})
	})
}

// withOrder adds a schedule to a generator's cases. Each job is assigned to one of some batches, which run in
// turn, each in order of level and due date. With many batches the order is arbitrary. With one or two it is
// feasible, or nearly so, far more often than a shuffle would be.
func withOrder(cases gopter.Gen) gopter.Gen {
	return flatMap[corpus.Case, corpus.Case](cases, func(c corpus.Case) gopter.Gen {
		jobs := c.Instance.Jobs
		deals := flatMap[int, []int](gen.OneConstOf(1, 2, 2, 1000, 1000), func(batches int) gopter.Gen {
			return gen.SliceOfN(len(jobs), gen.IntRange(1, batches))
		})
		return deals.Map(func(batch []int) corpus.Case {
			order := c.Instance.RowOrder()
			slices.SortStableFunc(order, func(x, y model.Run) int {
				return cmp.Or(cmp.Compare(batch[x.Job], batch[y.Job]), domain.LevelThenDue(&jobs[x.Job], &jobs[y.Job]))
			})
			return corpus.Case{Instance: c.Instance, Weights: c.Weights, Order: order}
		})
	})
}
