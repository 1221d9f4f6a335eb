package algorithms

import (
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
)

// A capacity is the idle time left when the jobs reserved so far run as late as
// their due dates allow. A job can join them, with all on time, exactly when its
// length is at most the idle time before its due date.
//
// Cell k, from 1, is the time between the due dates at places k-2 and k-1. Both
// operations take O(log n) amortized time.
type capacity struct {
	idle []int64 // in each cell
	tree []int64 // Fenwick sums of idle
	back []int32 // union-find towards the nearest cell that is not full
}

func (w *workspace) resetRoom() {
	c, n := &w.room, len(w.items)
	c.idle, c.tree, c.back = reuse.Sized(c.idle, n+1), reuse.Sized(c.tree, n+1), reuse.Sized(c.back, n+1)
	c.tree[0], c.back[0] = 0, 0
	for k := 1; k <= n; k++ {
		c.tree[k] = w.usable(k - 1)
		c.idle[k] = c.tree[k] - c.tree[k-1]
		c.back[k] = int32(k)
	}
	for k := n; k > 0; k-- {
		c.tree[k] -= c.tree[k&(k-1)]
	}
}

// free returns the idle time before the due date at a place.
func (c *capacity) free(place int32) (idle int64) {
	for k := place + 1; k > 0; k &= k - 1 {
		idle += c.tree[k]
	}
	return idle
}

// reserve takes the latest idle time before the due date at a place. The length
// must be at most free(place).
func (c *capacity) reserve(place int32, length int64) {
	for k := place + 1; length > 0; {
		for c.back[k] != k {
			c.back[k] = c.back[c.back[k]]
			k = c.back[k]
		}
		part := min(length, c.idle[k])
		length -= part
		c.idle[k] -= part
		if c.idle[k] == 0 {
			c.back[k] = k - 1
		}
		for i := int(k); i < len(c.tree) && part != 0; i += i & -i {
			c.tree[i] -= part
		}
	}
}

// fillShortestFirst chooses every job of one level that fits, shortest first and then
// latest first. No job of the level can join afterwards, and no other choice has more.
func (w *workspace) fillShortestFirst(rank int, chosen []int64) {
	keys := w.sorter.keys[:0]
	for _, place := range slices.Backward(w.level(rank)) {
		keys = append(keys, keyed{w.items[place].p, place})
	}
	w.sorter.keys = keys
	for _, k := range w.sorter.sort() {
		chosen[k.index] = min(w.items[k.index].copies, w.room.free(k.index)/k.key)
		w.room.reserve(k.index, chosen[k.index]*k.key)
	}
}

// greedy sets onTime to a feasible choice: each level in turn, shortest first.
func (w *workspace) greedy() {
	w.resetRoom()
	w.onTime = reuse.Zeroed(w.onTime, len(w.items))
	for rank := range w.levels {
		w.fillShortestFirst(rank, w.onTime)
	}
}
