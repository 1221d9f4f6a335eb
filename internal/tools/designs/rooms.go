package designs

import (
	"slices"

	"example.com/hiersched/model"
)

// A Rooms solves tardy-jobs, or lex-tardy-jobs, a level at a time, with every way of
// placing the levels so far that is worth keeping.
type Rooms struct {
	Lex bool
	// Beats, if set, replaces the rule by which one way makes another needless.
	Beats func(a, b Way) bool
	// Most, if positive, bounds the ways kept after a level.
	Most int
}

// A Way is a feasible choice among the jobs of the first levels.
type Way struct {
	Room   []int64 // the time free before each due date
	Count  int
	onTime []int
}

// beats allows for the fact that more room can cost jobs, by forcing a long one in.
func (r Rooms) beats(a, b Way) bool {
	if r.Beats != nil {
		return r.Beats(a, b)
	}
	for at := range a.Room {
		if a.Room[at] < b.Room[at] || !r.Lex && a.Room[at] > b.Room[at] {
			return false
		}
	}
	return a.Count >= b.Count
}

// Solve returns an optimal schedule, unless a field spoils it.
func (r Rooms) Solve(in model.Instance) model.Schedule {
	place, empty := emptyRoom(in)
	ways, rows := []Way{{Room: empty}}, byLevelThenDue(in)
	for from, to := 0, 0; from < len(rows); from = to {
		for to < len(rows) && in.Jobs[rows[to]].Level == in.Jobs[rows[from]].Level {
			to++
		}
		var next []Way
		var extend func(w Way, at int, refused []int)
		extend = func(w Way, at int, refused []int) {
			fits := func(row int) bool { return in.Jobs[row].P <= w.Room[place[row]] }
			if at == to {
				if !slices.ContainsFunc(refused, fits) {
					next = r.admit(next, w)
				}
				return
			}
			if row := rows[at]; fits(row) {
				extend(Way{occupy(w.Room, place[row], in.Jobs[row].P), w.Count + 1, append(slices.Clip(w.onTime), row)}, at+1, refused)
				refused = append(slices.Clip(refused), row)
			}
			extend(w, at+1, refused)
		}
		for _, w := range ways {
			extend(w, from, nil)
		}
		if ways = next; r.Most > 0 {
			ways = ways[:min(len(ways), r.Most)]
		}
	}
	onTime := make([]bool, len(rows))
	for _, row := range slices.MaxFunc(ways, func(a, b Way) int { return a.Count - b.Count }).onTime {
		onTime[row] = true
	}
	return thenTheRest(in, onTime)
}

func (r Rooms) admit(ways []Way, w Way) []Way {
	beats := func(a, b Way) bool {
		return r.Lex && a.Count > b.Count || (!r.Lex || a.Count == b.Count) && r.beats(a, b)
	}
	if slices.ContainsFunc(ways, func(other Way) bool { return beats(other, w) }) {
		return ways
	}
	return append(slices.DeleteFunc(ways, func(other Way) bool { return beats(w, other) }), w)
}
