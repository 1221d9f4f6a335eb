package climb

import (
	"cmp"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// PlainLexNodes is [LexNodes] for the search that most people write first: it takes or
// leaves each job in EDD order, and bounds by the worth of all that are to come. It
// serves for weighted jobs too.
func PlainLexNodes(c corpus.Case, limit int64) (effort, cost int64) {
	return branchByDue(c, worths(c), false, limit)
}

// PlainTotalNodes is the same for tardy-jobs, with feasibility tested at the leaves.
func PlainTotalNodes(c corpus.Case, limit int64) (effort, cost int64) {
	return branchByDue(c, slices.Repeat([]float64{1}, len(c.Instance.Jobs)), true, limit)
}

func branchByDue(c corpus.Case, worth []float64, tested bool, limit int64) (effort, cost int64) {
	rows := rowsBy(c, func(a, b int) int { return cmp.Compare(c.Instance.Jobs[a].D, c.Instance.Jobs[b].D) })
	jobs, taken, toCome := make([]model.Job, len(rows)), make([]bool, len(rows)), make([]float64, len(rows)+1)
	for at, row := range slices.Backward(rows) {
		jobs[at], toCome[at] = c.Instance.Jobs[row], toCome[at+1]
		if jobs[at].P <= jobs[at].D {
			toCome[at] += worth[row]
		}
	}
	var nodes, foundAt int64
	best := -1.0
	var visit func(at int, load int64, sum float64)
	visit = func(at int, load int64, sum float64) {
		nodes, cost = nodes+1, cost+1
		if cost > limit || sum+toCome[at] <= best {
			return
		} else if at == len(jobs) {
			cost += int64(at)
			if !tested || feasible(jobs, taken) {
				best, foundAt = sum, nodes
			}
			return
		}
		if end := load + jobs[at].P; end <= jobs[at].D {
			taken[at] = true
			visit(at+1, end, sum+worth[rows[at]])
			taken[at] = false
		}
		visit(at+1, load, sum)
	}
	visit(0, 0, 0)
	return measured(foundAt, cost, limit)
}

// feasible reports whether no job that is left out could join those of its own and more
// dominant levels. The jobs are in EDD order.
func feasible(jobs []model.Job, taken []bool) bool {
	for out, j := range jobs {
		var load int64
		fits := !taken[out]
		for at := 0; at < len(jobs) && fits; at++ {
			if at == out || taken[at] && jobs[at].Level <= j.Level {
				load += jobs[at].P
				fits = load <= jobs[at].D
			}
		}
		if fits {
			return false
		}
	}
	return true
}
