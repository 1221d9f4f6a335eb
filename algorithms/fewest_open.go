package algorithms

import (
	"cmp"
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
	"example.com/hiersched/algorithms/internal/room"
)

// An openPart is what is left to choose in an instance, as an instance of its own. An
// item's due date is the room there, and its row is its place in the whole.
type openPart struct {
	ordered
	ranks []int32 // here, of each level of the whole
	rooms room.Problem
}

// find sets aside the leading levels that leave no choice, because their jobs that fit alone
// also fit together, and drops the jobs that then no longer fit. It returns the number of
// jobs set aside on time. The whole's onTime must be feasible, and so agrees on all of those.
func (o *openPart) find(w *workspace) (settled int64) {
	w.resetRoom()
	first := 0
	for ; first < len(w.levels) && w.leavesNoChoice(first); first++ {
		for _, place := range w.level(first) {
			w.room.reserve(place, w.onTime[place]*w.items[place].p)
			settled += w.onTime[place]
		}
	}
	o.items, o.total, o.ranks = o.items[:0], 0, reuse.Zeroed(o.ranks, len(w.levels))
	var free int64
	for place, it := range w.items {
		if free += w.room.idle[place+1]; int(it.rank) >= first && it.p <= free {
			it.d, it.row, o.ranks[it.rank] = free, int32(place), 1
			o.items, o.total = append(o.items, it), o.total+it.p*it.copies
		}
	}
	o.levels = o.levels[:0]
	for rank, present := range o.ranks {
		if o.ranks[rank] = int32(len(o.levels)); present != 0 {
			o.levels = append(o.levels, w.levels[rank])
		}
	}
	// Among jobs due together, shortest first meets the best states first.
	for from, to := 0, 1; from < len(o.items); to++ {
		if to == len(o.items) || o.items[to].d != o.items[from].d {
			slices.SortFunc(o.items[from:to], func(a, b item) int { return cmp.Or(cmp.Compare(a.p, b.p), cmp.Compare(a.row, b.row)) })
			from = to
		}
	}
	o.onTime = reuse.Sized(o.onTime, len(o.items))
	for place := range o.items {
		it := &o.items[place]
		it.rank, o.onTime[place] = o.ranks[it.rank], w.onTime[it.row]
	}
	o.indexLevels()
	o.wideGroup = w.wideGroup
	return settled
}

// leavesNoChoice reports whether onTime has all of a level's jobs that fit alone in the room.
func (w *workspace) leavesNoChoice(rank int) bool {
	return !slices.ContainsFunc(w.level(rank), func(place int32) bool {
		return w.onTime[place] < w.items[place].copies && w.items[place].p <= w.room.free(place)
	})
}

// hasHugeGroup reports whether a level above the last has a row that the search on room cannot list.
func (o *openPart) hasHugeGroup() bool {
	return slices.ContainsFunc(o.items, func(it item) bool {
		return int(it.rank) < len(o.levels)-1 && min(it.copies, it.d/it.p) > room.MostCopies
	})
}

// problem returns the part as the search on room takes it, with its rows in the order of byLevel.
func (o *openPart) problem() room.Problem {
	p := &o.rooms
	p.Room, p.Rows, p.Ends = p.Room[:0], reuse.Sized(p.Rows, len(o.items)), append(p.Ends[:0], o.starts[:len(o.levels)]...)
	for place, it := range o.items {
		if due := o.usable(place); place == 0 || due > p.Room[len(p.Room)-1] {
			p.Room = append(p.Room, due)
		}
		p.Rows[p.Ends[it.rank]] = room.Row{Length: it.p, Copies: it.copies, Date: int32(len(p.Room) - 1)}
		p.Ends[it.rank]++
	}
	return *p
}
