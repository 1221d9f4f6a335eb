package fuzz

import (
	"cmp"
	"slices"

	"example.com/hiersched/model"
)

// A weighing is the memory that heaviest reuses.
type weighing struct {
	rows        []int
	order, best model.Schedule
	score       model.Score
}

// heaviest solves 1||ΣwU for jobs listed singly, by trying every set of jobs in EDD
// order. Of the optimal schedules it returns one with the worst tardy counts by
// level, which lasts until the next call, and the weight on time.
func (j *judge) heaviest(in model.Instance, weights []int64) (model.Schedule, int64) {
	w := &j.weighing
	w.rows = w.rows[:0]
	for row := range in.Jobs {
		w.rows = append(w.rows, row)
	}
	slices.SortStableFunc(w.rows, func(a, b int) int { return cmp.Compare(in.Jobs[a].D, in.Jobs[b].D) })
	most := int64(-1)
	for set := range uint(1) << len(w.rows) {
		var t, weight int64
		for at, row := range w.rows {
			if set>>at&1 == 0 {
				continue
			}
			if t, weight = t+in.Jobs[row].P, weight+weights[row]; t > in.Jobs[row].D {
				weight = -1
				break
			}
		}
		if weight < max(most, 0) {
			continue
		}
		w.order = w.order[:0]
		for _, member := range [2]uint{1, 0} {
			for at, row := range w.rows {
				if set>>at&1 == member {
					w.order = w.order.Append(row, 1)
				}
			}
		}
		in.MeasureInto(&j.score, w.order, model.ByTardyJobs)
		if weight > most || slices.Compare(j.score.ByLevel, w.score.ByLevel) > 0 {
			most, w.best, w.order = weight, w.order, w.best
			w.score, j.score = j.score, w.score
		}
	}
	return w.best, most
}
