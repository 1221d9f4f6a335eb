package chart

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

// Printable returns s as charts show a job's id: on one line, and safe to write
// to a terminal. Control characters, bidirectional overrides, other invisible
// characters and invalid UTF-8 become Go escapes such as \n, \x1b and \u202e.
// Applying it twice changes nothing more.
func Printable(s string) string {
	var b strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&b, `\x%02x`, s[0])
		case unicode.IsGraphic(r), r == '\u200c', r == '\u200d': // Persian and emoji need the joiners
			b.WriteRune(r)
		default:
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
		s = s[size:]
	}
	return b.String()
}

// columns measures text in the same way in every locale.
var columns = &runewidth.Condition{StrictEmojiNeutral: true}

// clip cuts printable text to n columns.
func clip(s string, n int) string {
	// Combining marks have no width, so limit the number of bytes as well.
	if most := 32 * max(n, 1); len(s) > most {
		s = strings.ToValidUTF8(s[:most], "") + "…"
	}
	return columns.Truncate(s, n, "…")
}
