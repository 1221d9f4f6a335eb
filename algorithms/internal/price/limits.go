package price

import "example.com/hiersched/algorithms/internal/reuse"

// A limit is one end of the range of a count or a slack, and so a linear inequality on the
// copies on time: sign × quantity ≤ sign × end.
type limit struct {
	quantity int
	sign     int // 1 for the upper end, -1 for the lower, and 0 in the zero value
}

// A term is a limit's coefficient for one row, with the limit's sign.
type term struct {
	row         int
	coefficient int64
}

// listTerms returns the terms of a limit. They are valid until the next call.
func (s *Search) listTerms(l limit) []term {
	s.terms = s.terms[:0]
	sign := int64(l.sign)
	if l.quantity < len(s.counts) {
		for at := l.quantity; at != none; at = s.counts[at].earlier {
			s.terms = append(s.terms, term{s.counts[at].row, sign})
		}
		return s.terms
	}
	cell := l.quantity - len(s.counts)
	lastLevel, date := cell/s.dates, int32(cell%s.dates)
	for level := range lastLevel + 1 {
		start, end := s.problem.Level(level)
		for j := start; j < end && s.problem.Rows[j].Date <= date; j++ {
			s.terms = append(s.terms, term{j, -sign * s.problem.Rows[j].Length})
		}
	}
	return s.terms
}

// sumRows works out the running counts and the slacks from the first values, which are the
// rows' own. time has the slacks when no job is on time.
func sumRows[N int64 | float64](s *Search, values, time []N) {
	for q := s.rows; q < len(s.counts); q++ {
		values[q] = values[s.counts[q].earlier] + values[s.counts[q].row]
	}
	rows, above := s.problem.Rows, time
	for level := range s.levels {
		j, end := s.problem.Level(level)
		slacks := values[s.slack(level, 0):][:s.dates]
		var load N
		for date := range slacks {
			for ; j < end && int(rows[j].Date) == date; j++ {
				load += N(values[j] * N(rows[j].Length)) //nolint:unconvert // the conversion stops a fused multiply-add
			}
			slacks[date] = above[date] - load
		}
		above = slacks
	}
}

// setOrigin sets the choice from which the relaxation measures its point. The distances from
// the origin to the limits are exact integers, so a float has to hold only a small offset,
// however large the groups are.
func (s *Search) setOrigin(choice []int64) {
	s.origin = reuse.Sized(s.origin, len(s.scales))
	copy(s.origin, choice[:s.rows])
	sumRows(s, s.origin, s.problem.Room)
	s.meter.Spend(len(s.origin) / 4)
}

// sumPoint works out the offsets of the point's running counts and slacks from those of its rows.
func (s *Search) sumPoint() { sumRows(s, s.point, s.zeros) }

// distance returns how far the origin is inside a limit, which is negative if it is outside.
func (s *Search) distance(r ranges, l limit) int64 {
	if l.sign > 0 {
		return r.hi[l.quantity] - s.origin[l.quantity]
	}
	return s.origin[l.quantity] - r.lo[l.quantity]
}

// tolerance is the fraction of a job by which a point may break a limit.
const tolerance = 1e-10

// mostBroken returns the limit that the point breaks by the most, and that excess divided by
// the quantity's scale. It returns the zero limit if the point breaks none.
func (s *Search) mostBroken(r ranges) (worst limit, excess float64) {
	s.sumPoint()
	excess = tolerance
	for q, offset := range s.point {
		over := offset - float64(r.hi[q]-s.origin[q])
		under := float64(r.lo[q]-s.origin[q]) - offset
		switch least := float64(excess * s.scales[q]); {
		case over > least:
			worst, excess = limit{q, 1}, over/s.scales[q]
		case under > least:
			worst, excess = limit{q, -1}, under/s.scales[q]
		}
	}
	s.meter.Spend(4 + len(s.point)/2)
	return worst, excess
}
