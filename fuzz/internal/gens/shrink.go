package gens

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
)

// shrinkCase yields the cases that are one step simpler than c, those with fewer rows first.
// Some are out of bounds, and the generator's SuchThat leaves those out.
func shrinkCase(b *domain.Bounds, c corpus.Case) gopter.Shrink {
	if b.Space.Rows == domain.ItemRows {
		return shrinkItems(b, c)
	}
	steps := gopter.ConcatShrinks(fewerJobs(c), halved(c), lowerJobs(c), lowerWeights(c))
	return steps.Filter(func(next any) bool { return domain.Simpler(next.(corpus.Case), c) < 0 })
}

// oneOf yields some cases in turn.
func oneOf(cases []corpus.Case) gopter.Shrink {
	return func() (any, bool) {
		if len(cases) == 0 {
			return nil, false
		}
		next := cases[0]
		cases = cases[1:]
		return next, true
	}
}

// fewerJobs removes each job. That frees time, which may make the failure go away, so it also tries to use that
// time up: by bringing forward the due dates that are no earlier than the job's, or by lengthening another job.
func fewerJobs(c corpus.Case) gopter.Shrink {
	var steps []gopter.Shrink
	for row := range c.Instance.Jobs {
		steps = append(steps, lazily(func() gopter.Shrink { return withoutJob(c, row) }))
	}
	return gopter.ConcatShrinks(steps...)
}

// lazily puts off making some candidates until the first is asked for.
func lazily(build func() gopter.Shrink) gopter.Shrink {
	var steps gopter.Shrink
	return func() (any, bool) {
		if steps == nil {
			steps = build()
		}
		return steps()
	}
}

func withoutJob(c corpus.Case, row int) gopter.Shrink {
	gone := c.Instance.Jobs[row]
	rest := c.Clone()
	rest.Instance.Jobs = slices.Delete(rest.Instance.Jobs, row, row+1)
	number(rest.Instance.Jobs)
	if rest.Weights != nil {
		rest.Weights = slices.Delete(rest.Weights, row, row+1)
	}
	rest.Order = slices.DeleteFunc(rest.Order, func(r model.Run) bool { return r.Job == row })
	for at, r := range rest.Order {
		if r.Job > row {
			rest.Order[at].Job--
		}
	}

	earlier := rest.Clone()
	for i, j := range rest.Instance.Jobs {
		if j.D >= gone.D {
			earlier.Instance.Jobs[i].D -= gone.P
		}
	}
	candidates := []corpus.Case{rest, earlier}
	for i := range rest.Instance.Jobs {
		merged := rest.Clone()
		merged.Instance.Jobs[i].P += gone.P
		candidates = append(candidates, merged)
	}
	return oneOf(candidates)
}

// halved halves all the lengths and due dates together.
func halved(c corpus.Case) gopter.Shrink {
	half := c.Clone()
	for row, j := range c.Instance.Jobs {
		half.Instance.Jobs[row].P = max(j.P/2, 1)
		half.Instance.Jobs[row].D = j.D / 2
	}
	return oneOf([]corpus.Case{half})
}

// lowerJobs lowers one number of one job.
func lowerJobs(c corpus.Case) gopter.Shrink {
	return gen.SliceShrinkerOne(shrinkJob)(c.Instance.Jobs).Map(func(jobs []model.Job) corpus.Case {
		next := c.Clone()
		next.Instance.Jobs = jobs
		return next
	})
}

func shrinkJob(value any) gopter.Shrink {
	j := value.(model.Job)
	return gopter.ConcatShrinks(
		gen.Int64Shrinker(j.P).Map(func(p int64) model.Job { return model.Job{ID: j.ID, P: p, D: j.D, Level: j.Level} }),
		gen.Int64Shrinker(j.D).Map(func(d int64) model.Job { return model.Job{ID: j.ID, P: j.P, D: d, Level: j.Level} }),
		gen.IntShrinker(j.Level).Map(func(level int) model.Job { return model.Job{ID: j.ID, P: j.P, D: j.D, Level: level} }),
	)
}

func lowerWeights(c corpus.Case) gopter.Shrink {
	return gen.SliceShrinkerOne(gen.Int64Shrinker)(c.Weights).Map(func(weights []int64) corpus.Case {
		next := c.Clone()
		next.Weights = weights
		return next
	})
}

// shrinkItems removes or lowers items, with and without lowering the target by as much, and
// then lowers the target alone.
func shrinkItems(b *domain.Bounds, c corpus.Case) gopter.Shrink {
	shrinkList := gen.SliceShrinker(gen.Int64Shrinker)
	steps := gopter.ConcatShrinks(
		shrinkList(c.Items).Map(func(items []int64) corpus.Case {
			return b.ItemCase(items, c.Target)
		}),
		shrinkList(c.Items).Map(func(items []int64) corpus.Case {
			return b.ItemCase(items, c.Target-exact.Sum(c.Items)+exact.Sum(items))
		}),
		gen.Int64Shrinker(c.Target).Map(func(target int64) corpus.Case {
			return b.ItemCase(slices.Clone(c.Items), target)
		}),
	)
	return steps.Filter(func(next any) bool { return domain.Simpler(next.(corpus.Case), c) < 0 })
}
