package jobfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model/jobfile/internal/table"
)

// A notation reads the numbers of one table.
type notation struct {
	*layout
	mark    byte   // the decimal mark
	example string // the cell that shows it, if one does
	row     int    // of the example
}

// looksNumeric reports whether a cell is meant as a number, well formed or not.
func looksNumeric(text string) bool {
	if text != "" && text[0]-'0' <= 9 {
		return true
	}
	r, _ := utf8.DecodeRuneInString(strings.TrimLeft(text, " '+-−.,"))
	return unicode.IsDigit(r)
}

// looksTimed reports whether a cell is meant as a number or a date.
func looksTimed(text string) bool { return looksNumeric(text) || text != "" && isDate(text) }

var markNames = map[byte]string{'.': "point", ',': "comma"}

// notationOf finds the decimal mark from the first number that can have only
// one. If every number such as 1,234 reads both ways, the delimiter may tell.
func (rd *reader) notationOf(l *layout, rows []int32) (*notation, error) {
	if rd.decimal != 0 {
		return &notation{layout: l, mark: rd.decimal}, nil
	}
	columns := []int{l.column[roleP], l.column[roleD], l.column[roleLevel], l.column[roleCount], l.column[roleWeight], l.column[roleStart], l.column[roleFinish]}
	columns = slices.DeleteFunc(columns, func(column int) bool { return column < 0 })
	doubt, doubtRow, doubtColumn := "", 0, -1
	for _, row := range rows {
		for _, column := range columns {
			text := l.Text(int(row), column)
			if !hasMark(text) || l.Is(int(row), column, table.Native) {
				continue
			}
			_, point := plainDecimal(text, '.')
			_, comma := plainDecimal(text, ',')
			if point != comma {
				n := &notation{layout: l, mark: '.', example: text, row: int(row)}
				if comma {
					n.mark = ','
				}
				return n, nil
			}
			if point && (doubt == "" || !strings.Contains(doubt, ",") && strings.Contains(text, ",")) {
				doubt, doubtRow, doubtColumn = text, int(row), column
			}
		}
	}
	if doubt == "" {
		return &notation{layout: l, mark: '.'}, nil
	}
	return rd.assumeNotation(l, doubtRow, doubtColumn)
}

func hasMark(text string) bool {
	for i := range len(text) {
		if c := text[i]; c == '.' || c == ',' || c >= utf8.RuneSelf {
			return strings.ContainsAny(text, ".,．，")
		}
	}
	return false
}

// assumeNotation decides for a table in which the given cell reads both ways.
func (rd *reader) assumeNotation(l *layout, row, column int) (*notation, error) {
	n, text := &notation{layout: l, mark: '.'}, l.Text(row, column)
	hasComma := strings.Contains(text, ",")
	switch {
	case !hasComma && l.delimiter != ';' && l.delimiter != '\t':
		return n, nil
	case hasComma && l.delimiter == ';':
		n.mark = ','
	case hasComma && l.delimiter != ',', l.delimiter == ';':
		point, _ := plainDecimal(text, '.')
		comma, _ := plainDecimal(text, ',')
		return nil, fmt.Errorf("%s: %s is ambiguous; give --decimal point to read it as %s, or --decimal comma for %s",
			l.place(row, column), quote(text), point, comma)
	}
	other := '.' + ',' - n.mark
	taken, _ := plainDecimal(text, n.mark)
	alternative, _ := plainDecimal(text, other)
	rd.warn("%s: %s was read as %s; give --decimal %s if it means %s", l.place(row, column), quote(text), taken, markNames[other], alternative)
	return n, nil
}

// plainDecimal rewrites a number with the given decimal mark, and any thousands
// separators, as [exact.Parse] wants it.
func plainDecimal(text string, mark byte) (string, bool) {
	text = strings.TrimPrefix(table.Trim(text), "'")
	if strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		text = numberRunes.Replace(width.Fold.String(text))
	}
	body := strings.TrimLeft(text, "+-")
	sign, exponent := text[:len(text)-len(body)], ""
	if i := strings.IndexAny(body, "eE"); i >= 0 {
		body, exponent = body[:i], body[i:]
	}
	whole, places, marked := strings.Cut(body, string(mark))
	if i := strings.IndexAny(whole, ".,' _"); i >= 0 {
		if exponent != "" || !isGrouped(whole, whole[i:i+1]) {
			return "", false
		}
		whole = strings.ReplaceAll(whole, whole[i:i+1], "")
	}
	if marked {
		whole += "." + places
	}
	text = sign + whole + exponent
	_, err := exact.Parse(text)
	return text, !errors.Is(err, exact.ErrSyntax)
}

var numberRunes = strings.NewReplacer("−", "-", "–", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'")

// isGrouped reports whether digits are in groups as in 1,234,567, or the Indian 12,34,567.
func isGrouped(digits, separator string) bool {
	if len(digits) > exact.MaxLength || digits[0] == '0' || strings.Contains(digits, "/") {
		return false
	}
	groups := strings.Split(digits, separator)
	for i, group := range groups {
		switch n := len(group); {
		case n == 3, i == 0 && 0 < n && n < 3, n == 2 && i < len(groups)-1 && separator == ",":
		default:
			return false
		}
	}
	return true
}

// number reads a cell. Its errors are predicates, as those of [exact.Parse] are.
func (n *notation) number(row, column int) (exact.Number, error) {
	text := n.Text(row, column)
	v, err := exact.Parse(text)
	if errors.Is(err, exact.ErrSyntax) || n.mark == ',' && strings.Contains(text, ".") && !n.Is(row, column, table.Native) {
		plain, ok := plainDecimal(text, n.mark)
		if !ok {
			return v, n.diagnose(text)
		}
		text = plain
		v, err = exact.Parse(text)
	}
	switch {
	case err != nil || n.origin == fromJSON || len(text) < 4:
	case isNoisy(text) && !v.IsInt():
		if f, err := strconv.ParseFloat(text, 64); err == nil && f != 0 {
			return exact.Parse(strconv.FormatFloat(f, 'e', -1, 64))
		}
	case strings.IndexByte(text, '/') > 0 && (text[0] == '0' && text[1] != '/' || strings.Contains(text, "/0")):
		return v, errCalendar
	}
	return v, err
}

// isNoisy reports whether a decimal has more significant digits than a
// spreadsheet keeps.
func isNoisy(text string) bool {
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

// value reads the number that a row has for a role.
func (n *notation) value(row int, r role) (exact.Number, error) {
	v, err := n.number(row, n.column[r])
	if errors.Is(err, errCalendar) || errors.Is(err, errClock) {
		err = fmt.Errorf("%w; write a plain number, such as 1.5 for an hour and a half", err)
	}
	if err != nil {
		return v, n.fault(row, r, err.Error())
	}
	return v, nil
}
