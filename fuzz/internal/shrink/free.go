package shrink

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// Free returns a failing case that is as close to ordinary input as it can get: within 32 bits, and with no job
// due before its length. It only makes changes that keep the shape of the case, because an unrelated case might
// fail for another reason, and one bug would then hide the other.
func Free(c corpus.Case, b domain.Bounds, fails Predicate) corpus.Case {
	tried, more := map[uint64]bool{}, true
	for _, gone := range []domain.Traits{domain.AllTraits, domain.Beyond32Bits, domain.DueBelow1 | domain.DueBelowLength, domain.DueBelow1} {
		has := b.Traits(c)
		narrow, ok := b.Allowing(has &^ gone)
		if has&gone == 0 || !ok {
			continue
		}
		for _, repair := range stepsFor[b.Space.Rows].repairs {
			next := narrow.FitCase(repair(c.Clone()))
			if key := domain.Fingerprint(next); more && !tried[key] && narrow.Contains(next) {
				tried[key] = true
				var still bool
				still, more = fails(numbered(next))
				if still {
					c = next
					break
				}
			}
		}
	}
	return c
}

// A repair changes a case, perhaps in place, before it is fitted into narrower bounds.
type repair func(corpus.Case) corpus.Case

func unchanged(c corpus.Case) corpus.Case { return c }

var jobRepairs = []repair{
	unchanged,
	scaledDown,
	func(c corpus.Case) corpus.Case { return delayed(c, lag(c)) },
	func(c corpus.Case) corpus.Case { c = scaledDown(c); return delayed(c, lag(c)) },
	func(c corpus.Case) corpus.Case { // shorten each job so that it is on time if it runs first
		for i, j := range c.Instance.Jobs {
			c.Instance.Jobs[i].P = min(j.P, max(j.D, 1))
		}
		return c
	},
	func(c corpus.Case) corpus.Case { // keep a job due before its length when its due date is raised to 1
		for i, j := range c.Instance.Jobs {
			if j.D < 1 {
				c.Instance.Jobs[i].P = max(j.P, 2)
			}
		}
		return c
	},
	func(c corpus.Case) corpus.Case {
		return only(c, slices.DeleteFunc(rowsOf(c, nil), func(row int) bool { return c.Instance.Jobs[row].D < c.Instance.Jobs[row].P }))
	},
	func(c corpus.Case) corpus.Case { return behindOneJob(scaledDown(c), 0) },
	func(c corpus.Case) corpus.Case { return behindOneJob(scaledDown(c), 1) },
}

// scaledDown divides all the times by one factor, and likewise the other kinds of number, until they are far from
// overflow.
func scaledDown(c corpus.Case) corpus.Case {
	const room = 1 << 28
	jobs, total := c.Instance.Jobs, c.Instance.Length()
	divisor := total/room + 1
	for i, j := range jobs {
		jobs[i].P = max(j.P/divisor, 1)
		jobs[i].D = min(max(j.D/divisor, -room), 2*room)
	}
	for _, numbers := range [][]int64{c.Weights, c.Items} {
		by := int64(1)
		for _, n := range numbers {
			by += n / room
		}
		for i := range numbers {
			numbers[i] = max(numbers[i]/by, 1)
		}
		c.Target /= by
	}
	return c
}

// lag returns by how much the due dates must rise for each to reach its job's length.
func lag(c corpus.Case) (most int64) {
	for _, j := range c.Instance.Jobs {
		most = max(most, j.P-j.D)
	}
	return most
}

func delayed(c corpus.Case, by int64) corpus.Case {
	for i, j := range c.Instance.Jobs {
		c.Instance.Jobs[i].D = min(j.D, domain.MostTime-by) + by
	}
	return c
}

// behindOneJob delays all the jobs of a case, and fills the time before them with a new, more dominant job. The
// others are then as late as they were. above is the number of levels between them and the new job.
func behindOneJob(c corpus.Case, above int) corpus.Case {
	by := lag(c)
	if by == 0 {
		return c
	}
	c = delayed(c, by)
	for i := range c.Instance.Jobs {
		c.Instance.Jobs[i].Level += above
	}
	space := domain.SpaceOf(c)
	if space.Ordered {
		c.Order = slices.Insert(c.Order, 0, model.Order(len(c.Instance.Jobs))...)
	}
	c.Instance.Jobs = append(c.Instance.Jobs, model.Job{P: by, D: by, Level: 1})
	if space.Weighted {
		c.Weights = append(c.Weights, slices.Max(c.Weights)+1)
	}
	return c
}
