package weighted

import "unsafe"

// A state is a set of pieces that can all be on time.
type state struct {
	// load is the set's length in the forward front. In the backward front it is the time
	// from the set's latest possible start to the last due date.
	load   int64
	weight int64
	count  int64
	trail
}

// A trail says which pieces a state has. Every trailLength pieces the trails of the living
// states are archived, so a state that dies in between leaves nothing behind.
type trail struct {
	taken   uint32 // a bit for each piece since the last archive
	earlier int32  // the index of the trail before that in the last archive
}

const trailLength = 32

const (
	pieceBytes  = int64(unsafe.Sizeof(piece{}))
	cutoffBytes = int64(unsafe.Sizeof(cutoff{}))
	stateBytes  = int64(unsafe.Sizeof(state{}))
	trailBytes  = int64(unsafe.Sizeof(trail{}))
)

// A front holds the states over the pieces added so far that no other state beats in both
// load and weight. They ascend in both.
type front struct {
	states   []state
	added    int // pieces
	archives [][]trail
	archived int64 // trails in all
}

func (f *front) reset() {
	clear(f.archives)
	*f = front{states: append(f.states[:0], state{}), archives: f.archives[:0]}
}

// A move adds a piece to a state. The load becomes max(load, wait) + length, and may not pass limit.
type move struct {
	piece
	wait, limit int64
}

// A cutoff drops the states that a relaxation proves too light: those for which
//
//	weight − countPrice·count − timePrice·max(0, load − freeLoad) − shortPrice·max(0, shortBelow − load) < least.
type cutoff struct {
	countPrice int64
	timePrice  fixed
	freeLoad   int64
	shortPrice fixed
	shortBelow int64
	least      fixed
}

func (c *cutoff) drops(s *state) bool {
	value := whole(s.weight - c.countPrice*s.count).minus(c.timePrice.times(max(s.load-c.freeLoad, 0)))
	if s.load < c.shortBelow {
		value = value.minus(c.shortPrice.times(c.shortBelow - s.load))
	}
	return value.less(c.least)
}

// extend merges the states without a piece and those with it into next, which must have
// room for twice the states. It returns the memory of the old states.
func (f *front) extend(m move, cutoffs []cutoff, next []state) []state {
	old := f.states
	bit := uint32(1) << (f.added % trailLength)

	// The states old[take:end] can take the piece. Of those that would wait, the heaviest will do.
	take, end := 0, len(old)
	for take+1 < end && old[take+1].load <= m.wait {
		take++
	}
	for end > take && max(old[end-1].load, m.wait) > m.limit-m.length {
		end--
	}

	next = next[:0]
	heaviest := int64(-1)
merge:
	for skip := 0; skip < len(old) || take < end; {
		var s state
		if take < end {
			s = old[take]
			s.load = max(s.load, m.wait) + m.length
			s.weight += m.weight
			s.count += m.copies
			s.taken |= bit
		}
		if take < end && (skip == len(old) || s.precedes(&old[skip])) {
			take++
		} else {
			s = old[skip]
			skip++
		}
		if s.weight <= heaviest {
			continue
		}
		heaviest = s.weight
		for i := range cutoffs {
			if cutoffs[i].drops(&s) {
				continue merge
			}
		}
		next = append(next, s)
	}
	f.states = next
	f.added++
	if f.added%trailLength == 0 {
		f.archive()
	}
	return old
}

// precedes orders states by load, and the heavier first among equal loads.
func (s *state) precedes(other *state) bool {
	return s.load < other.load || s.load == other.load && s.weight > other.weight
}

func (f *front) archive() {
	trails := make([]trail, len(f.states))
	for i := range f.states {
		trails[i] = f.states[i].trail
		f.states[i].trail = trail{earlier: int32(i)}
	}
	f.archives = append(f.archives, trails)
	f.archived += int64(len(trails))
}

// trace calls visit with the number of each piece that a state has, counted from 0 in the
// order in which they were added.
func (f *front) trace(s state, visit func(number int)) {
	t := s.trail
	for number := f.added - 1; number >= 0; number-- {
		if number%trailLength == trailLength-1 {
			t = f.archives[number/trailLength][t.earlier]
		}
		if t.taken>>(number%trailLength)&1 == 1 {
			visit(number)
		}
	}
}
