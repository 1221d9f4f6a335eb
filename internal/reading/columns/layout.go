package columns

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// A Layout is a table with the role of each column, and the rows that hold data.
type Layout struct {
	*table.Table
	Data      []int32            // the rows that are jobs, or runs of a schedule
	Instances [][]int32          // the same rows, for each instance
	Remarks   []source.Statement // the lines above or below them that may list the jobs in order
	Choices   *vocab.Names       // what --columns says of this table

	sheet  string           // the name of its sheet, in a workbook
	names  []string         // of the columns; nil without a header
	header int              // the row of the names, or -1
	units  int              // the row of units, or -1
	first  int              // the first row after those
	column [vocab.Roles]int // the column that is read for each role, or -1
	mark   decimalMark

	explained map[int]bool // the unread columns that already have a warning, or that need none

	// If the table was transposed: the original, and the rows that were taken, from a column on.
	original       *Layout
	originalRows   []int
	originalColumn int
}

func (f Finder) newLayout(t *table.Table) *Layout {
	l := &Layout{Table: t, Choices: f.Names, names: t.Names, header: -1, units: -1, mark: decimalMark{char: '.'}, explained: map[int]bool{}}
	for role := range l.column {
		l.column[role] = -1
	}
	return l
}

func (l *Layout) setHeader(row int) { l.header, l.first, l.names = row, row+1, l.Texts(row) }

// allData reports whether every row is data, as in JSON, with no titles, notes or totals.
func (l *Layout) allData() bool { return l.Origin == table.FromKeys || l.Origin == table.FromFixed }

func (l *Layout) allRows() []int32 {
	rows := make([]int32, l.Rows()-l.first)
	for i := range rows {
		rows[i] = int32(l.first + i)
	}
	return rows
}

// Has reports whether a column has the role.
func (l *Layout) Has(role vocab.Role) bool { return l.column[role] >= 0 }

// StatesSchedule reports whether there is a column of starts, finishes or positions.
func (l *Layout) StatesSchedule() bool { return slices.ContainsFunc(vocab.ScheduleRoles, l.Has) }

func (l *Layout) isRead(column int) bool { return slices.Contains(l.column[:], column) }

// Header returns the names of all the columns.
func (l *Layout) Header() []string { return l.names }

// Name returns the name of a role's column.
func (l *Layout) Name(role vocab.Role) string { return l.name(l.column[role]) }

func (l *Layout) name(column int) string {
	if column < 0 || column >= len(l.names) {
		return ""
	}
	return l.names[column]
}

// Cell returns the text that a row has for a role.
func (l *Layout) Cell(row int, role vocab.Role) string { return l.Text(row, l.column[role]) }

// IsText reports whether a cell was typed as text, and is no number that a program stored or computed.
func (l *Layout) IsText(row int, role vocab.Role) bool {
	return !l.Is(row, l.column[role], table.Native)
}

// ID returns the id in a row, without the apostrophe that stops a spreadsheet from evaluating it.
func (l *Layout) ID(row int) string {
	id := l.Cell(row, vocab.ID)
	if l.Origin == table.FromText && strings.HasPrefix(id, "'") && table.IsFormula(id) {
		return id[1:]
	}
	return id
}

// anyBelowHeader reports whether a cell of the column passes the test.
func (l *Layout) anyBelowHeader(column int, test func(string) bool) bool {
	for row := l.first; row < l.Rows(); row++ {
		if test(l.Text(row, column)) {
			return true
		}
	}
	return false
}

// anyInData is anyBelowHeader for the rows of Data.
func (l *Layout) anyInData(column int, test func(string) bool) bool {
	return slices.ContainsFunc(l.Data, func(row int32) bool { return test(l.Text(int(row), column)) })
}

// fileColumn names a column of the file as its editor does.
func (l *Layout) fileColumn(number int) string {
	if l.Origin == table.FromSheet {
		return table.ColumnLetters(number)
	}
	return strconv.Itoa(number)
}

// RowPlace says where a row of the table is in the file.
func (l *Layout) RowPlace(row int) string {
	switch {
	case l.Offsets:
		return fmt.Sprintf("line %d, job %d", l.Line(row), row+1)
	case l.allData():
		return fmt.Sprintf("job %d", row+1)
	case l.Transposed:
		return "column " + l.fileColumn(l.Number(row))
	}
	return fmt.Sprintf("row %d", l.Number(row))
}

// ColumnPlace says where a role's column is in the file.
func (l *Layout) ColumnPlace(role vocab.Role) string { return l.columnPlace(l.column[role]) }

func (l *Layout) columnPlace(column int) string {
	place := "column " + l.fileColumn(l.Label(column))
	if l.Transposed {
		place = fmt.Sprintf("row %d", l.Label(column))
	}
	switch name := l.name(column); {
	case name == "":
		return place
	case l.Origin == table.FromKeys:
		return "key " + message.Quote(name)
	default:
		return place + " (" + message.Quote(name) + ")"
	}
}

// Place says where a cell is in the file.
func (l *Layout) Place(row int, role vocab.Role) string {
	switch {
	case l.Origin == table.FromFixed:
		return l.RowPlace(row)
	case l.Transposed:
		return l.ColumnPlace(role) + ", " + l.RowPlace(row)
	}
	return l.RowPlace(row) + ", " + l.ColumnPlace(role)
}

// Fault returns the error for a cell. The complaint, such as "must be positive", follows the
// cell's text. It is left out if the cell is empty.
func (l *Layout) Fault(row int, role vocab.Role, complaint string) error {
	place, text := l.Place(row, role), l.Cell(row, role)
	switch {
	case text != "":
		return fmt.Errorf("%s: the %s %s %s", place, role.Singular(), message.Quote(text), complaint)
	case l.Origin == table.FromKeys:
		return fmt.Errorf("%s: the %s is missing or empty", place, role.Singular())
	}
	return fmt.Errorf("%s: the %s is empty", place, role.Singular())
}

// InSheet adds the name of the table's sheet, if it has one, to an error about the table.
func (l *Layout) InSheet(err error) error {
	if l.Origin != table.FromSheet {
		return err
	}
	return inSheet(l.sheet, err)
}

// Reassign returns the value of --columns that gives the role to to the column that now has the role from.
func (l *Layout) Reassign(from, to vocab.Role) string { return l.flagFor(to, l.column[from]) }

// flagFor returns the value of --columns that gives a role to a column.
func (l *Layout) flagFor(role vocab.Role, column int) string {
	const safeInShell = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"
	name := l.name(column)
	repeated := countFunc(l.names, func(other string) bool { return other == name }) > 1
	if name == "" || repeated || strings.Trim(name, safeInShell) != "" {
		name = strconv.Itoa(l.Label(column))
	}
	return role.Flag() + "=" + name
}
