package room

import (
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
)

// A table refines the band by blocking. After each step, for each count, it maps the load to
// a wait: the room must yet fall below that, to block the tardy jobs so far. A longer wait is
// easier, so only the longest is kept.
//
// The map is a list of pieces, whatever the lengths. Gaps of up to a grain between pieces are
// closed, which only admits more; with a grain of 1 the table is exact.
type table struct {
	pieces []piece
	lists  []int32 // where each list starts in pieces, and where the last ends
	gates  []gate  // before the first step, and after each
	stairs []stair
	slack  []int64 // by date: the least from there on, before any open copy is taken
	grain  int64

	start    int     // of the list being written
	current  *gate   // that it passes
	ahead    []stair // those of its stairs that its loads have not passed
	outlooks [2][]outlook
}

// cellBytes covers a piece and a cell of the band, with what is kept beside them, and the
// copies that are made as their arrays grow.
const cellBytes = 192

// A piece gives a range of loads one wait.
type piece struct{ from, to, wait int64 }

// cleared is the wait when every tardy job is blocked.
const cleared = unbounded

// A gate holds the rules by which the dates from one step to the next clear or shorten a wait.
type gate struct {
	slack    int64 // a wait is cleared if this, less the load, is below it
	floor    int64 // a wait up to this is never cleared
	reach    int64 // nor is one if this, less the load, is not below it
	stairs   []stair
	from, to int32 // the range of counts
	list     int32 // of the first count
}

// A stair says that the most room at some date sets a wait, unless the load is above a limit.
// A gate's stairs ascend in both.
type stair struct{ load, wait int64 }

// list returns where the pieces for a count at a gate start and end.
func (tb *table) list(g *gate, count int32) (start, end int32) {
	if count < g.from || count > g.to {
		return 0, 0
	}
	at := g.list + count - g.from
	return tb.lists[at], tb.lists[at+1]
}

func (tb *table) at(g *gate, count int32) []piece {
	start, end := tb.list(g, count)
	return tb.pieces[start:end]
}

// findTable works out the table for a goal of jobs on time, in at most so many pieces.
func (s *Search) findTable(n node, l int, goal int64, limit int) verdict {
	if v := s.findBand(n, l, goal); v != possible {
		return v
	}
	tb, b := &s.table, &s.band
	s.findGates(n, l)
	tb.grain, tb.pieces, tb.lists = s.levels[l].grain, tb.pieces[:0], append(tb.lists[:0], 0)
	tb.open(&tb.gates[0])
	tb.pass(0, 0, cleared)
	tb.lists = append(tb.lists, int32(len(tb.pieces)))
	for i := range b.steps {
		st, before, g := &b.steps[i], &tb.gates[i], &tb.gates[i+1]
		g.from, g.to, g.list = max(st.from, before.from), min(st.to, before.to+1), int32(len(tb.lists)-1)
		start := len(tb.pieces)
		for c := g.from; c <= g.to; c++ {
			tb.open(g)
			tb.merge(tb.at(before, c), tb.at(before, c-1), st.length, b.latest[st.at+c-st.from])
			tb.lists = append(tb.lists, int32(len(tb.pieces)))
			if len(tb.pieces) > min(limit, s.cells) {
				return tooLarge
			}
		}
		if len(tb.pieces) == start || !s.spend(8+4*int(g.to-g.from)+4*(len(tb.pieces)-start)) {
			return refuted
		}
		for ; len(tb.at(g, g.from)) == 0; g.from++ {
			g.list++
		}
		for len(tb.at(g, g.to)) == 0 {
			g.to--
		}
	}
	if len(tb.pieces) == 0 {
		return refuted
	}
	return possible
}

func (s *Search) findGates(n node, l int) {
	t, tb, steps := &n[l], &s.table, s.band.steps
	tb.slack = reuse.Zeroed(tb.slack, s.dates)
	var must int64
	for i, row := range s.levels[l].rows {
		tb.slack[row.Date] += t.least[i] * row.Length
		must += t.least[i] * row.Length
	}
	slack := int64(unbounded)
	for k, due := range slices.Backward(tb.slack) {
		slack = min(slack, max(n[l-1].lo[k]-must, 0))
		tb.slack[k], must = slack, must-due
	}
	tb.gates, tb.stairs = reuse.Sized(tb.gates, len(steps)+1), slices.Grow(tb.stairs[:0], s.dates+len(steps)+1)
	reach, floor, end := int64(unbounded), int64(cleared-1), int32(s.dates)
	for i := range slices.Backward(tb.gates) {
		var st step
		if i > 0 {
			st = steps[i-1]
		}
		first, passed := len(tb.stairs), int64(-1)
		for k := st.date; k < max(end, st.date+1); k++ {
			if load := tb.slack[k] - t.hi[k] - 1; load > passed {
				tb.stairs, passed = append(tb.stairs, stair{load, t.hi[k] + 1}), load
			}
		}
		tb.gates[i] = gate{slack: tb.slack[st.date], floor: floor, reach: reach, stairs: tb.stairs[first:]}
		reach, floor, end = max(min(reach, tb.slack[st.date])-st.length, 0), t.lo[st.date], st.date
	}
	s.spend(s.dates/2 + 2*len(steps))
}

func (tb *table) open(g *gate) { tb.start, tb.current, tb.ahead = len(tb.pieces), g, g.stairs }

// merge writes the list that comes of skipping a job after one list and taking it after
// another, up to the latest load.
func (tb *table) merge(skips, takes []piece, length, latest int64) {
	none := piece{unbounded, unbounded, 0}
	for load := int64(0); load <= latest; {
		for len(skips) > 0 && skips[0].to < load {
			skips = skips[1:]
		}
		for len(takes) > 0 && takes[0].to+length < load {
			takes = takes[1:]
		}
		a, b := none, none
		if len(skips) > 0 {
			a = piece{max(skips[0].from, load), skips[0].to, min(skips[0].wait, length)}
		}
		if len(takes) > 0 {
			b = piece{max(takes[0].from+length, load), takes[0].to + length, takes[0].wait}
		}
		if b.from < a.from || b.from == a.from && b.wait > a.wait {
			a, b = b, a
		}
		if a.from > latest {
			return
		}
		if b.wait > a.wait {
			a.to = min(a.to, b.from-1)
		} else if b.to < a.to && b.from < unbounded {
			// What follows b may wait longer than a.
			a.to = b.to
		}
		a.to = min(a.to, latest)
		tb.pass(a.from, a.to, a.wait)
		load = a.to + 1
	}
}

// pass takes a range of loads through the gate. Ranges must come in ascending order.
func (tb *table) pass(from, to, wait int64) {
	g := tb.current
	for from <= to {
		end, left := to, int64(cleared)
		if waits := g.slack - wait; from <= waits {
			end, left = min(end, waits), wait
		}
		for len(tb.ahead) > 0 && tb.ahead[0].load < from {
			tb.ahead = tb.ahead[1:]
		}
		if len(tb.ahead) > 0 && tb.ahead[0].wait < left {
			end, left = min(end, tb.ahead[0].load), tb.ahead[0].wait
		}
		if left != cleared {
			from = max(from, g.reach-left+1)
		}
		if left > g.floor && from <= end {
			tb.add(from, end, left)
		}
		from = end + 1
	}
}

// add appends a piece to the list, and closes the gap before it.
func (tb *table) add(from, to, wait int64) {
	p, last := tb.pieces, len(tb.pieces)-1
	for last > tb.start && p[last].wait <= min(wait, p[last-1].wait) && from-p[last-1].to <= tb.grain {
		last--
	}
	if last >= tb.start && from-p[last].to <= tb.grain {
		switch before := &p[last]; {
		case before.wait == wait:
			before.to, tb.pieces = to, p[:last+1]
			return
		case before.wait < wait:
			before.to = from - 1
		default:
			from = before.to + 1
		}
	}
	tb.pieces = append(tb.pieces[:last+1], piece{from, to, wait})
}
