package columns

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/table"
)

// This file deals with two shapes of table without a header: a row for each field, and blocks
// that each start with a count of their jobs.

// turn transposes a table. The given rows, starting at a column, become the columns of the result.
func (f Finder) turn(l *Layout, rows []int, column int) (*Layout, error) {
	t, err := l.Transpose(rows, column)
	if err != nil {
		return nil, err
	}
	turned := f.newLayout(t)
	turned.original, turned.originalRows, turned.originalColumn = l, rows, column
	return turned, nil
}

// jobCount returns the number on a row that is one positive integer above a longer row, or else 0.
func (l *Layout) jobCount(row int) int {
	if l.Width(row) != 1 || row+1 == l.Rows() || l.Width(row+1) < 2 {
		return 0
	}
	n, _ := strconv.Atoi(l.Text(row, 0))
	return max(n, 0)
}

// fieldRows returns the rows of a table if they might be fields: there are few, and all but one
// start with a number. It also returns the count of jobs above them, or 0.
func (l *Layout) fieldRows() (rows []int, count int) {
	const mostFields = 20
	numeric := 0
	for row := range l.Rows() {
		switch {
		case l.isComment(row):
		case rows == nil && l.Width(row) == 1:
			count = l.jobCount(row)
		case len(rows) == mostFields:
			return nil, 0
		default:
			rows = append(rows, row)
			if table.LooksNumeric(l.Text(row, 0)) {
				numeric++
			}
		}
	}
	if numeric < max(2, len(rows)-1) {
		return nil, 0
	}
	return rows, count
}

// turnIfByField transposes a table that has a row for each field. We recognise that by a count of the jobs above
// it or, without one, by rows that are too short or far too long for what --columns lists.
func (f Finder) turnIfByField(l *Layout) (*Layout, error) {
	rows, count := l.fieldRows()
	if rows == nil || count == len(rows) {
		return l, nil
	}
	width, listed := l.Width(rows[0]), len(f.Names.Listed)
	if count == width {
		return f.turn(l, rows, 0)
	}
	endsInNumber := func(row int) bool { return table.LooksNumeric(l.Text(row, width-1)) }
	if listed == 0 || !endsInNumber(rows[0]) && !endsInNumber(rows[1]) {
		return l, nil
	}
	const ifJobs = "if each row is a job, list all its columns in --columns"
	shape := fmt.Sprintf("the table has %d rows of %d cells", len(rows), width)
	tooLong := width > 2*max(listed, len(rows))
	tooShort := !slices.ContainsFunc(rows, func(row int) bool { return l.Width(row) >= listed })
	switch {
	case len(rows) == listed && (tooLong || tooShort):
		turned, err := f.turn(l, rows, 0)
		if err == nil {
			turned.Warnings = append(turned.Warnings, shape+", so each row was read as a field and each column as a job; "+ifJobs)
		}
		return turned, err
	case tooLong && endsInNumber(rows[0]):
		return nil, fmt.Errorf("%s, but --columns lists %d; if each row is a field, list one for each; %s", shape, listed, ifJobs)
	}
	return l, nil
}

// blocks returns the parts of a table that each consist of a count, followed by that many rows of one width.
// others counts the remaining rows that have numbers.
func (f Finder) blocks(l *Layout) (blocks []*Layout, others message.Tally) {
	for row := 0; row < l.Rows(); row++ {
		switch end := l.endOfBlock(row); {
		case end > row:
			block := f.newLayout(l.Slice(row, end))
			block.first = 1
			blocks = append(blocks, block)
			row = end - 1
		case row > maxTitleRows && blocks == nil:
			return nil, others
		case row > 0:
			l.tallyNumbers(&others, row, l.Width(row), -1)
		}
	}
	// The first row may count the blocks.
	if len(blocks) > 1 && l.Number(0) != blocks[0].Number(0) && l.Text(0, 0) != strconv.Itoa(len(blocks)) {
		l.tallyNumbers(&others, 0, l.Width(0), -1)
	}
	return blocks, others
}

// endOfBlock returns the row after the block that starts at a row, or 0 if none does.
func (l *Layout) endOfBlock(row int) int {
	count := l.jobCount(row)
	if count == 0 {
		return 0
	}
	width, end := l.Width(row+1), row+1
	for end < l.Rows() && l.Width(end) == width && table.LooksNumeric(l.Text(end, width-1)) {
		end++
	}
	if end-row-1 != count {
		return 0
	}
	return end
}

// acceptBlocks warns that each block is an instance, or refuses them if their columns are not known.
func (f Finder) acceptBlocks(blocks []*Layout, others message.Tally) error {
	places := make([]string, min(len(blocks), message.MostListed+1))
	for i := range places {
		places[i] = strconv.Itoa(blocks[i].Number(0))
	}
	found := fmt.Sprintf("the file has %d blocks, each a count and its jobs, at rows %s", len(blocks), message.List(places))
	if !f.Names.ByNumber() {
		return fmt.Errorf("%s; their columns have no names, so say which is which, as in --columns p,weight,d", found)
	}
	f.Log.Warn("%s; each was read as an instance", found)
	others.Report(f.Log)
	return nil
}
