package jobfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// scheduleRoles are those of the columns that state a schedule.
var scheduleRoles = []role{roleStart, roleFinish, rolePosition}

// adoptOrder reads a column named "order" as positions. That is often an id, so it must
// stand beside another, and count the jobs of each instance from 0 or 1 without gaps.
func (rd *reader) adoptOrder(l *layout, rows []int32, groups [][]int32) {
	column := slices.IndexFunc(l.names, func(name string) bool { return sameName(name, "order") || sameName(name, "job order") })
	id := l.column[roleID]
	if column < 0 || l.column[rolePosition] >= 0 || rd.choices[rolePosition].given || slices.Index(l.column[:], column) > int(roleID) ||
		id == column && rd.choices[roleID].given {
		return
	}
	if slices.ContainsFunc(groups, func(group []int32) bool { return !l.countsOff(group, column) }) {
		if id != column {
			l.explained[column] = true
			rd.warn("%s was not taken for the schedule, since it does not count the jobs off; if it is one, give --columns %s",
				l.columnPlace(column), l.suggestion(rolePosition, column))
		}
		return
	}
	for other := 0; id == column && other < len(l.names); other++ {
		if r := rd.roleOf(l.names[other]); other != column && !slices.Contains(l.column[:], other) && (r == roleID || r == unknown && l.holdsLabels(rows, other)) {
			id = other
		}
	}
	if id != column {
		l.column[roleID], l.column[rolePosition] = id, column
	} else if !rd.needless(l, rows, column) && !rd.inOrderFile {
		rd.warn("%s was read as the ids; if it is the schedule, give --columns %s", l.columnPlace(column), l.suggestion(rolePosition, column))
	}
}

// listsBeside returns a statement for each line above or below some rows that has a label
// such as "Order:" and then all the jobs. One with anything else after it states nothing.
func (rd *reader) listsBeside(l *layout, rows []int32) (all []statement) {
	for row := 0; row < l.Rows() && l.origin != fromJSON; row++ {
		if row == int(rows[0]) {
			row = int(rows[len(rows)-1])
			continue
		}
		separator, cells := ",", make([]string, l.Width(row))
		for column := range cells {
			cells[column] = l.Text(row, column)
		}
		if l.spaced() {
			separator = " "
		}
		line := strings.Join(cells, separator)
		if end := strings.IndexAny(line, ":=,"); end > 0 && end < 60 && row != l.header && rd.labelsList(line[:end], false) {
			place := l.rowPlace(row)
			list := rd.list(line[end+1:], place)
			all = append(all, func(a *agenda) error {
				if list(&agenda{Entry: &Entry{Instance: a.Instance}, renamed: a.renamed}) != nil {
					return nil
				}
				rd.warn("%s lists the jobs, and was taken for the schedule", place)
				return list(a)
			})
		}
	}
	return all
}

// countsOff reports whether a column has each number from 0 or 1 on once.
func (l *layout) countsOff(rows []int32, column int) bool {
	seen := make([]bool, len(rows)+1)
	for _, row := range rows {
		n, err := strconv.Atoi(strings.TrimSuffix(l.Text(int(row), column), ".0"))
		if err != nil || n < 0 || n > len(rows) || seen[n] {
			return false
		}
		seen[n] = true
	}
	return !seen[0] || !seen[len(rows)]
}

// scheduleColumns reads the schedule that the columns of a table state.
type scheduleColumns struct {
	*notation
	readers [roles]timeReader
}

func (rd *reader) scheduleColumns(n *notation, rows []int32) (c scheduleColumns, err error) {
	c.notation = n
	for _, r := range scheduleRoles {
		switch {
		case n.column[r] < 0:
		case r == rolePosition:
			c.readers[r] = func(row int) (exact.Number, error) { return n.value(row, r) }
		default:
			if c.readers[r], err = rd.times(n, rows, r); err != nil {
				return c, err
			}
		}
	}
	return c, nil
}

func (l *layout) statesSchedule() bool {
	return slices.ContainsFunc(scheduleRoles, func(r role) bool { return l.column[r] >= 0 })
}

// tell tells an agenda what the columns say of some runs, one for each row.
func (c scheduleColumns) tell(rd *reader, a *agenda, rows []int32, runs model.Schedule) (err error) {
	var values [roles][]exact.Number
	var places, flags []string
	t := timetable{runs: runs}
	for _, r := range scheduleRoles {
		if c.readers[r] == nil {
			continue
		}
		values[r], flags = make([]exact.Number, len(rows)), append(flags, roleWords[r].flag+"=-")
		for i := 0; i < len(rows) && err == nil; i++ {
			values[r][i], err = c.readers[r](int(rows[i]))
			t.noisy = t.noisy || r != rolePosition && isFloatSum(c.cell(int(rows[i]), r))
		}
		if r != rolePosition {
			places = append(places, c.columnPlace(c.column[r]))
		}
	}
	if t.starts, t.finishes, t.source = values[roleStart], values[roleFinish], strings.Join(places, " and "); err == nil && places != nil {
		if err = a.setTimes(t); t.noisy {
			rd.warn("the times in %s were added up in floats, so differences beyond their 11th digit were ignored", t.source)
		}
	}
	if err == nil && values[rolePosition] != nil {
		err = a.setPositions(runs, values[rolePosition], c.columnPlace(c.column[rolePosition]))
	}
	if err != nil && c.column[roleP] >= 0 {
		return fmt.Errorf("%w; if that is not the schedule, give --columns %s", err, strings.Join(flags, ","))
	}
	return err
}

// scheduleTable returns the statement of a table that has a row for each run, and no jobs
// of its own. A row names its job, or else the rows are those of the instance.
func (rd *reader) scheduleTable(l *layout) statement {
	return func(a *agenda) error {
		apart := rd.apart()
		rows, err := apart.scheduleRows(a, l)
		if err != nil {
			return err
		}
		n, err := apart.notationOf(l, rows)
		if err != nil {
			return err
		}
		runs, err := apart.runsOf(a, n, rows)
		if err != nil {
			return err
		}
		apart.warnUnused(l, rows)
		if !l.statesSchedule() {
			return a.setOrder(runs, "the order of the rows")
		}
		c, err := apart.scheduleColumns(n, rows)
		if err != nil {
			return err
		}
		return c.tell(apart, a, rows, runs)
	}
}

// scheduleRows picks the columns of a schedule's table, unless that was done, and returns its rows.
func (rd *reader) scheduleRows(a *agenda, l *layout) (rows []int32, err error) {
	if l.column[roleID] < 0 && !l.statesSchedule() {
		if err := errors.Join(rd.settleHeader(l), rd.pickAll(l, append([]role{roleID, roleCount}, scheduleRoles...))); err != nil {
			return nil, err
		}
	}
	for row := l.first; row < l.Rows(); row++ {
		switch text, _ := l.lead(row); {
		case row == l.Rows()-1 && labelOf(text) == total && l.origin != fromJSON && !a.has(text):
			rd.warn("%s (%s) was skipped as a row of totals", l.rowPlace(row), quote(text))
		case !l.isComment(row) || l.hasTime(row) || looksNumeric(l.cell(row, rolePosition)) || a.has(text):
			rows = append(rows, int32(row))
		}
	}
	if rows == nil {
		return nil, errors.New("the schedule has no rows")
	}
	if l.column[roleID] < 0 && l.holdsLabels(rows, 0) && !slices.Contains(l.column[:], 0) {
		l.column[roleID] = 0
	}
	rd.adoptOrder(l, rows, [][]int32{rows})
	return rows, l.checkWidths(rows)
}

func (rd *reader) runsOf(a *agenda, n *notation, rows []int32) (model.Schedule, error) {
	in := a.Instance
	if n.column[roleID] < 0 {
		if len(rows) != len(in.Jobs) || !n.statesSchedule() {
			return nil, fmt.Errorf("the schedule names no jobs, and has %d values for the %d of them", len(rows), len(in.Jobs))
		}
		return in.RowOrder(), nil
	}
	listed := make([]mention, len(rows))
	for i, row := range rows {
		count, err := n.count(int(row))
		if err != nil {
			return nil, err
		}
		if listed[i] = (mention{n.id(int(row)), count}); n.column[roleCount] >= 0 {
			listed[i].count = max(count, 1)
		}
	}
	runs, err := rd.resolve(a, listed)
	// Without counts, a table that has each job once has whole groups.
	for i := 0; err == nil && n.column[roleCount] < 0 && len(runs) == len(in.Jobs) && i < len(runs); i++ {
		runs[i].Count = in.Jobs[runs[i].Job].Copies()
	}
	return runs, err
}

// isFloatSum reports whether a cell is a decimal with all the digits of a float64.
func isFloatSum(text string) bool {
	return isNoisy(text) && strings.ContainsAny(text, ".,") && strings.Trim(text, "0123456789.,eE+-") == ""
}
