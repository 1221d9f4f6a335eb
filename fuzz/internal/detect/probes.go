package detect

import (
	"math/rand/v2"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
)

// Probes returns a few tiny cases within the bounds that even a faulty solver is likely to get right. All the
// usual greedy rules give the same order, because a shorter job is also due sooner, weighs more and is more
// dominant. At most the last job is tardy, and none ends exactly at its due date.
func Probes(p problem.Problem, b domain.Bounds) []corpus.Case { return easyCases(p, b, usual) }

// An ease is a way of making the probes easier still, for a solver that fails them.
type ease int

const (
	usual       ease = iota
	sorted           // the jobs or items come in their one right order
	nobodyTardy      // no job is tardy
)

func easyCases(p problem.Problem, b domain.Bounds, e ease) []corpus.Case {
	if p.Space().Rows == domain.ItemRows {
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
		case nobodyTardy:
			shape.late = -1
		}
		cases = append(cases, agreeable(shape.ranks, shape.late, b.MaxLength == 1))
	}
	return inside(p, b, cases...)
}

// agreeable returns jobs whose positions in the correct order are given by ranks. The last job ends late ticks
// after its due date. With unit set, every length is 1.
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

// ordinaryCases returns the cases on which a reading is tested. They are small, have ties, and
// have no job that is due before its own length, so any right solver takes them.
func ordinaryCases(p problem.Problem, b domain.Bounds) []corpus.Case {
	random := rand.New(rand.NewPCG(1, 1))
	cases := make([]corpus.Case, ordinaryCount)
	for i := range cases {
		n := 2 + random.IntN(6)
		if p.Space().Rows == domain.ItemRows {
			cases[i] = ordinaryItems(random, n)
		} else {
			cases[i] = ordinaryJobs(random, n, min(b.MaxLength, 9))
		}
	}
	return inside(p, b, cases...)
}

func ordinaryJobs(random *rand.Rand, n int, longest int64) (c corpus.Case) {
	slack := int64(n) * (longest + 1) / 2 // about the total length
	if random.IntN(5) == 0 {
		slack = min(slack, 3) // most jobs are tardy
	}
	for range n {
		j := model.Job{P: 1 + random.Int64N(longest), Level: 1 + random.IntN(3)}
		j.D = j.P + random.Int64N(slack)
		c.Instance.Jobs = append(c.Instance.Jobs, j)
		c.Weights = append(c.Weights, 1+random.Int64N(60))
	}
	return c
}

// ordinaryItems aims at the sum of some of the items, or just beside it.
func ordinaryItems(random *rand.Rand, n int) (c corpus.Case) {
	for i := range n {
		item := 1 + random.Int64N(20)
		c.Items = append(c.Items, item)
		if i == 0 || random.IntN(2) == 0 {
			c.Target += item
		}
	}
	c.Target += random.Int64N(2)
	return c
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
		if p.Space().Rows == domain.ItemRows {
			*c = b.DrawnCase(c.Items[:min(len(c.Items), b.MaxJobs)], c.Target)
			continue
		}
		n := min(len(c.Instance.Jobs), b.MaxJobs)
		c.Instance.Jobs, c.Weights = c.Instance.Jobs[:n], c.Weights[:n]
		b.Fit(c.Instance.Jobs)
		b.FitWeights(c.Weights)
		if !p.Space().Weighted {
			c.Weights = nil
		}
		if p.Space().Ordered { // use the order of the rows and the order of due dates alternately
			c.Order = c.Instance.RowOrder()
			if i%2 == 0 {
				slices.SortFunc(c.Order, func(x, y model.Run) int { return domain.ByDue(&c.Instance.Jobs[x.Job], &c.Instance.Jobs[y.Job]) })
			}
		}
	}
	outside := func(c corpus.Case) bool { return !b.Contains(c) }
	if kept := slices.DeleteFunc(slices.Clone(cases), outside); 2*len(kept) > len(cases) {
		return kept // a probe that is changed to conform may no longer be easy
	}
	for i, c := range cases {
		cases[i] = b.Conform(c)
	}
	return slices.DeleteFunc(cases, outside)
}
