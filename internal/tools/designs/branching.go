package designs

import (
	"slices"

	"example.com/hiersched/model"
)

// A Branching solves tardy-jobs, or lex-tardy-jobs, by depth-first branch and bound. It decides each level's jobs
// shortest first. Its bound counts the remaining jobs that would each fit on their own.
type Branching struct {
	Lex bool
	// Prune, if set, may cut off a node. refusals is the number of jobs that were left out on the way to the node
	// although they fitted. Prune is not called until there is a schedule to return.
	Prune func(depth, refusals int, room []int64) bool
}

// Solve returns an optimal schedule, unless a field has been set to plant a fault.
func (b Branching) Solve(in model.Instance) model.Schedule {
	rank, levels := ranks(in)
	place, empty := emptyRoom(in)
	rows := byLevelThenLength(in)
	counter := func(row int) int {
		if b.Lex {
			return rank[row]
		}
		return 0
	}
	taken, counts, bound := make([]bool, len(rows)), make([]int, levels), make([]int, levels)
	var best []bool
	var most []int
	var visit func(at, first, refusals int, room []int64)
	visit = func(at, first, refusals int, room []int64) {
		fits := func(row int) bool { return in.Jobs[row].P <= room[place[row]] }
		if at == len(rows) || rank[rows[at]] != rank[rows[first]] {
			if slices.ContainsFunc(rows[first:at], func(row int) bool { return !taken[row] && fits(row) }) {
				return
			}
			first = at
		}
		copy(bound, counts)
		for _, row := range rows[at:] {
			if fits(row) {
				bound[counter(row)]++
			}
		}
		if slices.Compare(bound, most) <= 0 || b.Prune != nil && best != nil && b.Prune(at, refusals, room) {
			return
		} else if at == len(rows) {
			best, most = slices.Clone(taken), slices.Clone(counts)
			return
		}
		if row := rows[at]; fits(row) {
			taken[row], counts[counter(row)] = true, counts[counter(row)]+1
			visit(at+1, first, refusals, occupy(room, place[row], in.Jobs[row].P))
			taken[row], counts[counter(row)] = false, counts[counter(row)]-1
			refusals++
		}
		visit(at+1, first, refusals, room)
	}
	visit(0, 0, 0, empty)
	return thenTheRest(in, best)
}
