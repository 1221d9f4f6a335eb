package sweep

// expand adds to the next layer a child of the state for each number of the row's copies
// that can be on time.
func (s *Search) expand(parent *state) {
	row, room := s.problem.Rows[s.row], s.current.room(parent)
	free, least := s.roomAtRow(room)
	most := row.Copies
	if free < row.Length*most {
		most = free / row.Length
	}
	// A tardy job is blocked only if the room at this date ends below its length.
	waitAfter := func(taken int64) int64 {
		if taken < row.Copies {
			return min(parent.wait, row.Length)
		}
		return parent.wait
	}
	canBlock := func(taken int64) bool { return taken >= 0 && least-taken*row.Length < waitAfter(taken) }

	// With no choice to make, the parent's bound is kept to save time. The last row is an
	// exception, since its bounds must be exact.
	isLast := s.row == s.problem.Ends[len(s.problem.Ends)-2]-1
	keepsBound := !canBlock(most-1) && !isLast
	for taken := most; canBlock(taken) && s.goesOn(); taken-- {
		child := outcome{wait: waitAfter(taken), count: parent.count + taken, bound: parent.bound, taken: taken, decision: parent.decision}
		left := free - taken*row.Length
		if left < child.wait {
			child.wait = noWait
		}
		s.stairs.build(room, row.Date, taken*row.Length, left, s.nextDate)
		s.addChild(child, keepsBound)
	}
}

// addChild adds the state whose room is in s.stairs, unless another state beats it or its
// bound shows that it cannot beat the best choice.
func (s *Search) addChild(child outcome, keepsBound bool) {
	child.wait = s.boundLevel(child.wait)
	s.stairs.work += 8 + len(s.problem.Room)/8 + len(s.stairs.steps)
	isBeaten, beats := s.next.compare(&child, s.stairs.steps)
	switch {
	case isBeaten:
		return
	case beats != nil && beats.wait == child.wait: // they have the same completions
		child.bound = min(child.bound, beats.bound+child.count-beats.count)
	case !keepsBound:
		child.bound = child.count + s.mostToCome(child.bound-child.count)
	}
	switch {
	case beats != nil:
		beats.outcome = child
	case child.bound > s.progress.Best:
		s.next.add(child, s.stairs.steps)
	}
}

// boundLevel sets the ceiling of the stairs to the most room that this level can leave, and
// returns the wait that remains.
func (s *Search) boundLevel(wait int64) int64 {
	t := &s.stairs
	if len(s.ownRows) == 0 {
		return wait
	}
	t.ladder(s.ownRows)
	next := t.stepAt[s.problem.Rows[s.row+1].Date]
	if next == none {
		return wait
	}
	if t.ceiling[next] < wait {
		wait = noWait // every feasible completion blocks that job
	}
	t.cutUpTo(next, min(t.ceiling[next], wait-1))
	return wait
}

// mostToCome bounds the undecided jobs that can be on time, after boundLevel. It improves on a
// bound that is known already.
func (s *Search) mostToCome(known int64) int64 {
	t, levels := &s.stairs, len(s.problem.Ends)
	apart := t.mostThatFit(t.heights, s.ownRows)
	for level := s.level + 1; level < levels && apart <= known; level++ {
		start, end := s.problem.Level(level)
		t.limitRises()
		apart += t.mostThatFit(t.ceiling, s.levelRows[start:end])
		if level+1 < levels {
			t.ladder(s.levelRows[start:end])
		}
	}
	if apart <= known {
		return apart
	}
	// Counting the levels apart lets them all use the same time. Where that is too generous,
	// count them together.
	return min(known, t.mostThatFit(t.heights, s.openRows))
}

// roomAtRow returns the room at the due date of the row being decided, and what would be left
// of it if all the later rows of the level were on time. That may be negative.
func (s *Search) roomAtRow(room []step) (free, least int64) {
	rows := s.problem.Rows[s.row:s.problem.Ends[s.level]]
	var height, load int64
	for i, row := range rows {
		for len(room) > 0 && room[0].date <= row.Date {
			height, room = room[0].height, room[1:]
		}
		if i == 0 {
			free, least = height, height
			continue
		}
		load += row.Length * row.Copies
		least = min(least, height-load)
	}
	s.stairs.work += 2 + len(rows)/4
	return free, least
}
