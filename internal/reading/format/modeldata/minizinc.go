package modeldata

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// maxDepth limits the nesting of lists and calls.
const maxDepth = 6

var errTooDeep = errors.New("its lists are nested too deep")

// assignment reads "NAME = VALUE". A declaration, as in "array[1..n] of int: p = …", ends in its name.
func (p *parser) assignment() (err error) {
	var m member
	for line := p.line; p.token != "=" && p.token != ""; {
		if p.token == ";" || p.line != line {
			return p.unexpected("=")
		}
		m.name = p.takeWord().text
	}
	if !p.take("=") || m.name == "" {
		return p.unexpected("an assignment")
	}
	m.line, m.isEnum = p.line, p.token == "{"
	if m.value, err = p.value(0); err != nil {
		return err
	}
	p.members = append(p.members, m)
	return nil
}

// value reads a literal, and refuses an operator after it.
func (p *parser) value(depth int) (v value, err error) {
	switch {
	case depth > maxDepth:
		return v, errTooDeep
	case p.token == "[" && p.peek() == "|":
		v, err = p.matrix(depth)
	case p.token == "[" || p.token == "{" || p.token == "(":
		v, err = p.list(depth)
	case p.atWord() && strings.HasPrefix(p.rest, "("):
		v, err = p.call(depth)
	case p.atWord():
		v = p.scalar()
	default:
		return v, p.unexpected("a value")
	}
	if err == nil && p.atOperator() {
		err = fmt.Errorf("the operator %.10s is not read; write out the result", p.token)
	}
	return v, err
}

func (p *parser) atOperator() bool {
	switch p.token {
	case "+", "-", "*", "/", "^", "div", "mod", "union", "diff", "symdiff", "intersect":
		return p.peek() != "="
	}
	return strings.HasPrefix(p.token, "++")
}

// scalar reads a word, with a sign or the dots of a range that stand apart from it.
func (p *parser) scalar() value {
	v := p.takeWord()
	if v.quoted {
		return v
	}
	for p.atWord() && (v.text == "-" || v.text == "+" || strings.HasSuffix(v.text, "..") || strings.HasPrefix(p.token, "..")) {
		if len(v.text) > 100 {
			break
		}
		v.text += p.advance()
	}
	if digits := strings.TrimPrefix(v.text, "-"); strings.HasPrefix(digits, "0x") || strings.HasPrefix(digits, "0o") {
		if n, err := strconv.ParseInt(v.text, 0, 64); err == nil {
			v.text = strconv.FormatInt(n, 10)
		}
	}
	return v
}

// list reads an array, a set, a tuple or a record. Spaces may stand for all its commas.
func (p *parser) list(depth int) (value, error) {
	closer := map[string]string{"[": "]", "{": "}", "(": ")"}[p.advance()]
	p.begun = true
	var items []value
	var keys []string
	hasCommas, signAfterSpace := false, false
	for !p.take(closer) {
		if p.token == "|" {
			return value{}, errors.New("a comprehension such as [i | i in 1..n] is not read; write out its values")
		}
		item, err := p.value(depth + 1)
		if err == nil && p.take(":") {
			if item.list != nil {
				return value{}, errors.New("an index that is a tuple is not read; write the array as [| … | … |]")
			}
			keys = append(keys, item.text)
			item, err = p.value(depth + 1)
		}
		if err != nil {
			return value{}, err
		}
		items = append(items, item)
		if p.take(",") {
			hasCommas = true
		} else if strings.HasPrefix(p.token, "-") || strings.HasPrefix(p.token, "+") {
			signAfterSpace = true
		}
	}
	if hasCommas && signAfterSpace {
		return value{}, errors.New("a sum or difference such as 5 -1 is not read; write out the result")
	}
	return indexed(keys, items)
}

// indexed returns a list that has an index for no item, for every item, or for just the first.
func indexed(keys []string, items []value) (value, error) {
	if keys == nil {
		return listOf(items), nil
	}
	if len(keys) != 1 && len(keys) != len(items) {
		return value{}, errors.New("an array must have an index for each value, or for only the first")
	}
	numbers := make([]int, len(keys))
	for i, key := range keys {
		var err error
		if numbers[i], err = strconv.Atoi(key); err == nil {
			continue
		}
		if len(keys) < len(items) {
			return listOf(items), nil // the names of the other indexes are in the model
		}
		return keyed(keys, items), nil
	}
	ascending := make([]string, len(items))
	for i := range ascending {
		ascending[i] = strconv.Itoa(numbers[0] + i)
	}
	if len(keys) < len(items) {
		return keyed(ascending, items), nil
	}
	slices.Sort(numbers)
	for i, n := range numbers {
		ascending[i] = strconv.Itoa(n)
	}
	if sorted, ok := keyed(keys, items).list.inOrderOf(ascending); ok {
		return value{list: sorted}, nil
	}
	return value{}, errors.New("an array has an index twice")
}

// matrix reads [| 1, 2 | 3, 4 |], which may have indexes: [| p: d: | a: 1, 2 | b: 3, 4 |]. Those
// across become a first row, and those down a first column named id.
func (p *parser) matrix(depth int) (value, error) {
	p.advance()
	p.advance()
	p.begun = true
	if p.token == "|" && p.peek() != "]" {
		return value{}, errors.New("a literal of three dimensions is not read")
	}
	var rows []value
	for !p.take("]") {
		var cells []value
		for !p.take("|") {
			cell, err := p.value(depth + 1)
			if err != nil {
				return value{}, err
			}
			cells = append(cells, cell)
			if !p.take(",") {
				p.take(":")
			}
		}
		if cells != nil {
			rows = append(rows, listOf(cells))
		}
	}
	if len(rows) > 1 && len(rows[0].list.items)+1 == len(rows[1].list.items) {
		rows[0].list.items = slices.Insert(rows[0].list.items, 0, value{text: "id"})
	}
	return listOf(rows), nil
}

// call reads array1d(INDEXES, LIST) and its like, anon_enum(N), or an enum constructor such as J(1..4).
func (p *parser) call(depth int) (value, error) {
	name := p.advance()
	p.advance()
	p.begun = true
	leading := p.leadingArguments()
	isArray := name == fmt.Sprintf("array%dd", max(len(leading), 1)) && p.token == "["
	switch {
	case isArray:
		flat, err := p.value(depth + 1)
		if err != nil {
			return value{}, err
		}
		if !p.take(")") {
			return value{}, p.unexpected(")")
		}
		return p.reshape(name, leading, flat.list)
	case len(leading) != 1:
	case name == "anon_enum" || depth == 0 && strings.Contains(leading[0], ".."):
		if p.take(")") {
			return value{text: leading[0]}, nil
		}
	}
	return value{}, fmt.Errorf("the call of %.20s is not read; write out its result", name)
}

// leadingArguments returns the text of the arguments of a call, up to the first that is an array.
// They are index sets, which may be expressions: only their size matters.
func (p *parser) leadingArguments() (arguments []string) {
	var argument strings.Builder
	for open := 0; p.token != "" && p.token != "[" && (open > 0 || p.token != ")"); {
		token := p.advance()
		switch {
		case token == "," && open == 0:
			arguments = append(arguments, argument.String())
			argument.Reset()
			continue
		case token == "(" || token == "{":
			open++
		case token == ")" || token == "}":
			open--
		}
		argument.WriteString(token)
	}
	if argument.Len() > 0 {
		arguments = append(arguments, argument.String())
	}
	return arguments
}

// reshape splits a list into rows, by the index sets of a call of array1d, array2d and so on.
func (p *parser) reshape(call string, indexSets []string, flat *list) (value, error) {
	items := flat.items
	isMatrix := len(indexSets) > 1 && len(items) > 0 && items[0].list != nil // which only gets new indexes
	if isMatrix || indexSets == nil {
		return value{list: flat}, nil
	}
	if len(indexSets) > maxDepth {
		return value{}, errTooDeep
	}
	sizes, err := p.sizes(indexSets, len(items))
	if err != nil {
		return value{}, fmt.Errorf("%s %w", call, err)
	}
	for _, size := range slices.Backward(sizes[1:]) {
		var rows []value
		for row := range slices.Chunk(items, max(size, 1)) {
			rows = append(rows, listOf(row))
		}
		items = rows
	}
	return listOf(items), nil
}

// sizes returns the size of each index set of an array with the given number of values. One of the sets may be
// unknown, because it is defined in the model. Its size is then inferred, even if it is used more than once.
func (p *parser) sizes(indexSets []string, values int) ([]int, error) {
	sizes := make([]int, len(indexSets))
	unknown := ""
	for i, set := range indexSets {
		sizes[i] = p.sizeOf(set)
		if sizes[i] < 0 && unknown != "" && unknown != set {
			return nil, fmt.Errorf("has the index sets %.20s and %.20s, whose sizes the file does not give; write one as a range of numbers", unknown, set)
		}
		if sizes[i] < 0 {
			unknown = set
		}
	}
	for guess := 0; guess <= values; guess++ {
		product := 1.0 // which cannot overflow
		tried := slices.Clone(sizes)
		for i := range tried {
			if tried[i] < 0 {
				tried[i] = guess
			}
			product *= float64(tried[i])
		}
		if product == float64(values) {
			return tried, nil
		}
		if unknown == "" || product > float64(values) {
			break
		}
	}
	return nil, fmt.Errorf("has %d values, which do not fill its index sets", values)
}

// sizeOf returns the size of a set literal, a range or a set that was assigned earlier, or else -1.
func (p *parser) sizeOf(set string) int {
	if m := p.member(set); m != nil {
		if m.list != nil {
			return len(m.list.items)
		}
		if size, err := strconv.Atoi(m.text); err == nil { // of an anon_enum
			return size
		}
		set = m.text
	}
	if strings.HasPrefix(set, "{") && !strings.ContainsAny(set, "|(") {
		return len(strings.FieldsFunc(set, func(r rune) bool { return strings.ContainsRune("{,}", r) }))
	}
	from, to, _ := strings.Cut(set, "..")
	first, firstErr := p.integer(from)
	last, lastErr := p.integer(to)
	if firstErr != nil || lastErr != nil {
		return -1
	}
	return max(last-first+1, 0)
}

// integer reads a number, or the name of one that was assigned earlier.
func (p *parser) integer(word string) (int, error) {
	if m := p.member(word); m != nil {
		word = m.text
	}
	return strconv.Atoi(word)
}

// sortByEnums puts each array that is indexed by the members of an enum in their order, which is
// that of the arrays without indexes.
func (p *parser) sortByEnums() {
	for _, enum := range p.members {
		if !enum.isEnum {
			continue
		}
		names := texts(enum.list.items)
		for _, m := range p.members {
			if m.list == nil || m.list.keys == nil {
				continue
			}
			if sorted, ok := m.list.inOrderOf(names); ok {
				*m.list = *sorted
			}
		}
	}
}
