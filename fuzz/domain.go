package fuzz

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/hiersched/model"
)

// An Input is a sort of case.
type Input string

// The sorts of case.
const (
	Instances  Input = ""            // an instance
	Schedules  Input = "schedules"   // an instance and an order
	SubsetSums Input = "subset-sums" // items and a target, and the instance that they reduce to
)

// The defaults of a [Domain].
const (
	DefaultMaxJobs   = 300
	DefaultMaxLevels = 200
	DefaultMaxTime   = 1 << 53 // every sum is exact in a float64
)

// A Domain is the set of cases that a claim speaks of. Times are integers. A zero
// field stands for its default.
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

	// Groups allows rows with a count. Otherwise every job is listed singly.
	Groups bool `json:"groups,omitempty"`

	// Criterion, if set, aims the generators at what is hard under that criterion.
	Criterion model.Criterion `json:"criterion,omitempty"`

	// examples, if set, are the only cases.
	examples func() []Case
	// npHard makes large cases rare, since many of them would be too hard to judge.
	npHard bool
}

const (
	mostJobs = 100_000
	mostTime = math.MaxInt64 - 1
)

// bounds is a domain with its defaults filled in.
type bounds struct {
	Domain
	minDue, maxDue int64
}

func (d Domain) bounds() bounds {
	d.MaxJobs, d.MaxLevels = cmp.Or(d.MaxJobs, DefaultMaxJobs), cmp.Or(d.MaxLevels, DefaultMaxLevels)
	d.MaxTime = cmp.Or(d.MaxTime, DefaultMaxTime)
	d.MaxLength = min(cmp.Or(d.MaxLength, d.MaxTime), d.MaxTime)
	reach := d.MaxTime
	if d.MaxLength <= reach/int64(d.MaxJobs) {
		reach = d.MaxLength * int64(d.MaxJobs)
	}
	b := bounds{Domain: d, minDue: -min(reach, d.MaxTime/2), maxDue: reach}
	if d.MinDue != nil {
		b.minDue = max(*d.MinDue, -d.MaxTime/2)
		b.maxDue = max(b.maxDue, b.minDue)
	}
	if d.MaxDue != nil {
		b.maxDue = min(*d.MaxDue, d.MaxTime)
		if d.MinDue == nil {
			b.minDue = max(min(b.minDue, b.maxDue), -d.MaxTime/2)
		}
	}
	return b
}

func (d Domain) validate() error {
	switch {
	case d.Input != Instances && d.Input != Schedules && d.Input != SubsetSums:
		return fmt.Errorf("the domain's input is %q; use Instances, Schedules or SubsetSums", d.Input)
	case d.MaxJobs < 0 || d.MaxJobs > mostJobs:
		return fmt.Errorf("the most jobs is %d; it must be in 1…%d", d.MaxJobs, mostJobs)
	case d.MaxLevels < 0:
		return fmt.Errorf("the most levels is %d; it must be positive", d.MaxLevels)
	case d.MaxLength < 0:
		return fmt.Errorf("the greatest length is %d; it must be positive", d.MaxLength)
	}
	b := d.bounds()
	switch {
	case b.MaxTime < 2*int64(b.MaxJobs) || b.MaxTime > mostTime:
		return fmt.Errorf("the greatest time is %d; for %d jobs it must be in %d…%d", b.MaxTime, b.MaxJobs, 2*b.MaxJobs, int64(mostTime))
	case b.minDue > b.maxDue || b.maxDue > b.MaxTime:
		return fmt.Errorf("no due date is at least %d, at most %d and within the greatest time, %d", b.minDue, b.maxDue, b.MaxTime)
	case d.Criterion != "":
		return d.Criterion.Validate()
	}
	return nil
}

// contains reports whether a case is valid and in the domain.
func (b *bounds) contains(c Case) bool {
	in := c.Instance
	switch {
	case in.Validate() != nil || len(in.Jobs) == 0 || (c.Target > 0) != (b.Input == SubsetSums):
		return false
	case b.examples != nil:
		return slices.ContainsFunc(b.examples(), func(e Case) bool { return fingerprint(e) == fingerprint(c) })
	case b.Input == SubsetSums:
		return len(c.Items) <= b.MaxJobs
	case in.Size() > int64(b.MaxJobs) || in.Scale > 1:
		return false
	case b.Input == Schedules && in.ValidateSchedule(c.Order) != nil:
		return false
	}
	var earliest int64
	for _, j := range in.Jobs {
		if j.P > b.MaxLength || j.D < b.minDue || j.D > b.maxDue || j.Level > b.MaxLevels || j.Count > 1 && !b.Groups {
			return false
		}
		earliest = min(earliest, j.D)
	}
	return in.Length()-earliest <= b.MaxTime
}

// fit moves jobs that are listed singly into the domain, changing as little as it can.
func (b *bounds) fit(jobs []model.Job) {
	for {
		room := b.MaxTime
		var earliest int64
		for i := range jobs {
			j := &jobs[i]
			j.P, j.D = min(max(j.P, 1), b.MaxLength), min(max(j.D, b.minDue), b.maxDue)
			j.Level = min(max(j.Level, 1), b.MaxLevels)
			earliest = min(earliest, j.D)
			room = max(room-j.P, -1)
		}
		if room+earliest >= 0 {
			return
		}
		for i := range jobs {
			jobs[i].P, jobs[i].D = jobs[i].P/2, jobs[i].D/2
		}
	}
}

// fingerprint is a quick hash of a case's numbers, for telling cases apart within
// a search. It ignores ids.
func fingerprint(c Case) uint64 {
	h := mix(uint64(len(c.Instance.Jobs)), uint64(c.Target))
	for _, j := range c.Instance.Jobs {
		h = mix(mix(mix(mix(h, uint64(j.P)), uint64(j.D)), uint64(j.Level)), uint64(j.Copies()))
	}
	for _, r := range c.Order {
		h = mix(mix(h, uint64(r.Job)), uint64(r.Copies()))
	}
	return h
}

// mix stirs a number into a hash.
func mix(h, x uint64) uint64 {
	h = (h ^ x + 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>31) * 0x94d049bb133111eb
	return h ^ h>>29
}
