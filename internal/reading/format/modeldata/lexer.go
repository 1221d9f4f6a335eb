package modeldata

import (
	"encoding/json"
	"strings"

	"example.com/hiersched/internal/jobjson"
)

const marks = "[]{}(),;|:="

// A lexer yields marks, words and quoted strings, and "" at the end.
type lexer struct {
	token, rest string
	line        int // of the token
}

// advance moves to the next token, and returns the one that it leaves.
func (l *lexer) advance() (left string) {
	left = l.token
	l.skipBlanks()
	size := strings.IndexAny(l.rest, marks+" \t\r\n%#")
	switch {
	case strings.HasPrefix(l.rest, ":="):
		size = 2
	case l.rest != "" && (l.rest[0] == '"' || l.rest[0] == '\''):
		size = 2 + strings.IndexByte(l.rest[1:], l.rest[0])
	case size < 0:
		size = len(l.rest)
	case size == 0:
		size = 1
	}
	l.token, l.rest = l.rest[:size], l.rest[size:]
	return left
}

// skipBlanks passes spaces, comments, and the rules that MiniZinc prints below a solution.
func (l *lexer) skipBlanks() {
	for l.rest != "" {
		size := 1
		switch c := l.rest[0]; {
		case c == ' ' || c == '\t' || c == '\r' || c == '\n':
		case c == '%' || c == '#' || strings.HasPrefix(l.rest, "//") || strings.HasPrefix(l.rest, "-----") || strings.HasPrefix(l.rest, "====="):
			if size = strings.IndexAny(l.rest, "\r\n"); size < 0 {
				size = len(l.rest)
			}
		case strings.HasPrefix(l.rest, "/*") && strings.Contains(l.rest[2:], "*/"):
			size = strings.Index(l.rest[2:], "*/") + 4
		default:
			return
		}
		l.line += strings.Count(l.rest[:size], "\n")
		l.rest = l.rest[size:]
	}
}

// take passes the token if it is the one given.
func (l *lexer) take(token string) bool { return l.token == token && l.advance() == token }

// atWord reports whether the token is a name, a number or a string.
func (l *lexer) atWord() bool { return l.token != "" && !strings.Contains(marks, l.token[:1]) }

func unquote(word string) string {
	if len(word) >= 2 && (word[0] == '"' || word[0] == '\'') {
		return word[1 : len(word)-1]
	}
	return word
}

// appendScalar appends a word as a number if it is one in JSON, and otherwise as a string.
func appendScalar(out []byte, word string) []byte {
	if (word[0] == '-' || word[0]-'0' <= 9) && json.Valid([]byte(word)) {
		return append(out, word...)
	}
	return jobjson.AppendString(out, unquote(word))
}
