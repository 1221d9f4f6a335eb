package sweep

import (
	"math"

	"example.com/hiersched/algorithms/internal/reuse"
	"example.com/hiersched/algorithms/internal/search"
)

// A stairs is the room of one state, with bounds on the rooms that can follow from it.
//
// Adding a job never makes the room rise faster, so every later room is flat wherever this
// one is. The bounds therefore need a value only for each step, and not for each date.
type stairs struct {
	steps  []step
	stepAt []int32 // by date: the step that covers it, or none where there is no room

	// These are by step.
	heights []int64
	ceiling []int64 // the most room that the levels bounded so far can leave
	rises   []int64 // the most by which that room can exceed the room on the step before

	scratch, spare, spareBefore []int64

	work int // steps that the meter has not yet been told of
}

// build sets the stairs to a room after jobs of some load have joined it at a date, and left
// so much room there. Each step is moved to nextDate, since only those dates matter now.
func (t *stairs) build(room []step, date int32, load, left int64, nextDate []int32) {
	t.steps = t.steps[:0]
	for _, st := range room {
		moved := step{nextDate[st.date], min(st.height, left)}
		if st.date > date {
			moved.height = st.height - load
		}
		if moved.date == none {
			break
		}
		t.steps = appendStep(t.steps, moved)
	}

	n := len(t.steps)
	t.heights, t.ceiling = reuse.Sized(t.heights, n), reuse.Sized(t.ceiling, n)
	t.rises, t.scratch = reuse.Sized(t.rises, n), reuse.Sized(t.scratch, n)
	t.spare, t.spareBefore = reuse.Sized(t.spare, n), reuse.Sized(t.spareBefore, n)
	var before step
	for i, st := range t.steps {
		t.heights[i], t.ceiling[i], t.rises[i] = st.height, st.height, st.height-before.height
		fill(t.stepAt[before.date:st.date], int32(i-1))
		before = st
	}
	fill(t.stepAt[before.date:], int32(n-1))
}

// appendStep extends a room by a step that is no earlier and no lower than its last.
func appendStep(room []step, st step) []step {
	last := len(room) - 1
	switch {
	case st.height == 0 || last >= 0 && st.height == room[last].height:
		return room
	case last >= 0 && st.date == room[last].date:
		room[last] = st
		return room
	}
	return append(room, st)
}

func fill(values []int32, value int32) {
	for i := range values {
		values[i] = value
	}
}

// cutUpTo applies a limit on the room that the level leaves on one step. The room on each
// earlier step will be the lesser of that room and its present height.
func (t *stairs) cutUpTo(at int32, limit int64) {
	var before int64
	for i := range at + 1 {
		t.ceiling[i] = min(t.heights[i], limit)
		t.rises[i], before = t.ceiling[i]-before, t.ceiling[i]
	}
}

// limitRises lowers the ceiling wherever it rises faster than a room can.
func (t *stairs) limitRises() {
	for i := 1; i < len(t.ceiling); i++ {
		t.ceiling[i] = min(t.ceiling[i], t.ceiling[i-1]+t.rises[i])
	}
}

// ladder turns the ceiling on the room before some rows into one on the room after them. The
// rows are all of one level, and are listed shortest first.
//
// A room of h on a step blocks no job from that step on that is no longer than h. So all of
// those must be on time, and still leave h. The ladder tries the lengths in rising order.
func (t *stairs) ladder(rows []search.Row) {
	ceiling, forced := t.ceiling, t.scratch
	spare, before := t.spare, t.spareBefore // what the forced jobs leave, with and without the row
	t.work += (len(rows) + len(ceiling)) / 4
	clear(forced)
	copy(spare, ceiling)
	at := 0           // the steps before this one have their new ceiling
	var pending int64 // the load that has been forced since spare was worked out
	for _, row := range rows {
		if at == len(ceiling) {
			return
		}
		due, load := int(t.stepAt[row.Date]), row.Length*row.Copies
		if due < at {
			continue
		}
		if spare[at]-pending-load >= row.Length {
			forced[due] += load
			pending += load
			continue
		}
		if pending > 0 {
			t.findSpare(spare, at, forced)
			pending = 0
		}
		spare, before = before, spare
		forced[due] += load
		t.findSpare(spare, at, forced)
		for ; at < len(ceiling) && spare[at] < row.Length; at++ {
			ceiling[at] = min(before[at], row.Length-1)
		}
	}
	t.findSpare(ceiling, at, forced)
}

// findSpare sets the most room on each step from the first on, once the loads that are due from
// that step on are on time.
func (t *stairs) findSpare(spare []int64, first int, loads []int64) {
	least := int64(math.MaxInt64)
	for i := len(loads) - 1; i >= first; i-- {
		least = min(least, t.ceiling[i]) - loads[i]
		spare[i] = least
	}
	t.work += 1 + (len(loads)-first)/8
}

// mostThatFit returns the most jobs that fit in a room, which is given by step. The rows are
// listed shortest first. Taking them in that order, each as late as it can run, is optimal.
func (t *stairs) mostThatFit(room []int64, rows []search.Row) (count int64) {
	idle := t.scratch // the unused time between each step and the one before
	var unused int64
	for i, height := range room {
		idle[i], unused = height-unused, height
	}
	full := int32(none) // no more jobs fit up to this step
	visits := len(room)
	for i := range rows {
		row := &rows[i]
		visits++
		if unused < row.Length {
			break
		}
		due := t.stepAt[row.Date]
		if due <= full {
			continue
		}
		wanted := row.Length * row.Copies
		if wanted <= idle[due] {
			idle[due] -= wanted
			count, unused = count+row.Copies, unused-wanted
			continue
		}
		lacking := wanted
		for at := due; lacking > 0 && at >= max(full, 0); at-- {
			part := min(lacking, idle[at])
			idle[at] -= part
			lacking -= part
			visits++
		}
		copies := row.Copies
		if lacking > 0 {
			// What the last copy could not use is left for jobs that are due later.
			found := wanted - lacking
			copies = found / row.Length
			full, idle[due] = due, found-copies*row.Length
		}
		count += copies
		unused -= copies * row.Length
	}
	t.work += visits / 4
	return count
}
