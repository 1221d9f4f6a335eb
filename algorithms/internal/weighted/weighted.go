// Package weighted finds a heaviest set of jobs that can all be on time, which solves 1||ΣwU.
//
// The LP relaxation gives an upper bound and a first schedule, and shows that most jobs are
// on time, or tardy, in every better one. Of the other jobs the search frees a core, holds
// the rest where the LP has them, and solves the core by dynamic programming. The core grows
// until a schedule meets the bound or no job is left out. docs/appendix/weighted.md has the proofs.
package weighted

import (
	"cmp"

	"example.com/hiersched/algorithms/internal/reuse"
	"example.com/hiersched/internal/exact"
)

// A Job is a row of identical jobs. Its numbers are positive, and Copies·Length is at most Due.
// In a list of rows the due dates ascend, and the total length and weight fit in an int64.
type Job struct{ Length, Due, Weight, Copies int64 }

// A Budget ends a search by returning an error.
type Budget interface {
	// Spend counts steps of work.
	Spend(steps int) error
	// Hold is asked before the search's tables grow to this many bytes.
	Hold(bytes int64) error
}

// stepsPerRow is the work of a row in the LP or in a sort, in states of the dynamic program.
const stepsPerRow = 16

// bytesPerRow is about what a [Solver] keeps for each row, apart from the dynamic program.
const bytesPerRow = 256

// A Solver keeps its memory between calls. The zero value is ready for use.
type Solver struct {
	jobs        []Job
	budget      Budget
	totalWeight int64
	weightUnit  int64 // it divides every weight

	chosen []int64 // the jobs on time in each row, in the best set so far
	weight int64   // of that set
	bound  int64   // no set is heavier

	relaxations []relaxation // without a limit on the count, and perhaps with one
	guide       []int64      // the LP's solution, rounded down
	open        []span       // the rows on which better sets may differ, the least certain first
	sorted      bool         // whether open is in that order yet
	settled     []int64      // the jobs on time in each other row, in every better set

	greedy  greedy
	core    core
	program program
}

// Solve returns how many jobs of each row are on time in a heaviest set, and its weight as
// the bound. If the budget ends the search, it returns the error with the heaviest set found
// and an upper bound. It may lower due dates in jobs. The result lasts until the next call.
func (s *Solver) Solve(jobs []Job, budget Budget) (chosen []int64, bound int64, err error) {
	defer s.program.release()
	if isSmall(jobs) {
		weight, _, err := s.program.solve(jobs, nil, 0, budget)
		if err == nil {
			return s.program.chosen, weight, nil
		}
	}
	return s.solveWithBounds(jobs, budget)
}

// isSmall reports whether the dynamic program alone is faster than finding bounds for it.
func isSmall(jobs []Job) bool {
	const fewPieces = 16
	return len(jobs) <= fewPieces && countPieces(jobs) <= fewPieces
}

// solveWithBounds is Solve for an instance of any size.
func (s *Solver) solveWithBounds(jobs []Job, budget Budget) (chosen []int64, bound int64, err error) {
	s.jobs, s.budget = jobs, budget
	s.relax()
	err = s.search()
	if err == nil {
		s.bound = s.weight
	}
	return s.chosen, s.bound, err
}

// relax solves the LP, for the first schedule and the first bound.
func (s *Solver) relax() {
	roundDueDates(s.jobs)
	s.totalWeight, s.weightUnit = 0, 0
	for _, j := range s.jobs {
		s.totalWeight += j.Weight * j.Copies
		if s.weightUnit != 1 {
			s.weightUnit = exact.GCD(s.weightUnit, j.Weight)
		}
	}
	s.relaxations = reuse.Sized(s.relaxations, 1)
	plain := &s.relaxations[0]
	plain.solve(&s.greedy, s.jobs, countLimit{})
	s.chosen = s.greedy.roundDown(s.chosen, len(s.jobs))
	s.weight = 0
	for row, j := range s.jobs {
		s.weight += j.Weight * s.chosen[row]
	}
	s.bound = plain.bound.floorWithin(s.weight, s.totalWeight)
	s.follow(plain)
}

// goal returns the least weight that a better set can have.
func (s *Solver) goal() int64 { return s.weight + s.weightUnit }

// proved reports whether the bound leaves no room for a better set.
func (s *Solver) proved() bool { return s.bound-s.weight < max(s.weightUnit, 1) }

// search solves ever larger cores. It returns nil once the best set is proved optimal.
func (s *Solver) search() error {
	if err := cmp.Or(s.budget.Spend(len(s.jobs)), s.budget.Hold(bytesPerRow*int64(len(s.jobs)))); err != nil {
		return err
	}
	// A limit on the count takes dozens of LPs, so it waits until the cores prove costly.
	patience := min(16*stepsPerRow*int64(len(s.jobs)), 1<<20)
	counted := false
	size := firstCore
	for !s.proved() && s.settle() {
		complete := s.core.choose(s, size)
		steps, err := s.solveCore()
		if err != nil || complete {
			return err
		}
		size = size.next(s.core.hasEveryRow)
		patience -= steps
		if patience < 0 && !counted && !s.proved() {
			counted = true
			if err := s.limitCount(); err != nil {
				return err
			}
			if len(s.relaxations) > 1 {
				size = firstCore
			}
		}
	}
	return nil
}

// solveCore looks for a better set that differs from the held jobs only in the core. It
// returns the steps that the dynamic program took.
func (s *Solver) solveCore() (steps int64, err error) {
	c := &s.core
	if err := s.budget.Spend(len(s.jobs) + stepsPerRow*len(c.spans)); err != nil {
		return 0, err
	}
	if !c.build(s.jobs) {
		return 0, nil
	}
	c.relax(&s.greedy, s.relaxations)
	weight, found, err := s.program.solve(c.jobs, c.relaxations, s.goal()-c.heldWeight, s.budget)
	if found {
		s.weight = c.heldWeight + weight
		copy(s.chosen, c.held)
		for i, row := range c.rows {
			s.chosen[row] += s.program.chosen[i]
		}
	}
	return s.program.steps, err
}

// roundDueDates lowers each due date to a multiple of the greatest common divisor of the
// lengths. Every job ends at such a multiple, so this changes only the LP, for the better.
func roundDueDates(jobs []Job) {
	var unit int64
	for _, j := range jobs {
		unit = exact.GCD(unit, j.Length)
		if unit == 1 {
			return
		}
	}
	for row := range jobs {
		jobs[row].Due -= jobs[row].Due % unit
	}
}
