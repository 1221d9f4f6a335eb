package columns

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// assignRoles picks the column for each role: the one that --columns names, or else the one
// whose name fits best. One column may serve as, say, both the id and the level.
func (f Finder) assignRoles(l *Layout) error {
	wanted := []vocab.Role{vocab.ID, vocab.Length, vocab.Due, vocab.Level, vocab.Weight, vocab.Count, vocab.Instance}
	if f.Want == source.JobsAndSchedule {
		wanted = append(wanted, vocab.ScheduleRoles...)
	}
	for role := vocab.ID; role <= vocab.Instance; role++ {
		if choice := f.Names.Choices[role]; !choice.Given || choice.None() {
			continue
		}
		column, err := f.chosenColumn(l, role)
		if err != nil {
			return err
		}
		if slices.Contains(wanted, role) {
			l.column[role] = column
		}
	}
	if err := f.pickByName(l, wanted); err != nil {
		return err
	}
	if fit := (vocab.Fit{Length: l.Has(vocab.Length), Due: l.Has(vocab.Due)}); !fit.Complete() {
		return f.Names.Missing(l.names, fit)
	}
	return nil
}

// numbered returns the column of a choice by position or number, or -1.
func (l *Layout) numbered(c vocab.Choice) int {
	number, err := strconv.Atoi(c.Name)
	switch {
	case c.Position > 0:
		return c.Position - 1
	case err != nil || number < 1:
		return -1
	case l.Labels != nil && (l.names != nil || !l.Transposed):
		return slices.Index(l.Labels, number)
	}
	return number - 1
}

// chosenColumn returns the column that --columns gives a role.
func (f Finder) chosenColumn(l *Layout, role vocab.Role) (int, error) {
	choice := f.Names.Choices[role]
	if choice.Numbered() {
		column, width := l.numbered(choice), len(l.names)
		if l.first < l.Rows() {
			width = max(width, l.Fields(l.first))
		}
		if column < 0 || column >= width {
			return 0, fmt.Errorf("--columns puts %s in a column that the table does not have", role.Flag())
		}
		return column, nil
	}
	// An exact match comes before a loose one.
	for _, matches := range []func(string) bool{
		func(name string) bool { return name == choice.Name },
		func(name string) bool { return vocab.SameName(name, choice.Name) },
		choice.Matches,
	} {
		column := slices.IndexFunc(l.names, matches)
		if column < 0 {
			continue
		}
		if slices.ContainsFunc(l.names[column+1:], matches) {
			return 0, fmt.Errorf("several columns are named %s; give the number of one, as in --columns %s=%d", message.Quote(choice.Name), role.Flag(), l.Label(column))
		}
		return column, nil
	}
	return 0, f.Names.NoSuchColumn(role, l.names)
}

// pickByName picks a column for each of some roles, unless --columns settles it.
func (f Finder) pickByName(l *Layout, wanted []vocab.Role) error {
	var candidates [vocab.Roles][]int
	for column, name := range l.names {
		role := f.Names.Meaning(name).Role
		switch {
		case l.isRead(column) || !slices.Contains(wanted, role):
		case !role.StatesSchedule() || l.anyBelowHeader(column, looksTimed):
			candidates[role] = append(candidates[role], column)
		case role == vocab.Position && l.anyBelowHeader(column, present):
			f.Log.Warn("%s has no numbers, so it was not taken for the schedule", l.columnPlace(column))
		}
	}
	for _, role := range wanted {
		if f.Names.Choices[role].Given || candidates[role] == nil {
			continue
		}
		if err := f.pick(l, role, candidates[role]); err != nil {
			return err
		}
	}
	return nil
}

// pick chooses among the columns whose names have a role, and refuses if two are as good.
func (f Finder) pick(l *Layout, role vocab.Role, candidates []int) error {
	rank := func(column int) vocab.Rank { return f.Names.Meaning(l.names[column]).Rank }
	usable := func(column int) bool { return l.anyBelowHeader(column, f.cellTest(role)) }
	isTime := role == vocab.Length || role == vocab.Due

	slices.SortStableFunc(candidates, func(a, b int) int { return int(rank(a) - rank(b)) })
	best := candidates[max(slices.IndexFunc(candidates, usable), 0)]
	if isTime && rank(best) == vocab.Vague {
		best = candidates[0] // it is better to report calendar dates as an error than to read the wrong column
	}
	l.column[role] = best
	ignored := role == vocab.Weight && !f.wantsWeights() || role == vocab.Level && f.wantsWeights()
	if role == vocab.ID || ignored {
		return nil
	}
	for _, rival := range candidates {
		l.explained[rival] = true
		if rival == best || !l.anyBelowHeader(rival, present) || l.sameColumns(best, rival) {
			continue
		}
		asGood := rank(rival) == rank(best) || isTime && rank(rival) < vocab.Vague
		if asGood && usable(rival) && usable(best) {
			left, right := min(best, rival), max(best, rival)
			return fmt.Errorf("%s and %s could both be the %s; choose with --columns %s",
				l.columnPlace(left), l.columnPlace(right), role.Plural(), l.flagFor(role, left))
		}
		f.Log.Warn("the %s were read from %s, not %s; --columns %s changes that",
			role.Plural(), l.columnPlace(best), l.columnPlace(rival), l.flagFor(role, rival))
	}
	if role == vocab.Position && strings.HasPrefix(strings.ToLower(l.names[best]), "perm") {
		f.Log.Warn("%s was read as each job's position; a list of the jobs in running order goes in --order-file", l.columnPlace(best))
	}
	if rank(best) >= vocab.Partial {
		f.Log.Warn("%s was taken to hold the %s; if it does not, give --columns %s=NAME", l.columnPlace(best), role.Plural(), role.Flag())
	}
	return nil
}

// cellTest returns the test of whether a cell could serve in a role.
func (f Finder) cellTest(role vocab.Role) func(string) bool {
	switch {
	case role == vocab.Due && f.Dates:
		return looksTimed
	case role == vocab.Due || role == vocab.Length:
		return func(text string) bool {
			allDigits := strings.Trim(text, "0123456789") == ""
			return table.LooksNumeric(text) && (allDigits || !calendarDate().MatchString(text))
		}
	}
	return present
}

func (l *Layout) sameColumns(a, b int) bool {
	for row := l.first; row < l.Rows(); row++ {
		if l.Text(row, a) != l.Text(row, b) {
			return false
		}
	}
	return true
}

// adoptLabelsAsIDs finds the ids of a table that has no id column. It takes the first column before the times that
// has no known role and holds labels.
func (f Finder) adoptLabelsAsIDs(l *Layout) {
	if l.Has(vocab.ID) || f.Names.Choices[vocab.ID].Given || l.allData() {
		return
	}
	for column := range min(len(l.names), l.column[vocab.Length], l.column[vocab.Due]) {
		if f.Names.Role(l.names[column]) == vocab.Unknown && l.holdsLabels(column) {
			l.column[vocab.ID] = column
			return
		}
	}
}

// holdsLabels reports whether the cells of a column are distinct, and are not numbers.
func (l *Layout) holdsLabels(column int) bool {
	seen := map[string]bool{}
	for _, row := range l.Data {
		text := l.Text(int(row), column)
		if text == "" || table.LooksNumeric(text) || seen[text] {
			return false
		}
		seen[text] = true
	}
	return true
}
