package room

import "math"

const (
	smallTable = 1 << 17 // the most pieces in a table that is only worth a try
	largeTable = 1 << 22 // the most pieces where nothing else is likely to settle a node
	diveEvery  = 8       // visits between dives
	mostRounds = 10      // of narrowing, in one visit
)

// searchTargets lowers the bound until it meets the best choice, by searching for one target after another. A high
// target is quick to refute, so the targets start at the bound. They fall in larger steps for as long as the
// effort does not double.
func (s *Search) searchTargets() {
	most := s.evaluate(s.root)
	if s.meter.Err != nil {
		return
	}
	s.Bound = min(s.Bound, most)
	if s.Best < s.Bound {
		s.dive(s.root, smallTable)
	}
	for drop, before := int64(0), int64(1); s.Best < s.Bound; {
		gap, start := s.Bound-s.Best, s.visits
		s.target = s.Bound - min(max(drop, gap/4-1), (gap-1)/2)
		s.explore(s.clone(s.root))
		s.release(1)
		if s.meter.Err != nil {
			return
		}
		s.Bound = min(s.Bound, max(s.target-1, s.Best))
		effort := s.visits - start
		if effort < 2*before {
			drop++
		} else if effort > 4*before {
			drop /= 2
		}
		before = effort
	}
}

// goesOn raises the target above the best choice, and reports whether the search should continue.
func (s *Search) goesOn() bool {
	s.target = max(s.target, s.Best+1)
	return s.Best < s.Bound && s.meter.Err == nil
}

// explore searches a node until no choice in it reaches the target. It changes the node.
func (s *Search) explore(n node) {
	dived := false
	filtered := math.Inf(1) // the node's width when its tables last narrowed it
	for s.goesOn() {
		s.visits++
		if !s.narrow(n, mostRounds) {
			return
		}
		roomSuffices, limit := s.roomSuffices(n), smallTable
		if roomSuffices {
			limit = largeTable
		}
		if best := s.Best; roomSuffices && !dived || s.visits%diveEvery == 0 {
			dived = dived || roomSuffices
			s.dive(n, limit)
			if s.Best > best {
				continue
			}
		}
		if width := n.width(); (roomSuffices || n.count() == s.target) && width < 0.8*filtered {
			filtered = width
			if !s.filterAll(n, limit) {
				return
			}
			if n.width() < 0.95*width {
				continue
			}
		}
		s.listSplits(n, roomSuffices)
		if len(s.splits) == 0 {
			s.finish(n)
			return
		}
		first, ok := s.probe(n, roomSuffices)
		if !ok || !s.hold(1) {
			return
		}
		if first.divides(n) {
			child := s.clone(n)
			s.apply(child, first)
			s.explore(child)
			s.release(1)
			s.apply(n, part{first.split, !first.upper})
			dived = false
		}
	}
}

// roomSuffices reports whether the bound still reaches the target when every level gets the room it needs.
func (s *Search) roomSuffices(n node) bool {
	s.findNeeds(n, 1)
	granted := s.clone(n)
	defer s.release(1)
	for l := 1; l < s.last; l++ {
		s.grantNeed(granted, l)
	}
	return s.evaluate(granted) >= s.target
}

// finish takes the one choice that is left in a node with no open row.
func (s *Search) finish(n node) {
	for l := 1; l <= s.last; l++ {
		copy(s.choice(l), n[l].least)
		if !s.settle(n, l) {
			return
		}
	}
	s.keep()
}
