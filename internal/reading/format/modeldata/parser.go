package modeldata

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A parser gathers the members of a file, one statement at a time.
type parser struct {
	lexer
	members []member
	begun   bool // something has shown that the text is model data: a list, or :=
}

const maxMembers = 1000

func (p *parser) statement() error {
	switch {
	case len(p.members) > maxMembers:
		return fmt.Errorf("there are more than %d names, which is the limit", maxMembers)
	case p.take(";"), p.take("data"), p.take("end"):
		if p.take("=") { // they were names after all
			return p.assign("data")
		}
		return nil
	case p.take("param"):
		return p.param()
	case p.take("set"):
		if !p.take("of") {
			return p.set()
		}
	}
	// A declaration, as in "array[1..n] of int: p = …", ends in its name.
	name := ""
	for line := p.line; p.token != "=" && p.token != ""; {
		if p.token == ";" || p.line != line {
			return p.unexpected("=")
		}
		name = p.advance()
	}
	if !p.take("=") || name == "" {
		return p.unexpected("an assignment")
	}
	return p.assign(unquote(name))
}

func (p *parser) unexpected(want string) error {
	if p.token == "" {
		return fmt.Errorf("the data ends where %s should be", want)
	}
	return fmt.Errorf("the data has %.20q where %s should be; only plain numbers, lists and tables are read", p.token, want)
}

func (p *parser) assign(name string) (err error) {
	m := member{name: name, line: p.line}
	if m.value, err = p.value(nil, 0); err != nil {
		return err
	}
	p.members = append(p.members, m)
	return nil
}

// value reads a word, a list, a set, a matrix [| … | … |], or array1d(indexes, list).
func (p *parser) value(out []byte, depth int) (_ []byte, err error) {
	closer := map[string]string{"[": "]", "{": "}", "(": ")"}[p.token]
	switch {
	case depth > 2:
		return nil, errors.New("its lists are nested too deep")
	case p.take("array1d"):
		for p.token != "[" && p.token != "" {
			p.advance()
		}
		if out, err = p.value(out, depth+1); err == nil && !p.take(")") {
			err = p.unexpected(")")
		}
		return out, err
	case p.atWord():
		return appendScalar(out, p.advance()), nil
	case closer == "":
		return nil, p.unexpected("a value")
	}
	p.advance()
	out, p.begun = append(out, '['), true
	for inRow := false; !p.take(closer); p.take(",") {
		switch {
		case p.atWord():
			out = append(appendScalar(out, p.advance()), ',')
		case p.take("|"):
			if inRow {
				out = append(out, "],"...)
			}
			if inRow = p.token != closer; inRow {
				out = append(out, '[')
			}
		default:
			if out, err = p.value(out, depth+1); err != nil {
				return nil, err
			}
			out = append(out, ',')
		}
	}
	return append(out, ']'), nil
}

// words reads up to one of the ends, and passes it. Commas and brackets only separate.
func (p *parser) words(ends ...string) (words []string, end string, err error) {
	for !slices.Contains(ends, p.token) {
		switch {
		case p.atWord():
			words = append(words, p.advance())
		case p.token == ",", p.token == "[", p.token == "]":
			p.advance()
		default:
			return nil, "", p.unexpected(ends[0])
		}
	}
	p.begun = p.begun || p.token == ":="
	return words, p.advance(), nil
}

func (p *parser) set() error {
	m := member{name: p.token, line: p.line, set: true}
	_, _, err := p.words(":=", "=")
	if err == nil {
		m.keys, _, err = p.words(";")
	}
	for i, key := range m.keys {
		m.keys[i] = unquote(key)
	}
	p.members = append(p.members, m)
	return err
}

// param reads "n := 3;", "p [default 1] := a 4 b 3;" or "[NAME]: [SET:] p d := a 4 6 b 3 5;".
func (p *parser) param() error {
	line, fallback := p.line, ""
	names, end, err := p.words(":=", "=", ":", ";")
	if n := len(names); n >= 2 && names[n-2] == "default" {
		names, fallback = names[:n-2], names[n-1]
	}
	for err == nil && end == ":" {
		names, end, err = p.words(":=", ":")
	}
	var words []string
	if err == nil && end != ";" {
		words, _, err = p.words(";")
	}
	width := 1 + len(names)
	switch {
	case err != nil:
		return err
	case len(names) == 0 || len(names) > maxMembers:
		return errors.New("a param needs a name")
	case len(names) == 1 && len(words) == 1:
		p.members = append(p.members, member{name: names[0], line: line, value: appendScalar(nil, words[0])})
		return nil
	case len(words)%width != 0:
		return fmt.Errorf("the param %.40q has %d entries, but each row takes %d: one index, and a value for each name", strings.Join(names, " "), len(words), width)
	}
	for i, name := range names {
		m := member{name: unquote(name), line: line, fallback: fallback}
		for row := range slices.Chunk(words, width) {
			m.keys, m.values = append(m.keys, unquote(row[0])), append(m.values, row[1+i])
		}
		p.members = append(p.members, m)
	}
	return nil
}
