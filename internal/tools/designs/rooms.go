package designs

import (
	"slices"

	"example.com/hiersched/model"
)

// A Rooms solves tardy-jobs, or lex-tardy-jobs, one level at a time. It keeps every way of placing the levels so
// far that no other way dominates. It takes up to 64 jobs.
type Rooms struct {
	Lex bool
	// Beats, if set, replaces the rule for when one way dominates another.
	Beats func(a, b Way) bool
	// Most, if positive, bounds the ways kept after a level.
	Most int
}

// A Way is a feasible choice among the jobs of the first levels.
type Way struct {
	Room   []int64 // the time free before each due date
	Count  int
	Behind int    // the greatest position that it, or a way that it extends, had in a level's list
	onTime uint64 // a bit for each row
}

// beats reports whether way a dominates b. For tardy-jobs the rooms must be equal, because more room can be worse:
// it may force a long job to be on time.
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

// Solve returns an optimal schedule, unless a field has been set to plant a fault.
func (r Rooms) Solve(in model.Instance) model.Schedule {
	onTime := make([]bool, len(in.Jobs))
	best, _ := r.Best(in)
	for row := range onTime {
		onTime[row] = best.onTime>>row&1 == 1
	}
	return thenTheRest(in, onTime)
}

// Best returns the way that Solve takes, and how many ways it tried.
func (r Rooms) Best(in model.Instance) (best Way, tried int) {
	place, empty := emptyRoom(in)
	ways, rows := []Way{{Room: empty}}, byLevelThenDue(in)
	for from, to := 0, 0; from < len(rows); from = to {
		for to < len(rows) && in.Jobs[rows[to]].Level == in.Jobs[rows[from]].Level {
			to++
		}
		var next []Way
		var extend func(w Way, at int)
		extend = func(w Way, at int) {
			fits := func(row int) bool { return in.Jobs[row].P <= w.Room[place[row]] }
			tried++
			if at == to {
				if !slices.ContainsFunc(rows[from:to], func(row int) bool { return w.onTime>>row&1 == 0 && fits(row) }) {
					next = r.admit(next, w)
				}
				return
			}
			if row := rows[at]; fits(row) {
				extend(Way{occupy(w.Room, place[row], in.Jobs[row].P), w.Count + 1, w.Behind, w.onTime | 1<<row}, at+1)
			}
			extend(w, at+1)
		}
		for _, w := range ways {
			extend(w, from)
		}
		for i := range next {
			next[i].Behind = max(next[i].Behind, i)
		}
		ways = next
		if r.Most > 0 {
			ways = ways[:min(len(ways), r.Most)]
		}
	}
	return slices.MaxFunc(ways, func(a, b Way) int { return a.Count - b.Count }), tried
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
