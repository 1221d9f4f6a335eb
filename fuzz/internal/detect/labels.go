package detect

import (
	"bytes"
	"regexp"
	"strings"
	"sync"

	"example.com/hiersched/fuzz/internal/subject/dialect"
)

// pattern compiles a regular expression on first use, since most commands detect nothing.
func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

var (
	phrase       = pattern(`\pL[\pL _'’.-]*\pL[ \t]*[:=]?`)
	prompt       = pattern(`(?i)\b(enter|input|please|how many)\b`)
	wideGap      = pattern(`\s*[|,;\t]\s*|\s{2,}`)
	endsSentence = pattern(`[,;.!?]`)
)

// A printed is a number in some output, with the words around it.
type printed struct {
	dialect.Number
	label    string // the last phrase before it, or the heading of its column
	beside   bool   // the label is on its line, or heads its column
	direct   bool   // no other number comes between the label and it
	trailing string // the words after it, if it is the last number of its line
}

// words returns the words that describe this number, and not an earlier one.
func (n printed) words() string {
	if n.direct && !prompt().MatchString(n.label) {
		return n.label + " " + n.trailing
	}
	return n.trailing
}

// labelNumbers returns every number of some output.
func labelNumbers(output []byte) (all []printed) {
	var label string  // the last phrase so far
	var unused bool   // no number has come since it
	var header []byte // the last line that has words and no numbers
	offset := 0
	for line := range bytes.Lines(output) {
		numbers := dialect.AllNumbers(line)
		headings := cells(header, len(numbers))
		onThisLine, previous := false, 0
		for i, n := range numbers {
			gap := line[previous:n.Start]
			found, between := lastPhrase(gap)
			if found != "" {
				label, unused, onThisLine = found, true, true
			}
			// An answer may directly follow the last prompt, and a comma ends the previous label.
			promptEnds := strings.ContainsAny(found+between, ":?") && prompt().MatchString(label)
			if promptEnds || found != "" && endsSentence().MatchString(between) {
				label = ""
			}
			p := printed{Number: n, label: label, beside: onThisLine && label != "", direct: unused}
			if headings != nil && !onThisLine {
				p.label, p.beside, p.direct = headings[i], true, true
			}
			if i == len(numbers)-1 {
				p.trailing = string(phrase().Find(line[n.End:]))
			}
			p.Start, p.End = offset+n.Start, offset+n.End
			all, previous, unused = append(all, p), n.End, false
		}
		if found, _ := lastPhrase(line); found != "" && len(numbers) == 0 {
			label, unused, header = found, true, line
		}
		offset += len(line)
	}
	return all
}

// lastPhrase returns the last words of some text, and what follows them.
func lastPhrase(text []byte) (words, rest string) {
	if len(text) < 2 {
		return "", string(text)
	}
	spans := phrase().FindAllIndex(text, -1)
	if spans == nil {
		return "", string(text)
	}
	last := spans[len(spans)-1]
	return strings.TrimSpace(string(text[last[0]:last[1]])), string(text[last[1]:])
}

// cells splits a line into the headings of a table with so many columns. It returns nil if
// the line is no such header.
func cells(line []byte, columns int) []string {
	text := strings.Trim(string(line), " |\t\r\n")
	if columns < 2 || text == "" {
		return nil
	}
	if headings := wideGap().Split(text, -1); len(headings) == columns {
		return headings
	}
	return nil
}
