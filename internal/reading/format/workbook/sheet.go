package workbook

import (
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading/table"
)

// Table returns the rows and columns of a sheet that are in use, numbered as in
// the sheet. A number formatted as a date or a time becomes the text of one. A
// formula gives its result, or its own text after "=" if that cannot be had.
func (b *Book) Table(sheet Sheet) (*table.Table, error) {
	c, err := b.parts.scanSheet(sheet.part, b.shared)
	if err != nil {
		return nil, damaged(err)
	}
	computed := b.compute(c)
	labels, index, size := c.columns()
	if size > table.MaxCells {
		return nil, table.ErrCells
	}
	t := table.New("", 0, size)
	t.Origin = table.FromSheet
	t.Labels = labels
	merged := c.mergedDown()
	above := map[int]span{} // by column, the merged cell that may reach this row
	var hidden []int
	for rest := c.cells; len(rest) > 0; {
		row := rest[0].row
		for ; len(rest) > 0 && rest[0].row == row; rest = rest[1:] {
			at, value := rest[0].point, b.value(t, rest[0])
			if last, ok := merged[at]; ok {
				above[at.column] = span{value, last}
			}
			t.Put(index[at.column], value)
		}
		if t.Blank() {
			continue
		}
		for column, s := range above {
			if row > s.last {
				delete(above, column)
			} else {
				t.Put(index[column], s.value)
			}
		}
		if _, is := slices.BinarySearch(c.hidden, row); is {
			hidden = append(hidden, row)
		}
		if err := t.EndRow(row, len(labels)); err != nil {
			return nil, err
		}
	}
	if computed {
		t.Warnings = append(t.Warnings, "the sheet has formulas with no saved results; they were computed")
	}
	if len(hidden) > 0 {
		t.Warnings = append(t.Warnings, fmt.Sprintf("hidden rows were read like the rest (%d, from row %d); delete them to leave them out", len(hidden), hidden[0]))
	}
	return t, nil
}

// A span is a cell merged with those below it, down to row last.
type span struct {
	value table.Cell
	last  int
}

// columns returns the columns in use, the index of each among them, and the
// number of cells in a table of those columns.
func (c *content) columns() (labels, index []int, size int) {
	index = make([]int, c.corner.column+1)
	for _, cell := range c.cells {
		index[cell.column] = 1
	}
	for column, used := range index {
		index[column] = len(labels)
		if used == 1 {
			labels = append(labels, column)
		}
	}
	for i, cell := range c.cells {
		if i+1 == len(c.cells) || c.cells[i+1].row != cell.row {
			size += index[cell.column] + 1
		}
	}
	return labels, index, size
}

// mergedDown maps the first cell of each range merged over rows to its last row.
func (c *content) mergedDown() map[point]int {
	merged := map[point]int{}
	for _, ref := range c.merged {
		from, to, _ := strings.Cut(ref, ":")
		first, firstErr := parsePoint(from)
		last, lastErr := parsePoint(to)
		if firstErr == nil && lastErr == nil && last.row > first.row {
			merged[first] = last.row
		}
	}
	return merged
}

func (b *Book) value(t *table.Table, c cell) table.Cell {
	if !c.number {
		return t.Own(c.text, 0)
	}
	var f format
	if uint(c.style) < uint(len(b.formats)) {
		f = b.formats[c.style]
	}
	if f.kind != plain {
		if days, err := exact.Parse(c.text); err == nil {
			return t.Own(b.show(f.kind, days.Float64()), 0)
		}
	}
	value := t.Own(c.text, table.Native)
	if f.note != "" {
		t.Annotate(value, f.note)
	}
	return value
}
