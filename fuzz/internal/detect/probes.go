package detect

import (
	"math/rand/v2"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
)

// Probes returns a few tiny cases in the bounds that even a faulty solver is likely to
// get right. Every rule of thumb gives one order: the shorter job is due sooner, weighs
// more and is more dominant. At most the last is tardy, and none ends just when it is due.
func Probes(p problem.Problem, b domain.Bounds) []corpus.Case { return easy(p, b, usual) }

// An ease is a way of making the probes easier still, for a solver that fails them.
type ease int

const (
	usual  ease = iota
	sorted      // the jobs or items come in their one right order
	roomy       // no job is tardy
)

func easy(p problem.Problem, b domain.Bounds, e ease) []corpus.Case {
	if p.Input() == domain.Items {
		cases := []corpus.Case{
			{Items: []int64{12, 7, 30}, Target: 42}, {Items: []int64{6, 14, 20, 8}, Target: 23}, {Items: []int64{50, 9, 31, 16}, Target: 25},
			{Items: []int64{11, 4}, Target: 9}, {Items: []int64{5, 39, 13, 21, 70}, Target: 39}, // two subsets, as some solvers list all
		}
		for i := 0; e == sorted && i < len(cases); i++ {
			slices.Sort(cases[i].Items)
		}
		return inside(p, b, cases...)
	}
	var cases []corpus.Case
	for _, shape := range []struct {
		ranks []int // of the rows, in the one right order
		late  int64 // by how much the last job misses its due date, which may be less than 0
	}{{[]int{1, 2, 0}, 2}, {[]int{2, 0, 3, 1}, -7}, {[]int{1, 0}, 1}, {[]int{3, 4, 0, 2, 1}, 5}, {[]int{3, 1, 2, 0}, 3}} {
		switch e {
		case usual:
		case sorted:
			slices.Sort(shape.ranks)
		case roomy:
			shape.late = -1
		}
		cases = append(cases, agreeable(shape.ranks, shape.late, b.MaxLength == 1))
	}
	return inside(p, b, cases...)
}

func agreeable(ranks []int, late int64, unit bool) (c corpus.Case) {
	n := int64(len(ranks))
	for _, rank := range ranks {
		r := int64(rank)
		j := model.Job{P: 2*r + 2, D: (r+1)*(r+2) + 1 + max(-late, 0), Level: 1 + 2*rank/len(ranks)}
		if r == n-1 {
			j.P += 3
			j.D = n*(n+1) + 3 - late
		}
		if unit { // a job of length 1 is tardy only if the others leave no slack
			j.P, j.D = 1, min(r+1, n-min(late, 1))
		}
		c.Instance.Jobs, c.Weights = append(c.Instance.Jobs, j), append(c.Weights, 11*(n-r)+9+n)
	}
	return c
}

// tieBreakers returns cases in which the fields pull different ways, to tell which is which.
func tieBreakers(p problem.Problem, b domain.Bounds) []corpus.Case {
	var cases []corpus.Case
	dice := rand.New(rand.NewPCG(1, 1))
	for range 8 {
		var c corpus.Case
		for range 4 {
			j := model.Job{P: 2 + 2*dice.Int64N(4), Level: 1 + dice.IntN(2)}
			if j.D = j.P + 1 + 2*dice.Int64N(5); b.MaxLength == 1 {
				j.D = 1 + dice.Int64N(3)
			}
			c.Instance.Jobs, c.Weights = append(c.Instance.Jobs, j), append(c.Weights, 20+dice.Int64N(60))
		}
		if p.Input() == domain.Items {
			c = corpus.Case{Items: c.Weights, Target: c.Weights[0] + c.Weights[2] + dice.Int64N(2)}
		}
		cases = append(cases, c)
	}
	return inside(p, b, cases...)
}

// justInTime returns a case whose last job ends exactly when it is due.
func justInTime(p problem.Problem, b domain.Bounds) []corpus.Case {
	if p.Measure() != model.ByTardyJobs || p.Criterion != "" {
		return nil
	}
	return inside(p, b, agreeable([]int{1, 2, 0}, 0, b.MaxLength == 1))
}

// inside fits cases to a problem and its bounds.
func inside(p problem.Problem, b domain.Bounds, cases ...corpus.Case) []corpus.Case {
	for i := range cases {
		c := &cases[i]
		if p.Input() == domain.Items {
			c.Items = c.Items[:min(len(c.Items), b.MaxJobs)]
			c.Target = b.FitItems(c.Items, c.Target)
			continue
		}
		n := min(len(c.Instance.Jobs), b.MaxJobs)
		c.Instance.Jobs, c.Weights = c.Instance.Jobs[:n], c.Weights[:n]
		b.Fit(c.Instance.Jobs)
		if b.FitWeights(c.Weights); p.Input() != domain.Weighted {
			c.Weights = nil
		}
		if p.Input() == domain.Schedules { // as the rows stand, and in turn by due date
			if c.Order = c.Instance.RowOrder(); i%2 == 0 {
				slices.SortFunc(c.Order, func(x, y model.Run) int { return domain.ByDue(&c.Instance.Jobs[x.Job], &c.Instance.Jobs[y.Job]) })
			}
		}
	}
	return slices.DeleteFunc(cases, func(c corpus.Case) bool { return !b.Contains(c) })
}
