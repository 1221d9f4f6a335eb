package detect

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/subject/dialect"
)

// inputFigures are the single numbers that can be computed from a case without solving it.
var inputFigures = []struct {
	name string
	of   func(corpus.Case) int64
}{
	{sizeOfInput, corpus.Case.Size},
	{"the target", func(c corpus.Case) int64 { return c.Target }},
	{"the sum of the items", func(c corpus.Case) int64 { return sum(c.Items) }},
	{"the total length", func(c corpus.Case) int64 { return c.Instance.Length() }},
	{"the latest due date", func(c corpus.Case) (latest int64) {
		for _, j := range c.Instance.Jobs {
			latest = max(latest, j.D)
		}
		return latest
	}},
}

const sizeOfInput = "the size of the input"

func sum(numbers []int64) (total int64) {
	for _, n := range numbers {
		total += n
	}
	return total
}

// figureOfInput returns the name of the input figure that every number of a group equals, or "".
func figureOfInput(g *group, cases []*sample, exceptSize bool) string {
	for _, figure := range inputFigures {
		holds := g.most() > 0 && (figure.name != sizeOfInput || !exceptSize)
		for i, c := range cases {
			want := figure.of(c.Case) // 0 if the case has no such figure
			holds = holds && !slices.ContainsFunc(g.values[i], func(n int64) bool { return n != want || n == 0 })
		}
		if holds {
			return figure.name
		}
	}
	return ""
}

// The columns of an input that number its jobs or items, from 1 and from 0.
const numberingColumns = 2

// inputColumns returns the lists that a solver could echo, in the order of the input. The first
// ones only number the jobs or items.
func inputColumns(d *dialect.Dialect, c corpus.Case) [][]int64 {
	rows := make([]int, c.Size())
	columns := make([][]int64, numberingColumns)
	for row := range rows {
		rows[row] = row
		columns[0], columns[1] = append(columns[0], int64(row+1)), append(columns[1], int64(row))
	}
	if d.Problem.Space().Rows == domain.ItemRows {
		return append(columns, c.Items)
	}
	for _, field := range []string{"p", "d", "w", "level"} {
		columns = append(columns, d.Column(field, c, rows))
	}
	return columns
}

// echoesInput reports whether a group is made of whole columns of the input, in the order of
// the input or sorted by one field. Any other order may be that of a schedule.
func echoesInput(d *dialect.Dialect, g *group, cases []*sample, isResult bool) bool {
	columns := make([][][]int64, len(cases))
	for i, c := range cases {
		columns[i] = inputColumns(d, c.Case)
	}
	found := splitIntoColumns(g.values, columns)
	if found == nil {
		return false
	}
	width := len(found)
	onlyNumbering := width == 1 && found[0] < numberingColumns
	if width == 1 && !onlyNumbering {
		return true // lengths alone, say, do not show which job runs when
	}
	// always reports whether something holds for one column of the group in every case.
	always := func(holds func(values []int64, input [][]int64) bool) bool {
		for column := range width + 1 {
			ok := true
			for i := range cases {
				ok = ok && holds(columnOf(g.values[i], width, column), columns[i])
			}
			if ok {
				return true
			}
		}
		return false
	}
	asGiven := always(func(values []int64, input [][]int64) bool {
		return slices.ContainsFunc(input, func(column []int64) bool { return slices.Equal(values, column) })
	})
	switch {
	case onlyNumbering && (isResult || g.first.label == ""):
		return false
	case asGiven:
		return true
	case isResult:
		return false
	case !onlyNumbering:
		return always(func(values []int64, _ [][]int64) bool { return monotone(values) })
	}
	for field := numberingColumns; field < len(columns[0]); field++ {
		varies := slices.Min(columns[0][field]) < slices.Max(columns[0][field])
		sortedByField := func(numbers []int64, input [][]int64) bool {
			keys := make([]int64, len(numbers))
			for i, number := range numbers {
				keys[i] = input[field][number-input[found[0]][0]]
			}
			return monotone(keys)
		}
		if varies && always(sortedByField) {
			return true
		}
	}
	return false
}

// splitIntoColumns returns the columns of the input that make up the values of every case,
// in any order. It returns nil if some values are left over.
func splitIntoColumns(values [][]int64, columns [][][]int64) (found []int) {
	left := values
	for column := 0; column < len(columns[0]); {
		fewer := make([][]int64, len(left))
		ok := true
		for i := 0; ok && i < len(left); i++ {
			fewer[i], ok = without(left[i], columns[i][column])
		}
		if ok {
			left, found = fewer, append(found, column) // the same column may come again
		} else {
			column++
		}
	}
	if slices.ContainsFunc(left, func(numbers []int64) bool { return len(numbers) > 0 }) {
		return nil
	}
	return found
}

// without returns some numbers with one copy of each of the others removed. It reports false if one of those is
// missing.
func without(numbers, others []int64) ([]int64, bool) {
	numbers = slices.Clone(numbers)
	for _, n := range others {
		at := slices.Index(numbers, n)
		if at < 0 {
			return nil, false
		}
		numbers = slices.Delete(numbers, at, at+1)
	}
	return numbers, true
}

// columnOf returns a column of a table that is listed row by row. If column equals width, it treats the table as
// listed column by column instead, and returns the first column.
func columnOf(cells []int64, width, column int) (values []int64) {
	if column == width {
		return cells[:len(cells)/width]
	}
	for at := column; at < len(cells); at += width {
		values = append(values, cells[at])
	}
	return values
}

func monotone(values []int64) bool {
	reversed := slices.Clone(values)
	slices.Reverse(reversed)
	return slices.IsSorted(values) || slices.IsSorted(reversed)
}
