// Package modeldata rewrites the data files of modelling languages as JSON: MiniZinc's
// assignments, and AMPL's sets and parameters. Each value stays on the line of its name, so
// that messages about the JSON hold for the file.
//
// It reads the literals of both grammars. Anything that has to be evaluated, such as an operator, a call or a
// comprehension, gives an error that names it.
package modeldata

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/internal/jobjson"
)

// ErrOther is the error for text that does not start like MiniZinc or AMPL data.
var ErrOther = errors.New("it does not start with an assignment, a set or a param")

const maxMembers = 1000

// A member is one name with its value.
type member struct {
	name string
	line int
	value

	isSet        bool   // of AMPL
	isEnum       bool   // a set literal of MiniZinc
	defaultValue *value // of a parameter of AMPL
}

// A parser gathers the members of a file, one statement at a time.
type parser struct {
	lexer
	members []member
	begun   bool // something has shown that the text is model data, such as a list or :=
}

// JSON returns the data as one object. An array stays one, and a parameter maps each index to
// its value.
func JSON(text string) (string, error) {
	p := &parser{lexer: lexer{rest: text, line: 1}}
	p.advance()
	for p.token != "" && !p.atEnd() {
		line := p.line
		if err := p.statement(); err != nil && p.begun {
			return "", fmt.Errorf("line %d: %w", line, err)
		} else if err != nil {
			return "", ErrOther
		}
	}
	if !p.begun {
		return "", ErrOther
	}
	p.fillDefaults()
	p.sortByEnums()
	out, line := []byte{'{'}, 1
	for _, m := range p.members {
		if m.isSet && slices.ContainsFunc(p.members, m.indexes) {
			continue
		}
		out = append(out, strings.Repeat("\n", m.line-line)...)
		out = append(jobjson.AppendString(out, m.name), ':')
		out = append(m.appendJSON(out), ',')
		line = m.line
	}
	return string(append(out, '}')), nil
}

// atEnd reports whether the next statement is AMPL's "end;", after which nothing is read.
func (p *parser) atEnd() bool { return p.token == "end" && (p.peek() == ";" || p.peek() == "") }

func (p *parser) statement() error {
	if len(p.members) > maxMembers {
		return fmt.Errorf("there are more than %d names, which is the limit", maxMembers)
	}
	// AMPL's keywords are ordinary names in MiniZinc.
	switch next := p.peek(); {
	case p.take(";"):
		return nil
	case next == "=":
	case p.take("data"):
		return nil
	case p.token == "param":
		return p.amplStatement(p.param)
	case p.token == "set" && next != "of":
		return p.amplStatement(p.set)
	case slices.Contains(modelWords, p.token):
		return fmt.Errorf("%q belongs to a model or a script, and only data is read", p.token)
	}
	return p.assignment()
}

// modelWords start the statements of MiniZinc and AMPL that are not data.
var modelWords = strings.Fields("include constraint solve output predicate function let minimize maximize subject option read table")

func (p *parser) unexpected(want string) error {
	if p.token == "" {
		return fmt.Errorf("the data ends where %s should be", want)
	}
	return fmt.Errorf("the data has %.20q where %s should be; only plain numbers, lists and tables are read", p.token, want)
}

// member returns the member with a name, or nil.
func (p *parser) member(name string) *member {
	if i := slices.IndexFunc(p.members, func(m member) bool { return m.name == name }); i >= 0 {
		return &p.members[i]
	}
	return nil
}
