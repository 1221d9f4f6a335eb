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
func TraitsOf(c corpus.Case) Traits { return traitsOf(c, math.MaxInt32) }

// Traits is [TraitsOf] for the case as the subject is told it.
func (b *Bounds) Traits(c corpus.Case) Traits { return traitsOf(c, b.most32()) }

// most32 returns the greatest number of a case that is sent as one of 32 bits.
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
		b.Int32, b.MaxTime = true, min(b.MaxTime, b.most32())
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

// TraitsNamed is the inverse of [Traits.Needs], which ignores needs that are no traits.
func TraitsNamed(needs []corpus.Need) (t Traits) {
	for _, need := range needs {
		t |= map[corpus.Need]Traits{corpus.Beyond32Bits: Beyond32Bits, corpus.DueBelow1: DueBelow1 | DueBelowLength, corpus.DueBelowLength: DueBelowLength}[need]
	}
	return t
}
