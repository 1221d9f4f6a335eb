// Package idle tracks the idle time of a machine as intervals, so that the cost
// of placing a job does not depend on its length.
package idle

import "math"

type interval struct{ start, end int64 }

// Slots is the idle time between 0 and 2^63-1. Each use is a call of Reset, then
// calls of Assign from left to right, then calls of AssignLatest from right to
// left. In that order each assignment takes constant amortized time.
type Slots struct {
	open   []interval // ascending, and none after the last due date given
	passed []interval // after that due date, where no further job can go
}

// New returns slots that can take the given number of jobs without allocating.
func New(jobs int) Slots {
	room := jobs + 1
	both := make([]interval, 2*room)
	return Slots{open: both[:0:room], passed: both[room:room]}
}

// Reset makes all time idle.
func (s *Slots) Reset() {
	s.open = append(s.open[:0], interval{0, math.MaxInt64})
	s.passed = s.passed[:0]
}

// Assign occupies [start, end], which must lie after all that is occupied.
func (s *Slots) Assign(start, end int64) {
	s.open[len(s.open)-1].end = start
	s.open = append(s.open, interval{end, math.MaxInt64})
}

// AssignLatest occupies the latest p idle slots in [0, due], or all of them if
// there are fewer. The due date must be no later than that of the last call.
func (s *Slots) AssignLatest(p, due int64) {
	for p > 0 && len(s.open) > 0 {
		last := &s.open[len(s.open)-1]
		if last.end > due {
			cut := max(last.start, due)
			s.passed = append(s.passed, interval{cut, last.end})
			last.end = cut
		}
		taken := min(p, last.end-last.start)
		p -= taken
		last.end -= taken
		if last.start == last.end {
			s.open = s.open[:len(s.open)-1]
		}
	}
}

// Before returns the number of idle slots in [0, t].
func (s *Slots) Before(t int64) int64 { return before(s.open, t) + before(s.passed, t) }

func before(intervals []interval, t int64) int64 {
	var slots int64
	for _, v := range intervals {
		slots += min(v.end, t) - min(v.start, t)
	}
	return slots
}
