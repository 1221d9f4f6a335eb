// Package modeldata rewrites the data files of modelling languages as JSON: MiniZinc's
// assignments, and AMPL's sets and parameters. Each value stays on the line of its
// name, so that messages about the JSON hold for the file.
package modeldata

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/internal/jobjson"
)

// ErrOther is the error for text that does not start as such data does.
var ErrOther = errors.New("it does not start with an assignment, a set or a param")

// A member is one name with its value.
type member struct {
	name  string
	line  int
	value []byte // JSON, unless keys is set

	keys, values []string // of an indexed parameter, or the members of a set as keys
	fallback     string   // the parameter's default
	set          bool
}

// JSON returns the data as one object. An array stays one, and a parameter maps each
// index to its value.
func JSON(text string) (string, error) {
	p := &parser{lexer: lexer{rest: text, line: 1}}
	for p.advance(); p.token != ""; {
		line := p.line
		if err := p.statement(); err != nil {
			if p.begun {
				return "", fmt.Errorf("line %d: %w", line, err)
			}
			return "", ErrOther
		}
	}
	if !p.begun {
		return "", ErrOther
	}
	out, line := []byte{'{'}, 1
	for _, m := range p.members {
		if m.set && slices.ContainsFunc(p.members, m.indexes) {
			continue
		}
		out, line = append(out, strings.Repeat("\n", m.line-line)...), m.line
		out = append(p.appendValue(append(jobjson.AppendString(out, m.name), ':'), m), ',')
	}
	return string(append(out, '}')), nil
}

// indexes reports whether a set has just the indexes of a parameter, and so adds nothing.
func (m member) indexes(param member) bool {
	return !param.set && len(m.keys) == len(param.keys) && slices.Equal(slices.Sorted(slices.Values(m.keys)), slices.Sorted(slices.Values(param.keys)))
}

func (p *parser) appendValue(out []byte, m member) []byte {
	switch {
	case m.value != nil:
		return append(out, m.value...)
	case m.set:
		out = append(out, '[')
		for _, key := range m.keys {
			out = append(jobjson.AppendString(out, key), ',')
		}
		return append(out, ']')
	}
	out = append(out, '{')
	given := map[string]bool{}
	for i, key := range m.keys {
		if m.values[i] != "." { // which stands for no value
			given[key], out = true, appendPair(out, key, m.values[i])
		}
	}
	if m.fallback != "" {
		for _, key := range slices.MaxFunc(p.members, func(a, b member) int { return len(a.keys) - len(b.keys) }).keys {
			if !given[key] {
				out = appendPair(out, key, m.fallback)
			}
		}
	}
	return append(out, '}')
}

func appendPair(out []byte, key, value string) []byte {
	return append(appendScalar(append(jobjson.AppendString(out, key), ':'), value), ',')
}
