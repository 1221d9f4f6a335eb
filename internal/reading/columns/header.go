package columns

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// maxTitleRows is how far down the header is looked for.
const maxTitleRows = table.SampleRows

// fit says how well some cells match the header of the kind of table that is wanted.
func (f Finder) fit(cells []string) vocab.Fit {
	if f.Want == source.SchedulesOnly {
		return f.scheduleFit(cells)
	}
	return f.Names.Fit(cells)
}

// findHeader finds the header, whether it is a row or a column, and returns a layout in which it is a row. If no
// header is complete it takes the best match, so that its names can be reported.
func (f Finder) findHeader(l *Layout) (*Layout, vocab.Fit, error) {
	if f.Names.ByNumber() {
		l, err := f.turnIfByField(l)
		if err != nil {
			return nil, vocab.Fit{}, err
		}
		return l, f.findFirstJob(l), nil
	}
	across := f.findHeaderAcross(l)
	if across.Complete() {
		return l, across, nil
	}
	down, column, rows := f.findHeaderDown(l)
	if !down.Complete() && down.Known <= max(across.Known, 1) {
		return l, across, nil
	}
	turned, err := f.turn(l, rows, column)
	if err != nil {
		return nil, vocab.Fit{}, err
	}
	turned.setHeader(0)
	return turned, down, nil
}

// findHeaderAcross takes the best row of names above the first jobs, and not the first such row, because a title
// may mention lengths and due dates too.
func (f Finder) findHeaderAcross(l *Layout) (best vocab.Fit) {
	for row := range min(l.Rows(), maxTitleRows) {
		cells := l.Texts(row)
		numbers := countFunc(cells, table.LooksNumeric)
		if best.Complete() && numbers >= 2 && !l.isComment(row) {
			break
		}
		if numbers > len(cells)/2 {
			continue
		}
		fit := f.fit(cells)
		var better bool
		if best.Complete() {
			better = fit.Complete() && !l.isComment(row) && (fit.Known >= best.Known || l.isComment(l.header))
		} else {
			moreWords := numbers == 0 && countFunc(cells, present) > max(countFunc(l.names, present), 1)
			better = fit.Complete() || fit.Known > best.Known || best.Known == 0 && moreWords
		}
		if better {
			best = fit
			l.setHeader(row)
		}
	}
	return best
}

// findHeaderDown returns the best column of names, and the rows that have values after it.
func (f Finder) findHeaderDown(l *Layout) (best vocab.Fit, bestColumn int, bestRows []int) {
	const furthestColumn = 8
	if l.Rows() > maxTitleRows {
		return best, 0, nil
	}
	for column := 0; column < furthestColumn && !best.Complete(); column++ {
		var names []string
		var rows []int
		for row := range l.Rows() {
			if l.Width(row) > column+1 && !l.isComment(row) {
				names = append(names, l.Text(row, column))
				rows = append(rows, row)
			}
		}
		if fit := f.fit(names); fit.Known > best.Known || fit.Complete() {
			best, bestColumn, bestRows = fit, column, rows
		}
	}
	return best, bestColumn, bestRows
}

// findFirstJob starts the jobs at the first row with a number where --columns puts p or d. The
// row before it, if it reaches both columns, is their header.
func (f Finder) findFirstJob(l *Layout) vocab.Fit {
	p, d := l.numbered(f.Names.Choices[vocab.Length]), l.numbered(f.Names.Choices[vocab.Due])
	for row := range min(l.Rows(), maxTitleRows) {
		count := l.jobCount(row)
		isCount := count > 0 && (l.Fields(row) == 1 || count == l.Rows()-row-1)
		hasTime := table.LooksNumeric(l.Text(row, p)) || table.LooksNumeric(l.Text(row, d))
		if isCount || !hasTime || l.isComment(row) {
			continue
		}
		l.first = row
		if above := row - 1; above >= 0 && l.Text(above, p) != "" && l.Text(above, d) != "" {
			linesUp := !l.Spaced() || l.Width(above) == l.Width(row)
			if linesUp && !l.isComment(above) {
				l.setHeader(above)
			}
		}
		return vocab.Fit{Length: l.Text(row, p) != "", Due: l.Text(row, d) != "", Known: 2}
	}
	return vocab.Fit{}
}

// settleHeader deals with a header that does not line up with its rows, and with a row of units below it.
func (f Finder) settleHeader(l *Layout) error {
	if l.header < 0 || l.first == l.Rows() || l.allData() {
		return nil
	}
	if l.Spaced() && !l.Transposed {
		switch extra := l.Width(l.header) - l.Width(l.first); {
		case extra == 1 && (l.names[0] == "#" || l.names[0] == "//"):
			l.names = l.names[1:]
		case extra == -1 && l.startsWithIndex():
			l.names = slices.Concat([]string{""}, l.names)
		default:
			aligned, err := l.Align(l.header)
			if err != nil {
				return err
			}
			l.Table = aligned
		}
	}
	if l.first+1 < l.Rows() && !l.isComment(l.first) && f.isUnitsRow(l, l.first) {
		l.units = l.first
		l.first++
	}
	return nil
}

// startsWithIndex reports whether the rows are numbered in turn, and the header is indented
// past the numbers, as data frames are printed.
func (l *Layout) startsWithIndex() bool {
	start, err := strconv.Atoi(l.Text(l.first, 0))
	if err != nil || start > 1 {
		return false
	}
	for row := l.first; row < l.Rows(); row++ {
		if l.Text(row, 0) != strconv.Itoa(start+row-l.first) {
			return false
		}
	}
	return l.Indent(l.header) > l.Indent(l.first)
}

// isUnitsRow reports whether a row continues the header: it has no digits, and under each time
// column nothing but a unit, a dash or the like.
func (f Finder) isUnitsRow(l *Layout, row int) bool {
	describesTime, hasOtherWords := false, false
	for column, text := range l.Texts(row) {
		role, words := f.Names.Role(l.name(column)), vocab.Words(text)
		switch {
		case strings.ContainsAny(text, "0123456789") && !vocab.Bracketed().MatchString(text):
			return false
		case len(words) == 0:
		case role != vocab.Length && role != vocab.Due:
			hasOtherWords = true
		case vocab.UnitIn(words) != vocab.NoUnit, vocab.TypeWords.HasAny(words),
			f.Names.Meaning(text).Role == role, strings.ContainsAny(text[:1], "(["):
			describesTime = true
		default:
			return false
		}
	}
	return describesTime || !hasOtherWords
}

// noHeader explains why nothing can be read from a table whose best header has the given fit.
func (f Finder) noHeader(l *Layout, fit vocab.Fit) error {
	switch {
	case l.Rows() == 0:
		return message.ErrNoJobs
	case f.Want == source.SchedulesOnly:
		return fmt.Errorf("no starts, finishes or positions were found; the names seen are %s", message.QuoteAll(l.names))
	case f.Names.ByNumber() && l.Transposed:
		return fmt.Errorf("the table has a row for each field, %d in all, so list those in --columns, as in p,d", l.Width(0))
	case f.Names.ByNumber():
		return fmt.Errorf("no row has numbers where --columns puts p and d; %s has %s", l.RowPlace(0), message.QuoteAll(l.Texts(0)))
	case l.names != nil:
		return f.Names.Missing(l.names, fit)
	case countFunc(append(l.Texts(0), l.Texts(l.Rows()-1)...), table.LooksNumeric) < 2:
		return f.Names.Missing(l.Texts(0), fit)
	}
	hint := "say which is which, as in --columns id,p,d,level"
	if rows, count := l.fieldRows(); rows != nil && count != len(rows) {
		if width := l.Width(rows[0]); count == width || width > 4*len(rows) {
			hint = fmt.Sprintf("each of the %d rows seems to be a field, so say which is which, as in --columns p,d or p,weight,d", len(rows))
		}
	}
	if l.Spaced() {
		hint += ", or give --format orlib --size N for an OR-Library file"
	}
	return errors.New("the columns have no names; " + hint)
}
