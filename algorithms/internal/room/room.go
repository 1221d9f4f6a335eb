// Package room finds the most jobs that a feasible schedule has on time, by a search
// that branches on the room that each level leaves to those below it.
//
// A node gives each level a range of room at each date, and each row a range of copies on
// time. The package search defines room, and docs/appendix/algorithms.md proves each rule.
//
// Floats only guide the search, and never prove a bound. Their products are converted explicitly, so that no
// compiler fuses them, and a search takes the same steps on every machine.
package room

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
	"example.com/hiersched/algorithms/internal/search"
)

// A Search holds the memory for solving problems, one at a time. The zero value is ready.
type Search struct {
	*search.Progress
	meter search.Meter

	levels []level // from 1; level 0 has no jobs, and the problem's room
	last   int     // the number of the last level
	dates  int
	rows   int

	cells  int   // the most entries in a band or a table
	target int64 // the search is for choices with at least this many jobs on time
	visits int64 // nodes so far
	random rand.PCG

	pool     []node
	inUse    int
	versions uint64
	root     node

	must, may []int64 // the least and the greatest load of a level, by date
	greedy    greedy
	band      band
	table     table
	rungs     []int64
	rises     []int64   // by date
	need      [][]int64 // by level and date: the room in which the levels below reach their counts
	splits    []split
	picks     [3][]int // dates at which to split
	trial     []int64  // the copies on time in each row, in a dive
}

// A level holds the facts about one level that are the same in every node.
type level struct {
	rows      []search.Row
	first     int     // of its rows in the problem
	byLength  []int32 // its rows, shortest first and then latest first
	longest   int64
	leastRise []int64 // of its room from the date before
	grain     int64   // the widest gap between loads that its table closes
}

// Run implements [search.Method].
func (s *Search) Run(p search.Problem, progress *search.Progress, limits search.Limits) error {
	limits.Memory /= 2 // one half is for nodes, and the other for a band or a table
	s.Progress, s.meter = progress, search.Meter{Limits: limits}
	s.visits, s.inUse = 0, 0
	s.cells = int(min(limits.Memory/cellBytes, 1<<28))
	s.last, s.dates, s.rows = len(p.Ends), len(p.Room), len(p.Rows)
	s.random.Seed(1, 1)
	if !s.hold(0) || !s.spend(2*s.last*s.dates+8*s.rows) {
		return s.meter.Err
	}
	s.load(p)
	s.searchTargets()
	if s.Proved() {
		return nil
	}
	return s.meter.Err
}

// load prepares the levels, and sets the root to the widest ranges.
func (s *Search) load(p search.Problem) {
	s.levels, s.need = reuse.Sized(s.levels, s.last+1), reuse.Sized(s.need, s.last+1)
	s.must, s.may = reuse.Sized(s.must, s.dates), reuse.Sized(s.may, s.dates)
	s.rises, s.trial = reuse.Sized(s.rises, s.dates), reuse.Sized(s.trial, s.rows)
	first := 0
	for l := range s.levels {
		v := &s.levels[l]
		v.rows, v.first = nil, first
		if l > 0 {
			v.rows, first = p.Rows[first:p.Ends[l-1]], p.Ends[l-1]
		}
		v.sort()
		v.leastRise, s.need[l] = reuse.Sized(v.leastRise, s.dates), reuse.Zeroed(s.need[l], s.dates)
	}
	s.root = s.newNode()
	for l := range s.root {
		v, t := &s.levels[l], &s.root[l]
		clear(t.cells)
		copy(t.hi, p.Room)
		differences(t.rise, p.Room)
		clear(s.may)
		for i, row := range v.rows {
			t.most[i] = row.Copies
			s.may[row.Date] += row.Copies * row.Length
		}
		s.markChanged(t)
		if l == 0 {
			copy(t.lo, p.Room)
			copy(v.leastRise, t.rise)
			continue
		}
		var rise int64
		for k := s.dates - 1; k >= 0; k-- {
			rise = s.levels[l-1].leastRise[k] - s.may[k] + min(rise, 0)
			v.leastRise[k] = max(rise, 0)
		}
	}
}

func (v *level) sort() {
	v.byLength, v.longest = reuse.Sized(v.byLength, len(v.rows)), 0
	for i, row := range v.rows {
		v.byLength[i], v.longest = int32(i), max(v.longest, row.Length)
	}
	slices.SortFunc(v.byLength, (&search.Problem{Rows: v.rows}).CompareLengths)
	v.grain = max(v.longest/4, 1)
}

// spend counts steps, and reports whether the search may go on.
func (s *Search) spend(steps int) bool { return s.meter.Spend(steps) }

// hold reports whether there is enough memory for the given number of further nodes.
func (s *Search) hold(nodes int) bool {
	const (
		borrowed = 4   // for the root, the visit and the arrays that are by level and date
		rowBytes = 512 // for the steps and gates, and the stack of a trace
	)
	each := int64(s.last+1)*(24*int64(s.dates)+tierBytes) + 16*int64(s.rows)
	return s.meter.Hold(int64(max(s.inUse, 2)+nodes+borrowed)*each + rowBytes*int64(s.rows))
}

// draw returns a number from 0 to n-1.
func (s *Search) draw(n int64) int64 { return int64(s.random.Uint64() % uint64(n)) }

const unbounded = math.MaxInt64

// differences sets each rise to the value less the one before it.
func differences(rises, values []int64) {
	var before int64
	for k, v := range values {
		rises[k], before = v-before, v
	}
}
