package room

// A split divides a node in two: the upper part has at least a value, of room at a date or
// of copies in a row.
type split struct {
	level, at int
	value     int64
	ofRow     bool
}

func (d split) ranges(n node) (lo, hi *int64) {
	if t := &n[d.level]; d.ofRow {
		return &t.least[d.at], &t.most[d.at]
	}
	return &n[d.level].lo[d.at], &n[d.level].hi[d.at]
}

// divides reports whether both parts are smaller than the node. That is false of the zero split.
func (d split) divides(n node) bool {
	lo, hi := d.ranges(n)
	return *lo < d.value && d.value <= *hi
}

// A part is one side of a split.
type part struct {
	split
	upper bool
}

func (s *Search) apply(n node, p part) {
	if lo, hi := p.ranges(n); p.upper {
		*lo = p.value
	} else {
		*hi = p.value - 1
	}
	s.markChanged(&n[p.level])
}

// probe tries both sides of each split, and reports whether the node may reach the target.
// Where one side fails, the node becomes the other. It returns the side to search first of the
// split that gains most, or the zero part if the node has changed enough to be looked at anew.
func (s *Search) probe(n node, roomSuffices bool) (best part, ok bool) {
	lower, upper := s.newNode(), s.newNode()
	defer s.release(2)
	start, most := n.width(), 0.0
	for _, d := range s.splits {
		if !d.divides(n) {
			continue
		}
		inLower := s.try(lower, n, part{d, false})
		inUpper := s.try(upper, n, part{d, true})
		switch {
		case inLower && inUpper:
			if gain := s.gain(n, lower) * s.gain(n, upper); gain > most {
				best, most = part{d, s.prefersUpper(d, lower, upper, roomSuffices)}, gain
			}
		case inLower:
			s.assign(n, lower)
		case inUpper:
			s.assign(n, upper)
		default:
			return part{}, false
		}
	}
	if n.width() < 0.9*start {
		return part{}, true
	}
	return best, true
}

// try sets side to one part of a node, and reports whether that may reach the target.
func (s *Search) try(side, n node, p part) bool {
	s.assign(side, n)
	s.apply(side, p)
	return s.spend(2*len(n)) && s.narrow(side, 1)
}

// gain measures how much a side narrows its node, to compare splits. It is positive.
func (s *Search) gain(n, side node) float64 {
	count, fractional, width := n.totals()
	sideCount, sideFractional, sideWidth := side.totals()
	return 0.3 + float64(max(count-sideCount, 0)) + min(max(fractional-sideFractional, 0), float64(count-s.target+1)) + max(1-sideWidth/width, 0)
}

// prefersUpper reports whether the upper part is the likelier to hold a good choice.
func (s *Search) prefersUpper(d split, lower, upper node, roomSuffices bool) bool {
	lowerCount, lowerFractional, _ := lower.totals()
	upperCount, upperFractional, _ := upper.totals()
	switch {
	case lowerCount != upperCount:
		return upperCount > lowerCount
	case roomSuffices && !d.ofRow:
		return d.value <= s.need[d.level][d.at]
	}
	return upperFractional > lowerFractional
}
