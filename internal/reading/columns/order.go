package columns

import (
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/vocab"
)

// This file finds the schedules that a table states under the word "order".

// adoptOrderColumn reads a column named "order" as positions. Such a column often holds ids instead, so there must
// be another id column, and it must number the jobs of each instance from 0 or 1 without gaps.
func (f Finder) adoptOrderColumn(l *Layout) {
	order := slices.IndexFunc(l.names, func(name string) bool { return vocab.SameName(name, "order") || vocab.SameName(name, "job order") })
	if order < 0 || l.Has(vocab.Position) || f.Names.Choices[vocab.Position].Given {
		return
	}
	isID := l.column[vocab.ID] == order
	if isID && f.Names.Choices[vocab.ID].Given || !isID && l.isRead(order) {
		return
	}
	countsOff := !slices.ContainsFunc(l.Instances, func(rows []int32) bool { return !l.countsOff(rows, order) })
	switch {
	case countsOff && !isID:
		l.column[vocab.Position] = order
	case countsOff:
		if other := f.otherIDs(l); other >= 0 {
			l.column[vocab.ID], l.column[vocab.Position] = other, order
		} else if !f.isNeedless(l, order) && f.Want != source.SchedulesOnly {
			f.Log.Warn("%s was read as the ids; if it is the schedule, give --columns %s", l.columnPlace(order), l.flagFor(vocab.Position, order))
		}
	case !isID:
		l.explained[order] = true
		f.Log.Warn("%s was not taken for the schedule, since it does not count the jobs off; if it is one, give --columns %s",
			l.columnPlace(order), l.flagFor(vocab.Position, order))
	}
}

// otherIDs returns the first unread column that could be the ids, or -1.
func (f Finder) otherIDs(l *Layout) int {
	for column, name := range l.names {
		role := f.Names.Role(name)
		if !l.isRead(column) && (role == vocab.ID || role == vocab.Unknown && l.holdsLabels(column)) {
			return column
		}
	}
	return -1
}

// countsOff reports whether a column has consecutive numbers from 0 or 1, each once and in any order.
func (l *Layout) countsOff(rows []int32, column int) bool {
	seen := make([]bool, len(rows)+1)
	for _, row := range rows {
		n, err := strconv.Atoi(strings.TrimSuffix(l.Text(int(row), column), ".0"))
		if err != nil || n < 0 || n > len(rows) || seen[n] {
			return false
		}
		seen[n] = true
	}
	return !seen[0] || !seen[len(rows)]
}

// findRemarks collects the lines above and below the jobs that have a label such as "Order:".
func (l *Layout) findRemarks() {
	const longestLabel = 60
	separator := ","
	if l.Spaced() {
		separator = " "
	}
	for row := 0; row < l.Rows(); row++ {
		if row == int(l.Data[0]) {
			row = int(l.Data[len(l.Data)-1])
			continue
		}
		cells := make([]string, l.Width(row))
		for column := range cells {
			cells[column] = l.Text(row, column)
		}
		line := strings.Join(cells, separator)
		end := strings.IndexAny(line, ":=,")
		if row != l.header && end > 0 && end < longestLabel && vocab.NamesOrder(line[:end]) {
			l.Remarks = append(l.Remarks, source.Statement{Kind: source.Remark, Place: l.RowPlace(row), Text: line[end+1:]})
		}
	}
}
