package jobfile

import (
	"strconv"
	"strings"
)

// quote shows text from a file, shortened and safe for a terminal.
func quote(s string) string {
	runes := 0
	for i := range s {
		if runes++; runes > 40 {
			return strconv.Quote(s[:i] + "…")
		}
	}
	return strconv.Quote(s)
}

const mostListed = 12

// listSome joins the first items of a list.
func listSome(items []string) string {
	if len(items) > mostListed {
		return strings.Join(items[:mostListed], ", ") + ", …"
	}
	return strings.Join(items, ", ")
}

// quoteAll lists the first names that are not empty.
func quoteAll(names []string) string {
	var shown []string
	for _, name := range names {
		if name != "" && len(shown) <= mostListed {
			shown = append(shown, quote(name))
		}
	}
	if shown == nil {
		return "none"
	}
	return listSome(shown)
}

// A tally counts the times that something happened, and describes the first.
type tally struct {
	count int
	first string
}

func (t *tally) add(describe func() string) {
	if t.count++; t.count == 1 {
		t.first = describe()
	}
}

// report warns of the first time, if there was one.
func (t *tally) report(rd *reader) {
	switch {
	case t.count == 1:
		rd.warn("%s", t.first)
	case t.count > 1:
		rd.warn("%s (and %d more like it)", t.first, t.count-1)
	}
}
