package fuzz

import (
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// An Input is a sort of case.
type Input string

// The sorts of case.
const (
	Instances  Input = ""            // an instance
	Schedules  Input = "schedules"   // an instance and an order
	SubsetSums Input = "subset-sums" // items and a target, and the instance that they reduce to

	WeightedInstances Input = "weighted" // an instance on one level, and a weight for each job
	Items             Input = "items"    // items and a target alone
)

// The defaults of a [Domain].
const (
	DefaultMaxJobs   = domain.DefaultMaxJobs   // 300
	DefaultMaxLevels = domain.DefaultMaxLevels // 200
	DefaultMaxTime   = domain.DefaultMaxTime   // 2^53: every sum is exact in a float64
)

// A Domain is the set of cases that a claim speaks of. Times are integers. A zero
// field stands for its default. Weighted instances have by default up to 70 jobs and
// a length of 100, and [Items] up to 20 items, of which MaxLength bounds each.
type Domain struct {
	Input Input `json:"input,omitempty"`

	MaxJobs   int `json:"max_jobs,omitempty"`
	MaxLevels int `json:"max_levels,omitempty"` // the highest level number; some below it may be unused

	// MaxLength bounds each length. Due dates then stay within the longest possible
	// schedule, MaxJobs×MaxLength, of zero, unless MinDue or MaxDue says otherwise.
	MaxLength int64  `json:"max_length,omitempty"`
	MinDue    *int64 `json:"min_due,omitempty"`
	MaxDue    *int64 `json:"max_due,omitempty"`

	// MaxTime bounds every due date, completion time and lateness in size.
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

	examples  func() []Case
	strictDue bool
	reduced   bool
}

func (d Domain) limits() domain.Limits {
	return domain.Limits{
		Input: domain.Input(d.Input), MaxJobs: d.MaxJobs, MaxLevels: d.MaxLevels, MaxLength: d.MaxLength, MaxTime: d.MaxTime,
		MaxWeight: d.MaxWeight, DueFromLength: d.DueFromLength, Int32: d.Int32,
		MinDue: d.MinDue, MaxDue: d.MaxDue, Groups: d.Groups, Criterion: d.Criterion, Examples: d.examples, StrictDue: d.strictDue, Reduced: d.reduced,
	}
}

func domainOf(d domain.Limits) Domain {
	return Domain{
		Input: Input(d.Input), MaxJobs: d.MaxJobs, MaxLevels: d.MaxLevels, MaxLength: d.MaxLength, MaxTime: d.MaxTime,
		MaxWeight: d.MaxWeight, DueFromLength: d.DueFromLength, Int32: d.Int32,
		MinDue: d.MinDue, MaxDue: d.MaxDue, Groups: d.Groups, Criterion: d.Criterion, examples: d.Examples, strictDue: d.StrictDue, reduced: d.Reduced,
	}
}
