package problem

import (
	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// Parts is a set of the kinds of information that an answer contains.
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
	Reduced // the instance and threshold that a reduction returns
)

// An Answer is a solver's parsed output. Only the fields that Has names are set. Rows are in range and distinct,
// but Order has not been checked.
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

	Slip   string // set if the solver printed a table with a number that contradicts its own order; says which
	Output []byte // what a program printed
}

// CannotFail reports whether it is impossible for an answer with these parts to fail a case with this kind, so
// that the shrinker need not try the case. That is so when all orders are equally good.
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
