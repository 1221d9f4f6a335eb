package algorithms

import (
	"cmp"
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
	"example.com/hiersched/algorithms/internal/search"
)

// An openPart is the part of an instance in which there is still a choice, in the form that the searches take.
type openPart struct {
	problem search.Problem
	places  []int32 // by row of the problem: its place in the workspace
	chosen  []int64 // by row of the problem: its copies on time
	settled int64   // the jobs outside the problem that are on time

	dates []int32 // by place: its date in the problem, or none if it is left out
}

// find sets aside the leading levels that leave no choice, because their jobs that fit alone also fit together. It
// leaves out the jobs that then no longer fit, and merges the due dates that have the same room. The workspace's
// onTime must be feasible.
func (o *openPart) find(w *workspace) {
	w.resetRoom()
	o.settled = 0
	first := 0
	for ; first < len(w.levels) && w.leavesNoChoice(first); first++ {
		for _, place := range w.level(first) {
			w.room.reserve(place, w.onTime[place]*w.items[place].p)
			o.settled += w.onTime[place]
		}
	}
	o.listDates(w, first)
	o.listRows(w, first)
}

// leavesNoChoice reports whether onTime has all of a level's jobs that fit alone in the room.
func (w *workspace) leavesNoChoice(rank int) bool {
	return !slices.ContainsFunc(w.level(rank), func(place int32) bool {
		return w.onTime[place] < w.items[place].copies && w.items[place].p <= w.room.free(place)
	})
}

// listDates gives a date to each job that fits alone, on the levels from first on.
func (o *openPart) listDates(w *workspace, first int) {
	o.dates = reuse.Sized(o.dates, len(w.items))
	var free, total int64
	for place, it := range w.items {
		free += w.room.idle[place+1]
		o.dates[place] = none
		if int(it.rank) >= first && it.p <= free {
			o.dates[place] = 0
			total += it.p * it.copies
		}
	}
	room := o.problem.Room[:0]
	free = 0
	for place := range w.items {
		free += w.room.idle[place+1]
		if o.dates[place] == none {
			continue
		}
		if usable := min(free, total); len(room) == 0 || usable > room[len(room)-1] {
			room = append(room, usable)
		}
		o.dates[place] = int32(len(room) - 1)
	}
	o.problem.Room = room
}

// listRows lists the jobs that have a date, by level, by date and then shortest first.
func (o *openPart) listRows(w *workspace, first int) {
	p := &o.problem
	o.places, p.Ends = o.places[:0], p.Ends[:0]
	for rank := first; rank < len(w.levels); rank++ {
		start := len(o.places)
		for _, place := range w.level(rank) {
			if o.dates[place] != none {
				o.places = append(o.places, place)
			}
		}
		if len(o.places) == start {
			continue
		}
		p.Ends = append(p.Ends, len(o.places))
		slices.SortFunc(o.places[start:], func(a, b int32) int {
			if o.dates[a] != o.dates[b] {
				return cmp.Compare(o.dates[a], o.dates[b])
			}
			return cmp.Or(cmp.Compare(w.items[a].p, w.items[b].p), cmp.Compare(a, b))
		})
	}
	p.Rows, o.chosen = reuse.Sized(p.Rows, len(o.places)), reuse.Sized(o.chosen, len(o.places))
	for i, place := range o.places {
		p.Rows[i] = search.Row{Length: w.items[place].p, Copies: w.items[place].copies, Date: o.dates[place]}
		o.chosen[i] = w.onTime[place]
	}
}

// copyChoice puts the choice on the open part into the workspace's onTime.
func (o *openPart) copyChoice(w *workspace) {
	for i, place := range o.places {
		w.onTime[place] = o.chosen[i]
	}
}
