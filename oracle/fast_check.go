package oracle

import (
	"cmp"
	"math"
	"slices"

	"example.com/hiersched/model"
)

// A listedJob is one job of the schedule that is being judged.
type listedJob struct {
	place, row, level int
	p                 int64
	tardy             bool
	keeps             int64 // the latest finish time at which it is not harmed
	gains             int64 // the latest finish time at which it gains, if it is tardy
}

// Check is [Check] in O(n²) time for n jobs, copies included. It names the first job
// in the schedule that could gain.
func (f *Fast) Check(in model.Instance, s model.Schedule, c model.Criterion) (*model.Violation, error) {
	if err := f.list(in, s, c); err != nil {
		return nil, err
	}
	for _, job := range f.listed {
		if f.canGain(job) {
			f.violation = model.Violation{Job: job.row, Witness: f.witness(job)}
			return &f.violation, nil
		}
	}
	return nil, nil
}

// witness returns the schedule that canGain tested: the jobs in order of deadline, and then those of the less
// dominant levels.
func (f *Fast) witness(job listedJob) model.Schedule {
	s := f.violation.Witness[:0]
	add := func(wanted func(listedJob) bool) {
		for _, other := range f.byDeadline {
			if other.place != job.place && wanted(other) {
				s = s.Append(other.row, 1)
			}
		}
	}
	add(func(other listedJob) bool { return other.level <= job.level && other.keeps <= job.gains })
	s = s.Append(job.row, 1)
	add(func(other listedJob) bool { return other.level <= job.level && other.keeps > job.gains })
	add(func(other listedJob) bool { return other.level > job.level })
	return s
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

// list gives each job of a schedule the deadlines that the definitions imply: one for being unharmed, and one for
// gaining.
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
	slices.SortStableFunc(f.byDeadline, func(a, b listedJob) int { return cmp.Compare(a.keeps, b.keeps) })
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
			finish = others + job.p // they already met these deadlines in the given schedule
		} else if others+job.p > other.keeps {
			return false
		}
	}
	return finish <= job.gains
}
