package columns

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// A decimalMark is the point or comma of a table's numbers, with a cell that proves the choice, if there is one.
type decimalMark struct {
	char       byte
	example    string
	exampleRow int
}

var markNames = map[byte]string{'.': "point", ',': "comma"}

func otherMark(mark byte) byte {
	if mark == '.' {
		return ','
	}
	return '.'
}

// findDecimalMark takes the mark from the first number that can be read in only one way. If every number is
// ambiguous, as 1,234 is, it goes by the delimiter.
func (f Finder) findDecimalMark(l *Layout) error {
	if f.Decimal != 0 {
		l.mark.char = f.Decimal
		return nil
	}
	roles := []vocab.Role{vocab.Length, vocab.Due, vocab.Level, vocab.Count, vocab.Weight, vocab.Start, vocab.Finish}
	roles = slices.DeleteFunc(roles, func(role vocab.Role) bool { return !l.Has(role) })
	// Find the first ambiguous cell. Prefer one with a comma, which is more likely to be misread.
	doubtful, doubtfulRow, doubtfulRole := "", 0, vocab.Unknown
	for _, r := range l.Data {
		row := int(r)
		for _, role := range roles {
			text := l.Cell(row, role)
			if !hasMark(text) || l.Is(row, l.column[role], table.Native) {
				continue
			}
			_, withPoint := plainDecimal(text, '.')
			_, withComma := plainDecimal(text, ',')
			switch {
			case withPoint && !withComma:
				l.mark = decimalMark{'.', text, row}
				return nil
			case withComma && !withPoint:
				l.mark = decimalMark{',', text, row}
				return nil
			case withPoint && (doubtful == "" || !strings.Contains(doubtful, ",") && strings.Contains(text, ",")):
				doubtful, doubtfulRow, doubtfulRole = text, row, role
			}
		}
	}
	if doubtful == "" {
		return nil
	}
	return f.assumeDecimalMark(l, doubtfulRow, doubtfulRole)
}

func hasMark(text string) bool {
	for i := range len(text) {
		if c := text[i]; c == '.' || c == ',' || c >= utf8.RuneSelf {
			return strings.ContainsAny(text, ".,．，")
		}
	}
	return false
}

// assumeDecimalMark chooses the decimal mark from the delimiter, for a table in which the given
// cell can be read both ways.
//
// Between commas, 1,234 is read as 1234, and between semicolons as 1.234, each with a warning.
// Between anything else it is refused. 1.234 is read as a decimal, with a warning between tabs,
// and is refused between semicolons.
func (f Finder) assumeDecimalMark(l *Layout, row int, role vocab.Role) error {
	text := l.Cell(row, role)
	hasComma := strings.Contains(text, ",")
	switch {
	case !hasComma && l.Delimiter != ';' && l.Delimiter != '\t':
		return nil
	case hasComma && l.Delimiter == ';':
		l.mark.char = ','
	case hasComma && l.Delimiter != ',', l.Delimiter == ';':
		withPoint, _ := plainDecimal(text, '.')
		withComma, _ := plainDecimal(text, ',')
		return fmt.Errorf("%s: %s is ambiguous; give --decimal point to read it as %s, or --decimal comma for %s",
			l.Place(row, role), message.Quote(text), withPoint, withComma)
	}
	other := otherMark(l.mark.char)
	taken, _ := plainDecimal(text, l.mark.char)
	alternative, _ := plainDecimal(text, other)
	f.Log.Warn("%s: %s was read as %s; give --decimal %s if it means %s", l.Place(row, role), message.Quote(text), taken, markNames[other], alternative)
	return nil
}

var toASCII = strings.NewReplacer("−", "-", "–", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'")

// plainDecimal rewrites a number that has the given decimal mark, and any thousands separators,
// as [exact.Parse] wants it.
func plainDecimal(text string, mark byte) (string, bool) {
	text = strings.TrimPrefix(table.Trim(text), "'")
	if strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		text = toASCII.Replace(width.Fold.String(text))
	}
	body := strings.TrimLeft(text, "+-")
	sign, exponent := text[:len(text)-len(body)], ""
	if i := strings.IndexAny(body, "eE"); i >= 0 {
		body, exponent = body[:i], body[i:]
	}
	whole, places, marked := strings.Cut(body, string(mark))
	if i := strings.IndexAny(whole, ".,' _"); i >= 0 {
		separator := whole[i : i+1]
		if exponent != "" || !isGrouped(whole, separator) {
			return "", false
		}
		whole = strings.ReplaceAll(whole, separator, "")
	}
	if marked {
		whole += "." + places
	}
	text = sign + whole + exponent
	_, err := exact.Parse(text)
	return text, !errors.Is(err, exact.ErrSyntax)
}

// isGrouped reports whether digits are in groups as in 1,234,567, or the Indian 12,34,567.
func isGrouped(digits, separator string) bool {
	if len(digits) > exact.MaxLength || digits[0] == '0' || strings.Contains(digits, "/") {
		return false
	}
	groups := strings.Split(digits, separator)
	for i, group := range groups {
		shortFirst := i == 0 && 0 < len(group) && len(group) < 3
		indian := separator == "," && len(group) == 2 && i < len(groups)-1
		if len(group) != 3 && !shortFirst && !indian {
			return false
		}
	}
	return true
}
