package problem

import (
	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// Parts is a set of the things that an answer can claim.
type Parts uint16

// The parts of an answer.
const (
	Order Parts = 1 << iota
	OnTime
	Value
	OnTimeValue
	Lateness
	Verdict
	Subset
	Count
	Reduced // the image that a reduction makes of its input
)

// An Answer is what a subject says. Only the fields that Has names are set. Rows are
// in range and distinct, but an Order may be anything.
type Answer struct {
	Has Parts

	Order       model.Schedule
	Rows        []int   // of the on-time jobs, or of the subset's items
	Value       []int64 // one, or one for each level that has a job
	OnTimeValue int64
	Lateness    int64
	Count       int64  // of the jobs on time, where they have weights
	Yes         bool   // the verdict
	Job         int    // the row that a feasibility test blames, or -1
	Image       *Image // what a reduction returns

	Slip   string // a sentence on a number of a table that its own order contradicts
	Output []byte // what a program printed
}

// CannotFail reports whether no answer with these parts could fail a case in this way,
// so that there is no need to ask. That is so where all orders are equally good.
func CannotFail(c corpus.Case, parts Parts, kind corpus.Kind) bool {
	if parts&(Order|Lateness) != Order || kind != corpus.Infeasible && kind != corpus.Suboptimal {
		return false
	}
	length := c.Instance.Length()
	for _, j := range c.Instance.Jobs {
		if j.D < length {
			return c.Size() == 1
		}
	}
	return true
}
