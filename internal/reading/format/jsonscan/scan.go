// Package jsonscan walks JSON text in place, without building a tree. Beyond the
// standard it accepts what editors and scripts leave behind: comments, a comma
// after the last item, NaN and Infinity.
package jsonscan

import (
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"

	"example.com/hiersched/internal/reading/message"
)

// MaxDepth is the limit on nesting.
const MaxDepth = 64

// A Kind is the type of a value.
type Kind byte

// The kinds of value.
const (
	End     Kind = iota // no value: the end of the text, or an error
	Object              // {…}
	Array               // […]
	String              // without escapes, so that its content is part of the text
	Escaped             // a string with escapes
	Number
	Null
	Word // true, false, NaN or Infinity
)

// Nested reports whether the kind is Object or Array.
func (k Kind) Nested() bool { return k == Object || k == Array }

// A Value is a well-formed part of the text. A string includes its quotes.
type Value struct {
	Kind       Kind
	Start, End int
}

// A Scanner is a position in a text. After an error it finds no more values.
type Scanner struct {
	text      string
	at, depth int
	err       error
}

// New returns a Scanner at an offset of the text.
func New(text string, offset int) *Scanner { return &Scanner{text: text, at: offset} }

// Err returns the first error, which names its line and column.
func (s *Scanner) Err() error { return s.err }

// Offset returns the position of the next value.
func (s *Scanner) Offset() int {
	s.peek()
	return s.at
}

func (s *Scanner) fail(format string, args ...any) {
	if s.err == nil {
		column := 1 + utf8.RuneCountInString(s.text[strings.LastIndexAny(s.text[:s.at], "\r\n")+1:s.at])
		s.err = fmt.Errorf("line %d, column %d: %s", message.Line(s.text, s.at), column, fmt.Sprintf(format, args...))
	}
	s.at = len(s.text)
}

func (s *Scanner) want(what string) {
	if s.at == len(s.text) {
		s.fail("the JSON ends where %s should be; is the file cut short?", what)
		return
	}
	r, _ := utf8.DecodeRuneInString(s.text[s.at:])
	s.fail("the JSON has %q where %s should be", r, what)
}

// peek skips spaces and comments, and returns the next byte, or 0 at the end.
func (s *Scanner) peek() byte {
	if s.at < len(s.text) {
		if c := s.text[s.at]; c > '/' && c < utf8.RuneSelf || c == '"' || c == ',' {
			return c
		}
	}
	for s.at < len(s.text) {
		switch rest := s.text[s.at:]; {
		case rest[0] == ' ' || rest[0] == '\n' || rest[0] == '\r' || rest[0] == '\t':
			s.at++
		case strings.HasPrefix(rest, "\ufeff"):
			s.at += len("\ufeff")
		case rest[0] == '#' || strings.HasPrefix(rest, "//"):
			if end := strings.IndexAny(rest, "\r\n"); end >= 0 {
				s.at += end
			} else {
				s.at = len(s.text)
			}
		case strings.HasPrefix(rest, "/*"):
			if end := strings.Index(rest[2:], "*/"); end >= 0 {
				s.at += end + 4
			} else {
				s.fail("a comment opens and never closes")
			}
		default:
			return rest[0]
		}
	}
	return 0
}

// At reports whether the next value is of a kind, which is Object or Array.
func (s *Scanner) At(k Kind) bool {
	c := s.peek()
	return k == Object && c == '{' || k == Array && c == '['
}

// Values yields once before each value up to the end of the text, as in JSON
// Lines. The loop's body must consume the value.
func (s *Scanner) Values() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; s.Offset() < len(s.text) && yield(i); i++ {
			if s.peek() == ',' {
				s.at++
			}
		}
	}
}

// Elements yields the index of each element of the array that comes next. The
// loop's body must consume the element.
func (s *Scanner) Elements() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, more := 0, s.enter(']'); more && yield(i); i++ {
			more = s.advance(']')
		}
	}
}

// Members yields each key of the object that comes next. The loop's body must
// consume the value.
func (s *Scanner) Members() iter.Seq[string] {
	return func(yield func(string) bool) {
		for more := s.enter('}'); more; more = s.advance('}') {
			if key := s.key(); s.err != nil || !yield(Text(s.text, key)) {
				return
			}
		}
	}
}

// enter passes an opening bracket, and reports whether an item follows.
func (s *Scanner) enter(closer byte) bool {
	if s.peek() == 0 {
		return false
	}
	s.depth++
	if s.depth > MaxDepth {
		s.fail("the JSON is nested more than %d deep, which is the limit", MaxDepth)
		return false
	}
	s.at++
	return !s.leave(closer)
}

func (s *Scanner) leave(closer byte) bool {
	if s.peek() != closer {
		return false
	}
	s.at++
	s.depth--
	return true
}

// advance passes what follows an item, and reports whether there is another.
func (s *Scanner) advance(closer byte) bool {
	if s.peek() == ',' {
		s.at++
		return !s.leave(closer)
	}
	if !s.leave(closer) {
		s.want("a comma or " + string(closer))
	}
	return false
}

func (s *Scanner) key() Value {
	if s.peek() != '"' {
		s.want("a key in double quotes")
		return Value{}
	}
	key := Value{Start: s.at}
	key.Kind = s.quoted()
	key.End = s.at
	if s.peek() != ':' {
		s.want("a colon")
		return Value{}
	}
	s.at++
	return key
}

// Next checks and consumes the next value.
func (s *Scanner) Next() Value {
	c := s.peek()
	v := Value{Start: s.at}
	switch c {
	case '{':
		v.Kind = Object
		for more := s.enter('}'); more; more = s.advance('}') {
			s.key()
			s.Next()
		}
	case '[':
		v.Kind = Array
		for more := s.enter(']'); more; more = s.advance(']') {
			s.Next()
		}
	case '"':
		v.Kind = s.quoted()
	default:
		v.Kind = s.bare()
	}
	if s.err != nil {
		return Value{}
	}
	v.End = s.at
	return v
}

// NumberKeys yields, for each number in a piece of well-formed text, the last key before
// it. A string that holds nothing but a number counts as one.
func NumberKeys(piece string) iter.Seq[string] {
	return func(yield func(string) bool) {
		key := ""
		for s := New(piece, 0); s.peek() != 0; {
			if strings.IndexByte("{}[],:", s.peek()) >= 0 {
				s.at++
				continue
			}
			text := Text(piece, s.Next())
			if s.peek() == ':' {
				key = text
			} else if end, ok := numberEnd(text, 0); ok && end == len(text) && !yield(key) {
				return
			}
		}
	}
}
