package catalogue

import (
	"slices"

	"example.com/hiersched/model"
)

type weight interface{ int64 | float64 }

// mostStates bounds the work of heaviestOnTime.
const mostStates = 60_000

// heaviestOnTime is the dynamic program for 1||ΣwU, with one weight for each row.
// Of sets that weigh the same it prefers the shortest. A positive beam keeps only
// that many of the heaviest states. If the table grows too large, or there are no
// weights, it leaves the case to the reference solver for lex-tardy-jobs.
func heaviestOnTime[W weight](in model.Instance, weights []W, beam int) model.Schedule {
	if weights == nil {
		return lexTardyJobs(in)
	}
	type choice struct {
		row      int
		previous *choice
	}
	type state struct {
		length int64
		weight W
		last   *choice
	}
	states, spare, work := []state{{}}, []state(nil), 0 // rising in both length and weight
	for _, row := range sortedRows(in, byDue) {
		work += len(states)
		if work > mostStates {
			return lexTardyJobs(in)
		}
		j, next, without := in.Jobs[row], spare[:0], states
		keep := func(s state) bool {
			if last := len(next) - 1; last >= 0 && s.weight <= next[last].weight {
				return false
			} else if last >= 0 && s.length == next[last].length {
				next = next[:last]
			}
			next = append(next, s)
			return true
		}
		for _, s := range states {
			if s.length+j.P > j.D {
				break
			}
			for ; len(without) > 0 && without[0].length <= s.length+j.P; without = without[1:] {
				keep(without[0])
			}
			if keep(state{length: s.length + j.P, weight: s.weight + weights[row]}) {
				next[len(next)-1].last = &choice{row, s.last}
			}
		}
		for _, s := range without {
			keep(s)
		}
		if beam > 0 && len(next) > beam {
			next = slices.Delete(next, 0, len(next)-beam)
		}
		states, spare = next, states
	}
	var kept []int
	for c := states[len(states)-1].last; c != nil; c = c.previous {
		kept = append(kept, c.row)
	}
	slices.Reverse(kept)
	return thenTheRest(in, kept)
}

// levelWeights gives the most subordinate level a weight of 1, and each level above
// the result of next on the weight and the number of jobs of the level below.
func levelWeights[W weight](in model.Instance, next func(below W, jobs int) W) []W {
	weights := make([]W, len(in.Jobs))
	w, jobs, level := W(1), 0, 0
	for _, row := range slices.Backward(sortedRows(in, byLevel)) {
		if jobs > 0 && in.Jobs[row].Level != level {
			w, jobs = next(w, jobs), 0
		}
		weights[row], jobs, level = w, jobs+1, in.Jobs[row].Level
	}
	return weights
}

// dominating makes each job outweigh all lower levels together, by 1.
func dominating(below float64, jobs int) float64 { return below * float64(jobs+1) }

// exactWeights returns dominating weights, or nil if float64 cannot add them exactly.
func exactWeights(in model.Instance) []float64 {
	weights := levelWeights(in, dominating)
	if len(weights) > 0 && slices.Max(weights)*float64(len(weights)) >= 1<<53 {
		return nil
	}
	return weights
}
