package workbook

import (
	"encoding/xml"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"
)

// A format says what a stored number means.
type format struct {
	kind kind
	note string // the words that are shown beside a plain number, such as "min"
}

// A kind is a kind of number. Dates and clock times count days.
type kind uint8

const (
	plain kind = iota
	clock
	date
)

// formats returns the format of each cell style.
func (all parts) formats(name string) ([]format, error) {
	var styles []int
	custom, within := map[int]format{}, ""
	err := all.tags(name, func(e xml.StartElement) {
		id, _ := strconv.Atoi(attribute(e, "numFmtId"))
		switch tag := e.Name.Local; {
		case tag == "numFmts", tag == "cellStyleXfs", tag == "cellXfs", tag == "dxfs":
			within = tag
		case tag == "numFmt" && within == "numFmts":
			code := attribute(e, "formatCode")
			custom[id] = format{kindOf(code), noteOf(code)}
		case tag == "xf" && within == "cellXfs":
			styles = append(styles, id)
		}
	})
	formats := make([]format, len(styles))
	for style, id := range styles {
		f, defined := custom[id]
		if !defined {
			f.kind = builtIn(id)
		}
		formats[style] = f
	}
	return formats, err
}

// builtIn knows the formats that a file need not define, with those of East Asian and
// Thai editions. Formats 34, 35, 52, 53, 55 and 56 are clock times in a Chinese edition and dates
// in others. They count as clock times, which [Book.show] writes as dates if the number is large.
func builtIn(id int) kind {
	switch {
	case 18 <= id && id <= 21, 32 <= id && id <= 35, 45 <= id && id <= 47, 52 <= id && id <= 53, 55 <= id && id <= 56,
		75 <= id && id <= 76, 78 <= id && id <= 80:
		return clock
	case 14 <= id && id <= 22, 27 <= id && id <= 36, 50 <= id && id <= 58, 71 <= id && id <= 81:
		return date
	}
	return plain
}

// literal matches the parts of a format code that are literal text, and show no part of the value.
var literal = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"[^"]*"|[\\_*].|general|\[[^\]]*[^\]hms][^\]]*\]`)
})

// notShown matches the parts of a format code that are not displayed as words: conditions, colours, padding, and
// the digits of the number.
var notShown = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)\[[^\]]*\]|[_*].|general|e[-+]|[0#?]`)
})

// noteOf returns the words that a format code shows beside a positive number.
func noteOf(code string) string {
	section, _, _ := strings.Cut(code, ";")
	words := strings.NewReplacer(`"`, " ", `\`, "").Replace(notShown().ReplaceAllString(section, " "))
	if !strings.ContainsFunc(words, unicode.IsLetter) {
		return ""
	}
	return strings.TrimSpace(words)
}

// kindOf reads a format code. It is that of a time if any of its sections is.
func kindOf(code string) (f kind) {
	for section := range strings.SplitSeq(literal().ReplaceAllString(strings.ToLower(code), " "), ";") {
		// Beside digits, as in "0.0 h", one letter is a unit unless it is punctuated as a time.
		units := strings.ContainsAny(section, "0#?") && !strings.ContainsAny(section, ":[") && !strings.Contains(section, "s.0")
		fields := ""
		for word := range strings.FieldsFuncSeq(section, func(r rune) bool { return r < 'a' || r > 'z' }) {
			if strings.Trim(word, "ymdhs") == "" && (len(word) > 1 || !units) {
				fields += word
			}
		}
		switch {
		case strings.ContainsAny(fields, "yd"):
			return date
		case strings.ContainsAny(fields, "hs"), fields != "" && strings.ContainsAny(section, ":["):
			f = clock
		case fields != "":
			return date
		}
	}
	return f
}

// show writes a number of days as a date or a time, to the millisecond.
func (b *Book) show(f kind, days float64) string {
	const day, lastDay, longestSpan = 24 * 3600 * 1000, 2_958_465, 10_000
	if !(math.Abs(days) <= lastDay) {
		return "########" // as a spreadsheet shows it
	}
	ms := int64(math.Round(days * day))
	beforeFirstDay := days < 1 && days != 0 // which is no date, whatever its format
	if f == clock && days < longestSpan || beforeFirstDay {
		sign := ""
		if ms < 0 {
			sign, ms = "-", -ms
		}
		return fmt.Sprintf("%s%d:%s", sign, ms/3_600_000, time.UnixMilli(ms).UTC().Format("04:05.999"))
	}
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if b.from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	} else if days < 60 { // the system counts a 29 February 1900
		ms += day
	}
	layout := "2006-01-02 15:04:05.999"
	if ms%day == 0 {
		layout = time.DateOnly
	}
	return time.UnixMilli(epoch.UnixMilli() + ms).UTC().Format(layout)
}
