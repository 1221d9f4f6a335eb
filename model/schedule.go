package model

import (
	"fmt"
	"iter"
)

// A Run is one job, or several copies from one row processed back to back.
type Run struct {
	Job   int   // index into Instance.Jobs
	Count int64 // 0 stands for 1
}

// Copies returns the number of jobs in the run.
func (r Run) Copies() int64 { return max(r.Count, 1) }

// A Schedule is the order in which jobs run, from time 0 and with no idle time.
// The copies of one row may be spread over several runs.
type Schedule []Run

// Order returns the schedule that runs one job from each of the given rows.
func Order(rows ...int) Schedule {
	s := make(Schedule, len(rows))
	for i, row := range rows {
		s[i] = Run{Job: row, Count: 1}
	}
	return s
}

// Append adds count jobs from a row, extending the last run if it has that row.
// A count of 0 adds nothing.
func (s Schedule) Append(row int, count int64) Schedule {
	if count == 0 {
		return s
	}
	if last := len(s) - 1; last >= 0 && s[last].Job == row {
		s[last].Count = s[last].Copies() + count
		return s
	}
	return append(s, Run{Job: row, Count: count})
}

// RowOrder returns the schedule that runs the rows as they are listed.
func (in Instance) RowOrder() Schedule {
	s := make(Schedule, len(in.Jobs))
	for i := range in.Jobs {
		s[i] = Run{Job: i, Count: in.Jobs[i].Copies()}
	}
	return s
}

// ValidateSchedule checks that s runs every job of the instance exactly once.
func (in Instance) ValidateSchedule(s Schedule) error {
	var small [512]int64
	var placed []int64
	if n := len(in.Jobs); n <= len(small) {
		placed = small[:n]
	} else {
		placed = make([]int64, n)
	}
	for k, r := range s {
		switch {
		case r.Job < 0 || r.Job >= len(in.Jobs):
			return fmt.Errorf("place %d of the order has index %d, but the instance has %d rows", k+1, r.Job, len(in.Jobs))
		case r.Count < 0:
			return fmt.Errorf("place %d of the order has a count of %d", k+1, r.Count)
		}
		placed[r.Job] += r.Copies()
		if placed[r.Job] < 0 {
			return in.repeated(k, r.Job)
		}
	}
	missing := -1
	for i := range in.Jobs {
		if placed[i] > in.Jobs[i].Copies() {
			return in.repeated(in.firstExcess(s, i), i)
		} else if placed[i] < in.Jobs[i].Copies() && missing < 0 {
			missing = i
		}
	}
	switch {
	case missing < 0:
		return nil
	case placed[missing] == 0:
		return fmt.Errorf("the order leaves out job %q", in.ID(missing))
	}
	return fmt.Errorf("the order has %d of the %d copies of job %q", placed[missing], in.Jobs[missing].Count, in.ID(missing))
}

// firstExcess returns the index of the first run of s that exceeds the row's number of copies.
func (in Instance) firstExcess(s Schedule, row int) int {
	left := in.Jobs[row].Copies()
	for k, r := range s {
		if r.Job == row {
			left -= r.Copies()
			if left < 0 {
				return k
			}
		}
	}
	return len(s)
}

func (in Instance) repeated(place, row int) error {
	if count := in.Jobs[row].Count; count > 1 {
		return fmt.Errorf("place %d of the order goes past the %d copies of job %q", place+1, count, in.ID(row))
	}
	return fmt.Errorf("place %d of the order repeats job %q", place+1, in.ID(row))
}

// A Slot is a run with its start and end times.
type Slot struct {
	Job        int   // index into Instance.Jobs
	Count      int64 // jobs in the run
	Start, End int64
	Tardy      int64 // how many of them end after their due date; they are the last ones
	Tardiness  int64 // the tardiness of the last job in the run
}

// Timeline yields the slots of a valid schedule in order.
func (in Instance) Timeline(s Schedule) iter.Seq[Slot] {
	return func(yield func(Slot) bool) {
		var t int64
		for _, r := range s {
			j := &in.Jobs[r.Job]
			slot := Slot{Job: r.Job, Count: r.Copies(), Start: t, End: t + j.P*r.Copies()}
			if slot.End > j.D {
				slot.Tardy, slot.Tardiness = slot.Count, slot.End-j.D
				if slot.Count > 1 && j.D > t {
					slot.Tardy -= (j.D - t) / j.P
				}
			}
			if !yield(slot) {
				return
			}
			t = slot.End
		}
	}
}
