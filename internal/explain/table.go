package explain

import (
	"slices"
	"strings"

	"example.com/hiersched/model/chart"
)

// A Table is a grid of text. The first of its two or more columns names the rows.
type Table struct {
	Columns []Column
	Rows    []Row
	Note    string // what was left out
}

// A Column describes one column of a table.
type Column struct {
	Name  string
	Words bool // align it to the left; otherwise it holds numbers, aligned to the right
	Tied  bool // when a wide table is split, keep this column with the one before it
}

// A Row has one cell for each column.
type Row struct {
	Cells  []Cell
	Picked bool
}

// A Cell is the text of one cell. Its Ink is only decoration: the text must be clear without it.
type Cell struct {
	Text string
	Ink  Ink
}

// Table writes t, without its empty columns. Columns that do not fit the page continue in a second table below,
// which repeats the first column.
func (p *Page) Table(t Table) {
	if len(t.Rows) == 0 {
		return
	}
	head := Row{}
	for _, c := range t.Columns {
		head.Cells = append(head.Cells, Cell{c.Name, Faint})
	}
	rows := append([]Row{head}, t.Rows...)
	widths := make([]int, len(t.Columns))
	for _, row := range rows {
		for c, cell := range row.Cells {
			widths[c] = max(widths[c], columns.StringWidth(chart.Printable(cell.Text)))
		}
	}
	for c, column := range t.Columns {
		if column.Words { // Words may be cut to fit a narrow page, but numbers never are.
			widths[c] = min(widths[c], p.width-4-len("job"))
		}
	}
	widths[0] = min(widths[0], p.width/2, max(p.width-4-slices.Max(widths[1:]), len("job")))
	var rest []int
	for c := 1; c < len(widths); c++ {
		if slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Cells[c].Text != "" }) {
			rest = append(rest, c)
		}
	}
	for len(rest) > 0 {
		n := t.fit(rest, widths, p.width-2-widths[0])
		shown := append([]int{0}, rest[:n]...)
		rest = rest[n:]
		for _, row := range rows {
			p.row(t, row, shown, widths)
		}
		if len(rest) > 0 {
			p.Gap()
		}
	}
	if t.Note != "" {
		p.Line(Faint, "  "+t.Note)
	}
}

// fit returns how many of the given columns fit in the given width. It returns at least one.
func (t Table) fit(some, widths []int, room int) int {
	n := 0
	for ; n < len(some) && room >= 2+widths[some[n]]; n++ {
		room -= 2 + widths[some[n]]
	}
	for k := n; k > 0; k-- {
		if k == len(some) || !t.Columns[some[k]].Tied {
			return k
		}
	}
	return max(n, 1)
}

func (p *Page) row(t Table, row Row, shown, widths []int) {
	line := ""
	for _, c := range shown {
		text := columns.Truncate(chart.Printable(row.Cells[c].Text), widths[c], "…")
		pad := strings.Repeat(" ", max(widths[c]-columns.StringWidth(text), 0))
		text = p.paint(row.Cells[c].Ink, text)
		if t.Columns[c].Words {
			line += "  " + text + pad
		} else {
			line += "  " + pad + text
		}
	}
	if row.Picked {
		line = ">" + line[1:]
	}
	p.raw(strings.TrimRight(line, " "))
}
