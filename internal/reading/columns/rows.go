package columns

import (
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

var spreadsheetError = vocab.Pattern(`^#(?:[A-Z/0]+[!?]|N/A|NV|#{2,})$`)

// isComment reports whether a row starts as a comment does.
func (l *Layout) isComment(row int) bool {
	text := l.Text(row, 0)
	marked := text != "" && (text[0] == '#' || text[0] == '%' || strings.HasPrefix(text, "//"))
	if !marked || l.allData() {
		return false
	}
	// A spreadsheet quotes a comment that has a comma, but then nothing follows it.
	return l.Width(row) == 1 || !l.Is(row, 0, table.Quoted) && !spreadsheetError().MatchString(text)
}

// hasTime reports whether a row has a number for its length or its due date, or in a table
// without those, for its start or finish.
func (l *Layout) hasTime(row int) bool {
	if !l.Has(vocab.Length) {
		return looksTimed(l.Cell(row, vocab.Start)) || looksTimed(l.Cell(row, vocab.Finish))
	}
	return table.LooksNumeric(l.Cell(row, vocab.Length)) || table.LooksNumeric(l.Cell(row, vocab.Due))
}

// findJobRows sets Data to the rows below the header, without comments, repeated headers and the notes at the end.
func (f Finder) findJobRows(l *Layout) error {
	if l.allData() {
		l.Data = l.allRows()
		return nil
	}
	end := f.endOfJobs(l)
	marksAreIDs := l.idsLookLikeComments(end)
	rows := make([]int32, 0, end-l.first)
	var commented, repeated message.Tally
	for row := l.first; row < end; row++ {
		switch comment := l.isComment(row); {
		case comment && l.isProse(row):
		case comment && !marksAreIDs:
			commented.Add(func() string {
				return fmt.Sprintf("%s was skipped as a comment; if %s is a job's id, put it in quotes", l.RowPlace(row), message.Quote(l.Text(row, 0)))
			})
		case l.hasTime(row):
			rows = append(rows, int32(row))
		case l.repeatsHeader(row) && (len(rows) == 0 || l.hasTime(int(rows[len(rows)-1]))):
			repeated.Add(func() string {
				count, flags := f.describeTables(l)
				return fmt.Sprintf("%s repeats the header, so there may be %s; they were read as one, and %s picks one", l.RowPlace(row), count, flags)
			})
		case !l.Transposed && f.isHeader(l, row):
			count, flags := f.describeTables(l)
			return fmt.Errorf("%s is the header of another table; there are %s, so choose one with %s", l.RowPlace(row), count, flags)
		default:
			rows = append(rows, int32(row))
		}
	}
	commented.Report(f.Log)
	repeated.Report(f.Log)
	l.Data = rows
	return nil
}

// idsLookLikeComments reports whether a row such as "#1,2,3" is a job and not a comment. That is so in a kind of
// table that cannot have comments, or if every job starts in that way.
func (l *Layout) idsLookLikeComments(end int) bool {
	if l.Origin == table.FromSheet || l.Transposed {
		return true
	}
	for row := l.first; row < end; row++ {
		if l.hasTime(row) && !l.isComment(row) {
			return false
		}
	}
	return true
}

// isProse reports whether a comment is ordinary text, and not a job that was commented out.
func (l *Layout) isProse(row int) bool {
	return !l.hasTime(row) || l.Spaced() && l.Width(row) != len(l.names) && l.Text(row, 0) == "#"
}

func (l *Layout) repeatsHeader(row int) bool {
	if l.header < 0 || l.Cell(row, vocab.Length) != l.Name(vocab.Length) {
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
func (f Finder) endOfJobs(l *Layout) int {
	end := l.Rows()
	for end > l.first && (!l.hasTime(end-1) || l.isSentence(end-1)) {
		end--
	}
	if end == l.first {
		return l.Rows()
	}
	var notes message.Tally
	for row := end; row < l.Rows(); row++ {
		text, _ := l.Lead(row)
		switch {
		case l.isComment(row):
		case notes.Count > 0 || l.isNote(row):
			notes.Add(func() string {
				return fmt.Sprintf("%s (%s) was skipped as a note below the table", l.RowPlace(row), message.Quote(text))
			})
		default:
			end = row + 1
		}
	}
	notes.Report(f.Log)
	return end
}

// isNote reports whether a row without times is a note, and not a job whose times are missing. A note follows a
// blank line, is in other columns than the jobs, or is a single phrase.
func (l *Layout) isNote(row int) bool {
	text, column := l.Lead(row)
	afterBlankLine := l.Number(row) > l.Number(row-1)+1
	hasImportance := table.LooksNumeric(l.Cell(row, vocab.Level)) || table.LooksNumeric(l.Cell(row, vocab.Weight))
	switch {
	case afterBlankLine && (l.isSentence(row) || !hasImportance):
		return true
	case column > slices.Max(l.column[:]):
		return true
	case column < l.Width(row)-1 || !strings.ContainsAny(text, " :"):
		return false
	}
	couldBeID := column == l.column[vocab.ID] && len(text) <= 30 && !strings.ContainsAny(text, ":*")
	return l.Fields(row) == 1 || !couldBeID
}

// isSentence reports whether a line of aligned text is prose and not a row: its number of cells differs from the
// header's, and it is mostly words.
func (l *Layout) isSentence(row int) bool {
	if !l.Spaced() || l.Transposed || l.names == nil || l.Fields(row) == len(l.names) {
		return false
	}
	return countFunc(l.Texts(row), table.LooksNumeric) <= (l.Width(row)-1)/2
}

// checkWidths refuses a row of text whose cells cannot be matched with the header.
func (l *Layout) checkWidths() error {
	if l.Origin != table.FromText || l.Transposed {
		return nil
	}
	standard, width, fields := "the header", len(l.names), len(l.names)
	if first := int(l.Data[0]); l.header < 0 {
		standard, width, fields = l.RowPlace(first), l.Width(first), l.Fields(first)
	} else if !l.Spaced() {
		width, fields = l.Width(l.header), l.Fields(l.header)
	}
	for _, r := range l.Data {
		row, hint := int(r), ""
		switch n := l.Fields(row); {
		case l.Spaced() && n != fields:
			hint = "put quotes around a name with spaces, or give --delimiter, or --columns id,p,d,level"
		case n > fields && l.Width(row) > width && l.Delimiter == ',':
			hint = "put quotes around a number or name that has a comma"
		case n > fields && l.Width(row) > width:
			hint = "name every column"
		case n < fields && l.header < 0:
			hint = "fill in the cell that is missing"
		default:
			continue
		}
		return fmt.Errorf("%s has %d cells but %s has %d; %s", l.RowPlace(row), l.Fields(row), standard, fields, hint)
	}
	return nil
}

// groupByInstance splits the rows by their instance column, in order of appearance.
func (f Finder) groupByInstance(l *Layout) error {
	if !l.Has(vocab.Instance) {
		l.Instances = [][]int32{l.Data}
		return nil
	}
	index := map[string]int{}
	for _, row := range l.Data {
		name := l.Cell(int(row), vocab.Instance)
		if _, seen := index[name]; !seen {
			index[name] = len(l.Instances)
			l.Instances = append(l.Instances, nil)
		}
		l.Instances[index[name]] = append(l.Instances[index[name]], row)
	}
	if len(l.Instances) == 1 {
		return nil
	}
	if unnamed, found := index[""]; found {
		return fmt.Errorf("%w; fill it in, or give --columns instance=- for one instance", l.Fault(int(l.Instances[unnamed][0]), vocab.Instance, ""))
	}
	if !f.Names.Choices[vocab.Instance].Given {
		f.Log.Warn("%s splits the jobs into %d instances; --columns instance=- keeps them together", l.ColumnPlace(vocab.Instance), len(l.Instances))
	}
	return nil
}
