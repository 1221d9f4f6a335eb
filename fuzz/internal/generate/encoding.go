package generate

import (
	"bytes"
	"cmp"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// The second encoding of cases for the native fuzzer. Users have saved inputs in it, so
// their meaning must not change, and nothing here may draw on the families.
//
// After its mark, each byte is a tag of three bits and a digit of five. The digits of a
// field run together, a job ends where a field comes out of turn, and a field that is
// left out is that of the job before. So bytes that are changed, added or removed alter
// the jobs around them and no others.
const secondMark = "\xc5\x9e\x02"

const (
	tagLength  = iota
	tagDue     // or, for subset-sum, the target in the first job
	tagOverdue // a due date below zero
	tagLevel
	tagExtra  // a weight, or a rank in the schedule
	tagRepeat // more jobs: copies of the last, or the progression of the last two
	tagSnap   // moves the last due date to or beside a time that matters
	tagAdjust // nudges the last job, or scales them all

	digitBits = 5
	digitMask = 1<<digitBits - 1
)

var scales = [16]int64{
	2, 64, 1 << 8, 1<<16 - 1, 1 << 16, 1<<16 + 1, 1 << 24, 1e9 + 7, 1<<31 - 1, 1 << 31, 1<<32 - 1, 1 << 32, 1<<32 + 1, 1 << 40, 1e6, 1,
}

// A row holds the fields of one job, at the tags that write them.
type row [tagExtra + 1]int64

// Encode returns bytes that [Generator.Decode] turns into a case of its domain.
func Encode(c corpus.Case) []byte {
	data := []byte(secondMark)
	put := func(tag byte, n int64) {
		shift := 0
		for shift < 60 && n>>(shift+digitBits) > 0 {
			shift += digitBits
		}
		for ; shift >= 0; shift -= digitBits {
			data = append(data, tag<<digitBits|byte(n>>shift&digitMask))
		}
	}
	space := domain.SpaceOf(c)
	if space.Rows == domain.ItemRows {
		for i, item := range c.Items {
			put(tagLength, item)
			if i == 0 {
				put(tagDue, c.Target)
			}
			put(tagLevel, 1)
		}
		return data
	}
	if c.Instance.Size() > int64(len(c.Instance.Jobs)) {
		c.Instance, c.Order = c.Instance.Listed(c.Order)
	}
	extra := c.Weights
	if space.Ordered {
		extra = make([]int64, len(c.Order))
		for place, r := range c.Order {
			extra[r.Job] = int64(place)
		}
	}
	for i, j := range c.Instance.Jobs {
		put(tagLength, j.P)
		if j.D < 0 {
			put(tagOverdue, -j.D)
		} else {
			put(tagDue, j.D)
		}
		put(tagLevel, int64(j.Level))
		if extra != nil {
			put(tagExtra, extra[i])
		}
	}
	return data
}

// Decode turns any bytes into a case of the domain.
func (g *Generator) Decode(data []byte) corpus.Case { return g.Conform(g.decode(data)) }

func (g *Generator) decode(data []byte) corpus.Case {
	body, marked := bytes.CutPrefix(data, []byte(secondMark))
	if !marked || g.Examples != nil {
		return g.decodeFirst(data)
	}
	rows, scale := readRows(body, g.MaxJobs)
	g.jobs, g.weights = g.jobs[:0], g.weights[:0]
	for _, r := range rows {
		// A number that is too large wraps around, so that different bytes still give different cases.
		g.add(1+max(r[tagLength]-1, 0)%g.MaxLength, r[tagDue], 1+int(max(r[tagLevel]-1, 0)%int64(g.MaxLevels)))
		g.weights = append(g.weights, 1+max(r[tagExtra]-1, 0)%g.Heaviest())
	}
	if g.Space.Rows == domain.ItemRows {
		return g.asItems()
	}
	g.Fit(g.jobs)
	if span, longest := g.extent(); scale <= min(g.MaxTime/span, g.MaxLength/longest) {
		for i := range g.jobs {
			g.jobs[i].P, g.jobs[i].D = g.jobs[i].P*scale, g.jobs[i].D*scale
		}
	}
	g.order = append(g.order[:0], g.instance().RowOrder()...)
	slices.SortStableFunc(g.order, func(a, b model.Run) int { return cmp.Compare(rows[a.Job][tagExtra], rows[b.Job][tagExtra]) })
	g.Fit(g.jobs)
	return g.asGiven()
}

// asItems reads lengths as items, and the first due date as the target.
func (g *Generator) asItems() corpus.Case {
	var items []int64
	for _, j := range g.jobs {
		items = append(items, j.P)
	}
	if !g.Space.Derived {
		return g.DrawnCase(items, g.jobs[0].D)
	}
	// The reduction multiplies, and its instance must stay within 64 bits.
	const most = 1 << 20
	items = items[:min(len(items), mostItems)]
	for i, item := range items {
		items[i] = 1 + (item-1)%most
	}
	return g.ItemCase(items, 1+max(g.jobs[0].D-1, 0)%(mostItems*most))
}

// readRows returns from one to most rows. Their numbers may have overflowed.
func readRows(body []byte, most int) (rows []row, scale int64) {
	rows, scale = []row{{}}, 1
	previous := -1
	for _, b := range body {
		tag, digit := int(b>>digitBits), int64(b&digitMask)
		if tag < previous && tag <= tagExtra {
			if len(rows) == most {
				break
			}
			rows = append(rows, rows[len(rows)-1])
		}
		last := &rows[len(rows)-1]
		switch {
		case tag <= tagExtra:
			if tag != previous {
				last[tag] = 0
			}
			if last[tag] < 1<<(63-digitBits) {
				last[tag] = last[tag]<<digitBits | digit
			}
			if tag == tagOverdue {
				last[tagDue] = -last[tag]
			}
		case tag == tagRepeat:
			rows = repeatRows(rows, int(digit), most)
		case tag == tagSnap:
			last[tagDue] = landmark(rows, digit/4) + [4]int64{0, -1, 0, 1}[digit%4]
		case digit < 16:
			last[tagLength+digit/8] += [8]int64{-1, 1, -1, 1, -2, 2, -4, 4}[digit%8]
		default:
			scale = scales[digit-16]
		}
		previous = tag
	}
	return rows, scale
}

func repeatRows(rows []row, digit, most int) []row {
	last := rows[len(rows)-1]
	before := rows[max(len(rows)-1-digit/16, 0)]
	for range min([16]int{1, 1, 1, 1, 2, 2, 3, 4, 6, 8, 12, 16, 32, 64, 128, 256}[digit%16], most-len(rows)) {
		next := rows[len(rows)-1]
		for field := range next {
			next[field] += last[field] - before[field]
		}
		rows = append(rows, next)
	}
	return rows
}

// landmark returns a time that is likely to matter: one at which the last row might end, or another row's due
// date.
func landmark(rows []row, which int64) (t int64) {
	last := rows[len(rows)-1]
	if which >= 6 {
		return rows[max(len(rows)-int(which)+4, 0)][tagDue]
	}
	for _, r := range rows[:len(rows)-1] {
		ahead := [6]bool{true, r[tagDue] <= last[tagDue], r[tagLevel] <= last[tagLevel], r[tagExtra] <= last[tagExtra],
			r[tagDue] <= last[tagDue] && r[tagLevel] <= last[tagLevel], false}
		if ahead[which] {
			t += r[tagLength]
		}
	}
	return t + last[tagLength]
}
