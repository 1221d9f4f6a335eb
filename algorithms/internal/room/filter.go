package room

import (
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
)

// An outlook says how a piece of the table can go on to a choice that reaches the goal.
type outlook struct {
	from, to int64 // no load outside these reaches the end
	wait     int64 // nor does a shorter wait
	room     int64 // the most room that the steps to come can leave
}

var deadEnd = outlook{from: unbounded, to: -1, wait: cleared, room: -1}

// filterAll narrows an evaluated node by the tables of its levels, and reports whether it
// may still reach the target.
func (s *Search) filterAll(n node, limit int) bool {
	gap := n.count() - s.target
	for l := s.last - 1; l > 0; l-- {
		if !s.filter(n, l, n[l].count-gap, limit) {
			return false
		}
	}
	return s.narrow(n, mostRounds)
}

// filter narrows a level by its table, and reports whether it may still reach the goal.
func (s *Search) filter(n node, l int, goal int64, limit int) bool {
	if v := s.findTable(n, l, goal, limit); v != possible {
		return v == tooLarge
	}
	tb, steps := &s.table, s.band.steps
	hiAbove := s.may // less the forced load
	clear(hiAbove)
	for i, row := range s.levels[l].rows {
		hiAbove[row.Date] += n[l].least[i] * row.Length
	}
	var must int64
	for k, due := range hiAbove {
		must += due
		hiAbove[k] = n[l-1].hi[k] - must
	}
	after := tb.resetOutlooks(0, &tb.gates[len(steps)])
	for i, p := range tb.layer(&tb.gates[len(steps)]) {
		after[i] = outlook{p.from, p.to, cleared, unbounded}
	}
	for i := range slices.Backward(steps) {
		before := tb.resetOutlooks((len(steps)-i)%2, &tb.gates[i])
		if !tb.stepBack(&steps[i], &tb.gates[i], &tb.gates[i+1], before, after, hiAbove[steps[i].date]) || !s.spend(8+3*len(before)) {
			return false
		}
		after = before
	}
	return s.applySteps(n, l)
}

// layer returns the pieces for all counts at a gate.
func (tb *table) layer(g *gate) []piece {
	return tb.pieces[tb.lists[g.list]:tb.lists[g.list+g.to-g.from+1]]
}

func (tb *table) resetOutlooks(which int, g *gate) []outlook {
	outlooks := reuse.Sized(tb.outlooks[which], len(tb.layer(g)))
	for i := range outlooks {
		outlooks[i] = deadEnd
	}
	tb.outlooks[which] = outlooks
	return outlooks
}

// stepBack works out the outlooks before a step from those after it, and records in the step
// what they allow. It reports whether any is not a dead end.
func (tb *table) stepBack(st *step, g, next *gate, before, after []outlook, ceiling int64) bool {
	st.lightest, st.heaviest, st.highest, st.skipped, st.taken = unbounded, 0, -1, false, false
	base, nextBase := tb.lists[g.list], tb.lists[next.list]
	for c := g.from; c <= g.to; c++ {
		start, end := tb.list(g, c)
		pieces, outlooks := tb.pieces[start:end], before[start-base:end-base]
		for taken := range int32(2) {
			first, last := tb.list(next, c+taken)
			if first == last {
				continue
			}
			load, longest := int64(0), st.length
			if taken == 1 {
				load, longest = st.length, cleared
			}
			at := 0
			for _, f := range after[first-nextBase : last-nextBase] {
				if f.from > f.to {
					continue
				}
				for at < len(pieces) && pieces[at].to+load < f.from {
					at++
				}
				for i := at; i < len(pieces) && pieces[i].from+load <= f.to; i++ {
					wait := min(pieces[i].wait, longest)
					from, to := max(pieces[i].from+load, f.from), min(pieces[i].to+load, f.to)
					enough := min(f.wait, next.slack-to+1)
					if wait < f.wait { // the gate has to clear it
						from, enough = max(from, next.slack-wait+1), next.slack-to+1
					}
					if from > to {
						continue
					}
					room := min(f.room, longest-1, ceiling-from)
					own := &outlooks[i]
					*own = outlook{min(own.from, from-load), max(own.to, to-load), min(own.wait, enough), max(own.room, room)}
					st.lightest, st.heaviest, st.highest = min(st.lightest, from), max(st.heaviest, to), max(st.highest, room)
					st.skipped, st.taken = st.skipped || taken == 0, st.taken || taken == 1
				}
			}
		}
	}
	return st.skipped || st.taken
}
