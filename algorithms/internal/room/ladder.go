package room

import (
	"slices"

	"example.com/hiersched/algorithms/internal/search"
)

// mostRungs is how many heights a level's ladder tries.
const mostRungs = 8

// climb lowers the upper end of a level's room by the ladder rule, for a few heights: a room of
// some height forces on time every job from its date on that is no longer. s.must has to hold
// the level's forced loads, and must is their total.
func (s *Search) climb(t, above *tier, l int, must int64) (changed bool) {
	v := &s.levels[l]
	s.rungs = s.rungs[:0]
	var previous int64
	for _, i := range v.byLength {
		if row := &v.rows[i]; t.least[i] < row.Copies && previous < row.Length && row.Length <= t.hi[row.Date] {
			s.rungs, previous = append(s.rungs, row.Length), row.Length
		}
	}
	s.spend(len(v.rows) / 2)
	for r, rungs := 1, min(mostRungs, len(s.rungs)); r <= rungs; r++ {
		changed = s.tryHeight(t, above, v.rows, must, s.rungs[r*len(s.rungs)/rungs-1]) || changed
	}
	return changed
}

// tryHeight bounds the room as tighten would if it were at least a height at each date in
// turn. The room is within that bound, or else below the height.
func (s *Search) tryHeight(t, above *tier, rows []search.Row, must, height int64) (changed bool) {
	hi := t.hi
	hiAbove, riseAbove, mustAt, rises := above.hi[:len(hi)], above.rise[:len(hi)], s.must[:len(hi)], s.rises[:len(hi)]
	first, _ := slices.BinarySearch(hi, height)
	var moved, growth int64
	ceiling, i := int64(unbounded), len(rows)-1
	for k := len(hi) - 1; k >= first; k-- {
		var more int64
		for ; i >= 0 && int(rows[i].Date) == k; i-- {
			if rows[i].Length <= height {
				more += (rows[i].Copies - t.least[i]) * rows[i].Length
			}
		}
		growth = riseAbove[k] - mustAt[k] - more + min(growth, 0)
		ceiling = min(ceiling, hiAbove[k]-must) - more
		high := min(hi[k], max(ceiling, height-1))
		moved |= high ^ hi[k]
		hi[k], rises[k], must = high, min(max(growth, 0), t.rise[k]), must-mustAt[k]
	}
	var high int64
	if first > 0 {
		high = hi[first-1]
	}
	for k := first; k < len(hi); k++ {
		high = min(hi[k], max(high+rises[k], height-1))
		moved |= high ^ hi[k]
		hi[k] = high
	}
	s.spend(2 + (len(hi)-first)/2 + (len(rows)-i)/8)
	return moved != 0
}
