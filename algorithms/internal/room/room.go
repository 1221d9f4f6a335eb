// Package room finds the most jobs that a feasible schedule has on time, by a search
// that branches on the room that each level leaves to those below it.
//
// The room of a level at a due date is the idle time before that date when the on-time
// jobs of that level and those above run as late as they can. A choice of jobs is
// feasible when no room is negative and every tardy job is blocked: longer than its
// level's room at its due date. docs/algorithms.md proves each rule.
//
// Floats only steer. Their products are converted explicitly, so that no compiler fuses
// them, and a search takes the same steps on every machine.
package room

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
)

// A Row is some identical jobs.
type Row struct {
	Length, Copies int64
	Date           int32 // an index into Problem.Room
}

// A Problem has at least one level and one date, and a total length below 2^63 - 1.
type Problem struct {
	Room []int64 // the time before each due date; ascending, and from 0 to below 2^63 - 1
	Rows []Row   // level by level from the most dominant, and by date within each
	Ends []int   // where each level ends in Rows; none is empty
}

// ErrMemory says that a search has ended at its limit on memory.
var ErrMemory = errors.New("the search on room is out of memory")

// A Search holds the memory for solving problems, one at a time. The zero value is ready.
type Search struct {
	// Best is the most jobs known to be on time in a feasible choice, and Bound is at
	// least the optimum. Both must be set before Run, which improves them. The caller
	// may improve them too, while it is asked to spend.
	Best, Bound int64
	// Chosen has the copies on time in each row, once Run has raised Best.
	Chosen []int64

	levels []level // from 1; level 0 has no jobs, and the problem's room
	last   int     // the number of the last level
	dates  int
	rows   int

	charge func(steps int) error
	memory int64 // for nodes
	cells  int   // the most that a band or a table may have
	err    error // once it is set, every step fails, and failing proves nothing
	target int64 // the search is for choices with at least this many jobs on time
	visits int64 // nodes so far
	random rand.PCG

	pool   []node
	inUse  int
	stamps uint64
	root   node

	must, may []int64 // loads, by date
	greedy    greedy
	band      band
	table     table
	rungs     []int64
	rises     []int64   // by date
	need      [][]int64 // by level and date
	splits    []split
	picks     [3][]int // dates
	trial     []int64  // the copies on time in each row, in a dive
}

// A level is what never changes about one.
type level struct {
	rows      []Row
	first     int     // of its rows in the problem
	byLength  []int32 // its rows, shortest first and then latest first
	longest   int64
	leastRise []int64 // of its room from the date before
	grain     int64   // the widest gap between loads that its table closes
}

// Run searches until Best equals Bound, or it would need more than so many bytes, or spend
// returns an error. A core takes some 10^8 steps a second.
func (s *Search) Run(p Problem, memory int64, spend func(steps int) error) error {
	s.charge, s.err, s.visits, s.inUse = spend, nil, 0, 0
	s.memory, s.cells = memory/2, int(min(memory/2/cellBytes, 1<<28))
	s.last, s.dates, s.rows = len(p.Ends), len(p.Room), len(p.Rows)
	s.random.Seed(1, 1)
	if !s.hold(0) || !s.spend(2*s.last*s.dates+8*s.rows) {
		return s.err
	}
	s.load(p)
	s.descend()
	if s.Best == s.Bound {
		return nil
	}
	return s.err
}

func (s *Search) load(p Problem) {
	s.levels, s.need = reuse.Sized(s.levels, s.last+1), reuse.Sized(s.need, s.last+1)
	s.must, s.may, s.rises, s.trial = reuse.Sized(s.must, s.dates), reuse.Sized(s.may, s.dates), reuse.Sized(s.rises, s.dates), reuse.Sized(s.trial, s.rows)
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
		if s.touch(t); l == 0 {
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
	slices.SortFunc(v.byLength, func(a, b int32) int {
		if x, y := v.rows[a].Length, v.rows[b].Length; x != y {
			return cmp.Compare(x, y)
		}
		return cmp.Compare(b, a)
	})
	v.grain = max(v.longest/4, 1)
}

// spend counts steps, and reports whether the search may go on.
func (s *Search) spend(steps int) bool {
	if s.err == nil {
		s.err = s.charge(steps)
	}
	return s.err == nil
}

// hold reports whether the search may go on with so many more nodes.
func (s *Search) hold(nodes int) bool {
	const (
		borrowed = 4   // for the root, the visit and the arrays that are by level and date
		rowBytes = 512 // for the steps and gates, and the stack of a trace
	)
	each := int64(s.last+1)*(24*int64(s.dates)+tierBytes) + 16*int64(s.rows)
	if s.err == nil && int64(max(s.inUse, 2)+nodes+borrowed)*each+rowBytes*int64(s.rows) > s.memory {
		s.err = ErrMemory
	}
	return s.err == nil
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
