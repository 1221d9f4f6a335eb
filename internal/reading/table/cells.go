package table

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxColumns is how far across a table its names are read.
const MaxColumns = 2000

// Texts returns the cells of a row, up to [MaxColumns] of them.
func (t *Table) Texts(r int) []string {
	texts := make([]string, min(t.Width(r), MaxColumns))
	for column := range texts {
		texts[column] = t.Text(r, column)
	}
	return texts
}

// Lead returns the first cell of a row that is not empty, and its column.
func (t *Table) Lead(r int) (text string, column int) {
	for column := range t.Width(r) {
		if text := t.Text(r, column); text != "" {
			return text, column
		}
	}
	return "", -1
}

// LooksNumeric reports whether a cell is meant as a number, well formed or not.
func LooksNumeric(text string) bool {
	if text != "" && '0' <= text[0] && text[0] <= '9' {
		return true
	}
	r, _ := utf8.DecodeRuneInString(strings.TrimLeft(text, " '+-−.,"))
	return unicode.IsDigit(r)
}

// IsFormula reports whether a spreadsheet might evaluate the text, once any apostrophes that
// guard it are gone.
func IsFormula(text string) bool {
	text = strings.TrimLeft(text, "' \n")
	return text != "" && strings.IndexByte("=+-@\t\r", text[0]) >= 0
}

// IsNoisy reports whether a decimal has more significant digits than a spreadsheet keeps.
func IsNoisy(text string) bool {
	const kept = 15
	if len(text) <= kept || strings.Contains(text, "/") {
		return false
	}
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		text = text[:i]
	}
	digits := strings.Trim(text, "+-0.")
	return len(digits)-strings.Count(digits, ".") > kept
}

// ColumnLetters returns a spreadsheet's name for a column, which is counted from 1.
func ColumnLetters(number int) (letters string) {
	for ; number > 0; number = (number - 1) / 26 {
		letters = string(rune('A'+(number-1)%26)) + letters
	}
	return letters
}
