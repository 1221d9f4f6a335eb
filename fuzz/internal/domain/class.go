package domain

import (
	"cmp"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// A Class is a set of instances that results in scheduling are often stated for.
type Class string

// The classes.
const (
	CommonDue   Class = "common-due"   // all jobs have the same due date
	EqualLength Class = "equal-length" // all jobs have the same length
	Agreeable   Class = "agreeable"    // a shorter job is never due later
)

// Classes lists the classes.
func Classes() []Class { return []Class{CommonDue, EqualLength, Agreeable} }

// has reports whether some jobs are in the class. If the class is "", any jobs are.
func (class Class) has(jobs []model.Job) bool {
	switch class {
	case CommonDue:
		return !slices.ContainsFunc(jobs, func(j model.Job) bool { return j.D != jobs[0].D })
	case EqualLength:
		return !slices.ContainsFunc(jobs, func(j model.Job) bool { return j.P != jobs[0].P })
	case Agreeable:
		return slices.IsSortedFunc(byLengthThenDue(jobs), ByDue)
	}
	return true
}

func byLengthThenDue(jobs []model.Job) []*model.Job {
	sorted := make([]*model.Job, len(jobs))
	for i := range jobs {
		sorted[i] = &jobs[i]
	}
	slices.SortStableFunc(sorted, func(a, b *model.Job) int { return cmp.Or(cmp.Compare(a.P, b.P), ByDue(a, b)) })
	return sorted
}

// IntoClass changes the lengths or due dates of some jobs, in place, so that they are in the
// domain's class. Jobs that are in it already stay as they are.
func (b *Bounds) IntoClass(jobs []model.Job) {
	if b.Class.has(jobs) {
		return
	}
	switch b.Class {
	case CommonDue:
		due := jobs[0].D
		for _, j := range jobs {
			due = max(due, b.FirstDueOf(j))
		}
		for i := range jobs {
			jobs[i].D = due
		}
	case EqualLength:
		for i := range jobs {
			jobs[i].P = jobs[0].P
		}
	case Agreeable:
		dues := make([]int64, len(jobs))
		for i, j := range jobs {
			dues[i] = j.D
		}
		slices.Sort(dues)
		for i, j := range byLengthThenDue(jobs) {
			j.D = dues[i]
		}
	}
}

// Restricted reports whether the domain has a class or a minimum number of jobs. The generators ignore both, so
// their cases must then go through [Bounds.Conform].
func (b *Bounds) Restricted() bool { return b.Class != "" || b.MinJobs > 1 }

// Conform returns a case like c that has enough jobs and is in the domain's class. It does not change c. In rare
// cases the other limits make that impossible, and the result is still outside the domain.
func (b *Bounds) Conform(c corpus.Case) corpus.Case {
	if !b.Restricted() || b.Contains(c) {
		return c
	}
	return b.caseOf(draftOf(b.Space, c))
}
