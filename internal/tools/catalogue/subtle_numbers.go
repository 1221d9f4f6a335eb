package catalogue

import (
	"slices"

	"example.com/hiersched/internal/tools/designs"
	"example.com/hiersched/model"
)

func byCoincidence() []Entry {
	return []Entry{{
		Name: "states-hashed-to-32-bits", Fault: "takes two states for one if their loads agree in the low 32 bits",
		Objective: model.LexTardyJobs, MaxJobs: 24, Solve: hashedFront(1 << 32),
	}, {
		Name: "states-hashed-mod-a-prime", Fault: "takes two states for one if their loads agree modulo 10^9+7",
		Objective: model.LexTardyJobs, MaxJobs: 24, Solve: hashedFront(1e9 + 7),
	}, {
		Name: "rooms-compared-by-checksum", Fault: "takes two ways for one if their rooms agree modulo 2^31−1",
		Objective: model.TardyJobs, MaxJobs: 11,
		Solve: designs.Rooms{Beats: func(a, b designs.Way) bool {
			return a.Count >= b.Count && slices.EqualFunc(a.Room, b.Room, func(x, y int64) bool { return (x-y)%(1<<31-1) == 0 })
		}}.Solve,
	}, {
		Name: "carry-lost-at-zero", Fault: "keeps time in two words, and loses the carry when the low one comes to zero",
		Criterion: model.ByTardiness, Check: losingACarry,
	}, {
		Name: "borrow-lost-at-all-ones", Fault: "keeps time in two words, and loses the borrow when the low one comes to all ones",
		Objective: model.LexTardiness, Solve: losingABorrow,
	}, {
		Name: "due-date-is-the-sentinel", Fault: "takes a due date of 2^31−1 for none",
		Objective: model.TardyJobs, Classical: true,
		Solve: misreading(func(in model.Instance) model.Schedule { return thenTheRest(in, mooreKept(in)) }, func(j *model.Job) {
			if j.D == 1<<31-1 {
				j.D = 1 << 60
			}
		}),
	}, {
		Name: "gcd-rounds-due-dates", Fault: "divides by the lengths' common factor if that is large, and rounds due dates to the nearest",
		Objective: model.TardyJobs, MaxJobs: 40, Solve: dividingByTheGCD,
	}, {
		Name: "whole-words-of-rows", Fault: "loses the last word of its set of dropped jobs if that word is full",
		Objective: model.TardyJobs, Classical: true,
		Solve: func(in model.Instance) model.Schedule {
			kept, n := mooreKept(in), len(in.Jobs)
			return thenTheRest(in, slices.DeleteFunc(sortedRows(in, byDue), func(row int) bool {
				return !slices.Contains(kept, row) && (n != 256 || row < n-64)
			}))
		},
	}}
}

func hashedFront(modulus int64) func(model.Instance) model.Schedule {
	return designs.Front{Trim: func(front []designs.State) []designs.State {
		seen := map[int64]bool{0: false}
		return slices.DeleteFunc(front, func(s designs.State) bool {
			defer func() { seen[s.Load%modulus] = s.Load%modulus != 0 }()
			return seen[s.Load%modulus]
		})
	}}.Solve
}

func losingACarry(in model.Instance, s model.Schedule) (bool, int) {
	var end int64
	for place, run := range s {
		j := in.Jobs[run.Job]
		end += j.P
		if uint32(end) == 0 && uint32(j.P) != 0 {
			end -= 1 << 32
		}
		if end > j.D && canPass(in, s[:place], j, end) {
			return false, run.Job
		}
	}
	return true, -1
}

func losingABorrow(in model.Instance) model.Schedule {
	var lost, before int64
	return fillBy(in, sortedRows(in, byLevelThenDue), func(left []int, end int64) int {
		if uint32(end) == 1<<32-1 && before != 0 && uint32(before) != uint32(end) {
			lost += 1 << 32
		}
		before = end
		for i, row := range slices.Backward(left) {
			if in.Jobs[row].D >= end+lost {
				return i
			}
		}
		return len(left) - 1
	})
}

func dividingByTheGCD(in model.Instance) model.Schedule {
	var unit int64
	for _, j := range in.Jobs {
		for p := j.P; p != 0; {
			unit, p = p, unit%p
		}
	}
	if unit < 1<<16 || len(in.Jobs) < 6 {
		return fewestTardyJobs(in)
	}
	return fewestTardyJobs(misread(in, func(j *model.Job) { j.P, j.D = j.P/unit, (j.D+unit/2)/unit }))
}
