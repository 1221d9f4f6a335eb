package jsonscan

import (
	"encoding/json"
	"strings"
)

// Text returns the content of a string, nothing for null, and any other value as
// it is written.
func Text(text string, v Value) string {
	switch v.Kind {
	case String:
		return text[v.Start+1 : v.End-1]
	case Escaped:
		var content string
		if json.Unmarshal([]byte(text[v.Start:v.End]), &content) == nil {
			return content
		}
	case Null:
		return ""
	}
	return text[v.Start:v.End]
}

func (s *Scanner) quoted() Kind {
	kind, text := String, s.text
	for i := s.at + 1; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			if kind == Escaped && !json.Valid([]byte(text[s.at:i+1])) {
				s.fail(`a string has an unknown escape; write a backslash as \\`)
				return End
			}
			s.at = i + 1
			return kind
		case c == '\\':
			kind = Escaped
			i++
		case c < ' ':
			s.fail("a string is not closed before a line break or control character")
			return End
		}
	}
	s.at = len(text)
	s.want("a closing quote")
	return End
}

func (s *Scanner) bare() Kind {
	if end, ok := numberEnd(s.text, s.at); ok {
		s.at = end
		return Number
	}
	for _, word := range [...]string{"null", "true", "false", "NaN", "Infinity", "-Infinity"} {
		if strings.HasPrefix(s.text[s.at:], word) {
			s.at += len(word)
			if word == "null" {
				return Null
			}
			return Word
		}
	}
	s.want("a value")
	return End
}

// numberEnd returns where the number that starts at i ends, if one does.
func numberEnd(text string, i int) (int, bool) {
	accept := func(a, b byte) bool {
		if i < len(text) && (text[i] == a || text[i] == b) {
			i++
			return true
		}
		return false
	}
	digits := func() bool {
		start := i
		for i < len(text) && text[i]-'0' <= 9 {
			i++
		}
		return i > start
	}
	accept('-', '-')
	ok := accept('0', '0') || digits()
	if ok && accept('.', '.') {
		ok = digits()
	}
	if ok && accept('e', 'E') {
		accept('+', '-')
		ok = digits()
	}
	return i, ok
}
