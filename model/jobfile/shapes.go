package jobfile

import (
	"fmt"
	"slices"
	"strconv"
)

// turn returns the layout whose columns are the given rows, from a column on.
func (l *layout) turn(rows []int, column int) (*layout, error) {
	t, err := l.Transpose(rows, column)
	if err != nil {
		return nil, err
	}
	turned := newLayout(t, l.origin)
	turned.delimiter, turned.transposed = l.delimiter, true
	turned.source, turned.sourceRows, turned.sourceColumn = l, rows, column
	if l.origin == fromJSON {
		t.Labels = nil // which are offsets
	}
	return turned, nil
}

// part returns the layout of some rows.
func (l *layout) part(from, to int) *layout {
	part := newLayout(l.Slice(from, to), l.origin)
	part.delimiter = l.delimiter
	return part
}

// count returns the number on a row that is one positive integer above a longer row, or else 0.
func (l *layout) count(row int) int {
	if l.Width(row) != 1 || row+1 == l.Rows() || l.Width(row+1) < 2 {
		return 0
	}
	n, _ := strconv.Atoi(l.Text(row, 0))
	return max(n, 0)
}

// fieldRows returns the rows of a table that has few enough to be fields, all starting with
// a number but for ids, and the count of jobs above them, or 0.
func (l *layout) fieldRows() (rows []int, count int) {
	const mostFields = 20
	numeric := 0
	for row := range l.Rows() {
		switch {
		case l.isComment(row):
		case rows == nil && l.Width(row) == 1:
			count = l.count(row)
		case len(rows) == mostFields:
			return nil, 0
		default:
			if rows = append(rows, row); looksNumeric(l.Text(row, 0)) {
				numeric++
			}
		}
	}
	if numeric < max(2, len(rows)-1) {
		return nil, 0
	}
	return rows, count
}

// byField turns a table without names that has a row for each field. A count of the jobs
// tells that. Failing one, the rows are too short or far too long for what --columns lists.
func (rd *reader) byField(l *layout) (*layout, error) {
	rows, count := l.fieldRows()
	if rows == nil || count == len(rows) {
		return l, nil
	}
	width := l.Width(rows[0])
	if count == width {
		return l.turn(rows, 0)
	}
	shape := fmt.Sprintf("the table has %d rows of %d cells", len(rows), width)
	const ifJobs = "if each row is a job, list all its columns in --columns"
	switch long := width > 2*max(rd.listed, len(rows)); {
	case rd.listed == 0 || !looksNumeric(l.Text(rows[0], width-1)) && !looksNumeric(l.Text(rows[1], width-1)):
	case len(rows) == rd.listed && (long || !slices.ContainsFunc(rows, func(row int) bool { return l.Width(row) >= rd.listed })):
		turned, err := l.turn(rows, 0)
		if err == nil {
			turned.Warnings = append(turned.Warnings, shape+", so each row was read as a field and each column as a job; "+ifJobs)
		}
		return turned, err
	case long && looksNumeric(l.Text(rows[0], width-1)):
		return nil, fmt.Errorf("%s, but --columns lists %d; if each row is a field, list one for each; %s", shape, rd.listed, ifJobs)
	}
	return l, nil
}

// blocks returns the parts of a table that are each a count and so many rows of one width,
// and a tally of the other rows that have numbers.
func (l *layout) blocks() (blocks []*layout, others tally) {
	for row := 0; row < l.Rows(); row++ {
		n, end := l.count(row), row+1
		for n > 0 && end < l.Rows() && l.Width(end) == l.Width(row+1) && looksNumeric(l.Text(end, l.Width(end)-1)) {
			end++
		}
		switch {
		case n > 0 && end == row+1+n:
			blocks, row = append(blocks, l.part(row, end)), end-1
		case row > maxTitleRows && blocks == nil:
			return nil, others
		case row > 0:
			l.noteNumbers(&others, row, l.Width(row), -1)
		}
	}
	if len(blocks) > 1 && l.Number(0) != blocks[0].Number(0) && l.Text(0, 0) != strconv.Itoa(len(blocks)) {
		l.noteNumbers(&others, 0, l.Width(0), -1)
	}
	return blocks, others
}

// readBlocks reads each block as an instance.
func (rd *reader) readBlocks(blocks []*layout, others tally) error {
	places := make([]string, min(len(blocks), mostListed+1))
	for i := range places {
		places[i] = strconv.Itoa(blocks[i].Number(0))
	}
	found := fmt.Sprintf("the file has %d blocks, each a count and its jobs, at rows %s", len(blocks), listSome(places))
	if !rd.byNumber() {
		return fmt.Errorf("%s; their columns have no names, so say which is which, as in --columns p,weight,d", found)
	}
	rd.warn("%s; each was read as an instance", found)
	others.report(rd)
	for _, l := range blocks {
		l.first = 1
		if err := rd.readTable(l); err != nil {
			return err
		}
	}
	return nil
}

// isHeader reports whether a row names the lengths and the due dates.
func (rd *reader) isHeader(l *layout, row int) bool {
	cells := l.texts(row)
	if countFunc(cells, looksNumeric) > 0 || l.isComment(row) {
		return false
	}
	var found [roles]bool
	for _, name := range cells {
		found[rd.roleOf(name)] = true
	}
	return found[roleP] && found[roleD]
}

// chosenTable returns the rows from the header that --table picks up to the next.
func (rd *reader) chosenTable(l *layout) (*layout, error) {
	if rd.Table == 0 {
		return l, nil
	}
	var headers []int
	for row := range l.Rows() {
		if rd.isHeader(l, row) {
			headers = append(headers, row)
		}
	}
	switch k := rd.Table; {
	case k == 1 && len(headers) <= 1:
		return l, nil
	case k > len(headers):
		return nil, fmt.Errorf("--table is %d, but only %d were found", k, max(len(headers), 1))
	default:
		return l.part(headers[k-1], append(headers, l.Rows())[k]), nil
	}
}
