package explain

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/model"
)

const (
	mostRows    = 24 // a case with more is summarized
	briefRows   = 12 // the same, for brief evidence
	excerptRows = 8  // in a summary
)

// A fate is how one row of an instance fares in a schedule.
type fate struct {
	end, tardiness int64 // of its last copy
	tardy          int64 // copies
}

func fatesIn(in model.Instance, s model.Schedule) []fate {
	fates := make([]fate, len(in.Jobs))
	for slot := range in.Timeline(s) {
		fates[slot.Job] = fate{slot.End, slot.Tardiness, fates[slot.Job].tardy + slot.Tardy}
	}
	return fates
}

func (e Evidence) jobTable(fates [][]fate, picked int) Table {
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
	for _, row := range e.rowsToShow(fates, picked) {
		j := in.Jobs[row]
		cells := []Cell{{Text: name(in, row)}, {Text: strconv.Itoa(j.Level)}, {Text: in.FormatTime(j.P)}, {Text: in.FormatTime(j.D)}}
		if len(e.Weights) == len(in.Jobs) {
			cells = append(cells, Cell{Text: e.weight(e.Weights[row])})
		}
		if groups {
			cells = append(cells, Cell{Text: strconv.FormatInt(j.Copies(), 10)})
		}
		for _, side := range fates {
			f := side[row]
			late, tardy := Cell{"-", Faint}, Cell{"-", Faint}
			if f.tardy > 0 {
				late, tardy = Cell{in.FormatTime(f.tardiness), Red}, Cell{strconv.FormatInt(f.tardy, 10), Red}
			}
			if cells = append(cells, Cell{Text: in.FormatTime(f.end)}, late); groups {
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

// rowsToShow returns every row of a small case; in order of finish if there is one
// schedule. Of a large case it returns the picked row and a few that fare differently.
func (e Evidence) rowsToShow(fates [][]fate, picked int) []int {
	n := len(e.Instance.Jobs)
	most := n
	if n > mostRows || e.brief && n > briefRows {
		most = excerptRows
	}
	var rows []int
	for _, wanted := range []func(int) bool{
		func(row int) bool { return row == picked },
		func(row int) bool { return len(fates) == 2 && fates[0][row].tardiness != fates[1][row].tardiness },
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
		slices.SortFunc(rows, func(a, b int) int { return cmp.Compare(fates[0][a].end, fates[0][b].end) })
	}
	return rows
}
