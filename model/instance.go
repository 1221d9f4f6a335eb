// Package model holds instances, schedules and measures for single-machine
// scheduling with a job hierarchy, as defined by Sinai and Tamir (FedCSIS 2021,
// DOI 10.15439/2021F36).
//
// All times are int64 ticks. Once [Instance.Validate] has passed, no completion
// time and no lateness of any schedule can overflow.
package model

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
)

// ErrUndecided is wrapped by every error which means that a limit on size, work, memory or time was reached. It
// never means that the input was wrong.
var ErrUndecided = errors.New("undecided")

// A Job is one row of an instance: a job, or Count identical jobs.
type Job struct {
	ID    string // empty stands for the row's number, from 1
	P     int64  // length in ticks, positive
	D     int64  // due date in ticks, of any sign
	Level int    // 1 is the most dominant; only the order of levels matters
	Count int64  // identical jobs in this row; 0 stands for 1
}

// Copies returns the number of jobs that the row stands for.
func (j Job) Copies() int64 { return max(j.Count, 1) }

// An Instance is a list of jobs. Row order matters only in breaking ties.
type Instance struct {
	Jobs  []Job
	Scale int64 // ticks in one of the user's time units; 0 stands for 1
}

// A JobError says which row makes an instance invalid, and why.
type JobError struct {
	Row    int // index into Instance.Jobs
	ID     string
	Reason string
}

func (e *JobError) Error() string { return fmt.Sprintf("job %q: %s", e.ID, e.Reason) }

// Validate checks the numbers of an instance: lengths and levels are positive,
// and the total length, counted from the earliest due date if that is negative,
// is less than 2^63-1 ticks. A fault in a row is reported as a [*JobError].
// Ids are checked by [Instance.Index].
func (in Instance) Validate() error {
	if in.Scale < 0 {
		return fmt.Errorf("the scale is %d ticks per unit; it must be positive", in.Scale)
	}
	var total, earliest int64
	for i := range in.Jobs {
		j := &in.Jobs[i]
		earliest = min(earliest, j.D)
		room := math.MaxInt64 - 1 - total + earliest
		reason := ""
		switch {
		case j.P <= 0:
			reason = "the length is " + in.FormatTime(j.P) + "; it must be positive"
		case j.Level <= 0:
			reason = fmt.Sprintf("the level is %d; levels start at 1", j.Level)
		case j.Count < 0:
			reason = fmt.Sprintf("the count is %d; it must be positive", j.Count)
		case j.P > room || j.Count > 1 && j.Count > room/j.P:
			reason = "the total length, or a lateness, would overflow 64-bit ticks; use a coarser time unit"
		}
		if reason != "" {
			return &JobError{Row: i, ID: in.ID(i), Reason: reason}
		}
		total += j.P * j.Copies()
	}
	return nil
}

// ID returns the id of a row: its own, or else its number from 1.
func (in Instance) ID(row int) string {
	if id := in.Jobs[row].ID; id != "" {
		return id
	}
	return strconv.Itoa(row + 1)
}

// Index maps each id to its row. A repeated id is a [*JobError].
func (in Instance) Index() (map[string]int, error) {
	rows := make(map[string]int, len(in.Jobs))
	for i := range in.Jobs {
		id := in.ID(i)
		if first, taken := rows[id]; taken {
			return nil, &JobError{Row: i, ID: id, Reason: fmt.Sprintf("jobs %d and %d have the same id", first+1, i+1)}
		}
		rows[id] = i
	}
	return rows, nil
}

// Size returns the number of jobs, counting every copy.
func (in Instance) Size() int64 {
	var n int64
	for i := range in.Jobs {
		n += in.Jobs[i].Copies()
	}
	return n
}

// Length returns the total length of all jobs, at which every schedule ends.
func (in Instance) Length() int64 {
	var total int64
	for i := range in.Jobs {
		total += in.Jobs[i].P * in.Jobs[i].Copies()
	}
	return total
}

// Clone returns a copy that shares no memory with in.
func (in Instance) Clone() Instance {
	return Instance{Jobs: slices.Clone(in.Jobs), Scale: in.Scale}
}

// Listed expands every group into one row for each job, and rewrites the schedule s, which may be nil, to match.
// The copies of a group c are named c#1, c#2 and so on, and run in that order. It takes memory in proportion to
// [Instance.Size].
func (in Instance) Listed(s Schedule) (Instance, Schedule) {
	out := Instance{Jobs: make([]Job, 0, in.Size()), Scale: in.Scale}
	next := make([]int, len(in.Jobs))
	for i, j := range in.Jobs {
		next[i] = len(out.Jobs)
		for k := range j.Copies() {
			id := in.ID(i)
			if j.Count > 1 {
				id += "#" + strconv.FormatInt(k+1, 10)
			}
			out.Jobs = append(out.Jobs, Job{ID: id, P: j.P, D: j.D, Level: j.Level})
		}
	}
	var listed Schedule
	for _, r := range s {
		for range r.Copies() {
			listed = append(listed, Run{Job: next[r.Job], Count: 1})
			next[r.Job]++
		}
	}
	return out, listed
}
