package jobfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// This file keeps one rule for tables: every number is used, or named in a warning.
// A number is used too if it was found to say nothing new, as a count of the jobs or
// a release time of 0 does, or if an option leaves it out. Comments are not data.

// outsideModel names what the model has no place for.
var outsideModel = [roles]string{
	roleRelease:    "release times",
	roleSetup:      "setup times",
	rolePrecedence: "precedence constraints",
	roleMachine:    "several machines",
}

// warnUnused names the numbers that lie outside the columns read and the given rows.
// Rows that were skipped below the header have had their warning.
func (rd *reader) warnUnused(l *layout, rows []int32) {
	var places []string
	for column, numeric := range l.unreadNumbers(rows) {
		if numeric && !rd.needless(l, rows, column) {
			places = append(places, l.columnPlace(column))
		}
	}
	if places != nil {
		rd.warn("the numbers in %s were not used%s", listSome(places), rd.unusedAdvice(l))
	}
	var outside tally
	for row := range l.first {
		l.noteNumbers(&outside, row, l.Width(row), len(rows))
	}
	for row, kept := 0, l.sourceRows; l.source != nil && row < l.source.Rows(); row++ {
		width := l.source.Width(row)
		if len(kept) > 0 && kept[0] == row {
			kept, width = kept[1:], l.sourceColumn
		}
		l.source.noteNumbers(&outside, row, width, len(rows))
	}
	outside.report(rd)
}

func (rd *reader) unusedAdvice(l *layout) string {
	switch {
	case l.header < 0 && !l.transposed && l.Rows()-l.first == rd.listed:
		return "; if each row is a field and each column a job, put the number of jobs on a line above them"
	case rd.Schedule && rd.OrderFile == "" && l.column[roleStart] < 0 && l.column[roleFinish] < 0 && l.column[rolePosition] < 0:
		return "; if they give the schedule, say so with --columns start=NAME, finish=NAME or position=NAME"
	}
	return ""
}

// unreadNumbers reports for each column whether it has a number that nothing has dealt with.
func (l *layout) unreadNumbers(rows []int32) []bool {
	width := 0
	for _, row := range rows {
		width = max(width, l.Width(int(row)))
	}
	numeric := make([]bool, width)
	var open []int
	for column := range width {
		if !l.explained[column] && !slices.Contains(l.column[:], column) {
			open = append(open, column)
		}
	}
	for i := 0; i < len(rows) && open != nil; i++ {
		row := int(rows[i])
		for k := 0; k < len(open) && open[k] < l.Width(row); k++ {
			text := l.Text(row, open[k])
			if looksNumeric(text) || text != "" && strings.ContainsAny(text[:1], "[{") && strings.ContainsAny(text, "0123456789") {
				numeric[open[k]] = true
			}
		}
	}
	return numeric
}

func (l *layout) hasNumbers() bool {
	for row := range l.Rows() {
		if slices.ContainsFunc(l.texts(row), isNumber) {
			return true
		}
	}
	return false
}

// needless reports whether an option leaves a column out, or it only counts the rows.
func (rd *reader) needless(l *layout, rows []int32, column int) bool {
	r := rd.meaning(l.name(column)).role
	if column < rd.listed || rd.listed == 0 && rd.choices[r].none() {
		return true
	}
	if r != roleIndex && r != roleID && r != rolePosition && (l.name(column) != "" || column > 0) {
		return false
	}
	first, err := strconv.Atoi(l.Text(int(rows[0]), column))
	for i, row := range rows {
		if err != nil || first>>1 != 0 || l.Text(int(row), column) != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(rows) > 1 || first == 0 || r != unknown
}

// noteNumbers adds the first cells of a row that is no job to a tally, if they hold a
// number other than a right count of the jobs.
func (l *layout) noteNumbers(t *tally, row, width, jobs int) {
	if l.isComment(row) && !l.hasTime(row) {
		return
	}
	for column := range width {
		text := l.Text(row, column)
		label, value := "", text
		if i := strings.IndexAny(text, ":="); i > 0 && !looksNumeric(text) {
			label, value = text[:i], strings.TrimSpace(text[i+1:])
		}
		if !isNumber(value) {
			continue
		}
		for c := range column {
			label += " " + l.Text(row, c)
		}
		counts := column == l.Width(row)-1 && (strings.TrimSpace(label) == "" || namesSize(label))
		if counts && value == strconv.Itoa(jobs) {
			return
		}
		t.add(func() string {
			if _, err := strconv.Atoi(value); counts && err == nil && jobs > 0 {
				return fmt.Sprintf("%s has %s, which was not used; if it counts the jobs, the file has %d", l.rowPlace(row), quote(text), jobs)
			}
			return fmt.Sprintf("%s is no job, so its %s was not used", l.rowPlace(row), quote(text))
		})
		return
	}
}

// isNumber reports whether a cell is a number and nothing else.
func isNumber(text string) bool {
	return looksNumeric(text) && strings.Trim(text, "0123456789.,'+-−/:eE ") == ""
}

// namesSize reports whether a label is one for the number of jobs.
func namesSize(label string) bool {
	all := words(label[:min(len(label), 100)])
	for _, word := range all {
		if !slices.Contains(strings.Fields("n nb num number of no count size jobs job tasks task njobs ntasks numjobs nbjobs"), word) {
			return false
		}
	}
	return all != nil
}

// warnIgnored explains each unread column that is known to bear on the answer.
func (rd *reader) warnIgnored(l *layout, rows []int32) {
	for column, word := range splitChoices(rd.Columns, false) {
		if what := outsideModel[rd.meaning(strings.TrimSpace(word)).role]; what != "" && column < rd.listed {
			rd.warn("%s are not part of the model, so %s was ignored", what, l.columnPlace(column))
		}
	}
	var strangers []int
	for column, name := range l.names {
		if slices.Contains(l.column[:], column) {
			continue
		}
		some := func(test func(string) bool) bool {
			return slices.ContainsFunc(rows, func(row int32) bool { return test(l.Text(int(row), column)) })
		}
		varies := func(text string) bool { return text != l.Text(int(rows[0]), column) }
		switch r := rd.meaning(name).role; {
		case r == roleMachine && some(varies), r != roleMachine && outsideModel[r] != "" && some(hasEffect):
			rd.warn("%s are not part of the model, so %s was ignored", outsideModel[r], l.columnPlace(column))
		case r == roleQuantity && !rd.choices[roleCount].given && some(notOne):
			rd.warn("%s was ignored; if a row stands for that many identical jobs, give --columns %s", l.columnPlace(column), l.suggestion(roleCount, column))
		case (r == roleMachine || r == roleQuantity) && !some(notOne), r != roleMachine && outsideModel[r] != "":
		case r == unknown && name != "" && some(varies):
			strangers = append(strangers, column)
			continue
		default:
			continue
		}
		l.explained[column] = true
	}
	rd.warnImportance(l, strangers)
}

// warnImportance explains which of levels and weights was left out, or that one of some
// strange columns may hold the levels.
func (rd *reader) warnImportance(l *layout, strangers []int) {
	level, weight := l.column[roleLevel], l.column[roleWeight]
	switch {
	case rd.Levels > 0 && level >= 0:
		rd.warn("the levels come from the weights, as --levels asks, so %s was ignored", l.columnPlace(level))
	case rd.Weighted && level >= 0 && level != weight && l.any(level, notOne):
		rd.warn("weighted-tardy-jobs has one level, so %s was ignored", l.columnPlace(level))
	case rd.weighs():
	case weight >= 0 && level >= 0:
		rd.warn("the weights in %s were ignored; --levels C derives C levels from them, in place of %s", l.columnPlace(weight), l.columnPlace(level))
	case weight >= 0:
		rd.warn("the weights in %s were ignored, so all jobs are in one level; --levels C derives C levels from them", l.columnPlace(weight))
	case level < 0 && strangers != nil && !rd.choices[roleLevel].given:
		var names []string
		for i, column := range strangers {
			// For check, they are named again as perhaps the schedule.
			names, l.explained[column] = append(names, l.names[column]), i < mostListed && !rd.Schedule
		}
		rd.warn("no levels were found, so all jobs are in one level; if one of %s holds them, give --columns level=NAME", quoteAll(names))
	}
}

func notOne(text string) bool { return text != "1" && text != "" }

// hasEffect reports whether a value is anything but a way of writing none.
func hasEffect(text string) bool {
	return strings.Trim(text, "0.,-[]{} ") != "" && !strings.EqualFold(text, "none")
}
