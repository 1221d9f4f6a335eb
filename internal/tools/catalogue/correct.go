package catalogue

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"example.com/hiersched/model"
)

// Correct returns the entries that have no fault, though their answers differ from
// those of the reference solvers. All are deterministic.
//
// The entry reuses-its-buffer returns a schedule that its next call overwrites, so
// it serves one goroutine at a time; each call of Correct makes a new one. The
// others are safe for concurrent use.
func Correct() []Entry {
	return withClaimIDs([]Entry{{
		Name:      "ties-reversed",
		Objective: model.LexTardiness,
		Solve: func(in model.Instance) model.Schedule {
			rows := allRows(in)
			slices.Reverse(rows)
			return model.Order(solvePart(in, rows, leastTardiness)...)
		},
	}, {
		Name:      "reuses-its-buffer",
		Objective: model.LexTardiness,
		Solve:     reusingItsBuffer(),
	}, {
		Name:      "counts-left-zero",
		Objective: model.MaxTardiness,
		Solve: func(in model.Instance) model.Schedule {
			order := leastTardiness(in)
			for k := range order {
				order[k].Count = 0
			}
			return order
		},
	}, {
		Name:      "ties-shuffled",
		Objective: model.LexTardyJobs,
		Solve: func(in model.Instance) model.Schedule {
			rows := allRows(in)
			random := rand.New(rand.NewPCG(uint64(in.Length()), uint64(len(rows))))
			random.Shuffle(len(rows), func(a, b int) { rows[a], rows[b] = rows[b], rows[a] })
			return model.Order(solvePart(in, rows, lexTardyJobs)...)
		},
	}, {
		Name:      "tardy-jobs-early",
		Objective: model.LexTardyJobs,
		Solve:     func(in model.Instance) model.Schedule { return tardyJobsEarly(in, lexTardyJobs(in)) },
	}, {
		Name:      "dominant-tardy-jobs-last",
		Objective: model.TardyJobs,
		Solve: func(in model.Instance) model.Schedule {
			onTime, tardy := splitByTardy(in, fewestTardyJobs(in))
			slices.SortStableFunc(tardy, func(a, b int) int { return byLevel(in.Jobs[b], in.Jobs[a]) })
			return model.Order(append(onTime, tardy...)...)
		},
	}, {
		// Only the worst job matters to the value, so others are late for no reason,
		// and the schedule is often infeasible under Definition 2.1.
		Name:      "classical-needlessly-late",
		Objective: model.MaxTardiness,
		Classical: true,
		Solve: func(in model.Instance) model.Schedule {
			worst := in.Measure(sortedOrder(in, byDue), model.ByTardiness).Value
			return fillBy(in, sortedRows(in, byDue), func(left []int, end int64) int {
				return slices.IndexFunc(left, func(row int) bool { return in.Jobs[row].D+worst >= end })
			})
		},
	}, {
		Name:      "classical-shortest-first",
		Objective: model.TardyJobs,
		Classical: true,
		Solve:     func(in model.Instance) model.Schedule { return tardyJobsEarly(in, shortestFirst(in)) },
	}, {
		Name:      "names-last-culprit",
		Criterion: model.ByTardiness,
		Check: func(in model.Instance, s model.Schedule) (bool, int) {
			culprits := tardinessCulprits(in, s, len(s))
			slices.Reverse(culprits)
			return blameFirst(culprits)
		},
	}, {
		Name:      "names-no-culprit",
		Criterion: model.ByTardyJobs,
		Check: func(in model.Instance, s model.Schedule) (bool, int) {
			feasible, _ := joining(canJoin)(in, s)
			return feasible, -1
		},
	}, {
		Name:      "names-most-subordinate-culprit",
		Criterion: model.ByTardyJobs,
		Check: func(in model.Instance, s model.Schedule) (bool, int) {
			onTime, tardy := splitByTardy(in, s)
			slices.SortFunc(tardy, func(a, b int) int { return cmp.Or(byLevel(in.Jobs[b], in.Jobs[a]), b-a) })
			return blameFirst(joiners(in, onTime, tardy, canJoin))
		},
	}})
}

func reusingItsBuffer() func(model.Instance) model.Schedule {
	var buffer model.Schedule
	return func(in model.Instance) model.Schedule {
		buffer = append(buffer[:0], leastTardiness(in)...)
		return buffer
	}
}

// tardyJobsEarly reorders a schedule that is feasible for tardy jobs, so that the
// jobs on time run as late as they can and tardy ones fill the time before them.
func tardyJobsEarly(in model.Instance, s model.Schedule) model.Schedule {
	onTime, tardy := splitByTardy(in, s)
	return fillBy(in, append(onTime, tardy...), func(left []int, end int64) int {
		if i := slices.IndexFunc(left, func(row int) bool { return in.Jobs[row].D >= end }); i >= 0 {
			return i
		}
		return len(left) - 1
	})
}
