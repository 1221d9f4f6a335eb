package domain

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"example.com/hiersched/corpus"
)

// Reshape returns a case made from c by one or a few mutations that each give a whole field
// some structure, such as few distinct values or two scales. Any mutation may go to any field
// that the space has. It does not change c, and stays in the domain as [Bounds.Mutate] does.
func (b *Bounds) Reshape(r *rand.Rand, c corpus.Case) corpus.Case {
	m := mutation{Rand: r, bounds: b, draft: draftOf(b.Space, c)}
	if len(m.rows) == 0 {
		m.rows = []row{{length: 1}}
	}
	for more := true; more; more = m.chance(35) {
		m.at = m.IntN(len(m.rows))
		if m.chance(30) {
			m.addRun()
			continue
		}
		before := m.totalLength()
		columnMoves[m.IntN(len(columnMoves))](&m, m.field())
		m.scaleDueDates(m.totalLength() / before)
	}
	return b.caseOf(m.draft)
}

var columnMoves = []func(*mutation, field){
	(*mutation).fewValues, (*mutation).twoScales, (*mutation).straddle, (*mutation).straddle,
	(*mutation).proportional, (*mutation).multiples, (*mutation).sortBy, (*mutation).coincide,
}

func (m *mutation) totalLength() (total float64) {
	for _, r := range m.rows {
		total += float64(max(r.length, 1))
	}
	return total
}

// scaleDueDates keeps a case about as tight as it was before its lengths changed.
func (m *mutation) scaleDueDates(factor float64) {
	if factor == 1 {
		return
	}
	for i, r := range m.rows {
		m.rows[i].due = int64(max(min(float64(r.due)*factor, 1<<62), -1<<62))
	}
}

// column returns the values of a field, in row order.
func (m *mutation) column(f field) []int64 {
	values := make([]int64, len(m.rows))
	for i := range m.rows {
		values[i] = *f.of(&m.rows[i])
	}
	return values
}

// powerOfTwo returns one from 2 to most, or 1 if there is none. Half the time it is at most 256.
func (m *mutation) powerOfTwo(most int64) int64 {
	if m.chance(50) {
		most = min(most, 256)
	}
	exponents := bits.Len64(uint64(max(most, 1))) - 1
	if exponents == 0 {
		return 1
	}
	return 2 << max(m.IntN(exponents), m.IntN(exponents))
}

// growthLimit returns how far a mutation may raise a field. Unless the user has set a limit,
// weights stay small enough for a solver that fills a table over them.
func (m *mutation) growthLimit(f field) int64 {
	var probe row
	if f.of(&probe) == &probe.weight && m.bounds.MaxWeight == 0 {
		return min(f.most, 1<<13)
	}
	return f.most
}

// fewValues gives every row the nearest of a few of the field's values.
func (m *mutation) fewValues(f field) {
	values := m.column(f)
	kept := make([]int64, 2+m.IntN(3))
	for i := range kept {
		kept[i] = values[m.IntN(len(values))]
	}
	for i, v := range values {
		*f.of(&m.rows[i]) = slices.MinFunc(kept, func(a, b int64) int { return cmp.Compare(max(a-v, v-a), max(b-v, v-b)) })
	}
}

// twoScales multiplies the field in some of the rows by a large factor.
func (m *mutation) twoScales(f field) {
	values := m.column(f)
	factor := m.powerOfTwo(m.growthLimit(f) / max(slices.Max(values), 1))
	factor -= m.Int64N(2) * m.Int64N(factor/2+1)
	share, noise := 10+m.IntN(80), m.Int64N(2)
	for i, v := range values {
		if m.chance(share) {
			*f.of(&m.rows[i]) = v*factor + noise*m.oneOff()
		}
	}
}

// straddle shifts the field so that the present row lands on a power of two or just above it.
// The values keep their order. The lower ones either move along or stay where they are.
func (m *mutation) straddle(f field) {
	values := m.column(f)
	pivot := values[m.at]
	above := slices.Max(values) - pivot
	shift := m.powerOfTwo(m.growthLimit(f)-above-1) + m.Int64N(2) - pivot
	if shift <= 0 {
		return
	}
	all := m.chance(65)
	for i, v := range values {
		if all || v >= pivot {
			*f.of(&m.rows[i]) = v + shift
		}
	}
}

// proportional makes the field nearly a multiple of another field, or of its own old values.
func (m *mutation) proportional(f field) {
	source := m.column(m.field())
	factor := 1 + m.Int64N(m.powerOfTwo(m.growthLimit(f)/max(slices.Max(source), 1)))
	offset, noise := m.oneOff()*m.Int64N(factor/4+2), 1+m.Int64N(4)
	for i, v := range source {
		*f.of(&m.rows[i]) = v*factor + offset + m.Int64N(noise)
	}
}

// multiples rounds the field up to multiples of one number, in all rows or all but one.
func (m *mutation) multiples(f field) {
	values := m.column(f)
	unit := m.powerOfTwo(slices.Max(values))
	if m.chance(50) {
		unit = 2 + m.Int64N(9)
	}
	for i, v := range values {
		*f.of(&m.rows[i]) = (v + unit - 1) / unit * unit
	}
	if m.chance(60) {
		*f.of(&m.rows[m.at]) = values[m.at]
	}
}

// sortBy deals out the field's values again, so that they rise or fall with another field.
func (m *mutation) sortBy(f field) {
	values, keys := m.column(f), m.column(m.field())
	slices.Sort(values)
	if m.chance(50) {
		slices.Reverse(values)
	}
	rows := m.Perm(len(m.rows))
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	for rank, i := range rows {
		*f.of(&m.rows[i]) = values[rank]
	}
}

// coincide makes the field, in a few rows, a sum of one or two other values and perhaps a power
// of two. Different sets of rows then have the same total, or totals with the same low bits.
func (m *mutation) coincide(f field) {
	values := m.column(f)
	limit := m.growthLimit(f)
	power := m.Int64N(2) * m.powerOfTwo(limit)
	if m.chance(50) {
		power = 1 << ((bits.Len64(uint64(max(limit, 1))) - 1) / 8 * 8) // a whole number of bytes
	}
	for range 1 + m.IntN(4) {
		sum := values[m.IntN(len(values))] + m.Int64N(2)*values[m.IntN(len(values))]
		if sum > power {
			sum -= power
		} else {
			sum += power
		}
		*f.of(&m.rows[m.IntN(len(m.rows))]) = min(sum, limit)
	}
}

// addRun follows the present row with a run of others, in which each field is constant or
// changes by a fixed step. Where the level steps, the run is a band of adjacent levels that
// all fare alike, and the levels below it move down to make way.
func (m *mutation) addRun() {
	count := min(m.powerOfTwo(int64(m.bounds.MaxJobs))+m.Int64N(4)-1, int64(m.bounds.MaxJobs-len(m.rows)))
	start := m.rows[m.at]
	step := row{length: m.Int64N(2) * m.oneOff(), weight: m.Int64N(2) * m.oneOff()}
	var lastLevel, lastDue int64
	for _, r := range m.rows {
		lastLevel, lastDue = max(lastLevel, r.level), max(lastDue, r.due)
	}
	freeLevels := int64(m.bounds.MaxLevels) - lastLevel
	if m.bounds.Space.Rows == JobRows && freeLevels > 0 && m.chance(65) {
		step.level = 1
		start.level -= m.Int64N(2)
		count = min(count, freeLevels)
	}
	start.due = []int64{0, start.due, start.due, lastDue}[m.IntN(4)]
	withTime := m.chance(60)

	var run []row
	next := start
	for range count {
		next.length = max(next.length+step.length, 1)
		next.weight += step.weight
		next.level += step.level
		if withTime {
			next.due += next.length
		}
		run = append(run, next)
	}
	m.delayFrom(start.due+1, next.due-start.due)
	for i, r := range m.rows {
		if r.level > start.level {
			m.rows[i].level += next.level - start.level
		}
	}
	m.rows = slices.Insert(m.rows, m.at+1, run...)
}
