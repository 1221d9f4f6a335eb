package claims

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

// heaviest solves 1||ΣwU for jobs listed singly, by trying every set of jobs in EDD order. Of the optimal
// schedules it returns one with the worst tardy counts by level, and the weight on time. The schedule is valid
// only until the next call.
func (w *Workspace) heaviest(in model.Instance, weights []int64) (model.Schedule, int64) {
	m := &w.weighing
	m.rows = m.rows[:0]
	for row := range in.Jobs {
		m.rows = append(m.rows, row)
	}
	slices.SortStableFunc(m.rows, func(a, b int) int { return cmp.Compare(in.Jobs[a].D, in.Jobs[b].D) })
	most := int64(-1)
	for set := range uint(1) << len(m.rows) {
		var end, weight int64
		for at, row := range m.rows {
			if set>>at&1 == 0 {
				continue
			}
			end += in.Jobs[row].P
			weight += weights[row]
			if end > in.Jobs[row].D {
				weight = -1
				break
			}
		}
		if weight < max(most, 0) {
			continue
		}
		m.order = m.order[:0]
		for _, member := range [2]uint{1, 0} { // the set's jobs, and then the others
			for at, row := range m.rows {
				if set>>at&1 == member {
					m.order = m.order.Append(row, 1)
				}
			}
		}
		in.MeasureInto(&w.Score, m.order, model.ByTardyJobs)
		if weight > most || slices.Compare(w.Score.ByLevel, m.score.ByLevel) > 0 {
			most, m.best, m.order = weight, m.order, m.best
			m.score, w.Score = w.Score, m.score
		}
	}
	return m.best, most
}
