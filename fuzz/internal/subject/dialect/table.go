package dialect

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
)

// Columns are the numbers that a table can have for a job.
var Columns = []string{"id", "p", "d", "level", "w", "start", "end", "lateness", "tardiness", "place"}

// checkTable checks the columns of a part, if it has any. It rejects a table in which it is ambiguous which job a
// line means, since a wrong guess would blame a correct solver.
func (d *Dialect) checkTable(t Part) error {
	if !t.IsTable() {
		return nil
	}
	if err := checkWords("a table in --answer", t.Columns, slices.Concat(Columns, []string{given, Skip})); err != nil {
		return err
	}
	list := t.Word
	timed := t.HasColumn("start", "end")
	switch {
	case list != "order" && list != "on-time" && list != "tardy":
		return fmt.Errorf("in --answer, only order, on-time and tardy have columns, and not %s", list)
	case t.Given && (list != "order" || !timed):
		return fmt.Errorf("in --answer, %s is for an order that has start or end", given)
	case list == "tardy" && timed, list != "order" && !timed && t.HasColumn("lateness", "tardiness"):
		return fmt.Errorf("in --answer, %s does not say when its jobs run, so skip their times with -", list)
	case t.Given || t.HasColumn("id"):
		return nil
	}
	// Of jobs that differ in nothing but the due date, it never harms the greatest
	// lateness to take the earliest first.
	byDue := d.Problem.Classical && d.Problem.Objective == model.MaxTardiness && !t.HasColumn("tardiness")
	for _, field := range []struct {
		name  string
		shown bool
	}{
		{"p", t.HasColumn("p") || t.HasColumn("end") && (list == "order" || t.HasColumn("start"))},
		{"d", t.HasColumn("d", "lateness") || byDue},
		{"level", t.HasColumn("level") || d.Problem.OneLevel()},
		{"w", t.HasColumn("w") || !d.Problem.Space().Weighted},
	} {
		if !field.shown && d.Tells(field.name) {
			return fmt.Errorf("in --answer, %s does not say which job a line means; it needs id, %s or %s", t, given, field.name)
		}
	}
	return nil
}

// figure returns the number in a column for a job that starts at some time.
func (d *Dialect) figure(column string, j job, start int64) int64 {
	switch column {
	case "id":
		return int64(j.Index) + d.base()
	case "p":
		return j.P
	case "d":
		return j.D
	case "level":
		return int64(j.Level)
	case "w":
		return j.W
	case "start":
		return start
	case "end":
		return start + j.P
	case "lateness":
		return start + j.P - j.D
	}
	return max(start+j.P-j.D, 0)
}

// Column returns the numbers of a column if some rows of a case run in turn. Places count as ids do.
func (d *Dialect) Column(column string, c corpus.Case, rows []int) (numbers []int64) {
	jobs, start := d.jobs(c), int64(0)
	for place, row := range rows {
		n := int64(place) + d.base()
		if column != "place" {
			n = d.figure(column, jobs[row], start)
		}
		numbers, start = append(numbers, n), start+jobs[row].P
	}
	return numbers
}

// A line is the part of a table that speaks of one job.
type line struct {
	place   int
	numbers []int64
}

// readTable returns the rows of the case that a table lists, in the order in which they run. slip describes the
// first number in the table that contradicts the case and that order, if there is one.
func (d *Dialect) readTable(t Part, c corpus.Case, numbers []int64) (rows []int, slip string, err error) {
	jobs := d.jobs(c)
	var lines []line
	for cells := range slices.Chunk(numbers, len(t.Columns)) {
		lines = append(lines, line{len(lines), cells})
	}
	named, err := d.namedRows(t, lines, len(jobs))
	if err != nil {
		return nil, "", err
	}
	if at := slices.Index(t.Columns, "place"); at >= 0 {
		for _, l := range lines {
			if first := min(max(numbers[at], 0), 1); l.numbers[at] != first+int64(l.place) {
				slip = cmp.Or(slip, fmt.Sprintf("Line %d of the table is numbered %d.", l.place+1, l.numbers[at]))
			}
		}
	}
	if at := max(slices.Index(t.Columns, "start"), slices.Index(t.Columns, "end")); at >= 0 {
		slices.SortStableFunc(lines, func(a, b line) int { return cmp.Compare(a.numbers[at], b.numbers[at]) })
	}
	// Of identical jobs the first are on time, and the last tardy.
	unused := slices.SortedStableFunc(slices.Values(jobs), func(a, b job) int { return cmp.Compare(a.D, b.D) })
	if t.Word == "tardy" {
		slices.Reverse(unused)
	}
	var free int64 // the time at which the machine becomes free
	for _, l := range lines {
		var j job
		if named != nil {
			j = jobs[named[l.place]]
		} else if at := slices.IndexFunc(unused, func(j job) bool { return d.miss(t, l, j, t.start(l, j, free)) < 0 }); at >= 0 {
			j = unused[at]
			unused = slices.Delete(unused, at, at+1)
		} else {
			return nil, "", fmt.Errorf("line %d of the table has %s as %v, which fits no job that is left", l.place+1, strings.Join(t.Columns, ", "), l.numbers)
		}
		start, id := t.start(l, j, free), c.Instance.ID(j.Index)
		if at := d.miss(t, l, j, start); at >= 0 {
			slip = cmp.Or(slip, fmt.Sprintf("The table gives the %s of job %s as %d, but by the jobs and its own order that is %d.",
				cmp.Or(columnNames[t.Columns[at]], t.Columns[at]), id, l.numbers[at], d.figure(t.Columns[at], j, start)))
		} else if t.Word == "on-time" && t.HasColumn("start", "end") && start > c.Instance.Jobs[j.Index].D-j.P {
			slip = cmp.Or(slip, fmt.Sprintf("The table has job %s on time, but starts it too late, at %d.", id, start))
		}
		rows, free = append(rows, j.Index), start+j.P
	}
	return rows, slip, nil
}

var columnNames = map[string]string{"p": "length", "d": "due date", "w": "weight"}

// namedRows returns the row of each line, or nil if only its other numbers tell.
func (d *Dialect) namedRows(t Part, lines []line, jobs int) ([]int, error) {
	if len(lines) > jobs {
		return nil, fmt.Errorf("the table has %d lines for %s", len(lines), explain.Count(int64(jobs), "job"))
	} else if !t.Given && !t.HasColumn("id") {
		return nil, nil
	}
	ids := make([]int64, len(lines))
	for i, l := range lines {
		ids[i] = int64(i) + d.base()
		if !t.Given {
			ids[i] = l.numbers[slices.Index(t.Columns, "id")]
		}
	}
	return d.rowsOf(ids, jobs, "table", "job")
}

// start returns the time at which a job starts. Idle time is allowed only in a list of on-time jobs, where solvers
// often use time slots. In a full order, it could hide a tardy job.
func (t Part) start(l line, j job, free int64) int64 {
	if at := slices.Index(t.Columns, "start"); t.Word == "on-time" && at >= 0 {
		return max(free, l.numbers[at])
	} else if at := slices.Index(t.Columns, "end"); t.Word == "on-time" && at >= 0 {
		return max(free, max(l.numbers[at], 0)-j.P)
	}
	return free
}

// miss returns the first column in which a line does not match a job, or -1.
func (d *Dialect) miss(t Part, l line, j job, start int64) int {
	for at, column := range t.Columns {
		if column != Skip && column != "place" && l.numbers[at] != d.figure(column, j, start) {
			return at
		}
	}
	return -1
}
