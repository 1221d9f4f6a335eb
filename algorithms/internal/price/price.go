// Package price finds the most jobs on time by branch and bound on a linear relaxation. Its
// work depends on the number of rows and hardly on their copies, so it suits large groups.
//
// A node gives an integer range to each row's copies on time, to running counts of them, and to each level's slack
// and room at each date. The dual simplex method maximizes the jobs on time within those ranges, and so gives each
// limit a price (its dual value). It works in floats, which only guide the search: a node is dropped only when the
// prices prove a bound in exact arithmetic. docs/appendix/algorithms.md has the proofs.
//
// Products of floats are converted explicitly, so that no compiler fuses them, and a search
// takes the same steps on every machine.
package price

import (
	"container/heap"
	"math"

	"example.com/hiersched/algorithms/internal/reuse"
	"example.com/hiersched/algorithms/internal/search"
)

// MostRows is the size up to which the search is worth running, since its tables are dense.
const MostRows = 1000

// A Search holds the memory for solving problems, one at a time. The zero value is ready.
type Search struct {
	problem  search.Problem
	progress *search.Progress
	meter    search.Meter
	byLength []int32

	// The search is over the first levels. It counts the jobs of the rows from firstCounted
	// on, and the levels before those rows must keep their counts.
	levels, rows, firstCounted int
	fixedCounts                []int64

	layout
	root, node, trial ranges
	queue             queue
	branches          []branch
	splits            []split

	// These are by count and slack. The point is the relaxation's fractional choice, and is held
	// as offsets from the origin, which is a choice in integers.
	origin []int64
	point  []float64

	basis, savedBasis basis
	certificate       certificate

	// Scratch space.
	terms                []term
	rates, slacks, zeros []float64
	choice, room         []int64
}

// Run implements [search.Method].
func (s *Search) Run(p search.Problem, progress *search.Progress, limits search.Limits) error {
	s.start(p, limits)
	s.progress = progress
	s.levels, s.rows, s.firstCounted = len(p.Ends), len(p.Rows), 0
	return s.maximize()
}

// RunLex improves a feasible choice until it is the lexicographic optimum: it has the most
// jobs of the first level, then of the second, and so on. The choice must already be optimal
// on the first level. It stays feasible if a limit stops the search.
func (s *Search) RunLex(p search.Problem, chosen []int64, limits search.Limits) error {
	s.start(p, limits)
	for level := range p.Ends {
		s.levels = level + 1
		s.firstCounted, s.rows = p.Level(level)
		s.progress = &search.Progress{Chosen: chosen, Best: sum(chosen[s.firstCounted:s.rows]), Bound: math.MaxInt64}
		if level > 0 {
			if err := s.maximize(); err != nil {
				return err
			}
		}
		s.fixedCounts = append(s.fixedCounts, s.progress.Best)
	}
	return nil
}

func (s *Search) start(p search.Problem, limits search.Limits) {
	s.problem, s.meter = p, search.Meter{Limits: limits}
	s.byLength = p.SortByLength(s.byLength)
	s.fixedCounts = s.fixedCounts[:0]
}

// maximize visits the nodes, most promising first, until none can beat the best choice.
func (s *Search) maximize() error {
	s.queue, s.branches = s.queue[:0], s.branches[:0]
	if !s.hasMemory() {
		return s.meter.Err
	}
	s.layOut()
	s.setOrigin(s.progress.Chosen)
	s.resetBasis()
	s.queue = append(s.queue, openNode{bound: s.progress.Bound, branch: none})
	for len(s.queue) > 0 && s.hasMemory() {
		next := heap.Pop(&s.queue).(openNode)
		if min(next.bound, s.progress.Bound) > s.progress.Best {
			s.visit(next)
		}
		if s.meter.Err != nil {
			s.queue = append(s.queue, next) // the visit was interrupted, so the node is still open
		}
	}
	bound := s.progress.Best
	for _, open := range s.queue {
		bound = max(bound, open.bound)
	}
	s.progress.Bound = min(s.progress.Bound, bound)
	if s.progress.Proved() {
		return nil
	}
	return s.meter.Err
}

// hasMemory reports whether the tables are within the limit.
func (s *Search) hasMemory() bool {
	const (
		rowBytes    = 1024 // its counts, price, and terms of the certificate
		cellBytes   = 160  // for a level and a date: its ranges in three nodes, and its loads
		branchBytes = 48   // twice the size, since a slice that grows is briefly held twice
		nodeBytes   = 48
	)
	rows, cells := int64(s.rows), int64(s.levels)*int64(len(s.problem.Room))
	inverses := 2 * 8 * rows * rows
	return s.meter.Hold(inverses + rowBytes*rows + cellBytes*cells + branchBytes*int64(len(s.branches)) + nodeBytes*int64(len(s.queue)))
}

// visit bounds a node and, unless that settles it, queues its two halves.
func (s *Search) visit(open openNode) {
	s.node.assign(s.root)
	for at := open.branch; at != none; at = s.branches[at].parent {
		s.node.apply(s.branches[at].half)
		s.meter.Spend(1)
	}
	if !s.narrow(s.node) {
		return
	}
	estimate, bound := s.solve(s.node)
	open.bound = min(open.bound, bound)
	if open.bound <= s.progress.Best {
		return
	}
	s.offerRounded()
	if open.bound <= s.progress.Best {
		return
	}
	s.listSplits()
	if len(s.splits) == 0 {
		return // every row is fixed, and that one choice has been offered
	}
	s.branch(open, estimate)
}

// offerRounded makes a feasible choice near the relaxation's point, and keeps it if it is the
// best so far.
func (s *Search) offerRounded() {
	p := &s.problem
	s.meter.Spend(len(p.Rows) * (2 + len(p.Room)/16))
	s.roundPoint(s.node)
	s.room = p.Repair(s.choice, s.byLength, s.room)
	for level, fixed := range s.fixedCounts {
		if start, end := p.Level(level); sum(s.choice[start:end]) != fixed {
			return
		}
	}
	if count := sum(s.choice[s.firstCounted:s.rows]); count > s.progress.Best {
		s.progress.Best = count
		copy(s.progress.Chosen, s.choice)
	}
}

// roundPoint sets s.choice to the relaxation's point, rounded down and kept within the ranges.
func (s *Search) roundPoint(r ranges) {
	s.choice = reuse.Zeroed(s.choice, len(s.problem.Rows))
	for j := range s.rows {
		s.choice[j] = roundDown(s.origin[j], s.point[j]+1e-6, r.lo[j], r.hi[j])
	}
}

// roundDown returns the floor of base + offset, or the nearest integer from lo to hi. The
// integers must not be negative.
func roundDown(base int64, offset float64, lo, hi int64) int64 {
	switch {
	case offset >= float64(hi-base):
		return hi
	case offset > float64(lo-base):
		return min(max(base+int64(math.Floor(offset)), lo), hi)
	}
	return lo // also if the offset is not a number
}

func sum(values []int64) (total int64) {
	for _, v := range values {
		total += v
	}
	return total
}
