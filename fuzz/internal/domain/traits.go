package domain

import (
	"math"

	"example.com/hiersched/corpus"
)

// Traits are the ways in which a case is not ordinary input. None is zero.
type Traits uint8

// The traits. A case with a due date below 1 has both of those about due dates.
const (
	DueBelowLength Traits = 1 << iota
	DueBelow1
	Beyond32Bits

	AllTraits = DueBelowLength | DueBelow1 | Beyond32Bits
)

// TraitsOf returns the traits of a valid case. The instance that a reduction builds
// is not the input, and has none.
func TraitsOf(c corpus.Case) (t Traits) {
	const most = math.MaxInt32
	jobs := c.Instance.Jobs
	if c.Target > 0 {
		jobs = nil
	}
	for _, j := range jobs {
		if j.D < j.P {
			t |= DueBelowLength
		}
		if j.D < 1 {
			t |= DueBelow1
		}
	}
	if !spans(jobs, most, true) || !within(c.Weights, 0, most, most) || !within(c.Items, 0, most, most-c.Target) {
		t |= Beyond32Bits
	}
	return t
}

// Needs names the traits. The result is never nil.
func (t Traits) Needs() []corpus.Need {
	needs := []corpus.Need{}
	if t&Beyond32Bits != 0 {
		needs = append(needs, corpus.Beyond32Bits)
	}
	if t&DueBelow1 != 0 {
		return append(needs, corpus.DueBelow1)
	} else if t&DueBelowLength != 0 {
		return append(needs, corpus.DueBelowLength)
	}
	return needs
}

// Allowing narrows the bounds to the cases that have no traits but t. It reports
// false if there are none.
func (b Bounds) Allowing(t Traits) (Bounds, bool) {
	if t&Beyond32Bits == 0 {
		b.Int32, b.MaxTime = true, min(b.MaxTime, math.MaxInt32)
		b.MaxLength, b.FirstDue, b.LastDue = min(b.MaxLength, b.MaxTime), max(b.FirstDue, -b.MaxTime), min(b.LastDue, b.MaxTime)
		b.FirstDue = max(b.FirstDue, int64(b.MaxJobs)-b.MaxTime)
	}
	if t&DueBelow1 == 0 {
		b.FirstDue = max(b.FirstDue, 1)
	}
	if t&DueBelowLength == 0 {
		b.DueFromLength, b.FirstDue, b.MaxLength = true, max(b.FirstDue, 1), min(b.MaxLength, b.LastDue)
	}
	return b, b.FirstDue <= b.LastDue
}
