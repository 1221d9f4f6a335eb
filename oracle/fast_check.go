package oracle

import (
	"cmp"
	"math"
	"slices"

	"example.com/hiersched/model"
)

// A listedJob is one job of a schedule under judgement.
type listedJob struct {
	place, row, level int
	p                 int64
	tardy             bool
	keeps             int64 // the latest finish that does it no harm
	gains             int64 // the latest finish that is a gain, if it is tardy
}

// Check returns the row of the first job in the schedule that could gain, or -1 if
// the schedule is feasible. It takes O(n²) time for n jobs, copies included.
func (f *Fast) Check(in model.Instance, s model.Schedule, c model.Criterion) (int, error) {
	if err := f.list(in, s, c); err != nil {
		return -1, err
	}
	for _, job := range f.listed {
		if f.canGain(job) {
			return job.row, nil
		}
	}
	return -1, nil
}

// CanGain reports whether a job in the given row could gain.
func (f *Fast) CanGain(in model.Instance, s model.Schedule, c model.Criterion, row int) (bool, error) {
	if err := f.list(in, s, c); err != nil {
		return false, err
	}
	if err := validateRow(in, row); err != nil {
		return false, err
	}
	return slices.ContainsFunc(f.listed, func(job listedJob) bool { return job.row == row && f.canGain(job) }), nil
}

// list turns what the definitions allow each job into deadlines.
func (f *Fast) list(in model.Instance, s model.Schedule, c model.Criterion) error {
	if err := validateListed(in, s, c); err != nil {
		return err
	}
	f.listed = f.listed[:0]
	var t int64
	for _, r := range s {
		j := in.Jobs[r.Job]
		for range r.Copies() {
			t += j.P
			job := listedJob{place: len(f.listed), row: r.Job, level: j.Level, p: j.P, tardy: t > j.D, keeps: j.D}
			switch {
			case job.tardy && c == model.ByTardiness:
				job.keeps, job.gains = t, t-1
			case job.tardy:
				job.keeps, job.gains = math.MaxInt64, j.D
			}
			f.listed = append(f.listed, job)
		}
	}
	f.byDeadline = append(f.byDeadline[:0], f.listed...)
	slices.SortFunc(f.byDeadline, func(a, b listedJob) int { return cmp.Compare(a.keeps, b.keeps) })
	return nil
}

// canGain applies the deadline lemma: the job and those that it may not harm can
// all meet their deadlines exactly when they do so in order of deadline.
func (f *Fast) canGain(job listedJob) bool {
	if !job.tardy {
		return false
	}
	var others int64 // their length so far
	finish := job.p  // of the job, after the others whose deadlines are no later
	for i := range f.byDeadline {
		other := &f.byDeadline[i]
		if other.level > job.level || other.place == job.place {
			continue
		}
		others += other.p
		if other.keeps <= job.gains {
			finish = others + job.p // they met their deadlines with more in their way
		} else if others+job.p > other.keeps {
			return false
		}
	}
	return finish <= job.gains
}
