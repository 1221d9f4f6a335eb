package explain

import (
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

// Table writes t. Columns that do not fit go on below, beside the first again.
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
	widths[0] = min(widths[0], p.room()/2)
	for next := 1; next < len(widths); {
		if next > 1 {
			p.Gap()
		}
		shown, used := []int{0}, 2+widths[0]
		for ; next < len(widths) && (len(shown) == 1 || used+2+widths[next] <= p.room()); next++ {
			shown, used = append(shown, next), used+2+widths[next]
		}
		for _, row := range rows {
			p.row(t, row, shown, widths)
		}
	}
	p.Indented(func() { p.Paragraph(Faint, t.Note) })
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
