package explain

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
	"example.com/hiersched/model/chart"
)

// The prefixes of the ids of claims that hold a solver to an old version, and to the optimum.
// They are stored in corpus entries.
const (
	ComparePrefix = "compare-"
	RatioPrefix   = "ratio-"
)

// IsComparison reports whether an id is that of a comparison's claim.
func IsComparison(id string) bool {
	return strings.HasPrefix(id, ComparePrefix) || strings.HasPrefix(id, RatioPrefix)
}

// MostDrawn is the most jobs for which [Page.Versions] draws the schedules. A case with more
// is a table, in which neighbouring rows that are identical become one.
const MostDrawn = 6

// Versions is the evidence for a case on which the schedules of two versions are compared.
// Either schedule may be nil.
func Versions(claim string, c corpus.Case, message string, criterion model.Criterion, before, after model.Schedule) Evidence {
	e := Gather(c, corpus.Finding{Message: message})
	sides := []Side{{Name: "old", Order: before}, {Name: "new", Order: after}}
	if strings.HasPrefix(claim, RatioPrefix) {
		sides[0].Name, sides[1].Name = "optimal", "given"
	}
	for _, side := range sides {
		if len(side.Order) > 0 && c.Instance.ValidateSchedule(side.Order) == nil {
			e.Sides = append(e.Sides, side)
		}
	}
	if c.Size() > MostDrawn {
		e.groupRows()
	}
	e.Compare(criterion)
	return e
}

// groupRows turns neighbouring rows that are identical into copies of the first of them. Rows
// that are apart stay so, since a solver may break ties by the order of its input.
func (e *Evidence) groupRows() {
	in, weights := e.Instance, e.Weights
	e.Instance.Jobs, e.Weights = nil, nil
	groupOf := make([]int, len(in.Jobs))
	for row, j := range in.Jobs {
		if row > 0 && SameJob(corpus.Case{Instance: in, Weights: weights}, row-1, row) {
			group := &e.Instance.Jobs[len(e.Instance.Jobs)-1]
			group.Count = group.Copies() + j.Copies()
		} else {
			j.ID = in.ID(row)
			e.Instance.Jobs = append(e.Instance.Jobs, j)
			if weights != nil {
				e.Weights = append(e.Weights, weights[row])
			}
		}
		groupOf[row] = len(e.Instance.Jobs) - 1
	}
	for i, side := range e.Sides {
		var runs model.Schedule
		for _, run := range side.Order {
			if last := len(runs) - 1; last >= 0 && runs[last].Job == groupOf[run.Job] {
				runs[last].Count += run.Copies()
			} else {
				runs = append(runs, model.Run{Job: groupOf[run.Job], Count: run.Copies()})
			}
		}
		e.Sides[i].Order = runs
	}
}

// SameJob reports whether two rows of a case have the same length, due date, level and weight.
func SameJob(c corpus.Case, a, b int) bool {
	x, y := c.Instance.Jobs[a], c.Instance.Jobs[b]
	sameWeight := c.Weights == nil || c.Weights[a] == c.Weights[b]
	return x.P == y.P && x.D == y.D && x.Level == y.Level && sameWeight
}

// Versions writes the evidence of [Versions] in few lines. A small case is drawn, and a
// larger one is a table.
func (p *Page) Versions(e Evidence) {
	p.Paragraph(Plain, e.Message)
	p.Paragraph(Plain, e.Advice)
	if e.Instance.Size() > MostDrawn || len(e.Sides) == 0 {
		p.Table(e.narrowJobs())
		for _, side := range e.Sides {
			if len(side.Order) <= maxRows { // the start of a long order says little
				p.Paragraph(Plain, side.Title()+" "+e.Runs(side))
			}
		}
		return
	}
	p.Paragraph(Plain, e.jobsLine())
	draw := func(p *Page, side Side) {
		p.Paragraph(Bold, side.Title()+" "+e.Runs(side))
		p.Chart(e.Instance, side.Order, chart.Options{NoLegend: true, Timing: e.Timing(side)})
	}
	if len(e.Sides) < 2 || p.width < leastForTwoCharts {
		for _, side := range e.Sides {
			draw(p, side)
		}
		return
	}
	left, right := NewPage(p.width/2-1, p.color), NewPage(p.width/2-1, p.color)
	draw(left, e.Sides[0])
	draw(right, e.Sides[1])
	p.sideBySide(left, right)
}

// jobsLine lists a few jobs. Weighted jobs have one level, so their weights take its place.
func (e Evidence) jobsLine() string {
	if e.Weights == nil {
		return "Jobs as (length, due, level): " + Brief(corpus.Case{Instance: e.Instance})
	}
	return "Jobs as (length, due, weight): " + list(len(e.Weights), maxRows, func(row int) string {
		j := e.Instance.Jobs[row]
		return fmt.Sprintf("(%d, %d, %d)", j.P, j.D, e.Weights[row])
	})
}

// narrowJobs returns the table of the jobs with few rows and columns. It leaves out the level
// if there is only one, and when the jobs end.
func (e Evidence) narrowJobs() Table {
	e.brief = true
	e.Compare("")
	t := e.Jobs
	for at := len(t.Columns) - 1; at >= 0; at-- {
		name := t.Columns[at].Name
		side, isEnd := strings.CutSuffix(name, "ends")
		if isEnd {
			t.Columns[at+1] = Column{Name: side + t.Columns[at+1].Name}
		}
		if isEnd || name == "level" && len(e.Instance.Levels()) == 1 {
			t.Columns = slices.Delete(t.Columns, at, at+1)
			for i := range t.Rows {
				t.Rows[i].Cells = slices.Delete(t.Rows[i].Cells, at, at+1)
			}
		}
	}
	return t
}

// leastForTwoCharts is the width from which two schedules are drawn side by side.
const leastForTwoCharts = 80

var inkCodes = regexp.MustCompile("\x1b\\[[0-9;]*m")

// sideBySide writes two narrow pages as the columns of this one.
func (p *Page) sideBySide(left, right *Page) {
	p.err = cmp.Or(p.err, left.err, right.err)
	lines := func(half *Page) []string { return strings.Split(strings.TrimSuffix(half.out.String(), "\n"), "\n") }
	first, second := lines(left), lines(right)
	for i := range max(len(first), len(second)) {
		var line string
		if i < len(first) {
			line = first[i]
		}
		if i < len(second) {
			used := columns.StringWidth(inkCodes.ReplaceAllString(line, ""))
			line += strings.Repeat(" ", max(left.width-used, 0)+2) + second[i]
		}
		p.raw(line)
	}
}
