package jobfile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile/internal/calendar"
)

// A start is the moment at which the machine starts.
type start struct {
	calendar.Stamp
	at time.Time // in UTC if the stamp names no zone
}

func (o Options) parseStart() (s start, err error) {
	if o.DateOrder != "" && !slices.Contains(calendar.Orders(), calendar.Order(o.DateOrder)) {
		return s, fmt.Errorf("--date-order is %s; use one of %v", quote(o.DateOrder), calendar.Orders())
	}
	if o.Start == "" {
		return s, nil
	}
	// Only a year of two digits depends on this.
	near := time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
	var ok bool
	if s.Stamp, ok = calendar.Scan(o.Start); ok && !s.Yearless() {
		switch orders := o.dateOrders([]calendar.Stamp{s.Stamp}, near); {
		case len(orders) > 1:
			return s, fmt.Errorf("--start %s can be read in two ways; write it as YYYY-MM-DD, or give --date-order", quote(o.Start))
		case len(orders) == 1:
			if s.at, ok = s.In(orders[0], near); ok {
				return s, nil
			}
		}
	}
	return s, fmt.Errorf(`--start is %s; give a date or a time, such as 2031-03-14, "2031-03-14 08:00" or 08:00`, quote(o.Start))
}

func (o Options) dateOrders(stamps []calendar.Stamp, near time.Time) []calendar.Order {
	if o.DateOrder != "" {
		return []calendar.Order{calendar.Order(o.DateOrder)}
	}
	return calendar.Settle(stamps, near)
}

// isDate reports whether a cell is written as a date or a clock time.
func isDate(text string) bool {
	_, ok := calendar.Scan(text)
	return ok
}

// A dateCode is a way of storing dates as numbers, known by their range.
type dateCode struct {
	from, to int64
	name     string
	text     func(float64) string // writes one as a date
}

func dateCodes() []dateCode {
	const secondsBefore1970, stamp = 25_569 * 86_400, "2006-01-02 15:04:05.999"
	moment := func(ms float64) string { return time.UnixMilli(int64(math.Round(ms))).UTC().Format(stamp) }
	return []dateCode{
		{36_526, 55_000, "a spreadsheet's day numbers", func(days float64) string {
			return strings.TrimSuffix(moment(1000*math.Round(days*86_400-secondsBefore1970)), " 00:00:00")
		}},
		{19_900_101, 21_001_231, "YYYYMMDD", func(n float64) string {
			digits := strconv.FormatFloat(n, 'f', -1, 64)
			return digits[:4] + "-" + digits[4:6] + "-" + digits[6:]
		}},
		{1e9, 3e9, "Unix times", func(seconds float64) string { return moment(1000*seconds) + "Z" }},
		{1e12, 3e12, "Unix times in milliseconds", func(ms float64) string { return moment(ms) + "Z" }},
	}
}

// warnCodedDates warns of due dates that seem to be calendar dates stored as numbers:
// all in the range of one code, and none that any schedule could miss. Under a name of
// one letter, only YYYYMMDD is telling enough.
func (rd *reader) warnCodedDates(l *layout, in model.Instance) {
	earliest, latest := in.Jobs[0].D, in.Jobs[0].D
	for i := range in.Jobs {
		earliest, latest = min(earliest, in.Jobs[i].D), max(latest, in.Jobs[i].D)
	}
	if rd.Start != "" || earliest/in.Scale < 36_526 || earliest <= in.Length() {
		return
	}
	for _, code := range dateCodes() {
		noDate := func(j model.Job) bool {
			_, err := time.Parse("20060102", in.FormatTime(j.D))
			return err != nil
		}
		if earliest/in.Scale >= code.from && latest/in.Scale <= code.to && (len(l.name(l.column[roleD])) > 1 || !slices.ContainsFunc(in.Jobs, noDate)) {
			rd.warn("the numbers in %s look like calendar dates, as %s, and as plain numbers leave no job tardy; --start reads them as dates",
				l.columnPlace(l.column[roleD]), code.name)
		}
	}
}

// stamps reads a column as dates. It returns nil if the first is a plain number.
func (rd *reader) stamps(n *notation, rows []int32, r role) ([]calendar.Stamp, error) {
	var code *dateCode
	if v, err := n.number(int(rows[0]), n.column[r]); err == nil {
		codes := dateCodes()
		i := slices.IndexFunc(codes, func(c dateCode) bool { return c.holds(v) })
		if i < 0 {
			return nil, nil
		}
		code = &codes[i]
		rd.warn("the numbers in %s were read as dates, as %s", n.columnPlace(n.column[r]), code.name)
	}
	stamps := make([]calendar.Stamp, len(rows))
	for i, row := range rows {
		text, ok := n.cell(int(row), r), false
		if code != nil {
			if v, err := n.number(int(row), n.column[r]); err == nil && code.holds(v) {
				text = code.text(v.Float64())
			}
		}
		switch stamps[i], ok = calendar.Scan(text); {
		case !ok:
			return nil, n.fault(int(row), r, `is not a date or a time, such as 2031-03-14 or "14 March 2031 16:30"`)
		case stamps[i].Dated() && !rd.start.Dated():
			return nil, n.fault(int(row), r, "has a date, so --start needs one too")
		}
	}
	return stamps, nil
}

func (c dateCode) holds(v exact.Number) bool {
	return v.Compare(exact.Int(c.from)) >= 0 && v.Compare(exact.Int(c.to)) <= 0
}

// dates returns the reader of a column of dates, which counts from --start in the unit
// of the lengths. The stamps are those of the rows.
func (rd *reader) dates(l *layout, rows []int32, r role, stamps []calendar.Stamp) (timeReader, error) {
	place, from := l.columnPlace(l.column[r]), rd.start.at
	perMillisecond, counted, err := rd.datesUnit(place)
	if err != nil {
		return nil, err
	}
	notes := ""
	if i := slices.IndexFunc(stamps, func(s calendar.Stamp) bool { return s.Zone != nil }); i >= 0 && rd.start.Zone == nil {
		from = time.Date(from.Year(), from.Month(), from.Day(), from.Hour(), from.Minute(), from.Second(), from.Nanosecond(), stamps[i].Zone)
		notes = "; --start names no zone, and was taken to be in UTC" + from.Format("-07:00")
	}
	if slices.ContainsFunc(stamps, func(s calendar.Stamp) bool { return !s.Timed }) {
		notes += "; a bare date was taken as its first moment"
	}
	if slices.ContainsFunc(stamps, calendar.Stamp.Yearless) {
		notes += "; a date without a year was given the nearest"
	}
	order, err := rd.dateOrder(l, rows, r, stamps, from)
	if err != nil {
		return nil, err
	}
	elapsed := make([]int64, l.Rows())
	for i, s := range stamps {
		at, ok := s.In(order, from)
		if elapsed[rows[i]] = at.UnixMilli() - from.UnixMilli(); !ok {
			return nil, l.fault(int(rows[i]), r, "is no day of the calendar in the order "+string(order))
		}
	}
	first, _ := stamps[0].In(order, from)
	shown := first.Format("15:04")
	if stamps[0].Dated() {
		shown = first.Format("2 January 2006 ") + shown
	}
	rd.warn("%s was counted from --start in %s, with %s as %s%s", place, counted, quote(l.cell(int(rows[0]), r)), shown, notes)
	rd.dated = true
	return func(row int) (exact.Number, error) { return exact.Int(elapsed[row]).Times(perMillisecond), nil }, nil
}

// datesUnit returns a millisecond in the unit of the lengths, and says how that counts.
func (rd *reader) datesUnit(place string) (exact.Number, string, error) {
	const day = 86_400_000
	u := rd.lengthUnit
	length := map[unit]int64{"days": day, "weeks": 7 * day}[u] + milliseconds[u]
	switch {
	case rd.DueFactor != "":
		return exact.Fraction(1, day).Times(rd.dueFactor), "days of " + rd.DueFactor + " each", nil
	case u == noUnit:
		return exact.Number{}, "", fmt.Errorf("%s has dates, but the lengths have no unit; give it with --unit, as in --unit hours", place)
	case length == 0:
		return exact.Number{}, "", fmt.Errorf("%s has dates, but the lengths are in %s; say with --due-factor how many %s make a day", place, u, u)
	}
	return exact.Fraction(1, length), string(u) + ", round the clock", nil
}

// dateOrder settles which number of a column's dates is the day.
func (rd *reader) dateOrder(l *layout, rows []int32, r role, stamps []calendar.Stamp, near time.Time) (calendar.Order, error) {
	orders := rd.dateOrders(stamps, near)
	if len(orders) == 1 {
		return orders[0], nil
	}
	for i, s := range stamps {
		predicate := ""
		if calendar.Settle(stamps[i:i+1], near) == nil {
			predicate = "is no day of the calendar"
		} else if orders != nil {
			a, _ := s.In(orders[0], near)
			if b, _ := s.In(orders[1], near); !a.Equal(b) {
				predicate = fmt.Sprintf("is ambiguous; give --date-order %s to read it as %s, or --date-order %s for %s",
					orders[0], a.Format("2 January 2006"), orders[1], b.Format("2 January 2006"))
			}
		}
		if predicate != "" {
			return "", l.fault(int(rows[i]), r, predicate)
		}
	}
	return "", errors.New(l.columnPlace(l.column[r]) + " has the day first in some dates and the month first in others; write them all as YYYY-MM-DD")
}
