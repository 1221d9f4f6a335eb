package jobfile

import (
	"fmt"
	"strconv"

	"example.com/hiersched/model/jobfile/internal/jsonscan"
	"example.com/hiersched/model/jobfile/internal/table"
	"example.com/hiersched/model/jobfile/internal/workbook"
)

// An origin is the kind of file that a table came from.
type origin int

const (
	fromText origin = iota
	fromSheet
	fromJSON
)

// A layout is a table with what is known of its header and columns.
type layout struct {
	*table.Table
	origin     origin
	delimiter  byte   // of text
	json       string // the text that the row numbers of JSON are offsets into
	transposed bool   // the table's rows are columns in the file

	names  []string   // of the columns; nil without a header
	header int        // the row of the names, or -1
	units  int        // the row of units, or -1
	first  int        // the first row after them
	column [roles]int // the column that is read for each role, or -1

	explained map[int]bool // the unread columns that a warning names, or that say nothing new

	// The table that was transposed, and the rows of it that were taken, from a column on.
	source       *layout
	sourceRows   []int
	sourceColumn int
}

func newLayout(t *table.Table, from origin) *layout {
	l := &layout{Table: t, origin: from, header: -1, units: -1, explained: map[int]bool{}}
	for r := range l.column {
		l.column[r] = -1
	}
	return l
}

func (l *layout) spaced() bool { return l.delimiter == table.Spaces || l.delimiter == table.Gaps }

func (l *layout) name(column int) string {
	if uint(column) < uint(len(l.names)) {
		return l.names[column]
	}
	return ""
}

func (l *layout) unitsCell(column int) string {
	if l.units < 0 {
		return ""
	}
	return l.Text(l.units, column)
}

// cell returns the text that a row has for a role.
func (l *layout) cell(row int, r role) string { return l.Text(row, l.column[r]) }

// texts returns the cells of a row, as far as a header may reach.
func (l *layout) texts(row int) []string {
	out := make([]string, min(l.Width(row), maxColumns))
	for c := range out {
		out[c] = l.Text(row, c)
	}
	return out
}

// lead returns the first cell of a row that is not empty, and its column.
func (l *layout) lead(row int) (string, int) {
	for c := range l.Width(row) {
		if text := l.Text(row, c); text != "" {
			return text, c
		}
	}
	return "", -1
}

// fileColumn names a column of the file as its editor does.
func (l *layout) fileColumn(number int) string {
	if l.origin == fromSheet {
		return workbook.ColumnName(number)
	}
	return strconv.Itoa(number)
}

// rowPlace says where a row of the table is in the file.
func (l *layout) rowPlace(row int) string {
	switch {
	case l.origin == fromJSON && l.json == "":
		return fmt.Sprintf("job %d", row-l.first+1)
	case l.origin == fromJSON:
		return fmt.Sprintf("line %d, job %d", jsonscan.Line(l.json, l.Number(row)), row-l.first+1)
	case l.transposed:
		return "column " + l.fileColumn(l.Number(row))
	}
	return fmt.Sprintf("row %d", l.Number(row))
}

// columnPlace says where a column of the table is in the file.
func (l *layout) columnPlace(column int) string {
	place := "column " + l.fileColumn(l.Label(column))
	if l.transposed {
		place = fmt.Sprintf("row %d", l.Label(column))
	}
	switch name := l.name(column); {
	case name == "":
		return place
	case l.origin == fromJSON:
		return "key " + quote(name)
	default:
		return place + " (" + quote(name) + ")"
	}
}

// place says where a cell is in the file.
func (l *layout) place(row, column int) string {
	if l.transposed {
		return l.columnPlace(column) + ", " + l.rowPlace(row)
	}
	return l.rowPlace(row) + ", " + l.columnPlace(column)
}
