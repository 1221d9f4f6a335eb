package second

import (
	"cmp"
	"context"
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
)

// This file holds the correct parts that the faulty solvers share.

// rowsOf returns the rows in the order in which they are listed.
func rowsOf(in model.Instance) []int {
	rows := make([]int, len(in.Jobs))
	for i := range rows {
		rows[i] = i
	}
	return rows
}

// sortedBy returns the rows in ascending order of a key, with ties in row order.
func sortedBy[K cmp.Ordered](in model.Instance, key func(row int) K) []int {
	rows := rowsOf(in)
	slices.SortFunc(rows, func(a, b int) int { return cmp.Or(cmp.Compare(key(a), key(b)), a-b) })
	return rows
}

func byDue(in model.Instance) []int {
	return sortedBy(in, func(row int) int64 { return in.Jobs[row].D })
}

// byLevel sorts a copy of rows by level, and keeps their order within each level.
func byLevel(in model.Instance, rows []int) []int {
	rows = slices.Clone(rows)
	slices.SortStableFunc(rows, func(a, b int) int { return in.Jobs[a].Level - in.Jobs[b].Level })
	return rows
}

// ranks returns the place of each row's level among the levels present, and their number.
func ranks(in model.Instance) (rank []int, count int) {
	levels := in.Levels()
	for _, job := range in.Jobs {
		rank = append(rank, model.Rank(levels, job.Level))
	}
	return rank, len(levels)
}

// fits reports whether the chosen jobs are all on time in edd, the rows by due date.
func fits(in model.Instance, edd []int, chosen []bool) bool {
	var end int64
	for _, row := range edd {
		if !chosen[row] {
			continue
		}
		end += in.Jobs[row].P
		if end > in.Jobs[row].D {
			return false
		}
	}
	return true
}

// addGreedily adds to the chosen jobs each candidate that still fits.
func addGreedily(in model.Instance, chosen []bool, candidates []int) {
	edd := byDue(in)
	for _, row := range candidates {
		if !chosen[row] {
			chosen[row] = true
			chosen[row] = fits(in, edd, chosen)
		}
	}
}

// chosenFirst runs the chosen jobs by due date, and then the others.
func chosenFirst(in model.Instance, chosen []bool) model.Schedule {
	var first, last []int
	for _, row := range byDue(in) {
		if chosen[row] {
			first = append(first, row)
		} else {
			last = append(last, row)
		}
	}
	return model.Order(append(first, last...)...)
}

// onTimeIn says for each row whether the schedule has it on time.
func onTimeIn(in model.Instance, order model.Schedule) []bool {
	onTime := make([]bool, len(in.Jobs))
	for slot := range in.Timeline(order) {
		onTime[slot.Job] = slot.Tardy == 0
	}
	return onTime
}

// reference solves an instance exactly. Past its limit of memory, the reference solver
// still returns a feasible schedule.
func reference(in model.Instance, o model.Objective) model.Solution {
	solution, _ := algorithms.Solve(context.Background(), in, o)
	return solution
}

// A state is a set of on-time jobs in Lawler and Moore's dynamic program.
type state[W int64 | float64] struct {
	load   int64
	weight W
	last   int // the index of its last choice, or -1 for the empty set
}

// A choice adds a row to the set that ends with an earlier choice.
type choice struct{ row, previous int }

// mostStates is the size of a front at which heaviest gives up.
const mostStates = 8192

// heaviest returns the heaviest set of rows that can be on time, or nil if that takes more
// than mostStates states at once. The rows must be in order of due date. After each row,
// prune, if it is not nil, may drop states from the front, which is in order of load.
func heaviest[W int64 | float64](in model.Instance, rows []int, weights []W, prune func([]state[W]) []state[W]) []bool {
	front := []state[W]{{last: -1}}
	var next []state[W]
	var choices []choice
	for _, row := range rows {
		job := in.Jobs[row]
		next = next[:0]
		improves := func(s state[W]) bool { return len(next) == 0 || s.weight > next[len(next)-1].weight }
		keep := func(s state[W]) {
			if len(next) > 0 && next[len(next)-1].load == s.load {
				next = next[:len(next)-1]
			}
			next = append(next, s)
		}
		copied := 0
		copyUpTo := func(load int64) {
			for ; copied < len(front) && front[copied].load <= load; copied++ {
				if improves(front[copied]) {
					keep(front[copied])
				}
			}
		}
		for _, s := range front {
			longer := state[W]{load: s.load + job.P, weight: s.weight + weights[row], last: len(choices)}
			if longer.load > job.D {
				break
			}
			copyUpTo(longer.load)
			if improves(longer) {
				choices = append(choices, choice{row, s.last})
				keep(longer)
			}
		}
		copyUpTo(front[len(front)-1].load)
		front, next = next, front
		if prune != nil {
			front = prune(front)
		}
		if len(front) > mostStates {
			return nil
		}
	}
	chosen := make([]bool, len(in.Jobs))
	for at := front[len(front)-1].last; at >= 0; at = choices[at].previous {
		chosen[choices[at].row] = true
	}
	return chosen
}
