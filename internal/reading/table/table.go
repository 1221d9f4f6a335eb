// Package table holds rows of text cells compactly, and splits text into them.
// It knows nothing of what the cells mean.
package table

import (
	"errors"
	"fmt"

	"example.com/hiersched/internal/reading/message"
)

// Limits on the size of a table. MaxRows leaves room for titles and totals around
// five million rows of data.
const (
	MaxText  = 512 << 20
	MaxRows  = 5_000_000 + 1000
	MaxCells = 50_000_000
)

// The errors for a table past its limits.
var (
	ErrText  = errors.New("the input is larger than 512 MB, which is the limit")
	ErrRows  = errors.New("there are more than 5 million rows, which is the limit")
	ErrCells = errors.New("there are more than 50 million cells, which is the limit")
)

// A Flag says how a cell was written.
type Flag uint32

// The flags. Plain text has none.
const (
	Native Flag = 1 << 31 // a number that a program stored, whose decimal mark is a point
	Quoted Flag = 1 << 30

	sizeMask = 1<<30 - 1
	ownText  = 1 << 31
)

// A Cell refers to text that its Table holds. The zero Cell is empty.
type Cell struct {
	start uint32 // into Table.text, or with ownText an index into Table.own
	size  uint32 // with the flags
}

type row struct {
	end    uint32 // into Table.cells
	number uint32
	fields uint32
}

// An Origin is the kind of file that a table came from.
type Origin int

// The origins.
const (
	FromText  Origin = iota // lines of text, which may have titles, notes and totals around the data
	FromSheet               // a spreadsheet, which may have them too
	FromKeys                // JSON or the like, in which every row is data
	FromFixed               // a benchmark format, which fixes what each column holds
)

// A Table is a list of rows. Most cells are parts of one text, and cost 8 bytes.
type Table struct {
	Origin     Origin
	Delimiter  byte // of text
	Transposed bool // the rows are columns in the file
	// Offsets says that the rows' numbers are offsets into the text, and not lines.
	Offsets bool
	// Names are those of the columns, if the format gives them apart from the rows.
	Names []string
	// Labels has the number that each column has in the file, where that is not
	// its index plus one.
	Labels []int
	// Warnings are those from making the table.
	Warnings []string

	text  string
	own   []string
	notes map[uint32]string // by Cell.start
	cells []Cell
	rows  []row
	base  int // where the first row starts in cells
	open  int // where the row being built starts in cells
	full  bool
}

// New returns an empty table over a text of at most [MaxText] bytes, with room
// for about so many rows and cells.
func New(text string, rows, cells int) *Table {
	return &Table{text: text, rows: make([]row, 0, min(rows, MaxRows)), cells: make([]Cell, 0, min(cells, 5*MaxRows))}
}

// Span returns the cell for text[start:end].
func (t *Table) Span(start, end int, flag Flag) Cell {
	return Cell{uint32(start), uint32(end-start) | uint32(flag)}
}

// Own returns a cell for a string that is no part of the table's text.
func (t *Table) Own(s string, flag Flag) Cell {
	t.own = append(t.own, s)
	return Cell{uint32(len(t.own)-1) | ownText, uint32(len(s)) | uint32(flag)}
}

// Annotate records the text that a spreadsheet shows beside the value of a cell made by [Table.Own].
func (t *Table) Annotate(c Cell, note string) {
	if t.notes == nil {
		t.notes = map[uint32]string{}
	}
	t.notes[c.start] = note
}

// Annotated reports whether any cell has a note.
func (t *Table) Annotated() bool { return t.notes != nil }

// Note returns the text that [Table.Annotate] recorded for a cell.
func (t *Table) Note(r, column int) string { return t.notes[t.cell(r, column).start] }

// Line returns the line on which a row starts, in a table with Offsets.
func (t *Table) Line(r int) int { return message.Line(t.text, t.Number(r)) }

// Spaced reports whether the cells were set apart by spaces.
func (t *Table) Spaced() bool { return t.Delimiter == Spaces || t.Delimiter == Gaps }

// emptied returns a table without rows that can take the cells of t.
func (t *Table) emptied(rows, cells int) *Table {
	out := New(t.text, rows, cells)
	out.Origin, out.Delimiter, out.Warnings = t.Origin, t.Delimiter, t.Warnings
	out.own, out.notes = t.own, t.notes
	return out
}

// Put sets a cell of the row being built.
func (t *Table) Put(column int, c Cell) {
	switch at := t.open + column; {
	case c.size&sizeMask == 0:
	case at >= MaxCells:
		t.full = true
	case at == len(t.cells):
		t.cells = append(t.cells, c)
	case at > len(t.cells):
		t.cells = append(append(t.cells, make([]Cell, at-len(t.cells))...), c)
	default:
		t.cells[at] = c
	}
}

// Blank reports whether the row being built has only empty cells.
func (t *Table) Blank() bool { return t.open == len(t.cells) && !t.full }

// EndRow finishes the row being built. The number says where the row is in its
// file, and fields is how many cells were written there, empty ones included.
func (t *Table) EndRow(number, fields int) error {
	switch {
	case t.full:
		return ErrCells
	case len(t.rows) == MaxRows:
		return ErrRows
	}
	t.open = len(t.cells)
	t.rows = append(t.rows, row{uint32(t.open), uint32(number), uint32(fields)})
	return nil
}

// Rows returns the number of rows.
func (t *Table) Rows() int { return len(t.rows) }

// Number returns the number given to [Table.EndRow].
func (t *Table) Number(r int) int { return int(t.rows[r].number) }

// Fields returns the count of fields given to [Table.EndRow].
func (t *Table) Fields(r int) int { return int(t.rows[r].fields) }

// Width returns the number of cells in a row, up to its last that is not empty.
func (t *Table) Width(r int) int { return len(t.row(r)) }

// Label returns the number that a column has in the file, from 1.
func (t *Table) Label(column int) int {
	if column < len(t.Labels) {
		return t.Labels[column]
	}
	return column + 1
}

func (t *Table) row(r int) []Cell {
	if r == 0 {
		return t.cells[t.base:t.rows[0].end]
	}
	return t.cells[t.rows[r-1].end:t.rows[r].end]
}

func (t *Table) cell(r, column int) Cell {
	if cells := t.row(r); uint(column) < uint(len(cells)) {
		return cells[column]
	}
	return Cell{}
}

// Text returns the text of a cell. Columns outside the row, such as -1, are empty.
func (t *Table) Text(r, column int) string {
	c := t.cell(r, column)
	if c.start&ownText != 0 {
		return t.own[c.start&^ownText]
	}
	return t.text[c.start : c.start+c.size&sizeMask]
}

// Is reports whether a cell has the flag.
func (t *Table) Is(r, column int, flag Flag) bool { return Flag(t.cell(r, column).size)&flag != 0 }

// Slice returns a finished table of the rows from one up to another, which shares memory with t.
func (t *Table) Slice(from, to int) *Table {
	part := *t
	part.rows = t.rows[from:to]
	if from > 0 {
		part.base = int(t.rows[from-1].end)
	}
	return &part
}

// Transpose returns the table whose columns are the given rows, from a column on.
// Its row numbers are the labels of t, and its labels the row numbers of t.
func (t *Table) Transpose(rows []int, from int) (*Table, error) {
	width := 0
	for _, r := range rows {
		width = max(width, t.Width(r))
	}
	if width-from > MaxRows {
		return nil, fmt.Errorf("once the table is transposed, %w", ErrRows)
	}
	out := t.emptied(width, width*len(rows))
	out.Transposed = true
	if !t.Offsets {
		for _, r := range rows {
			out.Labels = append(out.Labels, t.Number(r))
		}
	}
	for column := from; column < width; column++ {
		for k, r := range rows {
			out.Put(k, t.cell(r, column))
		}
		if out.Blank() {
			continue
		}
		if err := out.EndRow(t.Label(column), len(rows)); err != nil {
			return nil, err
		}
	}
	return out, nil
}
