package designs

import (
	"slices"

	"example.com/hiersched/model"
)

// fillWithHeap fills the schedule from its end. When no job would be on time there,
// the heap gives the one due latest in the most subordinate level.
func fillWithHeap(in model.Instance) model.Schedule {
	rows, n := byDue(in), len(in.Jobs)
	var victims heap
	for at, row := range rows {
		victims.push(Keyed{int64(in.Jobs[row].Level)*int64(n) + int64(at), row})
	}
	placed, order, end := make([]bool, n), make([]int, n), in.Length()
	for place, latest := n-1, n-1; place >= 0; place-- {
		for placed[rows[latest]] {
			latest--
		}
		row := rows[latest]
		if in.Jobs[row].D < end {
			for row = victims.pop().Row; placed[row]; {
				row = victims.pop().Row
			}
		}
		order[place], placed[row], end = row, true, end-in.Jobs[row].P
	}
	return model.Order(order...)
}

// fillWithPointers also fills the schedule from its end, but keeps a stack of the jobs that would be on time.
func fillWithPointers(in model.Instance) model.Schedule {
	waiting, victims, end := byDue(in), byLevelThenDue(in), in.Length()
	placed := make([]bool, len(in.Jobs))
	var ready, order []int
	for len(order) < len(in.Jobs) {
		for last := len(waiting) - 1; last >= 0 && in.Jobs[waiting[last]].D-end >= 0; last-- {
			ready, waiting = append(ready, waiting[last]), waiting[:last]
		}
		from := &victims
		if len(ready) > 0 {
			from = &ready
		}
		last := len(*from) - 1
		row := (*from)[last]
		*from = (*from)[:last]
		if !placed[row] {
			order, placed[row] = append(order, row), true
			end -= in.Jobs[row].P
		}
	}
	slices.Reverse(order)
	return model.Order(order...)
}
