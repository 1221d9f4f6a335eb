// Package sequence holds a schedule as the paper does: single jobs one after
// another, each with its completion time. It decides nothing about their order.
package sequence

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/hiersched/model"
)

// A Job is a single job placed in time.
type Job struct {
	P, D  int64
	End   int64 // its completion time, which no other job of the schedule shares
	Level int
	Row   int // index into Instance.Jobs
}

// Start returns the time at which the job starts.
func (j Job) Start() int64 { return j.End - j.P }

// Tardy reports whether the job ends after its due date.
func (j Job) Tardy() bool { return j.End > j.D }

// Jobs is a list of jobs.
type Jobs []Job

// List returns the jobs as s runs them. It is an error if the instance or the
// schedule is invalid, and one wrapping [model.ErrUndecided] past limit jobs.
func List(in model.Instance, s model.Schedule, limit int64) (Jobs, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	if err := in.ValidateSchedule(s); err != nil {
		return nil, err
	}
	jobs, err := allocate(in, limit)
	if err != nil {
		return nil, err
	}
	for _, r := range s {
		jobs = jobs.add(in, r.Job, r.Copies())
	}
	jobs.time()
	return jobs, nil
}

// EDD returns the schedule that runs the jobs by due date, ties in row order.
// Its errors are those of [List].
func EDD(in model.Instance, limit int64) (Jobs, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	jobs, err := allocate(in, limit)
	if err != nil {
		return nil, err
	}
	for row, j := range in.Jobs {
		jobs = jobs.add(in, row, j.Copies())
	}
	slices.SortFunc(jobs, byDueDate)
	jobs.time()
	return jobs, nil
}

// ByDueDate returns a copy sorted by due date, ties in row order. Each job keeps
// the completion time that it has in jobs.
func (jobs Jobs) ByDueDate() Jobs {
	sorted := slices.Clone(jobs)
	slices.SortFunc(sorted, byDueDate)
	return sorted
}

// MoveAfter shifts the jobs at places k+1 to i earlier by the length of the job
// at place k, and puts that job right after them, at place i. It needs k < i.
func (jobs Jobs) MoveAfter(k, i int) {
	moved := jobs[k]
	moved.End = jobs[i].End
	for at := k; at < i; at++ {
		jobs[at] = jobs[at+1]
		jobs[at].End -= moved.P
	}
	jobs[i] = moved
}

// Schedule returns the order of the jobs in terms of the instance's rows.
func (jobs Jobs) Schedule() model.Schedule {
	s := make(model.Schedule, 0, len(jobs))
	for _, j := range jobs {
		s = s.Append(j.Row, 1)
	}
	return s
}

func allocate(in model.Instance, limit int64) (Jobs, error) {
	n := in.Size()
	if n > limit {
		return nil, fmt.Errorf("%w: the instance has %d jobs, and this algorithm takes at most %d", model.ErrUndecided, n, limit)
	}
	return make(Jobs, 0, n), nil
}

func (jobs Jobs) add(in model.Instance, row int, copies int64) Jobs {
	j := &in.Jobs[row]
	for range copies {
		jobs = append(jobs, Job{P: j.P, D: j.D, Level: j.Level, Row: row})
	}
	return jobs
}

// time sets the completion times from the order.
func (jobs Jobs) time() {
	var t int64
	for i := range jobs {
		t += jobs[i].P
		jobs[i].End = t
	}
}

func byDueDate(a, b Job) int {
	return cmp.Or(cmp.Compare(a.D, b.D), cmp.Compare(a.Row, b.Row))
}
