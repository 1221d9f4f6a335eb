package algorithms

import "example.com/hiersched/model"

// EDD returns the jobs in order of due date, ties in row order. It ignores levels,
// and is optimal for the classical 1||Tmax (Jackson, 1955). O(n log n).
func EDD(in model.Instance) (model.Schedule, error) {
	var w workspace
	if err := w.load(in); err != nil {
		return nil, err
	}
	return w.onTimeFirst(nil, make([]int64, len(w.items))), nil
}

// Moore takes the jobs in EDD order, and drops the longest so far whenever one is
// late. It ignores levels, and is optimal for the classical 1||ΣU (Moore, 1968).
// O(n log n).
func Moore(in model.Instance) (model.Schedule, error) {
	var w workspace
	if err := w.load(in); err != nil {
		return nil, err
	}
	w.onTime = make([]int64, len(w.items))
	w.mostOnTime(&w.lex.heap).keep(w.onTime)
	return w.onTimeFirst(nil, w.onTime), nil
}

// MoorePerLevel runs Moore's algorithm on each level in turn, in the time that the
// levels above leave idle when they run as late as they can. The schedule is
// feasible under Definition 2.2, but need not be optimal: the paper's Figure 5
// defeats it. O(n log n).
func MoorePerLevel(in model.Instance) (model.Schedule, error) {
	var w workspace
	if err := w.load(in); err != nil {
		return nil, err
	}
	w.greedy()
	return w.onTimeFirst(nil, w.onTime), nil
}

// mostOnTime runs Moore's algorithm on all items.
func (w *workspace) mostOnTime(m *moore) *moore {
	m.reset()
	for place, it := range w.items {
		m.offer(pile{it.p, it.copies, int32(place)}, w.usable(place))
	}
	return m
}
