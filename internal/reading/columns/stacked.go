package columns

import (
	"fmt"
	"slices"

	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// This file deals with several tables that stand below each other.

// isHeader reports whether a row names the lengths and the due dates.
func (f Finder) isHeader(l *Layout, row int) bool {
	cells := l.Texts(row)
	if l.isComment(row) || slices.ContainsFunc(cells, table.LooksNumeric) {
		return false
	}
	var found [vocab.Roles]bool
	for _, name := range cells {
		found[f.Names.Role(name)] = true
	}
	return found[vocab.Length] && found[vocab.Due]
}

// headers returns the header of each of the tables that stand below each other.
func (f Finder) headers(l *Layout) (rows []int) {
	for row := range l.Rows() {
		if f.isHeader(l, row) {
			rows = append(rows, row)
		}
	}
	return rows
}

// chosenTable returns the rows from the header that --table picks up to the next.
func (f Finder) chosenTable(l *Layout) (*Layout, error) {
	if f.Table == 0 {
		return l, nil
	}
	headers := f.headers(l)
	switch {
	case f.Table == 1 && len(headers) <= 1:
		return l, nil
	case f.Table > len(headers):
		return nil, fmt.Errorf("--table is %d, but only %d were found", f.Table, max(len(headers), 1))
	}
	bounds := slices.Concat(headers, []int{l.Rows()})
	return f.newLayout(l.Slice(bounds[f.Table-1], bounds[f.Table])), nil
}

// describeTables says how many tables stand below each other, and which flags pick one.
func (f Finder) describeTables(l *Layout) (count, flags string) {
	switch n := len(f.headers(l)); {
	case n <= 2:
		return "two tables", "--table 1 or --table 2"
	case n == 3:
		return "three tables", "--table 1, --table 2 or --table 3"
	default:
		return fmt.Sprintf("%d tables", n), fmt.Sprintf("--table 1 to --table %d", n)
	}
}
