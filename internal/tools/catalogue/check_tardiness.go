package catalogue

import (
	"slices"

	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/model"
)

func faultyTardinessChecks() []Entry {
	return []Entry{{
		Name:  "algorithm-1",
		Fault: "the paper's Algorithm 1, which misses a gain that needs every idle slot",
		Check: func(in model.Instance, s model.Schedule) (bool, int) {
			feasible, job, _ := printed.Algorithm1(in, s) // it refuses nothing in the catalogue's domain
			return feasible, job
		},
		FewestJobs: 2,
	}, {
		Name:       "adjacent-swaps-only",
		Fault:      "tries only to swap a tardy job with the one before it",
		Check:      lookingBack(1),
		FewestJobs: 3, // two jobs are adjacent
	}, {
		Name:       "looks-back-32",
		Fault:      "looks for a job to pass among the 32 before a tardy one",
		Check:      lookingBack(32),
		FewestJobs: 34, // the two, and 32 between
	}, {
		Name:  "ending-on-time-is-tardy",
		Fault: "counts a job that ends on its due date as tardy",
		Check: func(in model.Instance, s model.Schedule) (bool, int) {
			var end int64
			for place, run := range s {
				j := in.Jobs[run.Job]
				end += j.P
				if end >= j.D && canPass(in, s[:place], j, end) {
					return false, run.Job
				}
			}
			return true, -1
		},
		FewestJobs: 2,
	}, {
		Name:  "blames-first-tardy-job",
		Fault: "gives the right verdict, but names the first tardy job",
		Check: func(in model.Instance, s model.Schedule) (bool, int) {
			if len(tardinessCulprits(in, s, len(s))) == 0 {
				return true, -1
			}
			_, tardy := splitByTardy(in, s)
			return false, tardy[0]
		},
		FewestJobs: 2,
	}, {
		Name:  "worst-job-per-level",
		Fault: "asks only whether the most tardy job of each level could gain",
		Check: worstJobPerLevel,
		// Only the second of two jobs can gain, and only from a job that is on time
		// or on another level, so it is the worst of its own.
		FewestJobs: 3,
	}, {
		Name:       "seen-levels-mask",
		Fault:      "keeps the levels seen so far in a 32-bit mask",
		Check:      seenLevelsMask,
		FewestJobs: 33, // 32 levels fit
	}, {
		Name:  "float32-clock",
		Fault: "keeps time in float32",
		Check: func(in model.Instance, s model.Schedule) (bool, int) {
			var end float32
			for place, run := range s {
				j := in.Jobs[run.Job]
				end += float32(j.P)
				if int64(end) > j.D && canPass(in, s[:place], j, int64(end)) {
					return false, run.Job
				}
			}
			return true, -1
		},
		FewestJobs: 2,
	}}
}

// canPass reports whether a job that finishes at end could have one of the earlier
// jobs moved behind it: a more subordinate one, or one that would still be on time.
func canPass(in model.Instance, earlier model.Schedule, j model.Job, end int64) bool {
	return slices.ContainsFunc(earlier, func(run model.Run) bool {
		return in.Jobs[run.Job].Level > j.Level || in.Jobs[run.Job].D >= end
	})
}

// tardinessCulprits returns, in the schedule's order, the tardy jobs that could
// pass a job at most reach places before them.
func tardinessCulprits(in model.Instance, s model.Schedule, reach int) []int {
	var culprits []int
	var end int64
	for place, run := range s {
		j := in.Jobs[run.Job]
		end += j.P
		if end > j.D && canPass(in, s[max(0, place-reach):place], j, end) {
			culprits = append(culprits, run.Job)
		}
	}
	return culprits
}

// blameFirst returns the verdict on a schedule with the given culprits.
func blameFirst(culprits []int) (feasible bool, job int) {
	if len(culprits) == 0 {
		return true, -1
	}
	return false, culprits[0]
}

func lookingBack(reach int) func(model.Instance, model.Schedule) (bool, int) {
	return func(in model.Instance, s model.Schedule) (bool, int) {
		return blameFirst(tardinessCulprits(in, s, reach))
	}
}

func worstJobPerLevel(in model.Instance, s model.Schedule) (bool, int) {
	worst := map[int]model.Slot{}
	for slot := range in.Timeline(s) {
		if level := in.Jobs[slot.Job].Level; slot.Tardiness > worst[level].Tardiness {
			worst[level] = slot
		}
	}
	return blameFirst(slices.DeleteFunc(tardinessCulprits(in, s, len(s)), func(row int) bool {
		return worst[in.Jobs[row].Level].Job != row
	}))
}

func seenLevelsMask(in model.Instance, s model.Schedule) (bool, int) {
	in = ranked(in)
	var seen uint32
	var end, latestDue int64
	for _, run := range s {
		j := in.Jobs[run.Job]
		end += j.P
		if end > j.D && (seen>>j.Level != 0 || latestDue >= end) {
			return false, run.Job
		}
		seen |= 1 << (j.Level - 1)
		latestDue = max(latestDue, j.D)
	}
	return true, -1
}
