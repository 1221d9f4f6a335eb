package room

import (
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
)

// A band is a dynamic program over a level's undecided copies, in the order of their dates. After each copy, it
// finds the counts and loads with which the level can still reach a goal. It ignores the rule that tardy jobs must
// be blocked.
type band struct {
	steps  []step
	latest []int64 // for each step and count of its range: the most load that can reach the goal

	lightest, heaviest []int64 // by count, after the current step

	// The latest start from which r of the steps to come can be on time is start, less
	// the r smallest of: free zeros, and the costs.
	start  int64
	free   int
	costs  []int64 // descending
	erased []int64 // costs that became zeros, for undoing that
}

// A step is the choice on one open copy.
type step struct {
	length, spare int64
	row, date     int32

	from, to           int32 // the range of counts after it
	at                 int32 // of the first of them in latest
	lightest, heaviest int64 // the range of loads after it
	highest            int64 // the most room at its date
	skipped, taken     bool  // whether some way to the goal skips the copy, and whether one takes it

	// What it changed in the costs.
	place, erased int32
	trimmed       int64
}

// MostCopies limits the band, which lists a level's undecided copies one by one. It is skipped on
// a level whose undecided copies outnumber its rows by more than this.
const MostCopies = 1 << 12

// A verdict is what a propagation rule concludes about a level.
type verdict int8

const (
	refuted  verdict = iota // no choice reaches the goal
	possible                // some choice may, and the band's steps say which

	tooLarge // the rule would need too much memory, and says nothing
)

// findBand works out the band for a goal of jobs on time.
func (s *Search) findBand(n node, l int, goal int64) verdict {
	t, b := &n[l], &s.band
	forced, ok := s.findSpare(n, l)
	if !ok {
		return refuted
	}
	var open int64
	for i, most := range t.most {
		open += most - t.least[i]
	}
	goal -= forced
	if goal > open {
		return refuted
	}
	if open > int64(min(len(t.most)+MostCopies, s.cells/2)) {
		return tooLarge
	}
	b.steps = b.steps[:0]
	for i, row := range s.levels[l].rows {
		for range t.most[i] - t.least[i] {
			b.steps = append(b.steps, step{length: row.Length, spare: s.greedy.spare[i], row: int32(i), date: row.Date, highest: unbounded})
		}
	}
	b.start, b.free, b.costs, b.erased = unbounded, 0, b.costs[:0], b.erased[:0]
	for i := range slices.Backward(b.steps) {
		b.prepend(&b.steps[i])
		if !s.spend(6 + len(b.costs)/64) {
			return refuted
		}
	}
	return s.walkBand(int(max(goal, 0)))
}

// prepend puts a step before those to come. This is Moore's algorithm run backwards.
func (b *band) prepend(st *step) {
	over, last := b.start-st.spare, len(b.costs)-1
	for ; last >= 0 && b.costs[last] <= over; last-- {
		over -= b.costs[last]
		b.erased = append(b.erased, b.costs[last])
		st.erased++
	}
	if last >= 0 {
		b.costs[last] -= over
		st.trimmed = over
	}
	b.start, b.free, b.costs = st.spare, b.free+int(st.erased), b.costs[:last+1]
	place := 0
	for size := len(b.costs); size > 0; {
		half := size / 2
		if b.costs[place+half] >= st.length {
			place += size - half
		}
		size = half
	}
	st.place = int32(place)
	b.costs = append(b.costs, 0)
	copy(b.costs[place+1:], b.costs[place:])
	b.costs[place] = st.length
}

// walkBand goes forwards through the steps, undoing prepend as it goes.
func (s *Search) walkBand(goal int) verdict {
	b := &s.band
	b.lightest, b.heaviest, b.latest = reuse.Sized(b.lightest, len(b.steps)+1), reuse.Sized(b.heaviest, len(b.steps)+1), b.latest[:0]
	lightest, heaviest, costs := b.lightest, b.heaviest, b.costs
	lightest[0], heaviest[0] = 0, 0
	from, to := 0, 0
	edge, sum := len(costs), int64(0) // sum is that of the costs from edge on
	for i := range b.steps {
		st := &b.steps[i]
		if int(st.place) >= edge {
			sum -= st.length
		} else {
			edge--
		}
		costs = append(costs[:st.place], costs[st.place+1:]...)

		// Counts go downwards, so that each reads the two before the step.
		top, bottom := to+1, max(from, goal-b.free-len(costs))
		if top < bottom || !s.spend(6+top-bottom+len(costs)/64) {
			return refuted
		}
		at := len(b.latest)
		if at+top-bottom >= s.cells {
			return tooLarge
		}
		b.latest = slices.Grow(b.latest, top-bottom+1)[:at+top-bottom+1]
		low, high := top+1, -1
		st.lightest, st.heaviest = unbounded, 0
		for ; edge < len(costs)-max(goal-top-b.free, 0); edge++ {
			sum -= costs[edge]
		}
		for c := top; c >= bottom; c-- {
			for ; edge > len(costs)-(goal-c-b.free); edge-- {
				sum += costs[edge-1]
			}
			latest := st.spare - sum
			light, heavy := int64(unbounded), int64(-1)
			if c <= to && lightest[c] <= latest {
				light, heavy, st.skipped = lightest[c], heaviest[c], true
			}
			if c > from && latest >= 0 && lightest[c-1] <= latest-st.length {
				light, heavy, st.taken = min(light, lightest[c-1]+st.length), max(heavy, heaviest[c-1]+st.length), true
			}
			heavy = min(heavy, latest)
			lightest[c], heaviest[c], b.latest[at+c-bottom] = light, heavy, latest
			if light != unbounded {
				low, high = c, max(high, c)
				st.lightest, st.heaviest = min(st.lightest, light), max(st.heaviest, heavy)
			}
		}
		if high < 0 {
			return refuted
		}
		from, to = low, high
		st.from, st.to, st.at = int32(from), int32(to), int32(at+from-bottom)

		if st.trimmed > 0 {
			costs[len(costs)-1] += st.trimmed
			if edge < len(costs) {
				sum += st.trimmed
			}
		}
		for range st.erased {
			cost := b.erased[len(b.erased)-1]
			b.erased, costs, sum = b.erased[:len(b.erased)-1], append(costs, cost), sum+cost
		}
		b.free -= int(st.erased)
	}
	return possible
}
