package domain

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"example.com/hiersched/corpus"
)

// Mutate returns a case near c, made by one or a few random moves. It does not change c.
// The result is in the domain, except where [Bounds.Conform] could not get it there.
func (b *Bounds) Mutate(r *rand.Rand, c corpus.Case) corpus.Case {
	m := mutation{Rand: r, bounds: b, draft: draftOf(b.Space, c)}
	if len(m.rows) == 0 {
		m.rows = []row{{length: 1}}
	}
	moves := jobMoves
	if b.Space.Rows == ItemRows {
		moves = itemMoves
	}
	for more := true; more; more = m.chance(45) {
		m.at = m.IntN(len(m.rows))
		moves[m.IntN(len(moves))](&m)
	}
	return b.caseOf(m.draft)
}

// CutDown returns a case with random rows deleted, until so many are left. Sometimes their time is
// taken back from the later due dates. It does not change c.
func (b *Bounds) CutDown(r *rand.Rand, c corpus.Case, rows int) corpus.Case {
	m := mutation{Rand: r, bounds: b, draft: draftOf(b.Space, c)}
	takeTimeBack, shortOnes := m.chance(30), m.chance(50)
	for len(m.rows) > rows {
		at := m.IntN(len(m.rows))
		// A worst case often has a few long jobs that cause the loss, and many short ones that become tardy.
		for range 3 {
			if other := m.IntN(len(m.rows)); shortOnes && m.rows[other].length < m.rows[at].length {
				at = other
			}
		}
		deleted := m.rows[at]
		m.rows = slices.Delete(m.rows, at, at+1)
		if takeTimeBack {
			m.delayFrom(deleted.due, -deleted.length)
		}
	}
	return b.caseOf(m.draft)
}

// A mutation is a draft that is being changed. Sums that overflow do no harm, since the
// draft is fitted into the domain afterwards.
type mutation struct {
	*rand.Rand
	bounds *Bounds
	draft
	at int // the row that the present move is about
}

// A move that is listed twice is made twice as often.
var (
	jobMoves = []func(*mutation){
		(*mutation).nudge, (*mutation).nudge, (*mutation).nudge, (*mutation).toLimit, (*mutation).borrow,
		(*mutation).stretch, (*mutation).dueAtSum, (*mutation).dueAtSum, (*mutation).matchDensity,
		(*mutation).copyRow, (*mutation).copyRow, (*mutation).deleteRow, (*mutation).replaceRow, (*mutation).splitRow,
		(*mutation).rescale, (*mutation).swapRows,
	}
	itemMoves = []func(*mutation){
		(*mutation).nudge, (*mutation).nudge, (*mutation).toLimit, (*mutation).borrow, (*mutation).targetAtSum, (*mutation).targetAtSum,
		(*mutation).copyRow, (*mutation).deleteRow, (*mutation).replaceRow, (*mutation).splitRow,
		(*mutation).rescale, (*mutation).swapRows,
	}
)

func (m *mutation) chance(percent int) bool { return m.IntN(100) < percent }

// oneOff returns -1, 0 or 1.
func (m *mutation) oneOff() int64 { return m.Int64N(3) - 1 }

// step returns a change to a value, of either sign. Its size is drawn on a logarithmic scale
// from 1 to about twice the value.
func (m *mutation) step(value int64) int64 {
	digits := min(bits.Len64(uint64(max(value, -value)))+1, 61)
	size := 1 + m.Int64N(1<<m.IntN(digits+1))
	if m.chance(50) {
		return -size
	}
	return size
}

// A field is one of the numbers of a row, with its limits.
type field struct {
	of          func(*row) *int64
	least, most int64
}

// field picks one of the fields that the rows of the space have.
func (m *mutation) field() field {
	b := m.bounds
	fields := []field{{func(r *row) *int64 { return &r.length }, 1, b.MaxLength}}
	if b.Space.Rows == JobRows {
		fields = append(fields, field{func(r *row) *int64 { return &r.due }, max(b.FirstDue, 0), b.LastDue})
	}
	if b.Space.Rows == JobRows && b.MaxLevels > 1 {
		fields = append(fields, field{func(r *row) *int64 { return &r.level }, 1, int64(b.MaxLevels)})
	}
	if b.Space.Weighted {
		fields = append(fields, field{func(r *row) *int64 { return &r.weight }, 1, b.Heaviest()})
	}
	if b.Space.Ordered {
		fields = append(fields, field{func(r *row) *int64 { return &r.place }, -1, int64(len(m.rows))})
	}
	return fields[m.IntN(len(fields))]
}

// change applies a change to the present row or, half the time, to all the rows with its
// length and level. Worst cases tend to consist of a few groups of identical jobs.
func (m *mutation) change(apply func(*row)) {
	if m.chance(50) {
		apply(&m.rows[m.at])
		return
	}
	like := m.rows[m.at]
	for i, r := range m.rows {
		if r.length == like.length && r.level == like.level {
			apply(&m.rows[i])
		}
	}
}

// set gives a field a value. Where the class makes all rows share that field, it sets them all.
func (m *mutation) set(f field, value int64) {
	m.change(func(r *row) { *f.of(r) = value })
	m.keepClass()
}

// keepClass gives every row the due date or the length of the present one, if the class needs that.
func (m *mutation) keepClass() {
	changed := m.rows[m.at]
	for i := range m.rows {
		switch m.bounds.Class {
		case CommonDue:
			m.rows[i].due = changed.due
		case EqualLength:
			m.rows[i].length = changed.length
		}
	}
}

func (m *mutation) other() row { return m.rows[m.IntN(len(m.rows))] }

// nudge changes one number by a random step.
func (m *mutation) nudge() {
	f := m.field()
	by := m.step(*f.of(&m.rows[m.at]))
	m.change(func(r *row) { *f.of(r) += by })
	m.keepClass()
}

// toLimit makes one number as small or as large as it may be.
func (m *mutation) toLimit() {
	f := m.field()
	if m.chance(35) {
		m.set(f, f.most)
	} else {
		m.set(f, f.least)
	}
}

// borrow gives a row one number of another, give or take one.
func (m *mutation) borrow() {
	f, other := m.field(), m.other()
	m.set(f, *f.of(&other)+m.oneOff())
}

// delayFrom delays every due date from a given one on.
func (m *mutation) delayFrom(due, by int64) {
	for i := range m.rows {
		if m.rows[i].due >= due {
			m.rows[i].due += by
		}
	}
}

// stretch changes a length, and moves the later due dates along by as much.
func (m *mutation) stretch() {
	r := m.rows[m.at]
	by := max(m.step(r.length), 1-r.length)
	var total int64
	m.change(func(r *row) {
		r.length += by
		total += by
	})
	if m.chance(50) {
		total = by
	}
	m.delayFrom(r.due, total)
	m.keepClass()
}

// someLengths returns the total length of a random subset of the rows, give or take one. The
// subset is often made of whole groups of equal length.
func (m *mutation) someLengths() int64 {
	share, byLength, salt := 10+m.IntN(80), m.chance(50), m.Uint64()
	total := m.oneOff()
	for i, r := range m.rows {
		key := uint64(i)
		if byLength {
			key = uint64(r.length)
		}
		if int(Mix(salt, key)%100) < share {
			total += r.length
		}
	}
	return total
}

// dueAtSum sets a due date to a time at which some jobs could end. It may move all the jobs
// that shared the old date.
func (m *mutation) dueAtSum() {
	old, due := m.rows[m.at].due, m.someLengths()
	m.change(func(r *row) { r.due = due })
	if m.chance(50) {
		for i := range m.rows {
			if m.rows[i].due == old {
				m.rows[i].due = due
			}
		}
	}
	m.keepClass()
}

func (m *mutation) targetAtSum() { m.target = m.someLengths() }

// matchDensity gives a job another's weight for each unit of length, give or take one.
// Where jobs have no weights it makes the job due just when it could end.
func (m *mutation) matchDensity() {
	other, off := m.other(), m.oneOff()
	density := float64(other.weight) / float64(max(other.length, 1))
	m.change(func(r *row) {
		if m.bounds.Space.Weighted {
			r.weight = int64(min(float64(density*float64(max(r.length, 1))), 1<<62)) + off
		} else {
			r.due = r.length + off
		}
	})
	m.keepClass()
}

// copyRow adds copies of a row, and may make time for them.
func (m *mutation) copyRow() {
	r := m.rows[m.at]
	copies := min(1<<(m.IntN(2)*m.IntN(4)), m.bounds.MaxJobs-len(m.rows))
	if copies <= 0 {
		m.replaceRow()
		return
	}
	m.rows = slices.Insert(m.rows, m.at, slices.Repeat([]row{r}, copies)...)
	if m.chance(50) {
		m.delayFrom(r.due, int64(copies)*r.length)
	}
}

// deleteRow removes a row, and may take its time back from the later due dates.
func (m *mutation) deleteRow() {
	if len(m.rows) <= max(m.bounds.MinJobs, 1) {
		return
	}
	r := m.rows[m.at]
	m.rows = slices.Delete(m.rows, m.at, m.at+1)
	if m.chance(30) {
		m.delayFrom(r.due, -r.length)
	}
}

// replaceRow makes a row a copy of another, and may make time for it.
func (m *mutation) replaceRow() {
	other := m.other()
	m.rows[m.at] = other
	if m.chance(40) {
		m.delayFrom(other.due, other.length)
	}
}

// splitRow cuts a row into two halves.
func (m *mutation) splitRow() {
	if len(m.rows) >= m.bounds.MaxJobs || m.rows[m.at].length < 2 {
		return
	}
	r := &m.rows[m.at]
	half := *r
	half.length, half.weight = r.length/2, r.weight/2
	r.length, r.weight = r.length-half.length, r.weight-half.weight
	m.rows = slices.Insert(m.rows, m.at, half)
}

// rescale doubles or halves all the times, or all the weights. Doubling takes each due date d
// to 2d + 1, which keeps the same jobs on time and makes room for finer differences.
func (m *mutation) rescale() {
	weights, double := m.bounds.Space.Weighted && m.chance(50), m.chance(75)
	for i := range m.rows {
		switch r := &m.rows[i]; {
		case weights && double:
			r.weight *= 2
		case weights:
			r.weight /= 2
		case double:
			r.length, r.due = 2*r.length, 2*r.due+1
		default:
			r.length, r.due = r.length/2, r.due/2
		}
	}
	if double {
		m.target *= 2
	} else {
		m.target /= 2
	}
}

// swapRows exchanges two rows, which changes how a solver breaks ties.
func (m *mutation) swapRows() {
	other := m.IntN(len(m.rows))
	m.rows[m.at], m.rows[other] = m.rows[other], m.rows[m.at]
}
