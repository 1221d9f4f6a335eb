package modeldata

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// amplStatement reads from the keyword of a set or a param up to the semicolon.
func (p *parser) amplStatement(body func() error) error {
	p.inAMPL = true
	p.advance()
	if err := body(); err != nil {
		return err
	}
	if p.token != ";" {
		return p.unexpected(";")
	}
	p.inAMPL = false
	p.advance()
	return nil
}

// takeAssignment consumes the := that AMPL allows, but mostly does not need, before the data.
func (p *parser) takeAssignment() bool {
	p.begun = p.begun || p.token == ":="
	return p.take(":=") || p.take("=")
}

// entries reads words up to any other mark. Commas, subscripts in brackets and templates that are
// all stars only separate them.
func (p *parser) entries() (words []value, err error) {
	for {
		switch {
		case p.atWord():
			words = append(words, p.takeWord())
		case p.take(","):
		case p.take("["):
			subscripts, err := p.template()
			if err != nil {
				return nil, err
			}
			words = append(words, subscripts...)
		default:
			return words, nil
		}
	}
}

// template reads up to a closing bracket, and returns the subscripts that are not stars.
func (p *parser) template() (subscripts []value, err error) {
	stars := 0
	for !p.take("]") {
		switch {
		case p.take(","):
		case p.take("*"):
			stars++
		case p.atWord():
			subscripts = append(subscripts, p.takeWord())
		default:
			return nil, p.unexpected("]")
		}
	}
	if stars > 0 && subscripts != nil {
		return nil, errors.New("a slice such as [a,*] is not read; write the parameter as a table")
	}
	return subscripts, nil
}

// amplNumber rewrites an exponent with a D, which AMPL takes from Fortran.
func amplNumber(word value) value {
	if i := strings.IndexAny(word.text, "dD"); i > 0 && !word.quoted {
		withE := word.text[:i] + "e" + word.text[i+1:]
		if _, err := strconv.ParseFloat(withE, 64); err == nil {
			word.text = withE
		}
	}
	return word
}

// set reads "J := a b c", or a set of tuples such as "PREC := (a,b) (b,c)".
func (p *parser) set() error {
	if !p.atWord() {
		return p.unexpected("the name of a set")
	}
	m := member{line: p.line, isSet: true, value: listOf(nil)}
	m.name = p.takeWord().text
	if p.take("[") { // one of an indexed collection of sets
		if _, err := p.template(); err != nil {
			return err
		}
	}
	p.takeAssignment()
	for {
		words, err := p.entries()
		if err != nil {
			return err
		}
		for _, word := range words {
			m.list.items = append(m.list.items, value{text: word.text, quoted: true})
		}
		if p.token == ":" {
			return errors.New("a set that is written as a table of + and - is not read; list its members")
		}
		if !p.take("(") {
			break
		}
		tuple, err := p.entries()
		if err != nil {
			return err
		}
		if !p.take(")") {
			return p.unexpected(")")
		}
		m.list.items = append(m.list.items, listOf(tuple))
	}
	p.members = append(p.members, m)
	return nil
}

// param reads "n := 3", "p [default 1] := a 4 b 3" or "[NAME] [(tr)]: [SET:] p d := a 4 6 b 3 5".
func (p *parser) param() error {
	m := member{line: p.line}
	if p.atWord() && p.token != "default" {
		m.name = p.takeWord().text
	}
	if p.take("default") {
		if !p.atWord() {
			return p.unexpected("a default value")
		}
		m.defaultValue = new(amplNumber(p.takeWord()))
	}
	p.takeAssignment()
	words, err := p.entries()
	if err == nil && words == nil && p.takeAssignment() { // after a template
		words, err = p.entries()
	}
	switch {
	case err != nil:
		return err
	case words == nil && (p.token == ":" || p.token == "("):
		return p.paramTables(m)
	case p.token != ";":
		return p.unexpected(";")
	case m.name == "":
		return errors.New("a param needs a name")
	case len(words) == 1:
		m.value = amplNumber(words[0])
		p.members = append(p.members, m)
		return nil
	}
	p.begun = p.begun || words != nil
	rows, err := splitRows(words, []string{m.name})
	if err == nil {
		p.addColumns(m, []string{m.name}, rows)
	}
	return err
}

// paramTables reads one table, or several that continue each other. Each column becomes a member.
func (p *parser) paramTables(m member) error {
	transposed := false
	for p.token != ";" {
		if p.take("(") {
			if !p.take("tr") || !p.take(")") {
				return p.unexpected("(tr)")
			}
			transposed = true
		}
		names, err := p.tableHeader()
		if err != nil {
			return err
		}
		words, err := p.entries()
		if err != nil {
			return err
		}
		rows, err := splitRows(words, names)
		if err != nil {
			return err
		}
		if transposed {
			names, rows = transpose(names, rows)
		}
		if len(names) > maxMembers {
			return fmt.Errorf("a table has more than %d columns, which is the limit", maxMembers)
		}
		if m.name != "" && isSquare(names, rows) {
			p.addMatrix(m, rows)
		} else {
			p.addColumns(m, names, rows)
		}
		if p.token != ":" && p.token != "(" {
			break
		}
	}
	return nil
}

// tableHeader reads ": p d :=", or ": SET : p d :=".
func (p *parser) tableHeader() ([]string, error) {
	p.take(":")
	names, err := p.entries()
	if err == nil && p.take(":") {
		names, err = p.entries()
	}
	switch {
	case err != nil:
		return nil, err
	case !p.takeAssignment():
		return nil, p.unexpected(":=")
	case names == nil:
		return nil, errors.New("a param needs a name")
	}
	return texts(names), nil
}

// splitRows splits words into rows of an index and a value for each name.
func splitRows(words []value, names []string) ([][]value, error) {
	width := 1 + len(names)
	if len(words)%width != 0 {
		return nil, fmt.Errorf("the param %.40q has %d entries, but each row takes %d: one index, and a value for each name", strings.Join(names, " "), len(words), width)
	}
	return slices.Collect(slices.Chunk(words, width)), nil
}

func transpose(names []string, rows [][]value) (newNames []string, newRows [][]value) {
	for _, name := range names {
		newRows = append(newRows, []value{{text: name}})
	}
	for _, row := range rows {
		newNames = append(newNames, row[0].text)
		for i, cell := range row[1:] {
			newRows[i] = append(newRows[i], cell)
		}
	}
	return newNames, newRows
}

// isSquare reports whether a table has the same labels across as down, as one of setup times has.
// Its columns are then jobs, whatever they are called.
func isSquare(names []string, rows [][]value) bool {
	return slices.EqualFunc(names, rows, func(name string, row []value) bool { return name == row[0].text })
}

func (p *parser) addMatrix(m member, rows [][]value) {
	m.value, m.defaultValue = listOf(nil), nil
	for _, row := range rows {
		m.list.items = append(m.list.items, listOf(row[1:]))
	}
	p.members = append(p.members, m)
}

// addColumns adds a parameter for each name. One that was begun earlier, with other indexes, is continued.
func (p *parser) addColumns(like member, names []string, rows [][]value) {
	for i, name := range names {
		m := p.member(name)
		continues := m != nil && m.list != nil && m.list.keys != nil && len(rows) > 0 && !slices.Contains(m.list.keys, rows[0][0].text)
		if !continues {
			p.members = append(p.members, member{name: name, line: like.line, value: keyed(nil, nil), defaultValue: like.defaultValue})
			m = &p.members[len(p.members)-1]
		}
		for _, row := range rows {
			m.list.keys = append(m.list.keys, row[0].text)
			m.list.items = append(m.list.items, amplNumber(row[1+i]))
		}
	}
}

// indexes reports whether a set consists of exactly the indexes of a parameter, and so is redundant.
func (m member) indexes(param member) bool {
	if param.list == nil || param.list.keys == nil {
		return false
	}
	_, same := param.list.inOrderOf(texts(m.list.items))
	return same
}

// fillDefaults drops the entries that are ".", which in AMPL means no value. It then gives each parameter with a
// default a value for every index of the longest set or parameter.
func (p *parser) fillDefaults() {
	var all []string
	for _, m := range p.members {
		if m.isSet && len(m.list.items) > len(all) && m.list.items[0].list == nil {
			all = texts(m.list.items)
		} else if m.list != nil && len(m.list.keys) > len(all) {
			all = m.list.keys
		}
	}
	for _, m := range p.members {
		if m.list == nil || m.list.keys == nil {
			continue
		}
		filled := list{keys: []string{}}
		given := map[string]bool{}
		for i, key := range m.list.keys {
			if item := m.list.items[i]; item.text != "." || item.quoted {
				filled.keys, filled.items = append(filled.keys, key), append(filled.items, item)
				given[key] = true
			}
		}
		for _, key := range all {
			if m.defaultValue != nil && !given[key] {
				filled.keys, filled.items = append(filled.keys, key), append(filled.items, *m.defaultValue)
			}
		}
		*m.list = filled
	}
}
