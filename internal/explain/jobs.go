package explain

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/model"
)

const (
	maxRows     = 24 // of a case with more rows than this, only an excerpt is shown
	briefRows   = 12 // the same, for brief evidence
	excerptRows = 8  // the number of rows in an excerpt
)

// A rowResult holds the finish time and tardiness of one row of an instance in a schedule.
type rowResult struct {
	end, tardiness int64 // of its last copy
	tardy          int64 // the number of its copies that are tardy
}

func rowResults(in model.Instance, s model.Schedule) []rowResult {
	results := make([]rowResult, len(in.Jobs))
	for slot := range in.Timeline(s) {
		results[slot.Job] = rowResult{slot.End, slot.Tardiness, results[slot.Job].tardy + slot.Tardy}
	}
	return results
}

func (e Evidence) jobTable(results [][]rowResult, picked int) Table {
	in := e.Instance
	groups := slices.ContainsFunc(in.Jobs, func(j model.Job) bool { return j.Count > 1 })
	t := Table{Columns: []Column{{Name: "job", Words: true}, {Name: "level"}, {Name: "length"}, {Name: "due"}}}
	if len(e.Weights) == len(in.Jobs) {
		t.Columns = append(t.Columns, Column{Name: "weight"})
	}
	if groups {
		t.Columns = append(t.Columns, Column{Name: "copies"})
	}
	for _, side := range e.Sides {
		t.Columns = append(t.Columns, Column{Name: strings.TrimPrefix(side.Name+": ends", ": ")}, Column{Name: "late by", Tied: true})
		if groups {
			t.Columns = append(t.Columns, Column{Name: "tardy", Tied: true})
		}
	}
	for _, row := range e.rowsToShow(results, picked) {
		j := in.Jobs[row]
		cells := []Cell{{Text: name(in, row)}, {Text: strconv.Itoa(j.Level)}, {Text: in.FormatTime(j.P)}, {Text: in.FormatTime(j.D)}}
		if len(e.Weights) == len(in.Jobs) {
			cells = append(cells, Cell{Text: e.weight(e.Weights[row])})
		}
		if groups {
			cells = append(cells, Cell{Text: strconv.FormatInt(j.Copies(), 10)})
		}
		for _, side := range results {
			f := side[row]
			late, tardy := Cell{"-", Faint}, Cell{"-", Faint}
			if f.tardy > 0 {
				late, tardy = Cell{in.FormatTime(f.tardiness), Red}, Cell{strconv.FormatInt(f.tardy, 10), Red}
			}
			cells = append(cells, Cell{Text: in.FormatTime(f.end)}, late)
			if groups {
				cells = append(cells, tardy)
			}
		}
		t.Rows = append(t.Rows, Row{Cells: cells, Picked: row == picked})
	}
	if left := len(in.Jobs) - len(t.Rows); left > 0 {
		t.Note = "… and " + Count(int64(left), "more row")
	}
	return t
}

// rowsToShow returns every row of a small case. For a large case it returns the highlighted row and a few others,
// preferring those whose tardiness differs between the two schedules. If there is only one schedule, the rows are
// in order of finish time.
func (e Evidence) rowsToShow(results [][]rowResult, picked int) []int {
	n := len(e.Instance.Jobs)
	most := n
	if n > maxRows || e.brief && n > briefRows {
		most = excerptRows
	}
	var rows []int
	for _, wanted := range []func(int) bool{
		func(row int) bool { return row == picked },
		func(row int) bool { return len(results) == 2 && results[0][row].tardiness != results[1][row].tardiness },
		func(int) bool { return true },
	} {
		for row := 0; row < n && len(rows) < most; row++ {
			if wanted(row) && !slices.Contains(rows, row) {
				rows = append(rows, row)
			}
		}
	}
	slices.Sort(rows)
	if len(e.Sides) == 1 && e.Sides[0].Name == "" {
		slices.SortFunc(rows, func(a, b int) int { return cmp.Compare(results[0][a].end, results[0][b].end) })
	}
	return rows
}
