package designs

import (
	"cmp"
	"slices"

	"example.com/hiersched/model"
)

func rowsBy(in model.Instance, compare func(a, b model.Job) int) []int {
	rows := make([]int, len(in.Jobs))
	for i := range rows {
		rows[i] = i
	}
	slices.SortStableFunc(rows, func(a, b int) int { return compare(in.Jobs[a], in.Jobs[b]) })
	return rows
}

func byDue(in model.Instance) []int {
	return rowsBy(in, func(a, b model.Job) int { return cmp.Compare(a.D, b.D) })
}

func byLevelThenDue(in model.Instance) []int {
	return rowsBy(in, func(a, b model.Job) int { return cmp.Or(cmp.Compare(a.Level, b.Level), cmp.Compare(a.D, b.D)) })
}

func byLevelThenLength(in model.Instance) []int {
	return rowsBy(in, func(a, b model.Job) int { return cmp.Or(cmp.Compare(a.Level, b.Level), cmp.Compare(a.P, b.P)) })
}

// ranks returns the place of each row's level among those present, and their number.
func ranks(in model.Instance) (rank []int, levels int) {
	present := in.Levels()
	for _, j := range in.Jobs {
		rank = append(rank, model.Rank(present, j.Level))
	}
	return rank, len(present)
}

// emptyRoom returns the place of each row in EDD order, and the time free before each place.
func emptyRoom(in model.Instance) (place []int, room []int64) {
	place = make([]int, len(in.Jobs))
	for at, row := range byDue(in) {
		place[row], room = at, append(room, max(in.Jobs[row].D, 0))
	}
	return place, room
}

// occupy returns the room that is left after placing a job that fits. A later place never has less room.
func occupy(room []int64, place int, length int64) []int64 {
	left := slices.Clone(room)
	for at := len(left) - 1; at >= 0; at-- {
		if at >= place {
			left[at] -= length
		} else {
			left[at] = min(left[at], left[at+1])
		}
	}
	return left
}
