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
)

// A format says what a stored number means. Dates and clock times count days.
type format uint8

const (
	plain format = iota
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
			custom[id] = formatOf(attribute(e, "formatCode"))
		case tag == "xf" && within == "cellXfs":
			styles = append(styles, id)
		}
	})
	formats := make([]format, len(styles))
	for style, id := range styles {
		f, defined := custom[id]
		if !defined {
			f = builtIn(id)
		}
		formats[style] = f
	}
	return formats, err
}

// builtIn knows the formats that a file need not define, with those of East Asian and
// Thai editions.
func builtIn(id int) format {
	switch {
	case 18 <= id && id <= 21, 32 <= id && id <= 33, 45 <= id && id <= 47, 75 <= id && id <= 76, 78 <= id && id <= 80:
		return clock
	case 14 <= id && id <= 22, 27 <= id && id <= 36, 50 <= id && id <= 58, 71 <= id && id <= 81:
		return date
	}
	return plain
}

// literal matches the parts of a format code that stand for no part of the value.
var literal = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"[^"]*"|[\\_*].|general|\[[^\]]*[^\]hms][^\]]*\]`)
})

// formatOf reads a format code. It is that of a time if any of its sections is.
func formatOf(code string) (f format) {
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
func (b *Book) show(f format, days float64) string {
	const day, lastDay, longestSpan = 24 * 3600 * 1000, 2_958_465, 10_000
	if !(math.Abs(days) <= lastDay) {
		return "########" // as a spreadsheet shows it
	}
	ms := int64(math.Round(days * day))
	if f == clock && days < longestSpan || days < 0 {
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
