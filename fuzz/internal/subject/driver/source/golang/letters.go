//go:build unix && go1.21

package golang

import (
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// An id that is declared as a rune or a byte is printed as a letter, so job 49 would read
// as "1". Such an id is therefore passed as a character that no real text has, and is
// turned back into its number in the answer.

// An alphabet is a range of characters, of which the first stands for the id 0.
type alphabet struct{ first, last rune }

var alphabets = map[reflect.Kind]alphabet{
	reflect.Int32: {0xe000, 0xf8ff}, // private use
	reflect.Uint8: {0x80, 0x9f},     // control characters
}

// letters names the user's job ids that are declared as a rune or a byte, and that must be sent as
// letters. It names none unless the function answers with text, since a returned rune is read as a number.
func (o Overload) letters() []string {
	isText := o.returnsNothing()
	t := reflect.TypeOf(o.Function)
	for i := 0; i < t.NumOut(); i++ {
		result := t.Out(i)
		if result.Kind() == reflect.Slice {
			result = result.Elem()
		}
		isText = isText || result.Kind() == reflect.String
	}
	if !isText {
		return nil
	}
	return strings.Fields(o.Letters)
}

// coded returns the value for a parameter or field, with its ids as letters if it takes those.
func (c *converter) coded(name string, t reflect.Type, v value) (value, error) {
	if !slices.Contains(c.letters, name) {
		return v, nil
	}
	if t.Kind() == reflect.Slice {
		list := value{number: v.number, items: make([]value, len(v.items))}
		for i, item := range v.items {
			var err error
			if list.items[i], err = c.coded(name, t.Elem(), item); err != nil {
				return v, err
			}
		}
		return list, nil
	}
	letters, isLetter := alphabets[t.Kind()]
	if !isLetter {
		return v, nil // another declaration has the same name
	}
	if v.number < 0 || v.number > int64(letters.last-letters.first) {
		return v, errNarrow
	}
	return value{number: int64(letters.first) + v.number}, nil
}

// spellIDs turns the letters in a reply back into numbers.
func spellIDs(reply string) string {
	var spelled strings.Builder
	for _, r := range reply {
		word := string(r)
		for _, letters := range alphabets {
			if letters.first <= r && r <= letters.last {
				word = " " + strconv.Itoa(int(r-letters.first)) + " "
			}
		}
		spelled.WriteString(word)
	}
	return spelled.String()
}
