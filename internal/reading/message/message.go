// Package message words the warnings and errors that every stage of reading gives.
package message

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// ErrNoJobs is the error for a file in which no stage finds a job.
var ErrNoJobs = errors.New("no jobs were found")

// MostListed is the number of items after which a list in a message is cut off.
const MostListed = 12

// Quote shows text from a file, shortened and safe for a terminal.
func Quote(text string) string {
	const mostRunes = 40
	runes := 0
	for i := range text {
		if runes == mostRunes {
			return strconv.Quote(text[:i] + "…")
		}
		runes++
	}
	return strconv.Quote(text)
}

// List joins the first items of a list.
func List(items []string) string {
	if len(items) > MostListed {
		return strings.Join(items[:MostListed], ", ") + ", …"
	}
	return strings.Join(items, ", ")
}

// QuoteAll lists the first names that are not empty.
func QuoteAll(names []string) string {
	var shown []string
	for _, name := range names {
		if name != "" && len(shown) <= MostListed {
			shown = append(shown, Quote(name))
		}
	}
	if shown == nil {
		return "none"
	}
	return List(shown)
}

// Line returns the line, counted from 1, of an offset in a text.
func Line(text string, offset int) int {
	before := text[:offset]
	return 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
}

// A Log collects the warnings about one file. The zero value is ready for use.
type Log struct {
	Prefix   string // starts each warning that is added from now on
	Warnings []string
	seen     map[string]bool
}

// Warn adds a warning, unless it was given already or there are 20 before it.
func (l *Log) Warn(format string, args ...any) {
	const most = 20
	if len(l.Warnings) > most {
		return
	}
	text := l.Prefix + fmt.Sprintf(format, args...)
	if l.seen[text] {
		return
	}
	if l.seen == nil {
		l.seen = map[string]bool{}
	}
	l.seen[text] = true
	if len(l.Warnings) == most {
		text = "further warnings were left out"
	}
	l.Warnings = append(l.Warnings, text)
}

// A Tally counts the times that something happened, and describes the first.
type Tally struct {
	Count int
	first string
}

// Add counts one more time. It calls describe only for the first.
func (t *Tally) Add(describe func() string) {
	if t.Count == 0 {
		t.first = describe()
	}
	t.Count++
}

// Report warns of the first time, if there was one.
func (t *Tally) Report(log *Log) {
	switch {
	case t.Count == 1:
		log.Warn("%s", t.first)
	case t.Count > 1:
		log.Warn("%s (and %d more like it)", t.first, t.Count-1)
	}
}
