package price

import (
	"math"
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
)

const none = -1

// A layout numbers the quantities that have ranges. First come the counts, of which the
// first are the rows' own. Then come the slacks, and then the rooms, by level and date. The
// relaxation has no rooms, since they are not linear in the copies.
type layout struct {
	counts []count
	dates  int
	cells  int       // levels × dates
	scales []float64 // the greatest coefficient of each count and slack
}

// A count is the copies on time in one row, plus an earlier count.
type count struct {
	row     int
	earlier int // an index into layout.counts, or none
}

func (l *layout) slack(level, date int) int  { return len(l.counts) + level*l.dates + date }
func (l *layout) roomAt(level, date int) int { return l.slack(level, date) + l.cells }

// ranges hold the least and the greatest value of each quantity.
type ranges struct{ lo, hi []int64 }

func (r *ranges) assign(from ranges) {
	r.lo, r.hi = append(r.lo[:0], from.lo...), append(r.hi[:0], from.hi...)
}

// layOut numbers the quantities, and sets the ranges of the root.
func (s *Search) layOut() {
	p := &s.problem
	s.dates, s.cells = len(p.Room), s.levels*len(p.Room)
	s.counts, s.scales = s.counts[:0], s.scales[:0]
	s.root.lo, s.root.hi = s.root.lo[:0], s.root.hi[:0]
	for j, row := range p.Rows[:s.rows] {
		s.addCount(j, none, min(row.Copies, p.Room[row.Date]/row.Length))
	}
	for level := range s.levels {
		start, end := p.Level(level)
		running := start
		for j := start + 1; j < end; j++ {
			running = s.addCount(j, running, s.root.hi[running]+s.root.hi[j])
		}
		if level < len(s.fixedCounts) {
			s.root.lo[running], s.root.hi[running] = s.fixedCounts[level], s.fixedCounts[level]
		}
		if level < s.levels-1 {
			s.addCountsByLength(s.byLength[start:end])
		}
	}

	s.root.lo = append(s.root.lo, make([]int64, 2*s.cells)...)
	for range 2 * s.levels {
		s.root.hi = append(s.root.hi, p.Room...)
	}
	above := p.Room
	for level := range s.levels {
		j, end := p.Level(level)
		leastSlack := s.root.lo[s.slack(level, 0):][:s.dates]
		load, longest := int64(0), int64(1)
		for date := range s.dates {
			for ; j < end && int(p.Rows[j].Date) == date; j++ {
				load += s.root.hi[j] * p.Rows[j].Length
				longest = max(longest, p.Rows[j].Length)
			}
			leastSlack[date] = max(above[date]-load, 0)
			scale := float64(longest)
			if level > 0 {
				scale = max(scale, s.scales[s.slack(level-1, date)])
			}
			s.scales = append(s.scales, scale)
		}
		above = leastSlack
	}
	s.point, s.zeros = reuse.Sized(s.point, len(s.scales)), reuse.Zeroed(s.zeros, s.dates)
	s.meter.Spend(s.rows + s.cells)
}

// addCountsByLength adds running counts over the rows of each length. Such rows can trade jobs
// at no loss, so without a limit on their sum a fraction could move between them for ever.
func (s *Search) addCountsByLength(byLength []int32) {
	var length int64
	running := none
	for _, index := range byLength {
		j := int(index)
		if s.problem.Rows[j].Length == length {
			running = s.addCount(j, running, s.root.hi[running]+s.root.hi[j])
		} else {
			running, length = j, s.problem.Rows[j].Length
		}
	}
}

// addCount adds a count that ranges from 0 to most, and returns its index.
func (s *Search) addCount(row, earlier int, most int64) int {
	s.counts, s.scales = append(s.counts, count{row, earlier}), append(s.scales, 1)
	s.root.lo, s.root.hi = append(s.root.lo, 0), append(s.root.hi, most)
	return len(s.counts) - 1
}

// narrow applies the definitions of room and of blocking to the ranges, and reports whether
// a feasible choice may remain. The rules of a level do not involve the other levels.
func (s *Search) narrow(r ranges) bool {
	for level := range s.levels {
		start, end := s.problem.Level(level)
		rows := s.problem.Rows[start:end]
		copiesLo, copiesHi := r.lo[start:end], r.hi[start:end]
		slackLo, slackHi := r.lo[s.slack(level, 0):][:s.dates], r.hi[s.slack(level, 0):][:s.dates]
		roomLo, roomHi := r.lo[s.roomAt(level, 0):][:s.dates], r.hi[s.roomAt(level, 0):][:s.dates]

		// A row that cannot be wholly on time must be blocked.
		for i, row := range rows {
			if copiesHi[i] < row.Copies {
				roomHi[row.Date] = min(roomHi[row.Date], row.Length-1)
			}
		}
		// The room is the least slack from its date on.
		leastLo, leastHi := int64(math.MaxInt64), int64(math.MaxInt64)
		for date := range slices.Backward(roomLo) {
			leastLo = min(leastLo, slackLo[date])
			leastHi = min(leastHi, slackHi[date], roomHi[date])
			roomLo[date], roomHi[date] = max(roomLo[date], leastLo), leastHi
		}
		// It never falls, and no slack is below it.
		var floor int64
		for date := range roomLo {
			floor = max(floor, roomLo[date])
			roomLo[date], slackLo[date] = floor, max(slackLo[date], floor)
		}
		// A job that cannot be blocked must be on time.
		for i, row := range rows {
			if roomLo[row.Date] >= row.Length {
				copiesLo[i] = row.Copies
			}
		}
	}
	s.meter.Spend(len(r.lo) / 2)
	for q, lo := range r.lo {
		if lo > r.hi[q] {
			return false
		}
	}
	return true
}
