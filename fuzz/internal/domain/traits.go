package domain

import (
	"math"

	"example.com/hiersched/corpus"
)

// Traits is the set of a case's unusual conditions, such as numbers beyond 32 bits. It is zero for ordinary input.
type Traits uint8

// The traits. A case with a due date below 1 has both DueBelow1 and DueBelowLength.
const (
	DueBelowLength Traits = 1 << iota
	DueBelow1
	Beyond32Bits

	AllTraits = DueBelowLength | DueBelow1 | Beyond32Bits
)

// TraitsOf returns the traits of a valid case. The instance that a reduction builds
// is not the input, and has none.
func TraitsOf(c corpus.Case) Traits { return traitsOf(c, math.MaxInt32) }

// Traits is [TraitsOf] for the numbers that the solver is actually sent, which differ under StrictDue.
func (b *Bounds) Traits(c corpus.Case) Traits { return traitsOf(c, b.most32()) }

// most32 returns the greatest number in a case that still fits in 32 bits when it is sent to the solver.
func (b *Bounds) most32() int64 {
	if b.StrictDue {
		return math.MaxInt32 - 1
	}
	return math.MaxInt32
}

func traitsOf(c corpus.Case, most int64) (t Traits) {
	jobs := c.Instance.Jobs
	if SpaceOf(c).Rows == ItemRows {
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
	if !timesWithin(jobs, most, true) || !within(c.Weights, 0, most, most) || !within(c.Items, 0, most, most-c.Target) {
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
		b.Int32, b.MaxTime = true, min(b.MaxTime, b.most32())
		b.MaxLength = min(b.MaxLength, b.MaxTime)
		b.FirstDue = max(b.FirstDue, -b.MaxTime)
		b.LastDue = min(b.LastDue, b.MaxTime)
		b.FirstDue = max(b.FirstDue, int64(b.MaxJobs)-b.MaxTime)
	}
	if t&DueBelow1 == 0 {
		b.FirstDue = max(b.FirstDue, 1)
	}
	if t&DueBelowLength == 0 {
		b.DueFromLength = true
		b.FirstDue = max(b.FirstDue, 1)
		b.MaxLength = min(b.MaxLength, b.LastDue)
	}
	return b, b.FirstDue <= b.LastDue
}

// TraitsNamed is the inverse of [Traits.Needs]. It ignores corpus.History, which is not a trait of one case.
func TraitsNamed(needs []corpus.Need) (t Traits) {
	for _, need := range needs {
		t |= map[corpus.Need]Traits{corpus.Beyond32Bits: Beyond32Bits, corpus.DueBelow1: DueBelow1 | DueBelowLength, corpus.DueBelowLength: DueBelowLength}[need]
	}
	return t
}
