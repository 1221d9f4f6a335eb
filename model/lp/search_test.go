package lp_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// An integerProgram is an LP file as read back by the tests. Every variable is taken
// to be an integer from 0: the continuous ones are sums and minima of integers.
type integerProgram struct {
	rows []row // the first is the objective
	most map[string]int64
}

type row struct {
	terms    map[string]int64
	relation string
	value    int64
}

func parse(t *testing.T, text string) integerProgram {
	t.Helper()
	number := func(word string) int64 {
		n, err := strconv.ParseInt(word, 10, 64)
		if err != nil {
			t.Fatalf("%v in\n%s", err, text)
		}
		return n
	}
	p := integerProgram{most: map[string]int64{}}
	section := ""
	for line := range strings.Lines(text) {
		words := strings.Fields(line)
		switch {
		case line[0] == '\\':
		case line[0] != ' ':
			section = words[0]
		case section == "Bounds":
			p.most[words[2]] = number(words[4])
		case section == "Binaries":
			p.most[words[0]] = 1
		case section == "Minimize" || section == "Subject":
			if strings.HasSuffix(words[0], ":") {
				p.rows, words = append(p.rows, row{terms: map[string]int64{}}), words[1:]
			}
			r, coefficient := &p.rows[len(p.rows)-1], int64(1)
			for _, word := range words {
				switch {
				case r.relation != "":
					r.value = number(word)
				case strings.HasSuffix(word, "="):
					r.relation = word
				case word == "+":
				case word == "-":
					coefficient = -1
				case word[0] <= '9':
					coefficient *= number(word)
				default:
					r.terms[word], coefficient = coefficient, 1
				}
			}
		}
	}
	return p
}

// minimum tries every value of every variable, backing up as soon as a row cannot hold.
func (p integerProgram) minimum() int64 {
	var variables []string
	for _, r := range p.rows {
		known := len(variables)
		for v := range r.terms {
			if !slices.Contains(variables, v) {
				variables = append(variables, v)
			}
		}
		slices.Sort(variables[known:])
	}
	low, high := map[string]int64{}, map[string]int64{}
	for _, v := range variables {
		most, bounded := p.most[v]
		if !bounded {
			most = 100
		}
		high[v] = most
	}
	span := func(r row) (least, most int64) {
		for v, c := range r.terms {
			least += min(c*low[v], c*high[v])
			most += max(c*low[v], c*high[v])
		}
		return least, most
	}
	broken := func(r row) bool {
		least, most := span(r)
		return r.relation != ">=" && least > r.value || r.relation != "<=" && most < r.value
	}
	best := int64(math.MaxInt64)
	var try func(rest []string)
	try = func(rest []string) {
		value, _ := span(p.rows[0])
		if value >= best || slices.ContainsFunc(p.rows[1:], broken) {
			return
		}
		if len(rest) == 0 {
			best = value
			return
		}
		v, most := rest[0], high[rest[0]]
		for x := range most + 1 {
			low[v], high[v] = x, x
			try(rest[1:])
		}
		low[v], high[v] = 0, most
	}
	try(variables)
	return best
}
