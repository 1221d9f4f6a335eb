package domain

import (
	"cmp"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// Contains reports whether a case is valid and in the domain.
func (b *Bounds) Contains(c corpus.Case) bool {
	in := c.Instance
	switch {
	case b.Input == Items:
		return len(in.Jobs) == 0 && (len(c.Items) > 0 || b.Reduced) && len(c.Items) <= b.MaxJobs && c.Target > 0 && within(c.Items, 1, b.MaxLength, b.MaxTime-c.Target)
	case in.Validate() != nil || len(in.Jobs) == 0 || (c.Target > 0) != (b.Input == SubsetSums) || (len(c.Weights) > 0) != (b.Input == Weighted):
		return false
	case b.Examples != nil:
		return slices.ContainsFunc(b.Examples(), func(e corpus.Case) bool { return Fingerprint(e) == Fingerprint(c) })
	case b.Input == SubsetSums:
		return len(c.Items) <= b.MaxJobs
	case in.Size() > int64(b.MaxJobs) || in.Scale > 1:
		return false
	case b.Input == Schedules && in.ValidateSchedule(c.Order) != nil:
		return false
	case b.Input == Weighted && (len(c.Weights) != len(in.Jobs) || !within(c.Weights, 0, b.Heaviest(), b.MaxTime)):
		return false
	}
	for _, j := range in.Jobs {
		if j.P > b.MaxLength || j.D < b.FirstDueOf(j) || j.D > b.LastDue || j.Level > b.MaxLevels || j.Count > 1 && !b.Groups {
			return false
		}
	}
	return spans(in.Jobs, b.MaxTime, b.Int32)
}

// FirstDueOf returns the earliest due date that a job of this length may have.
func (b *Bounds) FirstDueOf(j model.Job) int64 {
	if b.DueFromLength {
		return max(b.FirstDue, j.P)
	}
	return b.FirstDue
}

// Heaviest returns the greatest weight of one job.
func (b *Bounds) Heaviest() int64 { return min(cmp.Or(b.MaxWeight, b.MaxTime), b.MaxTime) }

// within reports whether each number is from least to most, and their sum at most total.
func within(numbers []int64, least, most, total int64) bool {
	for _, n := range numbers {
		if n < least || n > most || n > total {
			return false
		}
		total -= n
	}
	return total >= 0
}

// spans reports whether every completion time and lateness is at most limit, and with
// dues set every due date and difference of two as well, since comparators subtract them.
func spans(jobs []model.Job, limit int64, dues bool) bool {
	var earliest, latest int64
	room := limit
	for _, j := range jobs {
		earliest, latest, room = min(earliest, j.D), max(latest, j.D), max(room-j.P*j.Copies(), -1)
	}
	return room+earliest >= 0 && (!dues || latest <= limit+earliest)
}

// Fit moves jobs that are listed singly into the domain, changing as little as it can.
func (b *Bounds) Fit(jobs []model.Job) {
	for {
		for i := range jobs {
			j := &jobs[i]
			j.P = min(max(j.P, 1), b.MaxLength)
			j.D, j.Level = min(max(j.D, b.FirstDueOf(*j)), b.LastDue), min(max(j.Level, 1), b.MaxLevels)
		}
		if spans(jobs, b.MaxTime, b.Int32) {
			return
		}
		for i := range jobs {
			jobs[i].P, jobs[i].D = jobs[i].P/2, jobs[i].D/2
		}
	}
}

// FitWeights does the same for weights, which it keeps positive.
func (b *Bounds) FitWeights(weights []int64) { fitNumbers(weights, b.Heaviest(), b.MaxTime) }

// FitItems does the same for a subset-sum input, and returns its target.
func (b *Bounds) FitItems(items []int64, target int64) int64 {
	for target = max(target, 1); target > b.MaxTime/2; {
		target /= 2
	}
	fitNumbers(items, b.MaxLength, b.MaxTime-target)
	return target
}

func fitNumbers(numbers []int64, most, total int64) {
	for divisor := int64(1); divisor == 1 || !within(numbers, 1, most, total); divisor = 2 {
		for i, n := range numbers {
			numbers[i] = min(max(n/divisor, 1), most)
		}
	}
}

// Widened returns the limits with room for a case, wherever declared leaves them open.
func (d Limits) Widened(declared Limits, c corpus.Case) Limits {
	b := d.Bounds()
	if declared.MaxJobs == 0 {
		d.MaxJobs = int(min(max(int64(b.MaxJobs), c.Size()), mostJobs))
	}
	longest, first, last := slices.Max(append([]int64{b.MaxLength}, c.Items...)), b.FirstDue, b.LastDue
	for _, j := range c.Instance.Jobs {
		if longest, first, last = max(longest, j.P), min(first, j.D), max(last, j.D); declared.MaxLevels == 0 {
			d.MaxLevels = max(d.MaxLevels, b.MaxLevels, j.Level)
		}
	}
	if declared.MaxTime == 0 && (!spans(c.Instance.Jobs, b.MaxTime, false) || max(longest, last, -2*first) > b.MaxTime) {
		d.MaxTime = MostTime
	}
	if declared.MaxLength == 0 {
		d.MaxLength = longest
	}
	if declared.MinDue == nil {
		d.MinDue = &first
	}
	if declared.MaxDue == nil {
		d.MaxDue = &last
	}
	return d
}
