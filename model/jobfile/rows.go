package jobfile

import (
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/model/jobfile/internal/table"
)

var spreadsheetError = pattern(`^#(?:[A-Z/0]+[!?]|N/A|NV|#{2,})$`)

// isComment reports whether a row starts as a comment does.
func (l *layout) isComment(row int) bool {
	text := l.Text(row, 0)
	if text == "" || text[0] != '#' && text[0] != '%' && !strings.HasPrefix(text, "//") || l.origin == fromJSON {
		return false
	}
	// A spreadsheet quotes a comment that has a comma, but then nothing follows it.
	quotedID := l.Is(row, 0, table.Quoted) && l.Width(row) > 1
	return !quotedID && (l.Width(row) == 1 || !spreadsheetError().MatchString(text))
}

// hasTime reports whether a row has a number for its length or its due date, or in a
// table without those, for its start or finish.
func (l *layout) hasTime(row int) bool {
	if l.column[roleP] < 0 {
		return looksTimed(l.cell(row, roleStart)) || looksTimed(l.cell(row, roleFinish))
	}
	return looksNumeric(l.cell(row, roleP)) || looksNumeric(l.cell(row, roleD))
}

// jobRows returns the rows below the header, less comments, repeated headers and
// the notes at the end.
func (rd *reader) jobRows(l *layout) ([]int32, error) {
	rows := make([]int32, 0, l.Rows()-l.first)
	end := rd.endOfJobs(l)
	// Where every row starts with #, that is how the jobs are named.
	hashNames := l.origin == fromSheet || l.transposed
	if !hashNames {
		hashNames = true
		for row := l.first; row < end && hashNames; row++ {
			hashNames = l.isComment(row) || !l.hasTime(row)
		}
	}
	var commented, repeated tally
	for row := l.first; row < end; row++ {
		switch comment := l.isComment(row); {
		case comment && (!l.hasTime(row) || l.spaced() && l.Width(row) != len(l.names) && l.Text(row, 0) == "#"):
		case comment && !hashNames:
			commented.add(func() string {
				return fmt.Sprintf("%s was skipped as a comment; if %s is a job's id, put it in quotes", l.rowPlace(row), quote(l.Text(row, 0)))
			})
		case l.hasTime(row):
			rows = append(rows, int32(row))
		case l.repeatsHeader(row) && (len(rows) == 0 || l.hasTime(int(rows[len(rows)-1]))):
			repeated.add(func() string {
				return l.rowPlace(row) + " repeats the header, so there may be two tables; they were read as one, and --table 1 or --table 2 picks one"
			})
		case l.origin != fromJSON && !l.transposed && rd.isHeader(l, row):
			return nil, fmt.Errorf("%s is the header of another table; choose one with --table 1 or --table 2", l.rowPlace(row))
		default:
			rows = append(rows, int32(row))
		}
	}
	commented.report(rd)
	repeated.report(rd)
	return rows, nil
}

func (l *layout) repeatsHeader(row int) bool {
	if l.header < 0 || l.origin == fromJSON || l.cell(row, roleP) != l.name(l.column[roleP]) {
		return false
	}
	for column, name := range l.names {
		if l.Text(row, column) != name {
			return false
		}
	}
	return true
}

// endOfJobs returns the row at which the notes below the table start.
func (rd *reader) endOfJobs(l *layout) int {
	end := l.Rows()
	if l.origin == fromJSON {
		return end
	}
	for end > l.first && (!l.hasTime(end-1) || l.isStray(end-1)) {
		end--
	}
	var notes tally
	for row := end; row < l.Rows() && end > l.first; row++ {
		text, _ := l.lead(row)
		switch {
		case l.isComment(row):
		case notes.count > 0 || l.isNote(row):
			notes.add(func() string {
				return fmt.Sprintf("%s (%s) was skipped as a note below the table", l.rowPlace(row), quote(text))
			})
		default:
			end = row + 1
		}
	}
	notes.report(rd)
	if end == l.first {
		return l.Rows()
	}
	return end
}

// isNote reports whether a row without times is a note, and not a job that lacks
// them: it is set off by a blank line, is beside the jobs, or is a lone phrase.
func (l *layout) isNote(row int) bool {
	text, column := l.lead(row)
	switch {
	case l.Number(row) > l.Number(row-1)+1 && (l.isStray(row) || !l.fillsRole(row)):
		return true
	case column > slices.Max(l.column[:]):
		return true
	case column < l.Width(row)-1 || !strings.ContainsAny(text, " :"):
		return false
	}
	return l.Fields(row) == 1 || column != l.column[roleID] || len(text) > 30 || strings.ContainsAny(text, ":*")
}

// isStray reports whether a line of aligned text is a sentence and no row: it has
// another number of cells than the header, and lacks one of its times.
func (l *layout) isStray(row int) bool {
	return l.spaced() && !l.transposed && l.names != nil && l.Fields(row) != len(l.names) &&
		countFunc(l.texts(row), looksNumeric) <= (l.Width(row)-1)/2
}

// fillsRole reports whether a row has a level or a weight that is a number.
func (l *layout) fillsRole(row int) bool {
	return looksNumeric(l.cell(row, roleLevel)) || looksNumeric(l.cell(row, roleWeight))
}

// checkWidths refuses a row of text whose cells cannot be matched with the header.
func (l *layout) checkWidths(rows []int32) error {
	if l.origin == fromSheet || l.transposed || l.origin == fromJSON {
		return nil
	}
	model, width, fields := "the header", len(l.names), len(l.names)
	if l.header < 0 {
		model, width, fields = l.rowPlace(int(rows[0])), l.Width(int(rows[0])), l.Fields(int(rows[0]))
	} else if !l.spaced() {
		width, fields = l.Width(l.header), l.Fields(l.header)
	}
	for _, r := range rows {
		row, hint := int(r), ""
		switch n := l.Fields(row); {
		case l.spaced() && n != fields:
			hint = "put quotes around a name with spaces, or give --delimiter, or --columns id,p,d,level"
		case n > fields && l.Width(row) > width && l.delimiter == ',':
			hint = "put quotes around a number or name that has a comma"
		case n > fields && l.Width(row) > width:
			hint = "name every column"
		case n < fields && l.header < 0:
			hint = "fill in the cell that is missing"
		default:
			continue
		}
		return fmt.Errorf("%s has %d cells but %s has %d; %s", l.rowPlace(row), l.Fields(row), model, fields, hint)
	}
	return nil
}
