package jobfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// assign picks the column for each role: the one that --columns names, or else
// the one whose name fits best.
func (rd *reader) assign(l *layout) error {
	for r := roleID; r <= roleInstance; r++ {
		c := rd.choices[r]
		if !c.given || c.none() {
			continue
		}
		column, err := l.chosen(r, c)
		if err != nil {
			return err
		}
		// One column may serve as, say, both the id and the level.
		l.column[r] = column
	}
	wanted := []role{roleID, roleP, roleD, roleLevel, roleWeight, roleCount, roleInstance}
	if rd.Schedule && rd.OrderFile == "" {
		wanted = append(wanted, scheduleRoles...)
	} else {
		for _, r := range scheduleRoles {
			l.column[r] = -1
		}
	}
	if err := rd.pickAll(l, wanted); err != nil {
		return err
	}
	if f := (fit{p: l.column[roleP] >= 0, d: l.column[roleD] >= 0}); !f.complete() {
		return rd.missing(l.names, f)
	}
	return nil
}

// pickAll picks a column by its name for each of some roles, unless --columns settles it.
func (rd *reader) pickAll(l *layout, wanted []role) error {
	var candidates [roles][]int
	for column, name := range l.names {
		// Words under "schedule" or "start" state no schedule.
		r := rd.meaning(name).role
		if !slices.Contains(l.column[:], column) && (!slices.Contains(scheduleRoles, r) || slices.Contains(wanted, r) && l.any(column, looksTimed)) {
			candidates[r] = append(candidates[r], column)
		} else if r == rolePosition && slices.Contains(wanted, r) && !slices.Contains(l.column[:], column) && l.any(column, present) {
			rd.warn("%s has no numbers, so it was not taken for the schedule", l.columnPlace(column))
		}
	}
	for _, r := range wanted {
		if rd.choices[r].given || candidates[r] == nil {
			continue
		}
		if err := rd.pick(l, r, candidates[r]); err != nil {
			return err
		}
	}
	return nil
}

// numbered returns the column of a choice by position or number, or -1.
func (l *layout) numbered(c choice) int {
	number, err := strconv.Atoi(c.name)
	switch {
	case c.position > 0:
		return c.position - 1
	case err != nil || number < 1:
		return -1
	case l.Labels != nil && (l.names != nil || !l.transposed):
		return slices.Index(l.Labels, number)
	}
	return number - 1
}

func (l *layout) chosen(r role, c choice) (int, error) {
	if c.numbered() {
		column := l.numbered(c)
		if column < 0 || column >= len(l.names) && (l.first == l.Rows() || column >= l.Fields(l.first)) {
			return 0, fmt.Errorf("--columns puts %s in a column that the table does not have", roleWords[r].flag)
		}
		return column, nil
	}
	for _, same := range []func(string) bool{
		func(name string) bool { return name == c.name },
		func(name string) bool { return sameName(name, c.name) },
		c.matches,
	} {
		if first := slices.IndexFunc(l.names, same); first >= 0 {
			if slices.ContainsFunc(l.names[first+1:], same) {
				return 0, fmt.Errorf("several columns are named %s; give the number of one, as in --columns %s=%d", quote(c.name), roleWords[r].flag, l.Label(first))
			}
			return first, nil
		}
	}
	return 0, noSuchColumn(r, c, l.names)
}

func noSuchColumn(r role, c choice, names []string) error {
	return fmt.Errorf("--columns asks for %s in %s, but the names seen are %s", roleWords[r].flag, quote(c.name), quoteAll(names))
}

// pick chooses among the columns whose names have a role.
func (rd *reader) pick(l *layout, r role, columns []int) error {
	rankOf := func(column int) rank { return rd.meaning(l.names[column]).rank }
	slices.SortStableFunc(columns, func(a, b int) int { return int(rankOf(a) - rankOf(b)) })
	timed := r == roleP || r == roleD
	usable := present
	switch {
	case r == roleD && rd.Start != "":
		usable = looksTimed
	case timed:
		usable = func(text string) bool {
			return looksNumeric(text) && (strings.Trim(text, "0123456789") == "" || !calendarDate().MatchString(text))
		}
	}
	filled := func(column int) bool { return l.any(column, usable) }
	best := columns[max(slices.IndexFunc(columns, filled), 0)]
	if timed && rankOf(best) == vague {
		best = columns[0] // better to refuse calendar dates than to read another column
	}
	l.column[r] = best
	if r == roleID || r == roleWeight && !rd.weighs() || r == roleLevel && rd.weighs() {
		return nil
	}
	words := roleWords[r]
	for _, rival := range columns {
		switch l.explained[rival] = true; {
		case rival == best || !l.any(rival, present) || l.sameColumns(best, rival):
		case filled(rival) && filled(best) && (rankOf(rival) == rankOf(best) || timed && rankOf(rival) < vague):
			a, b := min(best, rival), max(best, rival)
			return fmt.Errorf("%s and %s could both be the %s; choose with --columns %s",
				l.columnPlace(a), l.columnPlace(b), words.plural, l.suggestion(r, a))
		default:
			rd.warn("the %s were read from %s, not %s; --columns %s changes that",
				words.plural, l.columnPlace(best), l.columnPlace(rival), l.suggestion(r, rival))
		}
	}
	if r == rolePosition && strings.HasPrefix(strings.ToLower(l.names[best]), "perm") {
		rd.warn("%s was read as each job's position; a list of the jobs in running order goes in --order-file", l.columnPlace(best))
	}
	if rankOf(best) >= partial {
		rd.warn("%s was taken to hold the %s; if it does not, give --columns %s=NAME", l.columnPlace(best), words.plural, words.flag)
	}
	return nil
}

// suggestion returns the value of --columns that gives a role to a column.
func (l *layout) suggestion(r role, column int) string {
	const bare = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"
	name := l.name(column)
	if name == "" || strings.Trim(name, bare) != "" || countFunc(l.names, func(other string) bool { return other == name }) > 1 {
		name = strconv.Itoa(l.Label(column))
	}
	return roleWords[r].flag + "=" + name
}

// any reports whether a cell of the column, below the header, passes the test.
func (l *layout) any(column int, test func(string) bool) bool {
	for row := l.first; row < l.Rows(); row++ {
		if test(l.Text(row, column)) {
			return true
		}
	}
	return false
}

func (l *layout) sameColumns(a, b int) bool {
	for row := l.first; row < l.Rows(); row++ {
		if l.Text(row, a) != l.Text(row, b) {
			return false
		}
	}
	return true
}
