package workbook

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// A format says what a stored number means. Dates and clock times count days.
type format int

const (
	plain format = iota
	date
	clock
)

// literal matches the parts of a format code that stand for no part of the value.
var literal = regexp.MustCompile(`"[^"]*"|[\\_*].|general|\[[^\]]*[^\]hms][^\]]*\]`)

func (b *Book) format(style int) format {
	f, known := b.formats[style]
	if known {
		return f
	}
	if s, err := b.file.GetStyle(style); err == nil {
		f = formatOf(s)
	}
	b.formats[style] = f
	return f
}

func formatOf(s *excelize.Style) format {
	if s.CustomNumFmt != nil {
		switch code := literal.ReplaceAllString(strings.ToLower(*s.CustomNumFmt), ""); {
		case strings.ContainsAny(code, "0#") && !strings.Contains(code, "s.0"):
			return plain
		case strings.ContainsAny(code, "yd"):
			return date
		case strings.ContainsAny(code, "hs["):
			return clock
		case strings.Contains(code, "m"):
			return date
		}
		return plain
	}
	// The built-in formats, with those of East Asian and Thai editions.
	switch id := s.NumFmt; {
	case 18 <= id && id <= 21, 45 <= id && id <= 47:
		return clock
	case 14 <= id && id <= 22, 27 <= id && id <= 36, 50 <= id && id <= 58, 71 <= id && id <= 81:
		return date
	}
	return plain
}

// show writes a stored number so that it cannot be taken for a plain one.
func (f format) show(stored string) string {
	days, _ := strconv.ParseFloat(stored, 64)
	if day, err := excelize.ExcelDateToTime(days, false); f == date && err == nil {
		return day.Format(time.DateOnly)
	}
	seconds := math.Round(math.Abs(days) * 24 * 3600)
	return fmt.Sprintf("%.0f:%02.0f:%02.0f", math.Floor(seconds/3600), math.Floor(math.Mod(seconds, 3600)/60), math.Mod(seconds, 60))
}
