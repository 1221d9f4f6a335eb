package columns

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// This file warns about the numbers that are not read. It leaves out comments, columns that a flag skips, and
// redundant numbers, such as a correct count of the jobs or a release time of 0.

// warnUnused warns about the numbers in unread columns, and those above the header. Rows that
// were skipped below the header already have a warning.
func (f Finder) warnUnused(l *Layout) {
	var places []string
	for column, numeric := range l.unreadNumbers() {
		if numeric && !f.isNeedless(l, column) {
			places = append(places, l.columnPlace(column))
		}
	}
	if places != nil {
		f.Log.Warn("the numbers in %s were not used%s", message.List(places), f.adviceOnUnused(l))
	}
	var outside message.Tally
	for row := range l.first {
		l.tallyNumbers(&outside, row, l.Width(row), len(l.Data))
	}
	if l.original != nil {
		taken := l.originalRows
		for row := range l.original.Rows() {
			width := l.original.Width(row)
			if len(taken) > 0 && taken[0] == row {
				taken, width = taken[1:], l.originalColumn
			}
			l.original.tallyNumbers(&outside, row, width, len(l.Data))
		}
	}
	outside.Report(f.Log)
}

func (f Finder) adviceOnUnused(l *Layout) string {
	switch {
	case l.header < 0 && !l.Transposed && l.Rows()-l.first == len(f.Names.Listed):
		return "; if each row is a field and each column a job, put the number of jobs on a line above them"
	case f.Want == source.JobsAndSchedule && !l.StatesSchedule():
		return "; if they give the schedule, say so with --columns start=NAME, finish=NAME or position=NAME"
	}
	return ""
}

// unreadNumbers reports for each column whether it has a number that nothing has dealt with.
func (l *Layout) unreadNumbers() []bool {
	width := 0
	for _, row := range l.Data {
		width = max(width, l.Width(int(row)))
	}
	var unread []int
	for column := range width {
		if !l.explained[column] && !l.isRead(column) {
			unread = append(unread, column)
		}
	}
	if unread == nil {
		return nil
	}
	numeric := make([]bool, width)
	for _, row := range l.Data {
		for _, column := range unread {
			if column >= l.Width(int(row)) {
				break
			}
			numeric[column] = numeric[column] || holdsNumber(l.Text(int(row), column))
		}
	}
	return numeric
}

// holdsNumber reports whether a cell is a number, or a JSON list or object with one in it.
func holdsNumber(text string) bool {
	nested := strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{")
	return table.LooksNumeric(text) || nested && strings.ContainsAny(text, "0123456789")
}

// isNumber reports whether a cell is a number and nothing else.
func isNumber(text string) bool {
	return table.LooksNumeric(text) && strings.Trim(text, "0123456789.,'+-−/:eE ") == ""
}

// isNeedless reports whether --columns skips a column, or the column only numbers the rows.
func (f Finder) isNeedless(l *Layout, column int) bool {
	role := f.Names.Meaning(l.name(column)).Role
	if column < len(f.Names.Listed) || f.Names.Listed == nil && f.Names.Choices[role].None() {
		return true
	}
	mayCount := role == vocab.Index || role == vocab.ID || role == vocab.Position || column == 0 && l.name(column) == ""
	first, err := strconv.Atoi(l.Text(int(l.Data[0]), column))
	if !mayCount || err != nil || first != 0 && first != 1 {
		return false
	}
	for i, row := range l.Data {
		if l.Text(int(row), column) != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(l.Data) > 1 || first == 0 || role != vocab.Unknown
}

// tallyNumbers counts a row that is not a job if its first width cells hold a number, other than the correct count
// of the jobs.
func (l *Layout) tallyNumbers(tally *message.Tally, row, width, jobs int) {
	if l.isComment(row) && !l.hasTime(row) {
		return
	}
	for column := range width {
		text := l.Text(row, column)
		label, value := "", text
		if i := strings.IndexAny(text, ":="); i > 0 && !table.LooksNumeric(text) {
			label, value = text[:i], strings.TrimSpace(text[i+1:])
		}
		if !isNumber(value) {
			continue
		}
		for before := range column {
			label += " " + l.Text(row, before)
		}
		mayCountJobs := column == l.Width(row)-1 && (strings.TrimSpace(label) == "" || vocab.NamesSize(label))
		if mayCountJobs && value == strconv.Itoa(jobs) {
			return
		}
		tally.Add(func() string {
			if _, err := strconv.Atoi(value); mayCountJobs && err == nil && jobs > 0 {
				return fmt.Sprintf("%s has %s, which was not used; if it counts the jobs, the file has %d", l.RowPlace(row), message.Quote(text), jobs)
			}
			return fmt.Sprintf("%s is no job, so its %s was not used", l.RowPlace(row), message.Quote(text))
		})
		return
	}
}

// warnIgnored warns about each unread column whose content is known to affect the answer, such as release times.
func (f Finder) warnIgnored(l *Layout) {
	warnOutside := func(role vocab.Role, column int) {
		f.Log.Warn("%s are not part of the model, so %s was ignored", role.Plural(), l.columnPlace(column))
	}
	for column, word := range f.Names.Listed {
		if role := f.Names.Meaning(word).Role; role.OutsideModel() {
			warnOutside(role, column)
		}
	}
	var unknown []int // the columns that might hold the levels
	for column, name := range l.names {
		if l.isRead(column) {
			continue
		}
		varies := func(text string) bool { return text != l.Text(int(l.Data[0]), column) }
		switch role := f.Names.Meaning(name).Role; {
		case role == vocab.Machine && l.anyInData(column, varies):
			warnOutside(role, column)
			l.explained[column] = true
		case role != vocab.Machine && role.OutsideModel():
			if l.anyInData(column, vocab.HasEffect) {
				warnOutside(role, column)
			}
			l.explained[column] = true
		case (role == vocab.Machine || role == vocab.Quantity) && !l.anyInData(column, notOne):
			l.explained[column] = true
		case role == vocab.Quantity && !f.Names.Choices[vocab.Count].Given:
			f.Log.Warn("%s was ignored; if a row stands for that many identical jobs, give --columns %s", l.columnPlace(column), l.flagFor(vocab.Count, column))
			l.explained[column] = true
		case role == vocab.Unknown && name != "" && l.anyInData(column, varies):
			unknown = append(unknown, column)
		}
	}
	f.warnOfLevelsAndWeights(l, unknown)
}

// warnOfLevelsAndWeights explains which of the two was left out, or that one of some unknown
// columns may hold the levels.
func (f Finder) warnOfLevelsAndWeights(l *Layout, unknown []int) {
	level, weight := l.column[vocab.Level], l.column[vocab.Weight]
	switch {
	case f.Levels && level >= 0:
		f.Log.Warn("the levels come from the weights, as --levels asks, so %s was ignored", l.columnPlace(level))
	case f.Weighted && level >= 0 && level != weight && l.anyBelowHeader(level, notOne):
		f.Log.Warn("weighted-tardy-jobs has one level, so %s was ignored", l.columnPlace(level))
	case f.wantsWeights():
	case weight >= 0 && level >= 0:
		f.Log.Warn("the weights in %s were ignored; --levels C derives C levels from them, in place of %s", l.columnPlace(weight), l.columnPlace(level))
	case weight >= 0:
		f.Log.Warn("the weights in %s were ignored, so all jobs are in one level; --levels C derives C levels from them", l.columnPlace(weight))
	case level < 0 && unknown != nil && !f.Names.Choices[vocab.Level].Given:
		var names []string
		for i, column := range unknown {
			names = append(names, l.names[column])
			// If a schedule is wanted they are named again, since they may be that.
			l.explained[column] = i < message.MostListed && f.Want == source.JobsAndOrderKey
		}
		f.Log.Warn("no levels were found, so all jobs are in one level; if one of %s holds them, give --columns level=NAME", message.QuoteAll(names))
	}
}

func notOne(text string) bool { return text != "1" && text != "" }
