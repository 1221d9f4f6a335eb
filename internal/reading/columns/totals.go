package columns

import (
	"fmt"
	"math"
	"strings"
	"sync"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// A label is what the first cell of a row suggests.
type label int

const (
	noLabel       label = iota
	mentionsTotal       // "Total assembly", which may well be a job
	statistic           // "Average" or "Max"
	total               // "Total" or "Grand total:"
)

var labels = sync.OnceValue(func() map[string]label {
	all := map[string]label{}
	for kind, words := range map[label]vocab.Set{total: vocab.TotalWords, statistic: vocab.StatisticWords} {
		for word := range strings.FieldsSeq(string(words)) {
			all[word] = kind
		}
	}
	return all
})

func labelOf(text string) label {
	if len(text) < 2 || len(text) > 60 {
		return noLabel
	}
	// Most ids end in a digit, and are passed over at once.
	if last := text[len(text)-1]; '0' <= last && last <= '9' && !strings.Contains(text, " ") {
		return noLabel
	}
	text = strings.TrimPrefix(strings.ToLower(strings.Trim(text, "*_:. ")), "grand ")
	first, _, severalWords := strings.Cut(text, " ")
	if severalWords && (labels()[first] == total || strings.HasSuffix(text, " total")) {
		return mentionsTotal
	}
	return labels()[text]
}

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

// dropTotals removes the rows that sum up others, with a warning. A row that is a whole job, and
// no sum, stays whatever it is called.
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
		kind := labelOf(text)
		if kind == noLabel && !last {
			kept, afterTotal = append(kept, r), false
			continue
		}
		whole := l.isWholeJob(row)
		unnamed := kind == noLabel && l.Cell(row, vocab.ID) == ""
		isSum := (kind != noLabel || unnamed) && lengths.matches(l, kept, row)
		drop := false
		switch {
		case kind == total:
			drop = !whole || isSum
		case kind == statistic:
			drop = afterTotal || !whole && l.Cell(row, vocab.Level) == ""
		case kind == mentionsTotal:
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
		if whole && (kind == total || kind == statistic && last || sumsBothTimes) {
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

func (l *Layout) isWholeJob(row int) bool {
	lacksLevel := l.Has(vocab.Level) && l.Cell(row, vocab.Level) == ""
	return table.LooksNumeric(l.Cell(row, vocab.Length)) && looksTimed(l.Cell(row, vocab.Due)) && !lacksLevel
}

func (l *Layout) skippedAsTotals(row int, label string) string {
	return fmt.Sprintf("%s (%s) was skipped as a row of totals", l.RowPlace(row), message.Quote(label))
}
