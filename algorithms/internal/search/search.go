// Package search holds what the exact searches for tardy jobs have in common: the problem
// as they see it, the record of their progress, and the meter that stops them.
//
// The room at a due date is the idle time before that date when the on-time jobs run as late
// as they can. A choice of on-time jobs is feasible when no room is negative and every tardy
// job is blocked, which means longer than the room that its own level and the more dominant
// levels leave at its due date. docs/appendix/algorithms.md proves this.
package search

import (
	"cmp"
	"errors"
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
)

// A Row is a group of identical jobs.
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

// Level returns where a level, counted from 0, starts and ends in Rows.
func (p *Problem) Level(level int) (start, end int) {
	if level > 0 {
		start = p.Ends[level-1]
	}
	return start, p.Ends[level]
}

// SortByLength returns the indices of the rows, with each level's sorted shortest first and
// then latest first. It reuses the memory of order.
func (p *Problem) SortByLength(order []int32) []int32 {
	order = reuse.Sized(order, len(p.Rows))
	for i := range order {
		order[i] = int32(i)
	}
	for level := range p.Ends {
		start, end := p.Level(level)
		slices.SortFunc(order[start:end], p.CompareLengths)
	}
	return order
}

// CompareLengths orders two rows shortest first, and then latest first.
func (p *Problem) CompareLengths(a, b int32) int {
	if x, y := p.Rows[a].Length, p.Rows[b].Length; x != y {
		return cmp.Compare(x, y)
	}
	return cmp.Compare(b, a)
}

// Progress is what is known of the optimum. Searches that take turns share one, so it may
// improve whenever a search reports its steps to the [Meter].
type Progress struct {
	Chosen []int64 // a feasible choice: the copies on time in each row
	Best   int64   // the jobs on time in Chosen
	Bound  int64   // no feasible choice has more
}

// Proved reports whether the choice is known to be optimal.
func (p *Progress) Proved() bool { return p.Best >= p.Bound }

// ErrMemory says that a search has stopped at its limit on memory.
var ErrMemory = errors.New("the search is out of memory")

// Limits are what one search may use.
type Limits struct {
	Memory int64 // in bytes

	// Spend is called with the number of steps taken, and stops the search by returning an error. A core takes
	// about 10^8 steps a second.
	Spend func(steps int) error
}

// A Method searches until the progress is proved, and then returns nil. If a limit stops it
// first, it returns that error, and the progress is still valid.
type Method interface {
	Run(Problem, *Progress, Limits) error
}

// A Meter enforces a search's limits, and remembers the first one that was reached.
type Meter struct {
	Limits Limits
	Err    error // once it is set, every check fails, and a failed check proves nothing
}

// Spend counts steps, and reports whether the search may go on.
func (m *Meter) Spend(steps int) bool {
	if m.Err == nil {
		m.Err = m.Limits.Spend(steps)
	}
	return m.Err == nil
}

// Hold reports whether the search may go on with tables of so many bytes.
func (m *Meter) Hold(bytes int64) bool {
	if m.Err == nil && bytes > m.Limits.Memory {
		m.Err = ErrMemory
	}
	return m.Err == nil
}
