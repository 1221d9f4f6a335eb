package columns

import (
	"fmt"
	"math"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// A runningSum adds up the column of a role, over all jobs and since the last subtotal. Floats
// are good enough to recognise a total, which a spreadsheet may have rounded.
type runningSum struct {
	role        vocab.Role
	all, recent float64
	recentJobs  int
	rowsAdded   int
}

// matches reports whether a row has the sum of the rows kept, or of those since the last subtotal.
func (s *runningSum) matches(l *Layout, kept []int32, row int) bool {
	for ; s.rowsAdded < len(kept); s.rowsAdded++ {
		if v, err := l.Parse(int(kept[s.rowsAdded]), s.role); err == nil {
			s.all += v.Float64()
			s.recent += v.Float64()
			s.recentJobs++
		}
	}
	v, err := l.Parse(row, s.role)
	if err != nil || len(kept) == 0 {
		return false
	}
	near := func(sum float64) bool { return math.Abs(v.Float64()-sum) <= 1e-3*math.Abs(sum) }
	return near(s.all) || s.recentJobs > 0 && near(s.recent)
}

// dropTotals removes the rows that are totals of others, with a warning. A row that has all the fields of a job
// and does not equal a sum stays, whatever its label.
func (f Finder) dropTotals(l *Layout) {
	if l.allData() {
		return
	}
	lengths, dues := runningSum{role: vocab.Length}, runningSum{role: vocab.Due}
	var dropped, doubted message.Tally
	kept, afterTotal := l.Data[:0], false
	for i, r := range l.Data {
		row, last := int(r), i == len(l.Data)-1
		text := l.labelText(row)
		kind := vocab.LabelOf(text)
		if kind == vocab.NoLabel && !last || l.hasQuotedID(row) {
			kept, afterTotal = append(kept, r), false
			continue
		}
		whole := l.isWholeJob(row)
		unnamed := kind == vocab.NoLabel && l.Cell(row, vocab.ID) == ""
		isSum := (kind != vocab.NoLabel || unnamed) && lengths.matches(l, kept, row)
		drop := false
		switch {
		case kind == vocab.Total:
			drop = !whole || isSum
		case kind == vocab.Statistic:
			drop = afterTotal || !whole && l.Cell(row, vocab.Level) == ""
		case kind == vocab.MentionsTotal:
			drop = isSum && (!whole || lengths.recentJobs > 1) || afterTotal && !whole
		case unnamed && len(kept) > 1:
			drop = isSum && (!whole || l.Cell(int(kept[0]), vocab.ID) != "")
		}
		afterTotal = drop
		if drop {
			lengths.recent, lengths.recentJobs = 0, 0
			dropped.Add(func() string { return l.skippedAsTotals(row, text) })
			continue
		}
		sumsBothTimes := isSum && len(kept) > 2 && dues.matches(l, kept, row)
		if whole && (kind == vocab.Total || kind == vocab.Statistic && last || sumsBothTimes) {
			doubted.Add(func() string {
				return fmt.Sprintf("%s (%s) was read as a job; delete it if it is a row of totals", l.RowPlace(row), message.Quote(text))
			})
		}
		kept = append(kept, r)
	}
	dropped.Report(f.Log)
	doubted.Report(f.Log)
	l.Data = kept
}

// labelText returns the cell that would say that a row is a total.
func (l *Layout) labelText(row int) string {
	text, _ := l.Lead(row)
	if id := l.Cell(row, vocab.ID); id != "" && table.LooksNumeric(text) {
		return id
	}
	return text
}

// hasQuotedID reports whether a row's id was put in quotes on purpose, to keep it as a job. That
// is not so where the header shows that all text is quoted.
func (l *Layout) hasQuotedID(row int) bool {
	column := l.column[vocab.ID]
	if l.header < 0 || l.Spaced() || l.Is(l.header, column, table.Quoted) {
		return false // among spaces, a label of two words needs its quotes anyway
	}
	return l.Is(row, column, table.Quoted) && l.isWholeJob(row)
}

func (l *Layout) isWholeJob(row int) bool {
	lacksLevel := l.Has(vocab.Level) && l.Cell(row, vocab.Level) == ""
	return table.LooksNumeric(l.Cell(row, vocab.Length)) && looksTimed(l.Cell(row, vocab.Due)) && !lacksLevel
}

func (l *Layout) skippedAsTotals(row int, label string) string {
	return fmt.Sprintf("%s (%s) was skipped as a row of totals", l.RowPlace(row), message.Quote(label))
}
