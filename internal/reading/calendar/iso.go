package calendar

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
)

// This file reads the moments of ISO 8601, in the basic and the extended form: a calendar,
// ordinal or week date, then a time of day whose last part may have a fraction, then a zone.

var (
	isoDate = pattern(`^(\d{4})(?:-(\d\d)-(\d\d)|(\d\d)(\d\d)|-?(\d{3})|-?w(\d\d)-?([1-7]))$`)
	isoTime = pattern(`^(\d\d)(?::?(\d\d)(?::?(\d\d))?)?(?:[.,](\d+))?(?:(z)|([-+−])(\d\d)(?::?(\d\d))?)?$`)
)

func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

// scanISO reads a text in lower case. It leaves a date with a space before its time to [Scan].
func scanISO(text string) (s Stamp, ok bool) {
	date, clock, timed := strings.Cut(text, "t")
	if date != "" && !s.setISODate(date, timed) {
		return s, false
	}
	if timed {
		return s, s.setISOTime(clock)
	}
	return s, date != ""
}

func (s *Stamp) setISODate(text string, timed bool) bool {
	match := isoDate().FindStringSubmatch(text)
	if match == nil || len(text) == len("2031073") && match[6] != "" && !timed { // which is just a number
		return false
	}
	year, month, day := match[1], match[2]+match[4], match[3]+match[5]
	if month != "" {
		s.numbers = []string{year, month, day}
		return true
	}
	var date time.Time
	if dayOfYear := match[6]; dayOfYear != "" {
		date = time.Date(number(year), 1, number(dayOfYear), 0, 0, 0, 0, time.UTC)
		if date.Year() != number(year) {
			return false
		}
	} else {
		// Week 1 is the one that has 4 January, and weeks start on Monday.
		week, weekday := number(match[7]), number(match[8])
		fourth := time.Date(number(year), 1, 4, 0, 0, 0, 0, time.UTC)
		sinceMonday := (int(fourth.Weekday()) + 6) % 7
		date = fourth.AddDate(0, 0, 7*(week-1)+weekday-1-sinceMonday)
		if _, actual := date.ISOWeek(); actual != week {
			return false
		}
	}
	s.numbers = strings.Split(date.Format(time.DateOnly), "-")
	return true
}

func (s *Stamp) setISOTime(text string) bool {
	match := isoTime().FindStringSubmatch(text)
	if match == nil {
		return false
	}
	hours, minutes, seconds, fraction := match[1], match[2], match[3], strings.TrimRight(match[4], "0")
	if number(minutes) > 59 || number(seconds) > 59 || len(fraction) > 9 {
		return false
	}
	lastUnit := time.Hour
	if seconds != "" {
		lastUnit = time.Second
	} else if minutes != "" {
		lastUnit = time.Minute
	}
	billionths := number(fraction + strings.Repeat("0", 9-len(fraction)))
	s.Timed = true
	s.clock = time.Duration(number(hours))*time.Hour + time.Duration(number(minutes))*time.Minute +
		time.Duration(number(seconds))*time.Second + time.Duration(billionths)*(lastUnit/time.Second)
	if match[5] != "" || match[6] != "" {
		s.Zone = zoneAt(match[6], match[7], match[8])
		if s.Zone == nil {
			return false
		}
	}
	return s.clock <= 24*time.Hour
}

// zoneAt returns the zone with an offset from UTC, or nil if there is no such offset.
func zoneAt(sign, hours, minutes string) *time.Location {
	if number(hours) > 23 || number(minutes) > 59 {
		return nil
	}
	offset := 3600*number(hours) + 60*number(minutes)
	if sign != "+" {
		offset = -offset
	}
	return time.FixedZone("", offset)
}

func number(digits string) int {
	if digits == "" {
		return 0
	}
	n, _ := strconv.Atoi(digits)
	return n
}

// refusals match the ISO 8601 forms that we do not support, and offsets that are not valid.
var refusals = []struct {
	form      func() *regexp.Regexp
	complaint string
}{
	{pattern(`t\d\d.*\[[\w/+=!-]+\]$`), "names a time zone in brackets, which is not read; keep only its offset"},
	{pattern(`^-?p(?:t?\d+(?:[.,]\d+)?[ymwdhs])+$`), "is an ISO 8601 duration, which is not read; write a plain number"},
	{pattern(`^(?:r\d*/)?(?:(?:\d{4}-[\dw]|\d{8}t)[^/]{2,}/(?:p|\d\d)|p[\dt][^/]+/\d{4})`), "is an ISO 8601 interval, which is not read; write one moment"},
	{pattern(`^\d{4}(?:-(?:0[1-9]|1[0-2])|-?w\d\d)$`), "is a whole month or week; write a day of it"},
	{pattern(`^[-+−]\d{4,}-\d\d-\d\d`), "has a year with a sign, which is not read; write four digits"},
	{pattern(`[t ]\d\d:?\d\d:?60(?:$|[-+z.,])`), "is a leap second, which is not read; write the second after it"},
	{pattern(`[t :]\d\d[\d:]*[.,]\d{9}0*[1-9]`), "is finer than a nanosecond; write at most 9 decimal places"},
	{pattern(`(?:t\d\d|\d:\d\d).*[-+−](?:2[4-9]|[3-9]\d|\d\d:?[6-9]\d)(?::?\d\d)?$`), "has an offset from UTC that does not exist; the largest is 23:59"},
}

// Unsupported returns a specific error for a text that [Scan] refuses, or nil if the text is simply not a date.
// The error is meant to be printed after the text.
func Unsupported(text string) error {
	if len(text) > longestStamp || Is(text) {
		return nil
	}
	text = strings.ToLower(strings.TrimSpace(text))
	for _, r := range refusals {
		if r.form().MatchString(text) {
			return errors.New(r.complaint)
		}
	}
	return nil
}
