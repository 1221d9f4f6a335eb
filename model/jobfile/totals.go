package jobfile

import (
	"fmt"
	"math"
	"strings"
)

// A label is what the first cell of a row suggests.
type label int

const (
	noLabel     label = iota
	totalPrefix       // "Total assembly", which may well be a job
	statistic         // "Average" or "Max"
	total             // "Total" or "Grand total:"
)

var labels = func() map[string]label {
	all := map[string]label{}
	for word := range strings.FieldsSeq("total totals subtotal sum summe gesamt gesamtsumme somme suma soma totale totaal σ ∑ итого 合计 合計") {
		all[word] = total
	}
	for word := range strings.FieldsSeq("average avg mean median min max minimum maximum count std") {
		all[word] = statistic
	}
	return all
}()

func labelOf(text string) label {
	// Most ids end in a digit, and are passed over at once.
	if len(text) < 2 || len(text) > 60 || text[len(text)-1]-'0' <= 9 && !strings.Contains(text, " ") {
		return noLabel
	}
	text = strings.TrimPrefix(strings.ToLower(strings.Trim(text, "*_:. ")), "grand ")
	first, _, _ := strings.Cut(text, " ")
	if first != text && (labels[first] == total || strings.HasSuffix(text, " total")) {
		return totalPrefix
	}
	return labels[text]
}

// A runningSum adds up a column, over all jobs and since the last subtotal. Floats
// do for telling a total, which a spreadsheet may have rounded.
type runningSum struct {
	all, recent  float64
	jobs, summed int // jobs since the last subtotal, and rows added so far
}

func (s *runningSum) matches(n *notation, kept []int32, row, column int) bool {
	for ; s.summed < len(kept); s.summed++ {
		if v, err := n.number(int(kept[s.summed]), column); err == nil {
			s.all, s.recent, s.jobs = s.all+v.Float64(), s.recent+v.Float64(), s.jobs+1
		}
	}
	v, err := n.number(row, column)
	near := func(sum float64) bool { return math.Abs(v.Float64()-sum) <= 1e-3*math.Abs(sum) }
	return err == nil && len(kept) > 0 && (near(s.all) || s.jobs > 0 && near(s.recent))
}

// dropTotals removes the rows that sum up others, with a warning. A row that is
// a whole job, and no sum, stays whatever it is called.
func (rd *reader) dropTotals(l *layout, n *notation, rows []int32) []int32 {
	if l.origin == fromJSON {
		return rows
	}
	var lengths, dues runningSum
	var dropped, doubted tally
	kept, afterTotal := rows[:0], false
	for i, r := range rows {
		row, last := int(r), i == len(rows)-1
		text, _ := l.lead(row)
		if id := l.cell(row, roleID); id != "" && looksNumeric(text) {
			text = id
		}
		kind := labelOf(text)
		if kind == noLabel && !last {
			kept, afterTotal = append(kept, r), false
			continue
		}
		whole := looksNumeric(l.cell(row, roleP)) && looksTimed(l.cell(row, roleD)) &&
			(l.column[roleLevel] < 0 || l.cell(row, roleLevel) != "")
		unnamed := kind == noLabel && l.cell(row, roleID) == ""
		isSum := (kind != noLabel || unnamed) && lengths.matches(n, kept, row, l.column[roleP])
		drop := false
		switch {
		case kind == total:
			drop = !whole || isSum
		case kind == statistic:
			drop = afterTotal || !whole && l.cell(row, roleLevel) == ""
		case kind == totalPrefix:
			drop = isSum && (!whole || lengths.jobs > 1) || afterTotal && !whole
		case unnamed && len(kept) > 1:
			drop = isSum && (!whole || l.cell(int(kept[0]), roleID) != "")
		}
		if afterTotal = drop; drop {
			lengths.recent, lengths.jobs = 0, 0
			dropped.add(func() string {
				return fmt.Sprintf("%s (%s) was skipped as a row of totals", l.rowPlace(row), quote(text))
			})
			continue
		}
		if whole && (kind == total || kind == statistic && last || isSum && len(kept) > 2 && dues.matches(n, kept, row, l.column[roleD])) {
			doubted.add(func() string {
				return fmt.Sprintf("%s (%s) was read as a job; delete it if it is a row of totals", l.rowPlace(row), quote(text))
			})
		}
		kept = append(kept, r)
	}
	dropped.report(rd)
	doubted.report(rd)
	return kept
}
