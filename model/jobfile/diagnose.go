package jobfile

import (
	"errors"
	"fmt"
	"strings"

	"example.com/hiersched/internal/exact"
)

var (
	errCalendar = errors.New("is a calendar date")
	errClock    = errors.New("is a clock time")

	calendarDate = pattern(`(?i)^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d[-/ .]*(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|` +
		`(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/ .]*\d`)
	clockTime = pattern(`^-?\d+:\d\d`)
	withUnit  = pattern(`^[\d.,]+ ?(\pL+)$`)
)

// An otherMarkError is for a number that has the table's other decimal mark.
type otherMarkError struct{ *notation }

func (e otherMarkError) Error() string {
	reason := "as --decimal says"
	if e.example != "" {
		reason = "as in " + quote(e.example) + " in " + e.rowPlace(e.row)
	}
	return fmt.Sprintf("is not a number where the decimal mark is a %s, %s", markNames[e.mark], reason)
}

// diagnose says why text is no number.
func (n *notation) diagnose(text string) error {
	text = text[:min(len(text), 2*exact.MaxLength)]
	if _, ok := plainDecimal(text, '.'+','-n.mark); ok {
		return otherMarkError{n}
	}
	suffix := withUnit().FindStringSubmatch(text)
	switch {
	case clockTime().MatchString(text):
		return errClock
	case calendarDate().MatchString(text) || isDate(text):
		return errCalendar
	case strings.HasPrefix(text, "="):
		return errors.New("is a formula with no saved result; open the file in a spreadsheet program and save it")
	case spreadsheetError().MatchString(text):
		return errors.New("is a spreadsheet error, not a number")
	case suffix != nil && unitIn(words(suffix[1])) != noUnit:
		return errors.New("is not a number; put the unit in the column's name")
	}
	return exact.ErrSyntax
}

// fault is the error for a cell, of which the predicate is true unless it is empty.
func (l *layout) fault(row int, r role, predicate string) error {
	place, what, text := l.place(row, l.column[r]), roleWords[r].singular, l.cell(row, r)
	switch {
	case text != "":
		return fmt.Errorf("%s: the %s %s %s", place, what, quote(text), predicate)
	case l.origin == fromJSON:
		return fmt.Errorf("%s: the %s is missing or empty", place, what)
	}
	return fmt.Errorf("%s: the %s is empty", place, what)
}
