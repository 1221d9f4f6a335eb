package explain

import (
	"slices"
	"strings"

	"example.com/hiersched/model/chart"
)

// A Table is a grid of text whose first column names the rows.
type Table struct {
	Columns []Column
	Rows    []Row
	Note    string // what was left out
}

// A Column is a table's heading. Numbers stand to the right, words to the left.
type Column struct {
	Name  string
	Words bool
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
	widths[0] = min(widths[0], p.width/2)
	var rest []int
	for c := 1; c < len(widths); c++ {
		if slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Cells[c].Text != "" }) {
			rest = append(rest, c)
		}
	}
	for len(rest) > 0 {
		shown, used := []int{0}, 2+widths[0]
		for len(rest) > 0 && (len(shown) == 1 || used+2+widths[rest[0]] <= p.width) {
			shown, used, rest = append(shown, rest[0]), used+2+widths[rest[0]], rest[1:]
		}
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
