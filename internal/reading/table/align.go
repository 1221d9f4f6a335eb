package table

import (
	"strings"
	"unicode/utf8"
)

// Align finds the empty cells of aligned text. If a row has fewer cells than the header, its cells move to the
// columns whose names they stand under. A row that does not line up is left short.
func (t *Table) Align(header int) (*Table, error) {
	width, short := t.Width(header), false
	for r := header + 1; r < t.Rows() && !short; r++ {
		short = t.Width(r) < width
	}
	if !short {
		return t, nil
	}
	names := t.extents(header)
	out := t.emptied(t.Rows(), len(t.cells))
	for r := range t.Rows() {
		var columns []int
		fields := t.Fields(r)
		if r > header && t.Width(r) < width {
			columns = under(names, t.extents(r))
			if columns != nil {
				fields = width
			}
		}
		for k, c := range t.row(r) {
			if columns != nil {
				k = columns[k]
			}
			out.Put(k, c)
		}
		if err := out.EndRow(t.Number(r), fields); err != nil {
			return nil, err
		}
	}
	return out, nil
}

// An extent is the range of characters that a cell covers in its line.
type extent struct{ start, end int }

// extents returns nil if the row has tabs or quotes, which hide where cells stand.
func (t *Table) extents(r int) []extent {
	var out []extent
	at, position := -1, 0
	for _, c := range t.row(r) {
		if c.start&ownText != 0 || c.size&sizeMask == 0 || Flag(c.size)&Quoted != 0 {
			return nil
		}
		start, end := int(c.start), int(c.start+c.size&sizeMask)
		if at < 0 {
			at = strings.LastIndexAny(t.text[:start], "\r\n") + 1
		}
		if strings.Contains(t.text[at:start], "\t") {
			return nil
		}
		position += utf8.RuneCountInString(t.text[at:start])
		e := extent{position, position + utf8.RuneCountInString(t.text[start:end])}
		out, at, position = append(out, e), end, e.end
	}
	return out
}

// under returns for each cell the one name that it overlaps, or else nil.
func under(names, cells []extent) []int {
	var columns []int
	k := 0
	for _, c := range cells {
		for k < len(names) && names[k].end <= c.start {
			k++
		}
		if k == len(names) || names[k].start >= c.end || k+1 < len(names) && names[k+1].start < c.end {
			return nil
		}
		columns = append(columns, k)
		k++
	}
	return columns
}

// Indent returns the number of bytes in a row's line before its first cell.
func (t *Table) Indent(r int) int {
	c := t.cell(r, 0)
	if c.start&ownText != 0 {
		return 0
	}
	return int(c.start) - strings.LastIndexAny(t.text[:c.start], "\r\n") - 1
}
