package fuzz

import "example.com/hiersched/fuzz/internal/domain"

// An Input names a type of input. It is a string.
type Input = domain.Input

// The types of input.
const (
	Instances  Input = ""            // an instance
	Schedules  Input = "schedules"   // an instance and an order
	SubsetSums Input = "subset-sums" // items and a target, and the instance that they reduce to

	WeightedInstances Input = "weighted" // an instance on one level, and a weight for each job
	Items             Input = "items"    // items and a target alone
)

// HasItems reports whether the cases of a type of input are lists of items, and not of jobs.
func HasItems(input Input) bool {
	space := domain.SpaceNamed(input)
	return space != nil && space.Rows == domain.ItemRows
}

// A Class is a set of instances that results in scheduling are often stated for. It is a string.
type Class = domain.Class

// The classes.
const (
	CommonDue   Class = domain.CommonDue   // "common-due": all jobs have the same due date
	EqualLength Class = domain.EqualLength // "equal-length": all jobs have the same length
	Agreeable   Class = domain.Agreeable   // "agreeable": a shorter job is never due later
)

// Classes lists the classes.
func Classes() []Class { return domain.Classes() }

// The defaults of a [Domain].
const (
	DefaultMaxJobs   = domain.DefaultMaxJobs   // 300
	DefaultMaxLevels = domain.DefaultMaxLevels // 200
	DefaultMaxTime   = domain.DefaultMaxTime   // 2^53: every sum is exact in a float64
)

// A Domain is the set of cases that a claim is tested on. Times are integers, and a zero
// field stands for its default.
//
//	Input         Input           // the type of input
//	MaxJobs       int             // the most jobs, or items, in a case
//	MinJobs       int             // the fewest, even after shrinking
//	Class         Class           // only instances of this class
//	MaxLevels     int             // the highest level number; some below it may be unused
//	MaxLength     int64           // bounds each length, or item; due dates scale with it
//	MinDue        *int64          // the earliest due date, which may be negative
//	MaxDue        *int64          // the latest due date
//	MaxTime       int64           // bounds every due date, completion time and lateness
//	MaxWeight     int64           // bounds each weight; by default most are up to 1,000
//	DueFromLength bool            // no job is due before its own length
//	Int32         bool            // every number, total and lateness fits 32 signed bits
//	Groups        bool            // rows may have a count; otherwise jobs are listed singly
//	Criterion     model.Criterion // aims the generators at what is hard under it
//
// By default, weighted instances have up to 70 jobs of length up to 100, and [Items] are up
// to 20 numbers of up to 100,000.
type Domain domain.Domain

func (d Domain) limits() domain.Domain { return domain.Domain(d) }
