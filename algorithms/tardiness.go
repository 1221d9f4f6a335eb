package algorithms

import (
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
	"example.com/hiersched/model"
)

// fillFromEnd minimizes the maximum tardiness of every level at once, and so
// solves both tardiness objectives, in linear time after the sort.
//
// With t the length of the jobs not yet placed, the last of them is the one with
// the latest due date if that is at least t. Otherwise it is the one with the
// latest due date in the most subordinate level left.
func (w *workspace) fillFromEnd(out *model.Solution) {
	out.ByLevel = reuse.Zeroed(out.ByLevel, len(w.levels))
	out.Value = 0
	latest, lowest := len(w.items)-1, len(w.items)-1
	for t := w.total; t > 0; {
		for w.items[latest].copies == 0 {
			latest--
		}
		it := &w.items[latest]
		n := it.copies
		if over := t - it.d; over > 0 {
			for w.items[w.byLevel[lowest]].copies == 0 {
				lowest--
			}
			it = &w.items[w.byLevel[lowest]]
			n = it.copies
			if n > 1 {
				n = min(n, (over-1)/it.p+1) // until the latest due date is reached
			}
			out.ByLevel[it.rank] = max(out.ByLevel[it.rank], t-it.d)
			out.Value = max(out.Value, t-it.d)
		}
		out.Order = out.Order.Append(int(it.row), n)
		it.copies -= n
		t -= n * it.p
	}
	slices.Reverse(out.Order)
	out.Optimal, out.Bound = true, out.Value
}
