package catalogue

import (
	"cmp"
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/model"
)

func faultyLexTardyJobs() []Entry {
	return []Entry{{
		Name:  "algorithm-5",
		Fault: "the paper's Algorithm 5, in which a job can weigh less than the levels below it",
		Solve: func(in model.Instance) model.Schedule {
			weights, _ := printed.Weights(in) // nil if they overflow
			return heaviestOnTime(in, weights, 0)
		},
		// It is right on two levels, and three jobs on three weigh 5, 3 and 1. With
		// levels of 1, 2 and 1 jobs, 7 ties with 3+3+1.
		FewestJobs: 4,
	}, {
		Name:  "weights-base-10",
		Fault: "weighs levels by powers of 10, which ten jobs of the next level match",
		Solve: func(in model.Instance) model.Schedule {
			if len(in.Levels()) > 16 {
				return lexTardyJobs(in)
			}
			return heaviestOnTime(in, levelWeights(in, func(below int64, _ int) int64 { return 10 * below }), 0)
		},
		FewestJobs: 11, // ten on one level, and one above
	}, {
		Name:  "weights-overflow",
		Fault: "weighs levels by powers of n+1, which overflow 64 bits",
		Solve: func(in model.Instance) model.Schedule {
			base := int64(len(in.Jobs) + 1)
			return heaviestOnTime(in, levelWeights(in, func(below int64, _ int) int64 { return base * below }), 0)
		},
		FewestJobs: 17, // 16 jobs weigh less than 2·17^15 together, which fits; 18^16 does not
	}, {
		Name:       "weights-float64",
		Fault:      "adds dominating weights in float64, which loses the lowest levels",
		Solve:      func(in model.Instance) model.Schedule { return heaviestOnTime(in, levelWeights(in, dominating), 0) },
		FewestJobs: 54, // n jobs weigh less than 2^n together, so 53 add exactly
	}, {
		Name:  "beam-of-32",
		Fault: "keeps only the 32 heaviest states of its dynamic program",
		Solve: func(in model.Instance) model.Schedule { return heaviestOnTime(in, exactWeights(in), 32) },
		// Five jobs make at most 32 states, and one that is lost costs only a later job.
		FewestJobs: 7,
	}, {
		Name:  "moore-per-level",
		Fault: "fixes each level's jobs by Moore's rule before it looks at the next",
		Solve: func(in model.Instance) model.Schedule {
			order, _ := algorithms.MoorePerLevel(in) // it refuses only invalid instances
			return order
		},
		FewestJobs: 3, // it is feasible, and with two jobs whatever is feasible is optimal
	}, {
		Name:       "shortest-first",
		Fault:      "admits each level's jobs greedily, shortest first",
		Solve:      shortestFirst,
		FewestJobs: 3, // as for moore-per-level
	}, {
		Name:  "total-for-lex",
		Fault: "minimizes the total of tardy jobs, not the count level by level",
		Solve: fewestTardyJobs,
		// The fewest jobs depend on how the reference solver breaks ties.
	}, {
		Name:       "table-ends-at-65535",
		Fault:      "caps its table of times, and so every due date, at 65,535",
		Solve:      misreading(lexTardyJobs, func(j *model.Job) { j.D = min(j.D, 65535) }),
		FewestJobs: 2,
	}, {
		Name:  "eight-levels-kept-apart",
		Fault: "has counters for eight levels, and lets all further ones share the last",
		Solve: func(in model.Instance) model.Schedule {
			return lexTardyJobs(misread(ranked(in), func(j *model.Job) { j.Level = min(j.Level, 8) }))
		},
		FewestJobs: 9, // one on each of 9 levels
	}, {
		Name:  "equal-lengths-shortcut",
		Fault: "when all lengths are equal, admits jobs by due date and uses levels only on ties",
		Solve: func(in model.Instance) model.Schedule {
			if !allTie(in, byLength) {
				return lexTardyJobs(in)
			}
			return admit(in, sortedRows(in, func(a, b model.Job) int { return cmp.Or(byDue(a, b), byLevel(a, b)) }))
		},
		FewestJobs: 2,
	}, {
		Name:       "greedy-above-64",
		Fault:      "above 64 jobs admits each level's jobs greedily, shortest first",
		Solve:      above(64, shortestFirst, lexTardyJobs),
		FewestJobs: 65, // the first size on the faulty path
	}}
}

func faultyTardyJobs() []Entry {
	return []Entry{{
		Name:  "lex-for-total",
		Fault: "minimizes tardy jobs level by level, not their total",
		Solve: lexTardyJobs,
		// A feasible schedule with one job tardy is lexicographically optimal, and if
		// that optimum has one job on time, no feasible schedule has two. The better
		// schedule therefore has at least two jobs tardy and three on time.
		FewestJobs: 5,
	}, {
		Name:       "moore-ignores-levels",
		Fault:      "solves the classical problem, whose optimum need not be feasible",
		Solve:      func(in model.Instance) model.Schedule { return thenTheRest(in, mooreKept(in)) },
		FewestJobs: 2,
	}, {
		Name:  "moore-then-repair",
		Fault: "makes Moore's schedule feasible by letting dominant jobs in, and takes that for optimal",
		Solve: mooreThenRepair,
		// It is feasible. Of three jobs, a better schedule has two on time, and the
		// third conflicts with both; that pair is Moore's, and is admitted first.
		FewestJobs: 4,
	}, {
		Name:  "common-due-shortcut",
		Fault: "when all jobs share a due date, takes each level's shortest first",
		Solve: func(in model.Instance) model.Schedule {
			if allTie(in, byDue) {
				return shortestFirst(in)
			}
			return fewestTardyJobs(in)
		},
		FewestJobs: 5, // the shortcut is the lexicographic optimum; see lex-for-total
	}, {
		Name:  "coarse-time-units",
		Fault: "divides times to fit a table of 2^20, rounding lengths up and due dates down",
		Solve: func(in model.Instance) model.Schedule {
			unit := in.Length()>>20 + 1
			return fewestTardyJobs(misread(in, func(j *model.Job) { j.P, j.D = (j.P+unit-1)/unit, j.D/unit }))
		},
		FewestJobs: 2,
	}, {
		Name:  "twins-all-or-none",
		Fault: "puts either all of a set of identical jobs on time, or none",
		Solve: twinsAsBlocks(fewestTardyJobs),
		// Twins alone have only one schedule.
		FewestJobs: 3,
	}, {
		Name:       "lex-above-20",
		Fault:      "above 20 jobs settles for the lexicographic optimum",
		Solve:      above(20, lexTardyJobs, fewestTardyJobs),
		FewestJobs: 21, // the first size on the faulty path
	}}
}

func allTie(in model.Instance, compare func(a, b model.Job) int) bool {
	return !slices.ContainsFunc(in.Jobs, func(j model.Job) bool { return compare(j, in.Jobs[0]) != 0 })
}

func shortestFirst(in model.Instance) model.Schedule {
	return admit(in, sortedRows(in, byLevelThenLength))
}

func mooreThenRepair(in model.Instance) model.Schedule {
	rows := rowsOf(thenTheRest(in, mooreKept(in)))
	slices.SortStableFunc(rows, func(a, b int) int { return byLevel(in.Jobs[a], in.Jobs[b]) })
	return admit(in, rows)
}
