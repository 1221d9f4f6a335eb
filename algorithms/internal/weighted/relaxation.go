package weighted

import (
	"cmp"
	"math"
	"slices"
)

// A countLimit is a limit on the number of jobs on time, with the price that a relaxation
// puts on it. A positive price stands for "at most", a negative one for "at least", and
// zero for no limit.
type countLimit struct{ jobs, price int64 }

// A relaxation is an upper bound on the weight on time, with the prices that prove it.
type relaxation struct {
	limit  countLimit
	prices []fixed // of a unit of time at each row, and then zero; they never rise
	bound  fixed
}

// solve finds the best prices for some jobs, and leaves the LP's solution in g.
func (r *relaxation) solve(g *greedy, jobs []Job, limit countLimit) {
	r.limit = limit
	r.prices = g.solveLP(jobs, limit.price, r.prices)
	r.bound = whole(limit.price * limit.jobs)
	for row, j := range jobs {
		r.bound = r.bound.plus(r.term(row, j))
	}
}

// profit returns the weight of one job of a row, less the price of its time and of its count.
func (r *relaxation) profit(row int, j Job) fixed {
	return whole(j.Weight - r.limit.price).minus(r.prices[row].times(j.Length))
}

// duePrice returns what a unit of slack at a row's due date costs.
func (r *relaxation) duePrice(row int) fixed { return r.prices[row].minus(r.prices[row+1]) }

// term returns what a row adds to the bound.
func (r *relaxation) term(row int, j Job) fixed {
	term := r.duePrice(row).times(j.Due)
	if profit := r.profit(row, j); !profit.negative() {
		term = term.plus(profit.times(j.Copies))
	}
	return term
}

// narrow cuts a row's span down to what a set that weighs at least goal can have on time.
// The goal must not be above the bound.
func (r *relaxation) narrow(s span, j Job, goal int64) span {
	gap := r.bound.minus(whole(goal))
	profit := r.profit(s.row, j)
	affordable := profit.abs().mostTimes(gap, j.Copies)
	if profit.negative() {
		s.most = min(s.most, affordable)
	} else {
		s.least = max(s.least, j.Copies-affordable)
	}
	return s
}

// limitCount adds a second relaxation if the LP has more jobs on time than any schedule
// can, or fewer than a better schedule needs. It bisects for the best price of that limit.
func (s *Solver) limitCount() error {
	var trial relaxation
	trial.solve(&s.greedy, s.jobs, countLimit{})
	count := s.greedy.count()

	var copies, heaviest, longest int64
	for _, j := range s.jobs {
		copies += j.Copies
		heaviest = max(heaviest, j.Weight)
		longest = max(longest, j.Length)
	}
	safePrice := (math.MaxInt64 - s.totalWeight) / copies

	// At the price near, the LP breaks the limit. The best price lies between near and far.
	var limit, near, far int64
	if most := s.greedy.mostOnTime(s.jobs); count > float64(most) {
		limit, far = most, min(heaviest, safePrice)
	} else if fewest := fewestToWeigh(s.jobs, s.goal()); count < float64(fewest) {
		// A job need not be paid more than the dearest time that it could take.
		dearest := trial.prices[0].floorWithin(0, safePrice/longest) + 1
		limit, far = fewest, -min(dearest*longest, safePrice)
	} else {
		return nil
	}
	for far-near > 1 || near-far > 1 {
		if err := s.budget.Spend(stepsPerRow * len(s.jobs)); err != nil {
			return err
		}
		middle := near + (far-near)/2
		trial.prices = s.greedy.solveLP(s.jobs, middle, trial.prices)
		excess := s.greedy.count() - float64(limit)
		if far > 0 && excess > 0 || far < 0 && excess < 0 {
			near = middle
		} else {
			far = middle
		}
	}

	// The LP at far may tie all jobs, so the one at near guides the search.
	var best relaxation
	best.solve(&s.greedy, s.jobs, countLimit{limit, far})
	trial.solve(&s.greedy, s.jobs, countLimit{limit, near})
	s.follow(&trial)
	if trial.bound.less(best.bound) {
		best = trial
	}
	s.relaxations = append(s.relaxations, best)
	s.bound = best.bound.floorWithin(s.weight, s.bound)
	return nil
}

// fewestToWeigh returns the fewest jobs that weigh at least goal together, on time or not.
func fewestToWeigh(jobs []Job, goal int64) int64 {
	byWeight := slices.Clone(jobs)
	slices.SortFunc(byWeight, func(a, b Job) int { return cmp.Compare(b.Weight, a.Weight) })
	var count int64
	for _, j := range byWeight {
		if goal <= 0 {
			break
		}
		taken := min(j.Copies, (goal-1)/j.Weight+1)
		count += taken
		goal -= taken * j.Weight
	}
	return count
}
