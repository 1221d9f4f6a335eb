// Package domain says which cases a claim speaks of, and when one case is the same
// as another, or simpler.
package domain

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

// An Input is a sort of case.
type Input string

// The sorts of case.
const (
	Instances  Input = ""
	Schedules  Input = "schedules"
	SubsetSums Input = "subset-sums"
	Weighted   Input = "weighted"
	Items      Input = "items"
)

// Limits are a domain as it is declared. The fields are those of fuzz.Domain.
type Limits struct {
	// Reduced is for Items that one of our reductions takes, and no solver of a user:
	// there may be none, many are common, and the small inputs go one target further.
	Reduced bool

	Input                         Input
	MaxJobs, MaxLevels            int
	MaxLength, MaxTime, MaxWeight int64
	MinDue, MaxDue                *int64
	DueFromLength, Int32          bool
	Groups                        bool
	Criterion                     model.Criterion

	StrictDue bool                 // the subject is told each due date plus one
	Examples  func() []corpus.Case // if set, the only cases
}

// The defaults of [Limits], and the most that they may be.
const (
	DefaultMaxJobs   = 300
	DefaultMaxLevels = 200
	DefaultMaxTime   = 1 << 53
	mostJobs         = 100_000
	MostTime         = math.MaxInt64 - 1
)

// Bounds are limits with their defaults filled in.
type Bounds struct {
	Limits
	FirstDue, LastDue int64
}

// Bounds fills in the defaults.
func (d Limits) Bounds() Bounds {
	// The usual solvers of these two fill a table over time, or try every subset.
	switch d.Input {
	case Weighted:
		d.MaxJobs, d.MaxLevels, d.MaxLength, d.Groups = cmp.Or(d.MaxJobs, 70), 1, cmp.Or(d.MaxLength, 100), false
	case Items:
		d.MaxJobs, d.MaxLength = cmp.Or(d.MaxJobs, 20), cmp.Or(d.MaxLength, 100_000)
	}
	d.MaxJobs, d.MaxLevels = cmp.Or(d.MaxJobs, DefaultMaxJobs), cmp.Or(d.MaxLevels, DefaultMaxLevels)
	if d.MaxTime = cmp.Or(d.MaxTime, DefaultMaxTime); d.Int32 {
		d.MaxTime = min(d.MaxTime, d.most32())
	}
	d.MaxLength = min(cmp.Or(d.MaxLength, d.MaxTime), d.MaxTime)
	reach := d.MaxTime
	if d.MaxLength <= reach/int64(d.MaxJobs) {
		reach = d.MaxLength * int64(d.MaxJobs)
	}
	b := Bounds{Limits: d, FirstDue: -min(reach, d.MaxTime/2), LastDue: reach}
	if d.MinDue != nil {
		b.FirstDue = max(*d.MinDue, -d.MaxTime/2)
		b.LastDue = max(b.LastDue, b.FirstDue)
	}
	if d.MaxDue != nil {
		b.LastDue = min(*d.MaxDue, d.MaxTime)
		if d.MinDue == nil {
			b.FirstDue = max(min(b.FirstDue, b.LastDue), -d.MaxTime/2)
		}
	}
	if d.DueFromLength {
		b.FirstDue, b.MaxLength = max(b.FirstDue, 1), min(b.MaxLength, max(b.LastDue, 1))
	}
	return b
}

// Validate reports limits that no case could meet, or that would let a time overflow.
func (d Limits) Validate() error {
	switch {
	case !slices.Contains([]Input{Instances, Schedules, SubsetSums, Weighted, Items}, d.Input):
		return fmt.Errorf("the domain's input is %q; use Instances, Schedules, SubsetSums, WeightedInstances or Items", d.Input)
	case d.MaxWeight < 0:
		return fmt.Errorf("the greatest weight is %d; it must be positive", d.MaxWeight)
	case d.MaxJobs < 0 || d.MaxJobs > mostJobs:
		return fmt.Errorf("the most jobs is %d; it must be in 1…%d", d.MaxJobs, mostJobs)
	case d.MaxLevels < 0:
		return fmt.Errorf("the most levels is %d; it must be positive", d.MaxLevels)
	case d.MaxLength < 0:
		return fmt.Errorf("the greatest length is %d; it must be positive", d.MaxLength)
	}
	b := d.Bounds()
	switch {
	case b.MaxTime < 2*int64(b.MaxJobs) || b.MaxTime > MostTime:
		return fmt.Errorf("the greatest time is %d; for %d jobs it must be in %d…%d", b.MaxTime, b.MaxJobs, 2*b.MaxJobs, int64(MostTime))
	case b.FirstDue > b.LastDue || b.LastDue > b.MaxTime:
		return fmt.Errorf("no due date is at least %d, at most %d and within the greatest time, %d", b.FirstDue, b.LastDue, b.MaxTime)
	case d.Criterion != "":
		return d.Criterion.Validate()
	}
	return nil
}

// SubsetSum returns the case for an input, if the reduction takes it.
func SubsetSum(items []int64, target int64) (c corpus.Case, ok bool) {
	in, err := reductions.SubsetSum{Items: items, Target: target}.Instance()
	return corpus.Case{Instance: in, Items: items, Target: target}, err == nil
}
