package catalogue

import (
	"math/bits"
	"slices"
	"strconv"

	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/model"
)

func faultyLexTardiness() []Entry {
	return []Entry{{
		Name:       "algorithm-4",
		Fault:      "the paper's Algorithm 4, which never gives freed time back to a middle level",
		Solve:      algorithm4,
		FewestJobs: 3, // it is right on two levels
	}, {
		Name:       "levels-in-turn",
		Fault:      "runs each level before the next, even if the dominant one has time to spare",
		Solve:      func(in model.Instance) model.Schedule { return sortedOrder(in, byLevelThenDue) },
		FewestJobs: 2,
	}, {
		Name:  "fill-misses-exact-fit",
		Fault: "will not place a job so that it ends on its due date",
		Solve: func(in model.Instance) model.Schedule {
			return fillFromEnd(in, func(due, end int64) bool { return due > end })
		},
		FewestJobs: 2,
	}, {
		Name:  "fill-with-tolerance",
		Fault: "takes a job for on time if it is late by less than a billionth",
		Solve: func(in model.Instance) model.Schedule {
			return fillFromEnd(in, func(due, end int64) bool { return float64(due) >= float64(end)*(1-1e-9) })
		},
		FewestJobs: 2,
	}, {
		Name:       "negative-due-clamped",
		Fault:      "reads a negative due date as 0",
		Solve:      misreading(leastTardiness, func(j *model.Job) { j.D = max(j.D, 0) }),
		FewestJobs: 2,
	}, {
		Name:       "levels-stop-at-a-gap",
		Fault:      "collects level after level until it meets an empty one",
		Solve:      levelsStopAtAGap,
		FewestJobs: 2, // it starts from the first level present
	}, {
		Name:  "levels-sorted-as-text",
		Fault: "orders levels by their names, so that 10 dominates 2",
		Solve: func(in model.Instance) model.Schedule {
			var names []string
			for _, level := range in.Levels() {
				names = append(names, strconv.Itoa(level))
			}
			slices.Sort(names)
			return leastTardiness(misread(in, func(j *model.Job) { j.Level = 1 + slices.Index(names, strconv.Itoa(j.Level)) }))
		},
		FewestJobs: 2,
	}, {
		Name:  "table-of-16-levels",
		Fault: "panics on more levels than its table holds",
		Solve: func(in model.Instance) model.Schedule {
			var table [16][]int
			for row, j := range ranked(in).Jobs {
				table[j.Level-1] = append(table[j.Level-1], row)
			}
			return model.Order(solvePart(in, slices.Concat(table[:]...), leastTardiness)...)
		},
		FewestJobs: 17, // one on each of 17 levels
	}, {
		Name:       "level-mask",
		Fault:      "finds the most subordinate level left in a 64-bit mask",
		Solve:      levelMask,
		FewestJobs: 65, // 64 levels fit
	}, {
		Name:  "twins-share-a-row",
		Fault: "finds each job's row in a map by its values, so that identical jobs get the same one",
		Solve: func(in model.Instance) model.Schedule {
			rowOf := map[model.Job]int{}
			for row, j := range in.Jobs {
				rowOf[anonymous(j)] = row
			}
			order := leastTardiness(in)
			for k, run := range order {
				order[k].Job = rowOf[anonymous(in.Jobs[run.Job])]
			}
			return order
		},
		FewestJobs: 2,
	}, {
		Name:       "twins-run-as-a-block",
		Fault:      "merges identical jobs into one long job, so that nothing can run between them",
		Solve:      twinsAsBlocks(leastTardiness),
		FewestJobs: 3, // two twins, and a job to go between
	}, {
		Name:       "algorithm-4-above-100",
		Fault:      "above 100 jobs switches to the paper's Algorithm 4",
		Solve:      above(100, algorithm4, leastTardiness),
		FewestJobs: 101, // the first size on the faulty path
	}}
}

func faultyMaxTardiness() []Entry {
	return []Entry{{
		Name:       "edd-ignores-levels",
		Fault:      "solves the classical problem, whose optimum need not be feasible",
		Solve:      func(in model.Instance) model.Schedule { return sortedOrder(in, byDue) },
		FewestJobs: 2,
	}, {
		Name:       "tardy-jobs-for-tardiness",
		Fault:      "minimizes how many jobs are late, not how late they are",
		Solve:      lexTardyJobs,
		FewestJobs: 2,
	}, {
		Name:  "zero-due-means-none",
		Fault: "takes a due date of 0 for a job that has none",
		Solve: misreading(leastTardiness, func(j *model.Job) {
			if j.D == 0 {
				j.D = 1 << 62
			}
		}),
		FewestJobs: 2,
	}, {
		Name:  "levels-by-first-appearance",
		Fault: "assumes that the input lists dominant levels first",
		Solve: func(in model.Instance) model.Schedule {
			rank := map[int]int{}
			return leastTardiness(misread(in, func(j *model.Job) {
				if rank[j.Level] == 0 {
					rank[j.Level] = len(rank) + 1
				}
				j.Level = rank[j.Level]
			}))
		},
		FewestJobs: 2,
	}, {
		Name:       "fill-scans-24",
		Fault:      "looks for the job to put last among the 24 that are due latest",
		Solve:      fillScans24,
		FewestJobs: 25, // it sees all of 24
	}, {
		Name:  "halves-above-32",
		Fault: "above 32 jobs splits them by due date, and solves each half from time 0",
		Solve: above(32, func(in model.Instance) model.Schedule {
			rows, half := sortedRows(in, byDue), len(in.Jobs)/2
			return model.Order(append(solvePart(in, rows[:half], leastTardiness), solvePart(in, rows[half:], leastTardiness)...)...)
		}, leastTardiness),
		FewestJobs: 33, // the first size on the faulty path
	}}
}

// misreading returns a solver that changes each job on the way in.
func misreading(solve func(model.Instance) model.Schedule, change func(*model.Job)) func(model.Instance) model.Schedule {
	return func(in model.Instance) model.Schedule { return solve(misread(in, change)) }
}

func algorithm4(in model.Instance) model.Schedule {
	order, _ := printed.Algorithm4(in) // it refuses nothing in the catalogue's domain
	return order
}

func anonymous(j model.Job) model.Job { return model.Job{P: j.P, D: j.D, Level: j.Level} }

func twinsAsBlocks(solve func(model.Instance) model.Schedule) func(model.Instance) model.Schedule {
	return func(in model.Instance) model.Schedule {
		var blocks model.Instance
		var members [][]int
		blockOf := map[model.Job]int{}
		for row, j := range in.Jobs {
			b, known := blockOf[anonymous(j)]
			if !known {
				b, blockOf[anonymous(j)] = len(members), len(members)
				blocks.Jobs, members = append(blocks.Jobs, model.Job{D: j.D, Level: j.Level}), append(members, nil)
			}
			blocks.Jobs[b].P += j.P
			members[b] = append(members[b], row)
		}
		var rows []int
		for _, run := range solve(blocks) {
			rows = append(rows, members[run.Job]...)
		}
		return model.Order(rows...)
	}
}

func levelsStopAtAGap(in model.Instance) model.Schedule {
	if len(in.Jobs) == 0 {
		return nil
	}
	rowsAt := map[int][]int{}
	for row, j := range in.Jobs {
		rowsAt[j.Level] = append(rowsAt[j.Level], row)
	}
	var rows []int
	for level := slices.MinFunc(in.Jobs, byLevel).Level; rowsAt[level] != nil; level++ {
		rows = append(rows, rowsAt[level]...)
	}
	return model.Order(solvePart(in, rows, leastTardiness)...)
}

func levelMask(in model.Instance) model.Schedule {
	in = ranked(in)
	return fillBy(in, sortedRows(in, byDue), func(left []int, end int64) int {
		last := len(left) - 1
		if in.Jobs[left[last]].D >= end {
			return last
		}
		var present uint64
		for _, row := range left {
			present |= 1 << (in.Jobs[row].Level - 1)
		}
		for i, row := range slices.Backward(left) {
			if in.Jobs[row].Level == bits.Len64(present) {
				return i
			}
		}
		return last
	})
}

func fillScans24(in model.Instance) model.Schedule {
	return fillBy(in, sortedRows(in, byDue), func(left []int, end int64) int {
		best := len(left) - 1
		if in.Jobs[left[best]].D >= end {
			return best
		}
		for i := best; i >= max(0, len(left)-24); i-- {
			if in.Jobs[left[i]].Level > in.Jobs[left[best]].Level {
				best = i
			}
		}
		return best
	})
}
