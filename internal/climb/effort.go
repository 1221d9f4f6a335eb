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

// From climbs from c, without changing the number of jobs. It returns the hardest case that it reaches, and that
// case's effort.
func (k Climb) From(r *rand.Rand, c corpus.Case) (corpus.Case, int64) {
	effort, spent := k.Effort(c, k.Limit)
	climber := Start(Point{c.Clone(), float64(effort)})
	// The longer since the last gain, the further down the climber may go, to escape a local maximum.
	climber.Slack = func(stale int) float64 { return float64(stale%patience) / (8 * patience) }
	jobs := len(c.Instance.Jobs)
	for spent < k.Budget {
		spent += k.try(r, climber, 1+r.IntN(2+jobs/16)) + stepCost*int64(jobs)
	}
	return climber.Best.Case, int64(climber.Best.Score)
}

// try offers a climber a case that is so many steps from its own, and returns what measuring it cost.
func (k Climb) try(r *rand.Rand, climber *Climber, steps int) (cost int64) {
	next := climber.At.Case.Clone()
	for range steps {
		Step(r, next)
	}
	k.Fit(next)
	effort, cost := k.Effort(next, k.Limit)
	climber.Offer(Point{next, float64(effort)})
	return cost
}

// Wander makes a number of random changes to a small case, and keeps those that leave it nearly as hard as its
// best so far. It returns the last case, and not the hardest, for variety.
func Wander(r *rand.Rand, c corpus.Case, effort Effort, steps int, fit func(corpus.Case)) corpus.Case {
	k := Climb{Effort: effort, Limit: 20_000, Fit: fit}
	first, _ := effort(c, k.Limit)
	climber := Start(Point{c.Clone(), float64(first)})
	climber.Slack = func(int) float64 { return 1.0 / 8 }
	for range steps {
		k.try(r, climber, 1)
	}
	return climber.At.Case
}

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
