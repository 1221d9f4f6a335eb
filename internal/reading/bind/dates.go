package bind

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading/calendar"
	"example.com/hiersched/internal/reading/columns"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/vocab"
)

// A Start is the moment at which the machine starts, with the order of the numbers in dates.
type Start struct {
	stamp calendar.Stamp
	at    time.Time      // in UTC if the stamp names no zone
	order calendar.Order // empty if it is to be detected for each column
}

// someYear is used in place of the current date, so that results do not depend on it. It matters only for
// two-digit years.
var someYear = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)

// ParseStart reads --start and --date-order. It returns nil if there is no start.
func ParseStart(text, order string) (*Start, error) {
	s := &Start{order: calendar.Order(order)}
	if order != "" && !slices.Contains(calendar.Orders(), s.order) {
		return nil, fmt.Errorf("--date-order is %s; use one of %v", message.Quote(order), calendar.Orders())
	}
	if text == "" {
		return nil, nil
	}
	if err := calendar.Unsupported(text); err != nil {
		return nil, fmt.Errorf("--start %s %w", message.Quote(text), err)
	}
	errNoMoment := fmt.Errorf(`--start is %s; give a date or a time, such as 2031-03-14, "2031-03-14 08:00" or 08:00`, message.Quote(text))
	stamp, ok := calendar.Scan(text)
	if !ok || stamp.Yearless() {
		return nil, errNoMoment
	}
	orders := s.possibleOrders([]calendar.Stamp{stamp}, someYear)
	if len(orders) > 1 {
		return nil, fmt.Errorf("--start %s can be read in two ways; write it as YYYY-MM-DD, or give --date-order", message.Quote(text))
	}
	if len(orders) == 0 {
		return nil, errNoMoment
	}
	s.stamp = stamp
	if s.at, ok = stamp.In(orders[0], someYear); !ok {
		return nil, errNoMoment
	}
	return s, nil
}

func (s *Start) possibleOrders(stamps []calendar.Stamp, near time.Time) []calendar.Order {
	if s.order != "" {
		return []calendar.Order{s.order}
	}
	return calendar.Settle(stamps, near)
}

// stamps reads a column as dates, one for each row of data. It returns nil if they are plain numbers.
func (b *Binder) stamps(l *columns.Layout, role vocab.Role) ([]calendar.Stamp, error) {
	var code *dateCode
	if first, err := l.Parse(int(l.Data[0]), role); err == nil && !datesAsFractions(l, role) {
		code = codeOf(first)
		if code == nil {
			return nil, nil
		}
		b.Log.Warn("the numbers in %s were read as dates, as %s", l.ColumnPlace(role), code.name)
	}
	stamps := make([]calendar.Stamp, len(l.Data))
	for i, r := range l.Data {
		row := int(r)
		text := l.Cell(row, role)
		if code != nil {
			if v, err := l.Parse(row, role); err == nil && code.holds(v) {
				text = code.spell(v)
			}
		}
		stamp, ok := calendar.Scan(text)
		switch {
		case !ok && calendar.Unsupported(text) != nil:
			return nil, l.Fault(row, role, calendar.Unsupported(text).Error())
		case !ok:
			return nil, l.Fault(row, role, `is not a date or a time, such as 2031-03-14 or "14 March 2031 16:30"`)
		case stamp.Dated() && !b.Start.stamp.Dated():
			return nil, l.Fault(row, role, "has a date, so --start needs one too")
		}
		stamps[i] = stamp
	}
	return stamps, nil
}

// dates returns the reader of a column of dates, which counts from --start in the unit of the lengths.
func (b *Binder) dates(l *columns.Layout, role vocab.Role, stamps []calendar.Stamp) (timeReader, error) {
	perSecond, counted, err := b.secondInLengthUnit(l.ColumnPlace(role))
	if err != nil {
		return nil, err
	}
	from, assumptions := b.Start.forColumn(stamps)
	order, err := b.dateOrder(l, role, stamps, from)
	if err != nil {
		return nil, err
	}
	elapsed := make([]exact.Number, l.Rows())
	for i, stamp := range stamps {
		at, ok := stamp.In(order, from)
		if !ok {
			return nil, l.Fault(int(l.Data[i]), role, "is no day of the calendar in the order "+string(order))
		}
		elapsed[l.Data[i]] = secondsBetween(from, at).Times(perSecond)
	}
	first, _ := stamps[0].In(order, from)
	b.Log.Warn("%s was counted from --start in %s, with %s as %s%s",
		l.ColumnPlace(role), counted, message.Quote(l.Cell(int(l.Data[0]), role)), showMoment(first, stamps[0].Dated()), assumptions)
	b.UsedStart = true
	return func(row int) (exact.Number, error) { return elapsed[row], nil }, nil
}

// forColumn returns the moment that a column of dates counts from, and a description of anything that we had to
// assume.
func (s *Start) forColumn(stamps []calendar.Stamp) (from time.Time, assumptions string) {
	from = s.at
	if i := slices.IndexFunc(stamps, func(s calendar.Stamp) bool { return s.Zone != nil }); i >= 0 && s.stamp.Zone == nil {
		from = time.Date(from.Year(), from.Month(), from.Day(), from.Hour(), from.Minute(), from.Second(), from.Nanosecond(), stamps[i].Zone)
		assumptions = "; --start names no zone, and was taken to be in UTC" + from.Format("-07:00")
	}
	if slices.ContainsFunc(stamps, func(s calendar.Stamp) bool { return !s.Timed }) {
		assumptions += "; a bare date was taken as its first moment"
	}
	if slices.ContainsFunc(stamps, calendar.Stamp.Yearless) {
		assumptions += "; a date without a year was given the nearest"
	}
	return from, assumptions
}

// secondsBetween is exact to the nanosecond, even over more years than a time.Duration holds.
func secondsBetween(from, to time.Time) exact.Number {
	if to.Before(from) {
		return secondsBetween(to, from).Times(exact.Int(-1))
	}
	seconds, nanoseconds := to.Unix()-from.Unix(), to.Nanosecond()-from.Nanosecond()
	if nanoseconds == 0 {
		return exact.Int(seconds)
	}
	if nanoseconds < 0 {
		seconds--
		nanoseconds += 1e9
	}
	span, _ := exact.Parse(fmt.Sprintf("%d%09d/1000000000", seconds, nanoseconds))
	return span
}

func showMoment(t time.Time, dated bool) string {
	layout := "15:04"
	if t.Second() != 0 || t.Nanosecond() != 0 {
		layout = "15:04:05.999999999"
	}
	if dated {
		layout = "2 January 2006 " + layout
	}
	return t.Format(layout)
}

// secondInLengthUnit returns the size of one second in the unit of the lengths, and a description of the
// conversion.
func (b *Binder) secondInLengthUnit(place string) (second exact.Number, counted string, err error) {
	const day = 24 * 3600
	unit := b.lengthUnit
	num, den := unit.Seconds()
	switch {
	case b.DueFactor != nil:
		factor := strconv.FormatFloat(b.DueFactor.Float64(), 'g', 6, 64)
		return exact.Fraction(1, day).Times(*b.DueFactor), "days of " + factor + " each", nil
	case unit == vocab.NoUnit:
		return second, "", fmt.Errorf("%s has dates, but the lengths have no unit; give it with --unit, as in --unit hours", place)
	case unit == "days":
		num = day
	case unit == "weeks":
		num = 7 * day
	case num == 0:
		return second, "", fmt.Errorf("%s has dates, but the lengths are in %s; say with --due-factor how many %s make a day", place, unit, unit)
	}
	return exact.Fraction(den, num), string(unit) + ", round the clock", nil
}

// dateOrder decides which number in a column's dates is the day.
func (b *Binder) dateOrder(l *columns.Layout, role vocab.Role, stamps []calendar.Stamp, near time.Time) (calendar.Order, error) {
	orders := b.Start.possibleOrders(stamps, near)
	if len(orders) == 1 {
		return orders[0], nil
	}
	for i, stamp := range stamps {
		if calendar.Settle(stamps[i:i+1], near) == nil {
			return "", l.Fault(int(l.Data[i]), role, "is no day of the calendar")
		}
		if orders == nil {
			continue
		}
		one, _ := stamp.In(orders[0], near)
		other, _ := stamp.In(orders[1], near)
		if !one.Equal(other) {
			return "", l.Fault(int(l.Data[i]), role, fmt.Sprintf("is ambiguous; give --date-order %s to read it as %s, or --date-order %s for %s",
				orders[0], one.Format("2 January 2006"), orders[1], other.Format("2 January 2006")))
		}
	}
	return "", errors.New(l.ColumnPlace(role) + " has the day first in some dates and the month first in others; write them all as YYYY-MM-DD")
}
