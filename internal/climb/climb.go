// Package climb makes instances hard for exact methods, by small random changes that
// are kept unless they make the instance much easier. Independent draws rarely get there.
//
// The measures steer, and decide no verdict. They add floats but never fuse a product
// with a sum, so a climb ends at the same instance on every machine.
package climb

import (
	"math/rand/v2"
	"slices"

	"example.com/hiersched/corpus"
)

// An Effort measures how hard a case is, and says what measuring it cost. Jobs are
// listed singly. A case that would cost more than limit has an effort of -1.
type Effort func(c corpus.Case, limit int64) (effort, cost int64)

// A Climb is a search for a case of great effort.
type Climb struct {
	Effort Effort
	Limit  int64             // the cost of one measurement
	Budget int64             // the cost of them all
	Fit    func(corpus.Case) // moves a case into the domain, in place
}

// From returns the hardest case that it reaches from c, which has as many jobs, and
// its effort.
func (k Climb) From(r *rand.Rand, c corpus.Case) (corpus.Case, int64) {
	best, at, next := c.Clone(), c.Clone(), c.Clone()
	most, spent := k.Effort(best, k.Limit)
	for stale := int64(0); spent < k.Budget; stale++ {
		copy(next.Instance.Jobs, at.Instance.Jobs)
		copy(next.Weights, at.Weights)
		for range 1 + r.IntN(2+len(c.Instance.Jobs)/16) {
			Step(r, next)
		}
		k.Fit(next)
		effort, cost := k.Effort(next, k.Limit)
		spent += cost + stepCost*int64(len(c.Instance.Jobs))
		if effort > most {
			best, most, stale = next.Clone(), effort, 0
		}
		// The longer it is since a gain, the further down it may go to get around a peak.
		if effort >= most-most*(stale%patience)/(8*patience) {
			at, next = next, at
		} else if stale%patience == 0 {
			at = best.Clone()
		}
	}
	return best, most
}

// Wander takes so many steps from a small case, and keeps those that leave it nearly as
// hard as it has been. It ends at another case of the same sort, not at the hardest.
func Wander(r *rand.Rand, c corpus.Case, effort Effort, steps int, fit func(corpus.Case)) corpus.Case {
	const limit = 20_000
	at, next := c.Clone(), c.Clone()
	most, _ := effort(at, limit)
	for range steps {
		copy(next.Instance.Jobs, at.Instance.Jobs)
		copy(next.Weights, at.Weights)
		Step(r, next)
		fit(next)
		if got, _ := effort(next, limit); got >= most-most/8 {
			at, next, most = next, at, max(most, got)
		}
	}
	return at
}

// patience is the number of steps with no gain after which a climb returns to its best.
const patience = 1500

// stepCost is what copying and sorting a case costs for each job.
const stepCost = 16

// Step makes one small change to a case, in place. The result may be outside any domain.
func Step(r *rand.Rand, c corpus.Case) {
	jobs := c.Instance.Jobs
	row, from := r.IntN(len(jobs)), r.IntN(len(jobs))
	j, other := &jobs[row], jobs[from]
	// A change is as likely to be of any order of magnitude up to a job's length.
	by := 1 + r.Int64N(max(max(j.P, other.P)>>r.IntN(8), 1))>>(r.IntN(2)*r.IntN(16))
	if r.IntN(2) == 0 {
		by = -by
	}
	switch move := r.IntN(12); {
	case move < 2:
		j.P += by
	case move < 4:
		j.D += by
	case move == 4:
		j.P, j.D = j.P+by, j.D+by
	case move == 5:
		j.D = other.D
	case move == 6:
		after := j.D
		for i := range jobs {
			if jobs[i].D >= after {
				jobs[i].D += by
			}
		}
	case move < 9:
		j.P, j.D, j.Level = other.P+by*r.Int64N(2), other.D+by*r.Int64N(2), other.Level
		if c.Weights != nil {
			c.Weights[row] = c.Weights[from] + r.Int64N(3) - 1
		}
	case move == 9:
		// One more job of a sort, and time for it.
		for i := range jobs {
			if jobs[i].D >= other.D {
				jobs[i].D += other.P
			}
		}
		j.P, j.D, j.Level = other.P, jobs[from].D, other.Level
	case c.Weights != nil:
		w := max(c.Weights[row], c.Weights[from], 1)
		c.Weights[row] += []int64{-1, 1, by, r.Int64N(w) - w/2}[r.IntN(4)]
	default:
		j.Level = []int{other.Level, other.Level, j.Level + 1, j.Level - 1}[r.IntN(4)]
	}
}

// rowsBy returns the rows of a case in an order. Ties keep row order.
func rowsBy(c corpus.Case, compare func(a, b int) int) []int {
	rows := make([]int, len(c.Instance.Jobs))
	for i := range rows {
		rows[i] = i
	}
	slices.SortStableFunc(rows, compare)
	return rows
}
