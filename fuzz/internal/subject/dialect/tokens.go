package dialect

import (
	"bytes"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"sync"
	"unicode"
	"unicode/utf8"

	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/internal/explain"
)

// A token is a number in some output, or a word for yes or no.
type token struct {
	text []byte
	end  int // the offset just after it, in the output without its colours
}

// WithoutColours removes the escape sequences that colour or clear a terminal.
func WithoutColours(output []byte) []byte {
	if bytes.IndexByte(output, '\x1b') < 0 {
		return output
	}
	return escape().ReplaceAll(output, nil)
}

// tokens returns those of the part of some output that is to be read. All other text
// is passed over, so brackets, commas and labels do no harm.
func (d *Dialect) tokens(output []byte) (all []token, err error) {
	output = WithoutColours(output)
	offset := 0
	if d.After != "" {
		at := bytes.LastIndex(output, []byte(d.After))
		if at < 0 {
			return nil, fmt.Errorf("the output has no %q", d.After)
		}
		offset = at + len(d.After)
		output = output[offset:]
	}
	if d.match == nil {
		return d.appendTokens(nil, output, offset), nil
	}
	for _, spans := range d.match.FindAllSubmatchIndex(output, -1) {
		first := true
		for i, name := range d.match.SubexpNames() {
			start, end := spans[2*i], spans[2*i+1]
			switch {
			case name == "yes" || name == "no": // the group stands for its name, whatever it matches
				if start >= 0 {
					all = append(all, token{[]byte(name), offset + end})
				}
			case first && (i > 0 || d.match.NumSubexp() == 0):
				first = false
				if start >= 0 {
					all = d.appendTokens(all, output[start:end], offset+start)
				}
			}
		}
	}
	return all, nil
}

// escape matches what colours or clears a terminal, which has numbers in it.
var escape = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\x1b\[[0-?]*[@-~]`) })

var decimal = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\.\d+)?([eE][-+]?\d{1,3})?`) })

var wordAndDigit = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(\pL+)\d`) })

// appendTokens appends the tokens of some text, which starts at an offset in the output.
func (d *Dialect) appendTokens(all []token, text []byte, offset int) []token {
	isDigit := func(r rune) bool { return '0' <= r && r <= '9' }
	span := func(from int, is func(rune) bool) int {
		return len(text) - len(bytes.TrimLeftFunc(text[from:], is))
	}
	var words map[string]bool // those that a digit follows at once
	numbered := func(before []byte) bool {
		if words == nil {
			words = map[string]bool{}
			for _, m := range wordAndDigit().FindAllSubmatch(text, -1) {
				words[string(m[1])] = true
			}
		}
		return words[string(before[len(bytes.TrimRightFunc(before, unicode.IsLetter)):])]
	}
	for at := 0; at < len(text); {
		start := at
		switch r, width := utf8.DecodeRune(text[at:]); {
		case isDigit(r):
			at = span(at, isDigit)
			if at < len(text) && (text[at] == '.' || text[at]|0x20 == 'e') {
				at += len(decimal().Find(text[at:]))
			}
			// A hyphen that joins two things, as in 1-2 or job-3, is not a minus sign. It is one in J-1, if the
			// output also has ids such as J2.
			if before, signed := bytes.CutSuffix(text[:start], []byte("-")); signed {
				if r, _ := utf8.DecodeLastRune(before); !isDigit(r) && !unicode.IsLetter(r) && r != '-' || string(text[start:at]) == "1" && numbered(before) {
					start--
				}
			}
			all = append(all, token{text[start:at], offset + at})
		case unicode.IsLetter(r):
			at = span(at, unicode.IsLetter)
			if d.Parts&problem.Verdict == 0 {
				continue
			}
			word := token{text[start:at], offset + at}
			if _, err := word.yes(); err == nil {
				all = append(all, word)
			}
		default:
			at += width
		}
	}
	return all
}

func (t token) yes() (bool, error) {
	switch string(bytes.ToLower(t.text)) {
	case "yes", "true", "1":
		return true, nil
	case "no", "false", "0":
		return false, nil
	}
	return false, fmt.Errorf("%s is neither yes nor no", explain.Quote(t.text))
}

// number reads a whole number exactly, also where it is written as 2.0 or 1e+06.
func (t token) number() (int64, error) {
	if n, err := strconv.ParseInt(string(t.text), 10, 64); err == nil {
		return n, nil
	}
	if len(t.text) < 100 {
		if r, ok := new(big.Rat).SetString(string(t.text)); ok && r.IsInt() && r.Num().IsInt64() {
			return r.Num().Int64(), nil
		}
	}
	return 0, fmt.Errorf("%s is not a whole number of 64 bits", explain.Quote(t.text))
}

var grouped = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b\d{1,3}(,\d{3})+\b`) })

// withoutThousands takes the commas out of numbers such as 1,000.
func withoutThousands(output []byte) []byte {
	if !bytes.Contains(output, []byte(",")) {
		return output
	}
	return grouped().ReplaceAllFunc(output, func(number []byte) []byte { return bytes.ReplaceAll(number, []byte(","), nil) })
}
