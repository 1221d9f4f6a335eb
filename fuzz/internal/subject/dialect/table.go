package dialect

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
)

// A table is a list of jobs with several numbers for each, as in order:id+start+end.
type table struct {
	list    string // order, on-time or tardy
	columns []string
	given   bool // its lines stand as the jobs were given
}

// Columns are the numbers that a table can have for a job.
var Columns = []string{"id", "p", "d", "level", "w", "start", "end", "lateness", "tardiness", "place"}

// Given stands among the columns of a table whose lines are in the order of the input.
const Given = "given"

func (t *table) has(columns ...string) bool {
	return slices.ContainsFunc(columns, func(column string) bool { return slices.Contains(t.columns, column) })
}

// newTable reads what follows the colon of a part. It refuses a table that leaves open
// which job a line means, since a wrong guess would accuse the solver.
func (d *Dialect) newTable(list, columns string) (t *table, err error) {
	t = &table{list: list}
	if t.columns, err = words("a table in --answer", strings.ReplaceAll(columns, "+", ","), slices.Concat(Columns, []string{Given, skip})); err != nil {
		return nil, err
	}
	t.given = t.has(Given)
	t.columns = slices.DeleteFunc(t.columns, func(column string) bool { return column == Given })
	timed := t.has("start", "end")
	switch {
	case list != "order" && list != "on-time" && list != "tardy":
		return nil, fmt.Errorf("in --answer, only order, on-time and tardy have columns, and not %s", list)
	case t.given && (list != "order" || !timed):
		return nil, fmt.Errorf("in --answer, %s is for an order that has start or end", Given)
	case list == "tardy" && timed, list != "order" && !timed && t.has("lateness", "tardiness"):
		return nil, fmt.Errorf("in --answer, %s does not say when its jobs run, so skip their times with -", list)
	case t.given || t.has("id"):
		return t, nil
	}
	// Of jobs that differ in nothing but the due date, it never harms the greatest
	// lateness to take the earliest first.
	byDue := d.Problem.Classical && d.Problem.Objective == model.MaxTardiness && !t.has("tardiness")
	for _, field := range []struct {
		name  string
		shown bool
	}{
		{"p", t.has("p") || t.has("end") && (list == "order" || t.has("start"))},
		{"d", t.has("d", "lateness") || byDue},
		{"level", t.has("level") || d.Problem.OneLevel()},
		{"w", t.has("w") || d.Problem.Input() != domain.Weighted},
	} {
		if !field.shown && d.tells(field.name) {
			return nil, fmt.Errorf("in --answer, %s:%s does not say which job a line means; it needs id, %s or %s", list, columns, Given, field.name)
		}
	}
	return t, nil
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

// readTable returns the rows of the case that a table lists, in the order in which they
// run, and a sentence on its first number that the case and that order contradict.
func (d *Dialect) readTable(t *table, c corpus.Case, numbers []int64) (rows []int, slip string, err error) {
	jobs := d.jobs(c)
	var lines []line
	for cells := range slices.Chunk(numbers, len(t.columns)) {
		lines = append(lines, line{len(lines), cells})
	}
	named, err := d.namedRows(t, lines, len(jobs))
	if err != nil {
		return nil, "", err
	}
	if at := slices.Index(t.columns, "place"); at >= 0 {
		for _, l := range lines {
			if first := min(max(numbers[at], 0), 1); l.numbers[at] != first+int64(l.place) {
				slip = cmp.Or(slip, fmt.Sprintf("Line %d of the table is numbered %d.", l.place+1, l.numbers[at]))
			}
		}
	}
	if at := max(slices.Index(t.columns, "start"), slices.Index(t.columns, "end")); at >= 0 {
		slices.SortStableFunc(lines, func(a, b line) int { return cmp.Compare(a.numbers[at], b.numbers[at]) })
	}
	// Of identical jobs the first are on time, and the last tardy.
	unused := slices.SortedStableFunc(slices.Values(jobs), func(a, b job) int { return cmp.Compare(a.D, b.D) })
	if t.list == "tardy" {
		slices.Reverse(unused)
	}
	var free int64 // the time at which the machine is
	for _, l := range lines {
		var j job
		if named != nil {
			j = jobs[named[l.place]]
		} else if at := slices.IndexFunc(unused, func(j job) bool { return d.miss(t, l, j, t.start(l, j, free)) < 0 }); at >= 0 {
			j = unused[at]
			unused = slices.Delete(unused, at, at+1)
		} else {
			return nil, "", fmt.Errorf("line %d of the table has %s as %v, which fits no job that is left", l.place+1, strings.Join(t.columns, ", "), l.numbers)
		}
		start, id := t.start(l, j, free), c.Instance.ID(j.Index)
		if at := d.miss(t, l, j, start); at >= 0 {
			slip = cmp.Or(slip, fmt.Sprintf("The table gives the %s of job %s as %d, but by the jobs and its own order that is %d.",
				cmp.Or(columnNames[t.columns[at]], t.columns[at]), id, l.numbers[at], d.figure(t.columns[at], j, start)))
		} else if t.list == "on-time" && t.has("start", "end") && start > c.Instance.Jobs[j.Index].D-j.P {
			slip = cmp.Or(slip, fmt.Sprintf("The table has job %s on time, but starts it too late, at %d.", id, start))
		}
		rows, free = append(rows, j.Index), start+j.P
	}
	return rows, slip, nil
}

var columnNames = map[string]string{"p": "length", "d": "due date", "w": "weight"}

// namedRows returns the row of each line, or nil if only its other numbers tell.
func (d *Dialect) namedRows(t *table, lines []line, jobs int) ([]int, error) {
	if len(lines) > jobs {
		return nil, fmt.Errorf("the table has %d lines for %s", len(lines), explain.Count(int64(jobs), "job"))
	} else if !t.given && !t.has("id") {
		return nil, nil
	}
	ids := make([]int64, len(lines))
	for i, l := range lines {
		if ids[i] = int64(i) + d.base(); !t.given {
			ids[i] = l.numbers[slices.Index(t.columns, "id")]
		}
	}
	return d.rowsOf(ids, jobs, "table", "job")
}

// start returns when a job starts. Only on-time jobs may wait, as the slots of an answer
// often do: in an order, waiting could hide a job that is tardy.
func (t *table) start(l line, j job, free int64) int64 {
	if at := slices.Index(t.columns, "start"); t.list == "on-time" && at >= 0 {
		return max(free, l.numbers[at])
	} else if at := slices.Index(t.columns, "end"); t.list == "on-time" && at >= 0 {
		return max(free, max(l.numbers[at], 0)-j.P)
	}
	return free
}

// miss returns the first column in which a line is not that of a job, or -1.
func (d *Dialect) miss(t *table, l line, j job, start int64) int {
	for at, column := range t.columns {
		if column != skip && column != "place" && l.numbers[at] != d.figure(column, j, start) {
			return at
		}
	}
	return -1
}
