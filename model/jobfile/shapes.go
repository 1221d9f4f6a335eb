package jobfile

import (
	"fmt"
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

// byField turns a table without names that has a row for each field. A count of the jobs
// tells that. Failing one, the table has a row for each item of --columns, and rows too
// short or far too long to be jobs.
func (rd *reader) byField(l *layout) (*layout, error) {
	const mostFields = 20
	var rows []int
	count := 0
	for row := 0; row < l.Rows() && len(rows) <= mostFields; row++ {
		switch {
		case l.isComment(row):
		case rows == nil && l.Width(row) == 1:
			count = l.count(row)
		default:
			rows = append(rows, row)
		}
	}
	for _, r := range []role{roleP, roleD} {
		if k := l.numbered(rd.choices[r]); k < 0 || k >= len(rows) || len(rows) > mostFields || !looksNumeric(l.Text(rows[k], 0)) {
			return l, nil
		}
	}
	width := l.Width(rows[0])
	counted := count == width && count != len(rows)
	if !counted && (count == len(rows) || len(rows) != rd.listed || rd.listed <= width && width <= 2*rd.listed) {
		return l, nil
	}
	turned, err := l.turn(rows, 0)
	if err == nil && !counted {
		turned.Warnings = append(turned.Warnings, fmt.Sprintf(
			"the table has %d rows of %d cells, so each row was read as a field and each column as a job; if each row is a job, list all its columns in --columns", len(rows), width))
	}
	return turned, err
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
		default:
			l.noteNumbers(&others, row, l.Width(row), -1)
		}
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
