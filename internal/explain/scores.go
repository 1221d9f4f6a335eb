package explain

import (
	"cmp"
	"fmt"
	"strconv"

	"example.com/hiersched/model"
)

const mostLevels = 12

// Measure names what a criterion measures.
func Measure(c model.Criterion) string {
	if c == model.ByTardiness {
		return "maximum tardiness"
	}
	return "tardy jobs"
}

// Amount formats one value of a score, as a time or a number of jobs depending on c.
func Amount(in model.Instance, c model.Criterion, n int64) string {
	if c == model.ByTardiness {
		return in.FormatTime(n)
	}
	return strconv.FormatInt(n, 10)
}

// scoreTable returns the score of each side by level. If there are many levels, it shows only those around the
// first level on which the sides differ.
func (e Evidence) scoreTable(c model.Criterion) Table {
	if len(e.Weights) == len(e.Instance.Jobs) {
		return e.weightTable()
	}
	in, levels := e.Instance, e.Instance.Levels()
	var scores []model.Score
	for _, side := range e.Sides {
		filled, order := side.filled(in)
		scores = append(scores, filled.Measure(order, c))
	}
	differs := -1
	for r := 0; len(scores) == 2 && differs < 0 && r < len(levels); r++ {
		if scores[0].ByLevel[r] != scores[1].ByLevel[r] {
			differs = r
		}
	}
	from := max(min(differs-mostLevels/2, len(levels)-mostLevels), 0)
	to := min(from+mostLevels, len(levels))

	t := Table{Columns: []Column{{Name: Measure(c), Words: true}}}
	for _, level := range levels[from:to] {
		t.Columns = append(t.Columns, Column{Name: "level " + strconv.Itoa(level)})
	}
	t.Columns = append(t.Columns, Column{Name: "overall"})
	for i, score := range scores {
		cells := []Cell{{Text: cmp.Or(e.Sides[i].Name, "this order")}}
		for r := from; r < to; r++ {
			cell := Cell{Text: Amount(in, c, score.ByLevel[r])}
			if r == differs {
				cell.Ink = Bold
			}
			cells = append(cells, cell)
		}
		t.Rows = append(t.Rows, Row{Cells: append(cells, Cell{Text: Amount(in, c, score.Value)})})
	}
	if to-from < len(levels) {
		t.Note = fmt.Sprintf("%d of %s shown", to-from, Count(int64(len(levels)), "level"))
	}
	return t
}

func (e Evidence) weightTable() Table {
	t := Table{Columns: []Column{{Name: "weight", Words: true}, {Name: "on time"}, {Name: "tardy"}}}
	for _, side := range e.Sides {
		var onTime, tardy int64
		for row, f := range rowResults(side.filled(e.Instance))[:len(e.Weights)] {
			onTime += (e.Instance.Jobs[row].Copies() - f.tardy) * e.Weights[row]
			tardy += f.tardy * e.Weights[row]
		}
		t.Rows = append(t.Rows, Row{Cells: []Cell{{Text: cmp.Or(side.Name, "this order")}, {Text: e.weight(onTime)}, {Text: e.weight(tardy), Ink: Bold}}})
	}
	return t
}

func (e Evidence) weight(n int64) string { return model.Instance{Scale: e.WeightScale}.FormatTime(n) }
