// Package domain says which cases a claim is tested on. A [Space] describes one type of
// input, a [Domain] puts limits on it, and [Bounds] are those limits with their defaults
// filled in.
package domain

import (
	"fmt"
	"math"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// A Domain is the set of cases that a claim is tested on. Times are integers. A zero field
// stands for its default. It is public as fuzz.Domain, without its methods.
type Domain struct {
	Input Input `json:"input,omitempty"`

	MaxJobs   int `json:"max_jobs,omitempty"`
	MaxLevels int `json:"max_levels,omitempty"` // the highest level number; some below it may be unused

	// MinJobs is the fewest jobs, or items, that a case may have, even after shrinking.
	MinJobs int `json:"min_jobs,omitempty"`

	// Class, if set, keeps the cases inside a class of instances.
	Class Class `json:"class,omitempty"`

	// MaxLength bounds each length. Unless MinDue or MaxDue says otherwise, due dates then stay between -L and L,
	// where L is MaxJobs×MaxLength, the longest possible schedule.
	MaxLength int64  `json:"max_length,omitempty"`
	MinDue    *int64 `json:"min_due,omitempty"`
	MaxDue    *int64 `json:"max_due,omitempty"`

	// MaxTime bounds the absolute value of every due date, completion time and lateness.
	MaxTime int64 `json:"max_time,omitempty"`

	// MaxWeight bounds each weight. Left at zero, weights are up to about a thousand,
	// and now and then beyond 32 bits.
	MaxWeight int64 `json:"max_weight,omitempty"`

	// DueFromLength leaves out jobs that are due before their own length.
	DueFromLength bool `json:"due_from_length,omitempty"`

	// Int32 keeps within 32 signed bits every number, total and lateness, and every
	// difference of two due dates.
	Int32 bool `json:"int32,omitempty"`

	// Groups allows rows with a count. Otherwise every job is listed singly.
	Groups bool `json:"groups,omitempty"`

	// Criterion, if set, aims the generators at what is hard under that criterion.
	Criterion model.Criterion `json:"criterion,omitempty"`

	private Private
}

// Private holds the settings of a domain that only this module may make.
type Private struct {
	// Reduced is for Items that go to one of our own reductions. The list of items may
	// then be empty, long lists are common, and the small inputs go one target further.
	Reduced bool

	// StrictDue says that the solver is sent each due date plus one, because it wants jobs to end strictly before
	// their due dates.
	StrictDue bool

	// Examples, if set, returns the only cases of the domain.
	Examples func() []corpus.Case
}

// With returns the domain with some private settings.
func (d Domain) With(p Private) Domain {
	d.private = p
	return d
}

// The defaults of a [Domain], and the most that its limits may be.
const (
	DefaultMaxJobs   = 300
	DefaultMaxLevels = 200
	DefaultMaxTime   = 1 << 53
	mostJobs         = 100_000
	MostTime         = math.MaxInt64 - 1
)

// Validate reports limits that no case could meet, or that would let a time overflow.
func (d Domain) Validate() error {
	switch {
	case SpaceNamed(d.Input) == nil:
		return fmt.Errorf("the domain's input is %q; use one of the constants of type Input", d.Input)
	case d.MaxWeight < 0:
		return fmt.Errorf("the greatest weight is %d; it must be positive", d.MaxWeight)
	case d.MaxJobs < 0 || d.MaxJobs > mostJobs:
		return fmt.Errorf("the limit on the number of jobs is %d; it must be in 1…%d", d.MaxJobs, mostJobs)
	case d.MaxLevels < 0:
		return fmt.Errorf("the limit on the number of levels is %d; it must be positive", d.MaxLevels)
	case d.MaxLength < 0:
		return fmt.Errorf("the greatest length is %d; it must be positive", d.MaxLength)
	case d.Class != "" && !slices.Contains(Classes(), d.Class):
		return fmt.Errorf("unknown class %q; use one of %v", d.Class, Classes())
	case d.Class != "" && SpaceNamed(d.Input).Rows != JobRows:
		return fmt.Errorf("the class %s applies to jobs, but these cases have items", d.Class)
	}
	b := d.Bounds()
	switch {
	case b.MinJobs < 0 || b.MinJobs > b.MaxJobs:
		return fmt.Errorf("the minimum number of jobs is %d; it must be in 1…%d, which is the maximum", b.MinJobs, b.MaxJobs)
	case b.MaxTime < 2*int64(b.MaxJobs) || b.MaxTime > MostTime:
		return fmt.Errorf("the greatest time is %d; for %d jobs it must be in %d…%d", b.MaxTime, b.MaxJobs, 2*b.MaxJobs, int64(MostTime))
	case b.FirstDue > b.LastDue || b.LastDue > b.MaxTime:
		return fmt.Errorf("no due date is at least %d, at most %d and within the greatest time, %d", b.FirstDue, b.LastDue, b.MaxTime)
	case d.Criterion != "":
		return d.Criterion.Validate()
	}
	return nil
}

// Widened returns d with its limits raised to fit a case. It raises only those that are zero in declared, the
// domain as the user gave it.
func (d Domain) Widened(declared Domain, c corpus.Case) Domain {
	b := d.Bounds()
	longest := slices.Max(append([]int64{b.MaxLength}, c.Items...))
	firstDue, lastDue, lastLevel := b.FirstDue, b.LastDue, b.MaxLevels
	for _, j := range c.Instance.Jobs {
		longest = max(longest, j.P)
		firstDue, lastDue = min(firstDue, j.D), max(lastDue, j.D)
		lastLevel = max(lastLevel, j.Level)
	}
	if declared.MaxJobs == 0 {
		d.MaxJobs = int(min(max(int64(b.MaxJobs), c.Size()), mostJobs))
	}
	if declared.MaxLevels == 0 && len(c.Instance.Jobs) > 0 {
		d.MaxLevels = lastLevel
	}
	tooLong := !timesWithin(c.Instance.Jobs, b.MaxTime, false) || max(longest, lastDue, -2*firstDue) > b.MaxTime
	if declared.MaxTime == 0 && tooLong {
		d.MaxTime = MostTime
	}
	if declared.MaxLength == 0 {
		d.MaxLength = longest
	}
	if declared.MinDue == nil {
		d.MinDue = &firstDue
	}
	if declared.MaxDue == nil {
		d.MaxDue = &lastDue
	}
	return d
}
