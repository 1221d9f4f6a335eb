package explain

import (
	"bytes"
	"strconv"
	"strings"
)

// Quote returns the start of some output in a form that is safe to print.
func Quote(output []byte) string {
	const most = 80
	output = bytes.TrimSpace(output)
	more := ""
	if len(output) > most {
		output, more = bytes.ToValidUTF8(output[:most], nil), "…"
	}
	if text := string(output); strconv.CanBackquote(text) {
		return "`" + text + "`" + more
	}
	return strconv.Quote(string(output)) + more
}

// Excerpt returns a program's output as valid text, with the middle left out if it is long.
func Excerpt(output []byte) string {
	const half = 2000
	text := string(bytes.TrimRight(output, " \t\r\n"))
	if len(text) > 2*half {
		text = text[:half] + "\n…\n" + text[len(text)-half:]
	}
	return strings.ToValidUTF8(text, "?")
}

// A LinesError is an error whose text is meant to take several lines, such as a compiler's.
type LinesError struct{ error }

// Lines marks an error as a [LinesError].
func Lines(err error) error { return LinesError{err} }

func (e LinesError) Unwrap() error { return e.error }
