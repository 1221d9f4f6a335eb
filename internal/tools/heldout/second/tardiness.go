package second

import (
	"slices"

	"example.com/hiersched/model"
)

func meetsExactly(due, end int64) bool { return due >= end }

// fillFromEnd places last the job that is due latest if it meets its due date there, and
// otherwise the last job of yielding. It is correct if edd is in order of due date, and
// yielding in order of level and then due date.
func fillFromEnd(in model.Instance, edd, yielding []int, meets func(due, end int64) bool) model.Schedule {
	placed := make([]bool, len(in.Jobs))
	lastUnplaced := func(rows *[]int) int {
		for placed[(*rows)[len(*rows)-1]] {
			*rows = (*rows)[:len(*rows)-1]
		}
		return (*rows)[len(*rows)-1]
	}
	order := make([]int, len(in.Jobs))
	end := in.Length()
	for place := len(order) - 1; place >= 0; place-- {
		row := lastUnplaced(&edd)
		if !meets(in.Jobs[row].D, end) {
			row = lastUnplaced(&yielding)
		}
		order[place], placed[row] = row, true
		end -= in.Jobs[row].P
	}
	return model.Order(order...)
}

// levelInTopByte sorts by one signed word, with the level in its top byte. A level from
// 128 up sets the sign bit.
func levelInTopByte(in model.Instance) model.Schedule {
	const bias = 1 << 54 // makes every due date positive
	yielding := sortedBy(in, func(row int) int64 {
		return int64(in.Jobs[row].Level)<<56 | (in.Jobs[row].D + bias)
	})
	return fillFromEnd(in, byDue(in), yielding, meetsExactly)
}

// floatPriority folds the level and the due date into one float64. The factor always
// separates the levels, but the sum can lose the last bits of the due date.
func floatPriority(in model.Instance) model.Schedule {
	edd := byDue(in)
	earliest := in.Jobs[edd[0]].D
	span := float64(in.Jobs[edd[len(edd)-1]].D - earliest)
	yielding := sortedBy(in, func(row int) float64 {
		return float64(float64(in.Jobs[row].Level)*(2*span+1)) + float64(in.Jobs[row].D-earliest)
	})
	return fillFromEnd(in, edd, yielding, meetsExactly)
}

// shortLookBack is the repaired Algorithm 4, except that a tardy job looks only 48 places
// back for a more subordinate job to pass.
func shortLookBack(in model.Instance) model.Schedule {
	const window = 48
	order := byDue(in)
	for _, row := range byLevel(in, order) {
		place := slices.Index(order, row)
		var end int64
		for _, earlier := range order[:place+1] {
			end += in.Jobs[earlier].P
		}
		for end > in.Jobs[row].D {
			victim := place
			for at := place - 1; at >= max(0, place-window); at-- {
				if in.Jobs[order[at]].Level > in.Jobs[order[victim]].Level {
					victim = at
				}
			}
			if victim == place {
				break
			}
			moved := order[victim]
			copy(order[victim:], order[victim+1:place+1])
			order[place] = moved
			place--
			end -= in.Jobs[moved].P
		}
	}
	return model.Order(order...)
}

// relativeTolerance counts a job as on time if it is late by a billionth of its end.
func relativeTolerance(in model.Instance) model.Schedule {
	edd := byDue(in)
	return fillFromEnd(in, edd, byLevel(in, edd), func(due, end int64) bool {
		return float64(end-due) <= 1e-9*float64(end)
	})
}

// fortyHalvings bisects for the least maximum tardiness, but stops after 40 steps.
func fortyHalvings(in model.Instance) model.Schedule {
	edd := byDue(in)
	low, high := int64(0), in.Length()-min(0, in.Jobs[edd[0]].D)
	best := withinTardiness(in, edd, high)
	for step := 0; step < 40 && low < high; step++ {
		middle := low + (high-low)/2
		if order := withinTardiness(in, edd, middle); order != nil {
			best, high = order, middle
		} else {
			low = middle + 1
		}
	}
	return model.Order(best...)
}

// withinTardiness returns a feasible order in which no job is later than limit, or nil.
func withinTardiness(in model.Instance, edd []int, limit int64) []int {
	order := slices.Clone(edd)
	end := in.Length()
	for last := len(order) - 1; last >= 0; last-- {
		pick := last
		if in.Jobs[order[last]].D < end {
			lowest := 0
			for _, row := range order[:last+1] {
				lowest = max(lowest, in.Jobs[row].Level)
			}
			pick = slices.IndexFunc(order[:last+1], func(row int) bool {
				return in.Jobs[row].Level == lowest && end-in.Jobs[row].D <= limit
			})
		}
		if pick < 0 {
			return nil
		}
		row := order[pick]
		copy(order[pick:], order[pick+1:last+1])
		order[last] = row
		end -= in.Jobs[row].P
	}
	return order
}
