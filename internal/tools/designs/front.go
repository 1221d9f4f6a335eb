package designs

import (
	"slices"

	"example.com/hiersched/model"
)

// A Front solves lex-tardy-jobs by a dynamic program over the jobs in EDD order. It keeps the Pareto front: the
// sets that no other beats in both total length and counts by level.
type Front struct {
	// Trim, if set, may drop states from each front, which is sorted by ascending load and counts.
	Trim func([]State) []State
	// Link, if set, is applied to each index into the table of choices before it is stored.
	Link func(int) int
}

// A State is a set of jobs that can all be on time.
type State struct {
	Load   int64
	counts []int16
	choice int
}

// Solve returns an optimal schedule, unless a field has been set to plant a fault.
func (f Front) Solve(in model.Instance) model.Schedule {
	type choice struct{ row, previous int }
	rank, levels := ranks(in)
	choices, front := []choice{{}}, []State{{counts: make([]int16, levels)}}
	scratch := make([]int16, levels)
	for _, row := range byDue(in) {
		j, without := in.Jobs[row], front
		next := make([]State, 0, 2*len(front))
		keep := func(s State) bool {
			last := len(next) - 1
			if last >= 0 && slices.Compare(s.counts, next[last].counts) <= 0 {
				return false
			} else if last >= 0 && s.Load == next[last].Load {
				next = next[:last]
			}
			next = append(next, s)
			return true
		}
		for _, s := range front {
			if s.Load+j.P > j.D {
				break
			}
			for ; len(without) > 0 && without[0].Load <= s.Load+j.P; without = without[1:] {
				keep(without[0])
			}
			copy(scratch, s.counts)
			scratch[rank[row]]++
			if keep(State{s.Load + j.P, scratch, len(choices)}) {
				next[len(next)-1].counts = slices.Clone(scratch)
				if f.Link != nil {
					s.choice = f.Link(s.choice)
				}
				choices = append(choices, choice{row, s.choice})
			}
		}
		for _, s := range without {
			keep(s)
		}
		front = next
		if f.Trim != nil {
			front = f.Trim(front)
		}
	}
	onTime := make([]bool, len(in.Jobs))
	for at := front[len(front)-1].choice; at > 0; at = choices[at].previous {
		onTime[choices[at].row] = true
	}
	return thenTheRest(in, onTime)
}
