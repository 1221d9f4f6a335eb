package bind

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading/calendar"
	"example.com/hiersched/internal/reading/columns"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
	"example.com/hiersched/model"
)

// This file deals with dates that are also valid numbers, such as 20310314 and 3/14.

// A dateCode is a way of storing dates as numbers, which we recognise by the range of the numbers.
type dateCode struct {
	from, to int64
	name     string
	spell    func(exact.Number) string // writes one as a date
}

var dateCodes = []dateCode{
	{36_526, 55_000, "a spreadsheet's day numbers", spellDayNumber},
	{19_900_101, 21_001_231, "YYYYMMDD", func(n exact.Number) string { return strconv.FormatFloat(n.Float64(), 'f', -1, 64) }},
	{1e9, 3e9, "Unix times", func(n exact.Number) string { return spellUnixTime(n, time.Second) }},
	{1e12, 3e12, "Unix times in milliseconds", func(n exact.Number) string { return spellUnixTime(n, time.Millisecond) }},
}

// spellDayNumber formats a spreadsheet's day number as a date. It rounds to the second, since a day number is
// seldom more precise.
func spellDayNumber(days exact.Number) string {
	const day, daysBefore1970 = 86_400, 25_569
	seconds := math.Round((days.Float64() - daysBefore1970) * day)
	return strings.TrimSuffix(time.Unix(int64(seconds), 0).UTC().Format(time.DateTime), " 00:00:00")
}

func spellUnixTime(n exact.Number, unit time.Duration) string {
	scaled := n.Times(exact.Int(int64(unit)))
	nanoseconds, whole := scaled.Int64()
	if !whole {
		nanoseconds = int64(scaled.Float64())
	}
	return time.Unix(0, nanoseconds).UTC().Format(time.RFC3339Nano)
}

func (c dateCode) holds(v exact.Number) bool {
	return v.Compare(exact.Int(c.from)) >= 0 && v.Compare(exact.Int(c.to)) <= 0
}

// codeOf returns the code whose range holds a number, or nil.
func codeOf(v exact.Number) *dateCode {
	if i := slices.IndexFunc(dateCodes, func(c dateCode) bool { return c.holds(v) }); i >= 0 {
		return &dateCodes[i]
	}
	return nil
}

// warnOfCodedDates warns if the due dates are all in the range of one date code, and so late that no schedule
// could miss them. If the column's name is a single letter, only YYYYMMDD gets the warning.
func (b *Binder) warnOfCodedDates(l *columns.Layout, in model.Instance) {
	if b.Start != nil || l.Origin == table.FromFixed {
		return
	}
	earliest, latest := in.Jobs[0].D, in.Jobs[0].D
	for i := range in.Jobs {
		earliest, latest = min(earliest, in.Jobs[i].D), max(latest, in.Jobs[i].D)
	}
	code := codeOf(exact.Int(earliest / in.Scale))
	if code == nil || latest/in.Scale > code.to || earliest <= in.Length() {
		return
	}
	noDate := func(j model.Job) bool {
		_, err := time.Parse("20060102", in.FormatTime(j.D))
		return err != nil
	}
	if len(l.Name(vocab.Due)) > 1 || !slices.ContainsFunc(in.Jobs, noDate) {
		b.Log.Warn("the numbers in %s look like calendar dates, as %s, and as plain numbers leave no job tardy; --start reads them as dates",
			l.ColumnPlace(vocab.Due), code.name)
	}
}

// datesAsFractions reports whether every cell of a column could be a date, and the first is a day
// and a month such as 3/14.
func datesAsFractions(l *columns.Layout, role vocab.Role) bool {
	if !startsWithTypedFraction(l, role) {
		return false
	}
	return !slices.ContainsFunc(l.Data, func(row int32) bool {
		stamp, ok := calendar.Scan(l.Cell(int(row), role))
		return !ok || calendar.Settle([]calendar.Stamp{stamp}, leapYear) == nil
	})
}

func startsWithTypedFraction(l *columns.Layout, role vocab.Role) bool {
	first := int(l.Data[0])
	return l.IsText(first, role) && strings.Contains(l.Cell(first, role), "/")
}

var (
	leapYear     = time.Date(2032, 7, 1, 0, 0, 0, 0, time.UTC)
	monthAndYear = vocab.Pattern(`^(?:(?:[1-9]|1[0-2])/20\d\d|20\d\d/(?:[1-9]|1[0-2]))$`)
)

// warnOfDatesAsFractions warns of a column that is read as fractions, though all of them look like
// dates.
func (b *Binder) warnOfDatesAsFractions(l *columns.Layout, role vocab.Role) {
	if !startsWithTypedFraction(l, role) || isOwnOutput(l, role) {
		return
	}
	first := l.Cell(int(l.Data[0]), role)
	noMonth := func(row int32) bool { return !monthAndYear().MatchString(l.Cell(int(row), role)) }
	switch {
	case datesAsFractions(l, role):
		b.Log.Warn("%s was read as fractions, such as %s, but they look like calendar dates; --start reads them as dates", l.ColumnPlace(role), message.Quote(first))
	case !slices.ContainsFunc(l.Data, noMonth):
		b.Log.Warn("%s was read as fractions, such as %s, but they look like months; write each with its day, and give --start", l.ColumnPlace(role), message.Quote(first))
	}
}

// isOwnOutput reports whether a column is written as hiersched writes fractions: under our own
// JSON key, or in a table that has fractions under "p" too.
func isOwnOutput(l *columns.Layout, role vocab.Role) bool {
	if l.Origin == table.FromKeys {
		return l.Name(role) == role.Flag()
	}
	isFraction := func(row int32) bool { return strings.Contains(l.Cell(int(row), vocab.Length), "/") }
	return l.Name(vocab.Length) == "p" && slices.ContainsFunc(l.Data, isFraction)
}
