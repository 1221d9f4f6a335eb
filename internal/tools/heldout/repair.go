package heldout

import (
	"cmp"
	"math/bits"
	"slices"

	"example.com/hiersched/model"
)

// The designs here start from a sorted order and repair it from the end.

// moveToEnd moves one row behind the others, which keep their order.
func moveToEnd(rows []int, i int) {
	row := rows[i]
	copy(rows[i:], rows[i+1:])
	rows[len(rows)-1] = row
}

// lookBack starts from the order by level, and lets a job that is on time at a
// place take it.
func lookBack(in model.Instance, faulty bool) model.Schedule {
	rows, t := sorted(in, byLevel), in.Length()
	for place := range slices.Backward(rows) {
		for i := place; i >= either(faulty, max(0, place-64), 0); i-- {
			if in.Jobs[rows[i]].D >= t {
				moveToEnd(rows[:place+1], i)
				break
			}
		}
		t -= in.Jobs[rows[place]].P
	}
	return model.Order(rows...)
}

// levelMask starts from the order by due date, and gives the place of a tardy job
// to the most subordinate level left.
func levelMask(in model.Instance, faulty bool) model.Schedule {
	levels := in.Levels()
	ranks, left := allRows(in), make([]int, len(levels))
	mask := freshBits(either(faulty, 64, len(levels)))
	flip := func(rank int) {
		word := either(faulty, 0, rank/64)
		mask[word] ^= 1 << (rank - 64*word)
	}
	for row, j := range in.Jobs {
		ranks[row] = model.Rank(levels, j.Level)
		if left[ranks[row]]++; left[ranks[row]] == 1 {
			flip(ranks[row])
		}
	}
	rows, t := sorted(in, byDue), in.Length()
	for place := range slices.Backward(rows) {
		lowest := 0
		for i, word := range mask {
			if word != 0 {
				lowest = 64*i + bits.Len64(word) - 1
			}
		}
		if in.Jobs[rows[place]].D < t {
			i := place
			for ranks[rows[i]] < lowest {
				i--
			}
			moveToEnd(rows[:place+1], i)
		}
		row := rows[place]
		if left[ranks[row]]--; left[ranks[row]] == 0 {
			flip(ranks[row])
		}
		t -= in.Jobs[row].P
	}
	return model.Order(rows...)
}

// inBatches is lookBack with a short cut: of a long run of identical tardy jobs, it
// leaves in place at once all that end after the latest due date.
func inBatches(in model.Instance, faulty bool) model.Schedule {
	compare := func(a, b model.Job) int { return cmp.Or(byLevel(a, b), byLength(a, b)) }
	rows, t := sorted(in, compare), in.Length()
	for open := rows; len(open) > 0; {
		latest := slices.MaxFunc(open, func(a, b int) int { return byDue(in.Jobs[a], in.Jobs[b]) })
		over, batch := t-in.Jobs[latest].D, 1
		if over <= 0 {
			moveToEnd(open, slices.Index(open, latest))
		}
		j, run := in.Jobs[open[len(open)-1]], 1
		for run < len(open) && compare(j, in.Jobs[open[len(open)-1-run]]) == 0 {
			run++
		}
		if over > 0 && run >= 8 {
			batch = int(min(int64(run), either(faulty, over, over-1)/j.P+1))
		}
		open, t = open[:len(open)-batch], t-int64(batch)*j.P
	}
	return model.Order(rows...)
}
