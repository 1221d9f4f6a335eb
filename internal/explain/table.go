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

// A Column is a table's heading. Numbers stand to the right, words to the left.
type Column struct {
	Name  string
	Words bool
	Tied  bool // it needs the column before it in sight
}

// A Row has one cell for each column.
type Row struct {
	Cells  []Cell
	Picked bool
}

// A Cell is text with an emphasis that adds nothing to its meaning.
type Cell struct {
	Text string
	Ink  Ink
}

// Table writes t, without its empty columns. Those that do not fit go on below,
// beside the first again.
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

// fit returns how many of some columns to set in the room given: at least one.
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
