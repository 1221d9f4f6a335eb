package designs

import (
	"math"

	"example.com/hiersched/model"
)

func mooreHeap(in model.Instance) model.Schedule {
	onTime := make([]bool, len(in.Jobs))
	var kept heap
	var t int64
	for _, row := range byDue(in) {
		j := in.Jobs[row]
		switch {
		case t+j.P <= j.D:
			t += j.P
		case len(kept) > 0 && kept[0].Key > j.P:
			longest := kept.pop()
			t, onTime[longest.Row] = t-longest.Key+j.P, false
		default:
			continue
		}
		kept.push(Keyed{j.P, row})
		onTime[row] = true
	}
	return thenTheRest(in, onTime)
}

// leastLoadByCount keeps, for each number of jobs on time, the least time that they take.
func leastLoadByCount(in model.Instance) model.Schedule {
	rows, load := byDue(in), []int64{0}
	took := make([][]bool, len(rows))
	for i, row := range rows {
		j := in.Jobs[row]
		took[i] = make([]bool, len(rows)+1)
		for count := len(load); count > 0; count-- {
			end := load[count-1] + j.P
			if end <= j.D && count == len(load) {
				load, took[i][count] = append(load, end), true
			} else if end <= j.D && end < load[count] {
				load[count], took[i][count] = end, true
			}
		}
	}
	onTime := make([]bool, len(rows))
	for i, count := len(rows)-1, len(load)-1; i >= 0; i-- {
		if took[i][count] {
			onTime[rows[i]], count = true, count-1
		}
	}
	return thenTheRest(in, onTime)
}

// shortestFirstTree admits the shortest first, and keeps the slack in a segment tree.
func shortestFirstTree(in model.Instance) model.Schedule {
	place, room := emptyRoom(in)
	size := 1
	for size < len(room) {
		size *= 2
	}
	load, slack := make([]int64, 2*size), make([]int64, 2*size)
	set := func(at int, length, free int64) {
		load[size+at], slack[size+at] = length, free
		for node := (size + at) / 2; node >= 1; node /= 2 {
			left := 2 * node
			load[node], slack[node] = load[left]+load[left+1], min(slack[left], slack[left+1]-load[left])
		}
	}
	for node := range slack {
		slack[node] = math.MaxInt64
	}
	onTime := make([]bool, len(room))
	for _, row := range byLevelThenLength(in) {
		j := in.Jobs[row]
		set(place[row], j.P, j.D-j.P)
		onTime[row] = slack[1] >= 0
		if !onTime[row] {
			set(place[row], 0, math.MaxInt64)
		}
	}
	return thenTheRest(in, onTime)
}
