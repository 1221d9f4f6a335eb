package columns

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading/calendar"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

var (
	errCalendar = errors.New("is a calendar date")
	errClock    = errors.New("is a clock time")

	calendarDate = vocab.Pattern(`(?i)^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d[-/ .]*(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|` +
		`(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/ .]*\d`)
	clockTime = vocab.Pattern(`^-?\d+:\d\d`)
	withUnit  = vocab.Pattern(`^[\d.,]+ ?(\pL+)$`)
)

// IsMoment reports whether an error from [Layout.Parse] is for a date or a clock time.
func IsMoment(err error) bool { return errors.Is(err, errCalendar) || errors.Is(err, errClock) }

// looksTimed reports whether a cell is meant as a number or a date.
func looksTimed(text string) bool {
	return table.LooksNumeric(text) || text != "" && calendar.Is(text)
}

// Parse reads the number that a row has for a role. Its errors are complaints for [Layout.Fault].
func (l *Layout) Parse(row int, role vocab.Role) (exact.Number, error) {
	column := l.column[role]
	text := l.Text(row, column)
	v, err := exact.Parse(text)
	pointGroups := l.mark.char == ',' && strings.Contains(text, ".") && !l.Is(row, column, table.Native)
	if pointGroups || errors.Is(err, exact.ErrSyntax) {
		plain, ok := plainDecimal(text, l.mark.char)
		if !ok {
			return v, l.diagnose(text)
		}
		text = plain
		v, err = exact.Parse(text)
	}
	switch {
	case err != nil || l.allData() || len(text) < 4:
	case table.IsNoisy(text) && !v.IsInt():
		if f, err := strconv.ParseFloat(text, 64); err == nil && f != 0 {
			return exact.Parse(strconv.FormatFloat(f, 'e', -1, 64))
		}
	case isPaddedFraction(text):
		return v, errCalendar
	}
	return v, err
}

// isPaddedFraction reports whether a fraction has a leading zero, as the date 03/04 does.
func isPaddedFraction(text string) bool {
	top, bottom, isFraction := strings.Cut(text, "/")
	return isFraction && (len(top) > 1 && top[0] == '0' || bottom[0] == '0')
}

// Value is [Layout.Parse] for a cell that must be a plain number, with an error that names its place.
func (l *Layout) Value(row int, role vocab.Role) (exact.Number, error) {
	v, err := l.Parse(row, role)
	switch {
	case err == nil:
		return v, nil
	case IsMoment(err):
		return v, l.Fault(row, role, err.Error()+"; write a plain number, such as 1.5 for an hour and a half")
	}
	return v, l.Fault(row, role, err.Error())
}

// diagnose says why text is no number.
func (l *Layout) diagnose(text string) error {
	text = text[:min(len(text), 2*exact.MaxLength)]
	if _, ok := plainDecimal(text, otherMark(l.mark.char)); ok {
		return otherMarkError{l}
	}
	if err := calendar.Unsupported(text); err != nil {
		return err
	}
	suffix := withUnit().FindStringSubmatch(text)
	switch {
	case clockTime().MatchString(text):
		return errClock
	case calendarDate().MatchString(text) || calendar.Is(text):
		return errCalendar
	case strings.HasPrefix(text, "="):
		return errors.New("is a formula with no saved result; open the file in a spreadsheet program and save it")
	case spreadsheetError().MatchString(text):
		return errors.New("is a spreadsheet error, not a number")
	case suffix != nil && vocab.UnitIn(vocab.Words(suffix[1])) != vocab.NoUnit:
		return errors.New("is not a number; put the unit in the column's name")
	}
	return exact.ErrSyntax
}

// An otherMarkError is for a number whose decimal mark is not the table's. Its text is built only when it is
// shown, since finding a row's line may take a pass over the file.
type otherMarkError struct{ layout *Layout }

func (e otherMarkError) Error() string {
	mark, reason := e.layout.mark, "as --decimal says"
	if mark.example != "" {
		reason = "as in " + message.Quote(mark.example) + " in " + e.layout.RowPlace(mark.exampleRow)
	}
	return fmt.Sprintf("is not a number where the decimal mark is a %s, %s", markNames[mark.char], reason)
}
