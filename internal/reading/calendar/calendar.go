// Package calendar reads dates and clock times in the usual national spellings. It does not decide which number is
// the day; the caller does that for a whole column.
//
// Month names may be English, German, French, Spanish, Portuguese, Italian, Dutch or Russian.
// A date without a year gets the nearest one, and a clock time is on the day of the start.
package calendar

import (
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"
)

// An Order says which numbers of a date are the day, the month and the year.
type Order string

// Orders lists the orders.
func Orders() []Order { return []Order{"dmy", "mdy", "ymd"} }

// A Stamp is a date, a clock time or both, as it was written.
type Stamp struct {
	Timed  bool           // it has a clock time
	Zone   *time.Location // nil if it names none
	Dotted bool           // its numbers are separated by points, which suggests that the day comes first

	clock   time.Duration
	numbers []string // of the date
	month   int      // if it is named
}

// Dated reports whether the stamp has a date.
func (s Stamp) Dated() bool { return s.numbers != nil }

// Yearless reports whether the stamp has a date without a year.
func (s Stamp) Yearless() bool {
	return len(s.numbers) == 1 || len(s.numbers) == 2 && s.month == 0
}

const longestStamp = 100

// Is reports whether a text is written as a date or a clock time.
func Is(text string) bool {
	_, ok := Scan(text)
	return ok
}

// Scan reads text such as 2027-03-02T14:30+01:00, 3/2/27 2:30 PM, 2. März 2027, 3/14 or 14:30.
func Scan(text string) (s Stamp, ok bool) {
	if len(text) > longestStamp {
		return s, false
	}
	text = strings.TrimPrefix(strings.Join(strings.Fields(strings.ToLower(text)), " "), "'")
	if iso, ok := scanISO(text); ok {
		return iso, true
	}
	date, ok := s.cutClock(text)
	if !ok || date == "" {
		return s, ok && s.Timed
	}
	if !s.setDate(date) {
		return s, false
	}
	if s.month != 0 {
		return s, len(s.numbers) == 1 || len(s.numbers) == 2
	}
	return s, len(s.numbers) == 3 || dayAndMonth().MatchString(date)
}

var (
	dayAndMonth = pattern(`^\d\d?/\d\d?,?$`)
	clockAtEnd  = pattern(`(?:^|[ t,日])(\d{1,4})(?:([:h.])(\d\d)(?::(\d\d(?:[.,]\d{1,9})?))?)? ?([ap]\.?m\.?|uhr|h)? ?(z|utc|gmt)? ?(?:([+-])(\d\d):?(\d\d)?)?$`)
)

// setDate takes in the numbers and words of a date, and reports whether it knows them all.
func (s *Stamp) setDate(text string) bool {
	s.Dotted = strings.Count(text, ".") >= 2
	for text != "" {
		digits := text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
		word := text[:len(text)-len(strings.TrimLeftFunc(text, unicode.IsLetter))]
		switch {
		case digits != "":
			s.numbers = append(s.numbers, digits)
		case word != "":
			if !s.addWord(word) {
				return false
			}
		case !strings.ContainsAny(text[:1], " ,./-()"):
			return false
		}
		text = text[max(len(digits), len(word), 1):]
	}
	return true
}

// cutClock reads the clock time at the end of a text, if there is one.
func (s *Stamp) cutClock(text string) (rest string, ok bool) {
	if !strings.ContainsAny(text, ":hm") {
		return text, true
	}
	match := clockAtEnd().FindStringSubmatch(text)
	if match == nil {
		return text, true
	}
	hours, separator, minutes, seconds, suffix := number(match[1]), match[2], number(match[3]), match[4], match[5]
	rest = strings.TrimSuffix(text, match[0])
	isYear := suffix == "" && (separator == "" || separator == ".")
	isLength := suffix == "h" && separator != ":" && rest == "" // such as 2h
	if isYear || isLength {
		return text, true
	}
	if strings.HasPrefix(suffix, "a") || strings.HasPrefix(suffix, "p") {
		if hours < 1 || hours > 12 {
			return "", false
		}
		hours %= 12
		if suffix[0] == 'p' {
			hours += 12
		}
	}
	if match[6] != "" || match[7] != "" {
		s.Zone = zoneAt(match[7], match[8], match[9])
		if s.Zone == nil {
			return "", false
		}
	}
	afterMinute, _ := time.ParseDuration("0" + strings.Replace(seconds, ",", ".", 1) + "s")
	s.Timed = true
	s.clock = time.Duration(hours)*time.Hour + time.Duration(minutes)*time.Minute + afterMinute
	return rest, minutes < 60 && afterMinute < time.Minute && (rest == "" || s.clock <= 24*time.Hour)
}

// addWord takes in the name of a month, or a word that adds nothing to a date.
func (s *Stamp) addWord(word string) bool {
	month, known := vocabulary()[word]
	if month == 0 {
		return known
	}
	free := s.month == 0 || s.month == 3 && s.numbers != nil // "mar" is also a Tuesday
	s.month = month
	return free
}

// vocabulary maps each month's name, and each prefix of it, to the month's number. It maps the other words of a
// date to 0.
var vocabulary = sync.OnceValue(func() map[string]int {
	all := map[string]int{}
	enter := func(names string, month int) {
		for name := range strings.FieldsSeq(names) {
			for letters := []rune(name); len(letters) >= 3; letters = letters[:len(letters)-1] {
				all[string(letters)] = month
			}
		}
	}
	enter("monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag samstag sonntag "+
		"lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miércoles jueves viernes sábado domingo", 0)
	for i, names := range []string{
		"january januar jänner janvier enero janeiro gennaio januari января",
		"february februar février fevrier febrero fevereiro febbraio februari февраля",
		"march märz maerz mrz mars marzo março marco maart mrt марта",
		"april avril abril aprile апреля",
		"may mai mayo maio maggio mei мая",
		"june juni juin junio junho giugno июня",
		"july juli juillet julio julho luglio июля",
		"august août aout agosto augustus августа",
		"september septembre septiembre setembro settembre сентября",
		"october oktober octobre octubre outubro ottobre октября",
		"november novembre noviembre novembro ноября",
		"december dezember décembre decembre diciembre dezembro dicembre декабря", //nolint:misspell // French
	} {
		enter(names, i+1)
	}
	delete(all, "jui") // June or July
	for word := range strings.FieldsSeq("st nd rd th er of the at de del le à um mo di mi do fr sa so г 年 月 日 년 월 일") {
		all[word] = 0
	}
	return all
})

// In returns the moment that the stamp stands for if its numbers are in the given order. The order matters only
// where the spelling is ambiguous. Whatever the stamp lacks is taken from near: the zone, the day, the century, or
// the nearest year.
func (s Stamp) In(order Order, near time.Time) (t time.Time, ok bool) {
	zone := s.Zone
	if zone == nil {
		zone = near.Location()
	}
	if !s.Dated() {
		return time.Date(near.Year(), near.Month(), near.Day(), 0, 0, 0, 0, zone).Add(s.clock), true
	}
	fields := string(order)
	switch long := len(s.numbers[0]) > 2; {
	case s.month != 0 && long:
		fields = "yd"
	case s.month != 0:
		fields = "dy"
	case long:
		fields = "ymd"
	case s.Yearless():
		fields = strings.Replace(fields, "y", "", 1)
	}
	year, month, day := near.Year(), s.month, 0
	for i, digits := range s.numbers {
		switch n := number(digits); {
		case fields[i] == 'y' && len(digits) == 4:
			year = n
		case fields[i] == 'y' && len(digits) == 2:
			year += (n-year%100+150)%100 - 50
		case fields[i] == 'y' || len(digits) > 2:
			return t, false
		case fields[i] == 'm':
			month = n
		default:
			day = n
		}
	}
	if s.Yearless() {
		year -= (month - int(near.Month())) / 7
	}
	t = time.Date(year, time.Month(month), day, 0, 0, 0, 0, zone)
	return t.Add(s.clock), t.Day() == day && int(t.Month()) == month
}

// Settle returns the orders in which every stamp is a valid date. It returns just one if the others give the same
// moments, or if convention favours one.
func Settle(stamps []Stamp, near time.Time) []Order {
	const farYears = 2
	orders := slices.DeleteFunc(Orders(), func(order Order) bool {
		return slices.ContainsFunc(stamps, func(s Stamp) bool { _, ok := s.In(order, near); return !ok })
	})
	var kept []Order
	for _, order := range orders {
		unusual := func(s Stamp) bool {
			t, _ := s.In(order, near)
			far := max(t.Year()-near.Year(), near.Year()-t.Year()) > farYears
			return order == "mdy" && s.Dotted || order == "ymd" && (far || s.Yearless())
		}
		differs := func(s Stamp) bool {
			t, _ := s.In(order, near)
			first, _ := s.In(kept[0], near)
			return !t.Equal(first)
		}
		differsOddly := func(s Stamp) bool { return differs(s) && unusual(s) }
		if kept == nil || slices.ContainsFunc(stamps, differs) && !slices.ContainsFunc(stamps, differsOddly) {
			kept = append(kept, order)
		}
	}
	return kept
}
