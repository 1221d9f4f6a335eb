package second

import (
	"cmp"
	"slices"

	"example.com/hiersched/model"
)

// recentJobsOnly looks for a job that could give way among the 24 before a tardy job.
func recentJobsOnly(in model.Instance, order model.Schedule) (feasible bool, job int) {
	var end int64
	for place, run := range order {
		late := in.Jobs[run.Job]
		end += late.P
		if end <= late.D {
			continue
		}
		for _, earlier := range order[max(0, place-24):place] {
			if other := in.Jobs[earlier.Job]; other.Level > late.Level || other.D >= end {
				return false, run.Job
			}
		}
	}
	return true, -1
}

// ranksInOneWord keeps the levels that have run as one bit for each rank, in 64 bits.
func ranksInOneWord(in model.Instance, order model.Schedule) (feasible bool, job int) {
	rank, _ := ranks(in)
	var seen uint64
	var end, latestDue int64
	for _, run := range order {
		current := in.Jobs[run.Job]
		end += current.P
		if end > current.D && (seen>>(rank[run.Job]+1) != 0 || latestDue >= end) {
			return false, run.Job
		}
		seen |= 1 << rank[run.Job]
		latestDue = max(latestDue, current.D)
	}
	return true, -1
}

// tryTardyJobs is the test of Definition 2.2. It tries the tardy jobs, shortest first, for
// which worthTrying returns true.
func tryTardyJobs(in model.Instance, order model.Schedule, worthTrying func(model.Job) bool) (feasible bool, job int) {
	onTime := onTimeIn(in, order)
	edd := byDue(in)
	tardy := slices.DeleteFunc(rowsOf(in), func(row int) bool { return onTime[row] })
	slices.SortStableFunc(tardy, func(a, b int) int { return cmp.Compare(in.Jobs[a].P, in.Jobs[b].P) })
	protected := make([]bool, len(in.Jobs))
	for _, row := range tardy {
		if !worthTrying(in.Jobs[row]) {
			continue
		}
		for other, j := range in.Jobs {
			protected[other] = other == row || onTime[other] && j.Level <= in.Jobs[row].Level
		}
		if fits(in, edd, protected) {
			return false, row
		}
	}
	return true, -1
}

// shortlistPerLevel tries only the 8 shortest tardy jobs of each level that are not hopeless.
func shortlistPerLevel(in model.Instance, order model.Schedule) (feasible bool, job int) {
	tried := map[int]int{}
	return tryTardyJobs(in, order, func(j model.Job) bool {
		if j.P > j.D {
			return false
		}
		tried[j.Level]++
		return tried[j.Level] <= 8
	})
}

// hashForIdentity skips a job if an identical one has been tried, but compares only hashes.
func hashForIdentity(in model.Instance, order model.Schedule) (feasible bool, job int) {
	tried := map[int64]bool{}
	return tryTardyJobs(in, order, func(j model.Job) bool {
		hash := (j.P*31+j.D)*31 + int64(j.Level)
		isNew := !tried[hash]
		tried[hash] = true
		return isNew
	})
}
