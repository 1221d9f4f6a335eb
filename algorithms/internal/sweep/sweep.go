// Package sweep finds the most jobs on time by a dynamic program whose states are exact rooms.
//
// It decides the rows one at a time, level by level, and merges the partial choices that
// leave the same room. A sweep keeps only a limited number of states, as a beam search does,
// and is repeated with more until no state that it dropped could have mattered. This suits
// levels of few rows, where few rooms are possible. docs/appendix/algorithms.md proves each rule.
package sweep

import (
	"cmp"
	"math"
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
	"example.com/hiersched/algorithms/internal/search"
)

// A Search holds the memory for solving problems of two or more levels, one at a time. The
// zero value is ready.
type Search struct {
	problem  search.Problem
	progress *search.Progress
	meter    search.Meter

	byLength  []int32      // the indices of the rows, level by level and shortest first within each
	levelRows []search.Row // the rows in that order
	allRows   []search.Row // the rows, shortest first whatever their level
	lastRow   []int32      // by date: the last row that is due then

	level, row int          // the row being decided
	ownRows    []search.Row // the later rows of its level, shortest first
	openRows   []search.Row // all the later rows, shortest first
	nextDate   []int32      // by date: the first date from it on at which an undecided row is due

	current, next layer
	decisions     []decision // of all the states of this sweep

	stairs stairs
	choice []int64
	room   []int64
}

// A decision puts copies of a row on time. The decisions of a state form a linked list.
type decision struct {
	copies   int64
	row      int32
	previous int32 // an index into Search.decisions, or none
}

const (
	none          = -1
	decisionBytes = 16
	noWait        = math.MaxInt64

	firstWidth = 2 // states
	widening   = 8 // each sweep keeps this many times the states of the one before
	mostWidth  = math.MaxInt32 / (2 * widening)
)

// Run implements [search.Method].
func (s *Search) Run(p search.Problem, progress *search.Progress, limits search.Limits) error {
	s.problem, s.progress, s.meter = p, progress, search.Meter{Limits: limits}
	s.stairs.work = 0
	s.prepare()
	for width := firstWidth; !progress.Proved(); {
		before := progress.Best
		dropped := s.sweep(width)
		if !s.askMeter() {
			return s.meter.Err
		}
		progress.Bound = min(progress.Bound, max(dropped, progress.Best))
		// A narrow sweep is a cheap way to a better choice, which prunes the wider ones. If it
		// finds none, the choice is probably optimal, and only the proof is missing.
		width *= widening
		if progress.Best == before {
			width *= 2
		}
		width = min(width, mostWidth)
	}
	return nil
}

// prepare sorts the rows, and sizes the tables that are by date.
func (s *Search) prepare() {
	p := &s.problem
	s.byLength = p.SortByLength(s.byLength)
	s.levelRows = s.levelRows[:0]
	for _, i := range s.byLength {
		s.levelRows = append(s.levelRows, p.Rows[i])
	}
	s.allRows = append(s.allRows[:0], s.levelRows...)
	slices.SortFunc(s.allRows, func(a, b search.Row) int {
		return cmp.Or(cmp.Compare(a.Length, b.Length), cmp.Compare(b.Date, a.Date))
	})
	s.lastRow = reuse.Zeroed(s.lastRow, len(p.Room))
	for i, row := range p.Rows {
		s.lastRow[row.Date] = int32(i)
	}
	s.nextDate = reuse.Sized(s.nextDate, len(p.Room))
	s.stairs.stepAt = reuse.Sized(s.stairs.stepAt, len(p.Room))
}

// sweep decides every row above the last level, and keeps at most width states after each.
// It returns the greatest bound among the states that it dropped for lack of width.
func (s *Search) sweep(width int) (dropped int64) {
	whole := s.stairs.steps[:0]
	for date, height := range s.problem.Room {
		whole = append(whole, step{int32(date), height})
	}
	s.stairs.steps = whole
	s.decisions, s.openRows = s.decisions[:0], append(s.openRows[:0], s.allRows...)
	s.current.reset(0)
	s.current.add(outcome{wait: noWait, bound: s.progress.Bound, decision: none}, whole)

	for s.level = 0; s.level < len(s.problem.Ends)-1; s.level++ {
		start, end := s.problem.Level(s.level)
		s.ownRows = append(s.ownRows[:0], s.levelRows[start:end]...)
		for s.row = start; s.row < end; s.row++ {
			if len(s.current.states) == 0 || !s.decideRow() {
				return dropped
			}
			dropped = max(dropped, s.next.keepBest(width))
			s.recordDecisions()
			s.current, s.next = s.next, s.current
		}
	}
	// With only the last level left the bounds are exact, so the best state is all that matters.
	s.current.keepBest(1)
	for _, best := range s.current.states {
		s.offer(best)
	}
	return dropped
}

// decideRow fills the next layer, and reports whether the search may go on.
func (s *Search) decideRow() bool {
	row := s.problem.Rows[s.row]
	s.ownRows, s.openRows = without(s.ownRows, row), without(s.openRows, row)
	next := int32(none)
	for date, last := range slices.Backward(s.lastRow) {
		if int(last) > s.row {
			next = int32(date)
		}
		s.nextDate[date] = next
	}
	s.next.reset(2 * len(s.current.states))
	s.stairs.work += (len(s.lastRow) + len(s.openRows)) / 4
	for i := range s.current.states {
		if parent := &s.current.states[i]; parent.bound > s.progress.Best {
			s.expand(parent)
		}
		if !s.goesOn() {
			return false
		}
	}
	return true
}

// without removes one row that equals the given one.
func without(rows []search.Row, row search.Row) []search.Row {
	at := slices.Index(rows, row)
	return append(rows[:at], rows[at+1:]...)
}

// recordDecisions stores the last decision of each state that has survived.
func (s *Search) recordDecisions() {
	for i := range s.next.states {
		if st := &s.next.states[i]; st.taken > 0 {
			s.decisions = append(s.decisions, decision{st.taken, int32(s.row), st.decision})
			st.decision = int32(len(s.decisions) - 1)
		}
	}
}

// goesOn reports whether the search is within its limits. To save time it asks the meter only
// once in a while.
func (s *Search) goesOn() bool {
	const batch = 512 // steps
	return s.stairs.work < batch && s.meter.Err == nil || s.askMeter()
}

// askMeter reports the work and the memory to the meter, and returns its answer.
func (s *Search) askMeter() bool {
	const growth = 2 // a slice that grows is briefly held twice
	bytes := s.current.bytes() + s.next.bytes() + decisionBytes*int64(len(s.decisions))
	if max(len(s.decisions), len(s.next.steps), len(s.next.states)) > mostWidth/2 { // the indices have 32 bits
		s.meter.Limits.Memory = 0
	}
	work := s.stairs.work
	s.stairs.work = 0
	return s.meter.Hold(growth*bytes) && s.meter.Spend(work)
}

// offer completes a state on the last level, and keeps the choice if it is the best so far.
func (s *Search) offer(st state) {
	p := &s.problem
	s.stairs.work += len(p.Rows) * len(p.Room) / 16
	s.choice = reuse.Zeroed(s.choice, len(p.Rows))
	for at := st.decision; at != none; at = s.decisions[at].previous {
		s.choice[s.decisions[at].row] = s.decisions[at].copies
	}
	s.room = p.Repair(s.choice, s.byLength, s.room)
	var count int64
	for _, copies := range s.choice {
		count += copies
	}
	if count > s.progress.Best {
		s.progress.Best = count
		copy(s.progress.Chosen, s.choice)
	}
}
