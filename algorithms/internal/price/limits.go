package price

import "example.com/hiersched/algorithms/internal/reuse"

// A limit is one linear inequality on the copies on time: sign × a sum ≤ sign × its end. The
// sum is a count, or else the load of some consecutive levels that is due by a date.
type limit struct {
	count       int32 // an index into layout.counts, or none for a load
	first, last int32 // the levels of a load
	date        int32
	sign        int32   // 1 for an upper limit, and -1 for a lower one
	scale       float64 // the greatest coefficient of the sum
}

// A term is a limit's coefficient for one row, with the limit's sign.
type term struct {
	row         int32
	coefficient int64
}

// listTerms returns the terms of a limit. They are valid until the next call.
func (s *Search) listTerms(l limit) []term {
	s.terms = s.terms[:0]
	if l.count != none {
		for at := l.count; at != none; at = s.counts[at].earlier {
			s.terms = append(s.terms, term{s.counts[at].row, int64(l.sign)})
		}
		return s.terms
	}
	for level := l.first; level <= l.last; level++ {
		start, end := s.problem.Level(int(level))
		for j := start; j < end && s.problem.Rows[j].Date <= l.date; j++ {
			s.terms = append(s.terms, term{int32(j), int64(l.sign) * s.problem.Rows[j].Length})
		}
	}
	return s.terms
}

// An origin is a choice from which the relaxation measures its point. The distances from the
// origin to the limits are exact integers, so a float has to hold only a small offset, however
// large the groups are.
type origin struct {
	counts []int64
	slacks []int64 // by cell; they may be negative
}

func (s *Search) setOrigin(choice []int64) {
	o, p := &s.origin, &s.problem
	o.counts, o.slacks = reuse.Sized(o.counts, len(s.counts)), reuse.Sized(o.slacks, s.cells)
	for q, c := range s.counts {
		o.counts[q] = choice[c.row]
		if c.earlier != none {
			o.counts[q] += o.counts[c.earlier]
		}
	}
	above := p.Room
	for level := range s.levels {
		j, end := p.Level(level)
		slacks := o.slacks[s.cell(level, 0):][:s.dates]
		var load int64
		for date := range slacks {
			for ; j < end && int(p.Rows[j].Date) == date; j++ {
				load += choice[j] * p.Rows[j].Length
			}
			slacks[date] = above[date] - load
		}
		above = slacks
	}
	s.meter.Spend((len(s.counts) + s.cells) / 4)
}

// distance returns how far the origin is inside a limit, which is negative if it is outside.
func (s *Search) distance(r ranges, l limit) int64 {
	if l.count != none {
		if l.sign > 0 {
			return r.hi[l.count] - s.origin.counts[l.count]
		}
		return s.origin.counts[l.count] - r.lo[l.count]
	}
	first, last, date := int(l.first), int(l.last), int(l.date)
	if first > 0 {
		return s.distanceBetweenRooms(r, first, last, date)
	}
	// The load from the first level on is the time less the slack.
	time := s.problem.Room[date]
	load := time - s.origin.slacks[s.cell(last, date)]
	if l.sign > 0 {
		return time - r.lo[s.slack(last, date)] - load
	}
	return load - (time - r.hi[s.slack(last, date)])
}

// distanceBetweenRooms is distance for the limit that the load of the levels from first to last
// is at most the room above them less the room after them.
func (s *Search) distanceBetweenRooms(r ranges, first, last, date int) int64 {
	load := s.origin.slacks[s.cell(first-1, date)] - s.origin.slacks[s.cell(last, date)]
	most := r.hi[s.roomAt(first-1, date)] - r.lo[s.roomAt(last, date)]
	return max(most, -1) - load // any negative limit is as impossible as -1, which cannot overflow
}

// A point is a fractional choice, as offsets from the origin.
type point struct {
	counts []float64 // of which the first are the rows'
	loads  []float64 // by cell: the level's own load that is due by the date
}

// sumPoint works out the point's running counts and loads from its rows.
func (s *Search) sumPoint() {
	counts, rows := s.point.counts, s.problem.Rows
	for q := s.rows; q < len(counts); q++ {
		counts[q] = counts[s.counts[q].earlier] + counts[s.counts[q].row]
	}
	for level := range s.levels {
		j, end := s.problem.Level(level)
		loads := s.point.loads[s.cell(level, 0):][:s.dates]
		var load float64
		for date := range loads {
			for ; j < end && int(rows[j].Date) == date; j++ {
				load += float64(counts[j] * float64(rows[j].Length))
			}
			loads[date] = load
		}
	}
}

// tolerance is the fraction of a job by which a point may break a limit.
const tolerance = 1e-10

// mostBroken returns the limit that the point breaks by the most, and that excess divided by
// the limit's scale. The count of the limit is none and its sign 0 if the point breaks none.
func (s *Search) mostBroken(r ranges) (worst limit, excess float64) {
	s.sumPoint()
	worst, excess = limit{count: none}, tolerance
	for q, offset := range s.point.counts {
		if over := offset - float64(r.hi[q]-s.origin.counts[q]); over > excess {
			worst, excess = limit{count: int32(q), sign: 1, scale: 1}, over
		}
		if under := float64(r.lo[q]-s.origin.counts[q]) - offset; under > excess {
			worst, excess = limit{count: int32(q), sign: -1, scale: 1}, under
		}
	}
	consider := func(first, last, date int, sign int32, over, scale float64) {
		if over > float64(excess*scale) {
			worst, excess = limit{none, int32(first), int32(last), int32(date), sign, scale}, over/scale
		}
	}
	for date, time := range s.problem.Room {
		var load, scale float64       // of the levels from 0
		var runLoad, runScale float64 // of the levels from first
		first := 1
		for level := range s.levels {
			cell, slack := s.cell(level, date), s.slack(level, date)
			own, longest := s.point.loads[cell], s.longest[cell]
			load += own
			if longest > scale {
				scale = longest
			}
			originLoad := time - s.origin.slacks[cell]
			consider(0, level, date, 1, load-float64(time-r.lo[slack]-originLoad), scale)
			consider(0, level, date, -1, float64(time-r.hi[slack]-originLoad)-load, scale)
			if level == 0 {
				continue
			}
			// Of the runs of levels that end here, follow the one that is furthest over its
			// limit, as in the search for a maximum subarray.
			runLoad += own
			over := runLoad - float64(s.distanceBetweenRooms(r, first, level, date))
			if first < level {
				if alone := own - float64(s.distanceBetweenRooms(r, level, level, date)); alone >= over {
					first, runLoad, runScale, over = level, own, 0, alone
				}
			}
			if longest > runScale {
				runScale = longest
			}
			consider(first, level, date, 1, over, runScale)
		}
	}
	s.meter.Spend(4 + len(s.counts)/3 + s.cells)
	return worst, excess
}
