package modeldata

import (
	"strconv"
	"strings"
)

const marks = "[]{}(),;|:="

// A lexer yields punctuation, words and quoted strings, and "" at the end.
type lexer struct {
	token, rest string
	line        int  // of the token
	inAMPL      bool // a quote inside a string is doubled, and a backslash means nothing
}

// advance moves to the next token, and returns the previous one.
func (l *lexer) advance() (left string) {
	left = l.token
	l.skipBlanks()
	size := l.tokenSize()
	l.token, l.rest = l.rest[:size], l.rest[size:]
	return left
}

func (l *lexer) tokenSize() int {
	switch {
	case l.rest == "":
		return 0
	case strings.HasPrefix(l.rest, ":="):
		return 2
	case isQuote(l.rest[0]):
		return l.stringSize()
	}
	size := strings.IndexAny(l.rest, marks+" \t\r\n%#")
	if size < 0 {
		size = len(l.rest)
	}
	if comment := strings.Index(l.rest[:size], "/*"); comment > 0 {
		return comment
	}
	return max(size, 1)
}

// stringSize returns the size of the string that comes next, or 1 if its quote never closes.
func (l *lexer) stringSize() int {
	quote := l.rest[0]
	for i := 1; i < len(l.rest); i++ {
		switch {
		case l.rest[i] == '\\' && quote == '"' && !l.inAMPL:
			i++
		case l.rest[i] != quote:
		case l.inAMPL && i+1 < len(l.rest) && l.rest[i+1] == quote:
			i++
		default:
			return i + 1
		}
	}
	return 1
}

// skipBlanks skips spaces, comments, and the separator lines that MiniZinc prints below a solution.
func (l *lexer) skipBlanks() {
	starts := func(prefix string) bool { return strings.HasPrefix(l.rest, prefix) }
	for l.rest != "" {
		size := 1
		switch c := l.rest[0]; {
		case c == ' ' || c == '\t' || c == '\r' || c == '\n':
		case c == '%' || c == '#' || starts("//") || starts("-----") || starts("====="):
			size = strings.IndexAny(l.rest, "\r\n")
			if size < 0 {
				size = len(l.rest)
			}
		case starts("/*") && strings.Contains(l.rest[2:], "*/"):
			size = strings.Index(l.rest[2:], "*/") + 4
		default:
			return
		}
		l.line += strings.Count(l.rest[:size], "\n")
		l.rest = l.rest[size:]
	}
}

// peek returns the token after this one.
func (l *lexer) peek() string {
	ahead := *l
	ahead.advance()
	return ahead.token
}

// take consumes the token if it is the one given.
func (l *lexer) take(token string) bool {
	if l.token != token {
		return false
	}
	l.advance()
	return true
}

// atWord reports whether the token is a name, a number or a string.
func (l *lexer) atWord() bool { return l.token != "" && !strings.Contains(marks, l.token[:1]) }

// takeWord consumes a word, and returns it as a value.
func (l *lexer) takeWord() value {
	inAMPL := l.inAMPL
	word := l.advance()
	if len(word) < 2 || !isQuote(word[0]) {
		return value{text: word}
	}
	quote, content := word[:1], word[1:len(word)-1]
	if inAMPL {
		content = strings.ReplaceAll(content, quote+quote, quote)
	} else if unescaped, err := strconv.Unquote(word); err == nil && quote == `"` {
		content = unescaped
	}
	return value{text: content, quoted: true}
}

func isQuote(c byte) bool { return c == '"' || c == '\'' }
