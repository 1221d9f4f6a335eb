package explain

import (
	"strconv"
	"strings"

	"example.com/hiersched/corpus"
)

// Number writes a count with commas between its thousands.
func Number(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Count writes a number of things, as "1 job" or "1,200 jobs".
func Count(n int64, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return Number(n) + " " + thing
}

// Sentence makes a message printable, and gives it a capital and a full stop.
func Sentence(text string) string {
	text = cut(strings.TrimSpace(text), 1000)
	if text == "" || strings.ContainsAny(text[len(text)-1:], ".?!") {
		return capital(text)
	}
	return capital(text) + "."
}

// capital raises the first letter, unless the first word looks like an identifier.
func capital(text string) string {
	word, _, _ := strings.Cut(text, " ")
	if word == "" || strings.Trim(strings.TrimRight(word, ":,"), "abcdefghijklmnopqrstuvwxyz") != "" {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

// Size gives the size of a case, as "3 jobs" or "2 items".
func Size(c corpus.Case) string {
	if len(c.Instance.Jobs) == 0 && len(c.Items) > 0 {
		return Count(c.Size(), "item")
	}
	return Count(c.Size(), "job")
}
