package dialect

import (
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
)

// A Number is a number in the output of a solver, or a word for yes or no.
type Number struct {
	Start, End int // offsets in the output without its colours
	Value      int64
	Whole      bool // it is a whole number, and Value is set

	// Part and Column say what it is read as. Only [Dialect.Meanings] sets them.
	Part, Column string
}

// Skipped reports whether the layout of the answer ignores the number.
func (n Number) Skipped() bool { return n.Part == Skip || n.Column == Skip }

// AllNumbers returns every number in some output.
func AllNumbers(output []byte) []Number { return new(Dialect).Numbers(output) }

// Numbers returns the numbers in the part of some output that --after and --match select.
func (d *Dialect) Numbers(output []byte) []Number {
	tokens, _ := d.tokens(output) // an absent label selects nothing
	numbers := make([]Number, len(tokens))
	for i, t := range tokens {
		numbers[i] = t.asNumber()
	}
	return numbers
}

// Meanings returns the numbers that are read as the answer to a case, each with what it is
// read as. It reports false if they cannot be read.
func (d *Dialect) Meanings(c corpus.Case, output []byte) (numbers []Number, ok bool) {
	tokens, _ := d.tokens(output) // an absent label selects nothing
	r := reader{Dialect: d, left: tokens}
	r.onTake = func(part Part, taken []token) {
		for i, t := range taken {
			n := t.asNumber()
			n.Part = part.Word
			if part.IsTable() {
				n.Column = part.Columns[i%len(part.Columns)]
			}
			numbers = append(numbers, n)
		}
	}
	err := r.read(c, &problem.Answer{Has: d.Parts})
	return numbers, err == nil && len(r.left) == 0
}

func (t token) asNumber() Number {
	value, err := t.number()
	return Number{Start: t.end - len(t.text), End: t.end, Value: value, Whole: err == nil}
}
