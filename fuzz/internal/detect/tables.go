package detect

import (
	"regexp"
	"slices"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
)

// tables lists the answers with a table that the outputs might be. There are too many
// to try all, so each column is named from the numbers that the probes' one right order
// would put in it. The guess has no answer yet.
func (pr *prober) tables(text Guess, probes []corpus.Case, outputs [][]byte) (answers []string) {
	if pr.problem.Allows()&problem.Order == 0 {
		return nil
	}
	d, _, err := pr.dialect(text)
	if err != nil {
		return nil
	}
	numbers, lists := make([][]int64, len(probes)), map[string][][]int{}
	for i, c := range probes {
		order, onTime := rightOrder(c)
		numbers[i] = d.Numbers(outputs[i])
		for list, rows := range map[string][]int{"order": order, "on-time": order[:onTime], "tardy": order[onTime:]} {
			lists[list] = append(lists[list], rows)
		}
	}
	for _, list := range []string{"order", "on-time", "tardy"} {
		rows := lists[list]
		for width := 1; width <= len(dialect.Columns) && len(rows[0]) > 0; width++ {
			others := len(numbers[0]) - width*len(rows[0])
			for before := 0; before <= others && others <= mostOthers; before++ {
				// names reports whether a column has, in any order, what a name would put in it.
				names := func(column int, name string) bool {
					for i, c := range probes {
						if len(numbers[i]) != others+width*len(rows[i]) {
							return false
						}
						got, want := make([]int64, len(rows[i])), d.Column(name, c, rows[i])
						for line := range got {
							got[line] = numbers[i][before+line*width+column]
						}
						slices.Sort(got)
						if slices.Sort(want); !slices.Equal(got, want) {
							return false
						}
					}
					return true
				}
				for _, columns := range headings(width, names) {
					answers = append(answers, framed(pr.problem, list, columns, before, others-before)...)
				}
			}
		}
	}
	return answers
}

// rightOrder returns the rows of a probe by due date, of which so many first are on time.
func rightOrder(c corpus.Case) (rows []int, onTime int) {
	jobs, end := c.Instance.Jobs, int64(0)
	for row := range jobs {
		rows = append(rows, row)
	}
	slices.SortStableFunc(rows, func(a, b int) int {
		if jobs[a].D == jobs[b].D && c.Weights != nil {
			return int(c.Weights[b] - c.Weights[a])
		}
		return domain.ByDue(&jobs[a], &jobs[b])
	})
	for _, row := range rows {
		if end += jobs[row].P; end <= jobs[row].D {
			onTime++
		}
	}
	return rows, onTime
}

// headings lists the ways of giving each column a name of its own that it may have.
func headings(width int, names func(column int, name string) bool) [][]string {
	all := [][]string{nil}
	for column := range width {
		var longer [][]string
		for _, name := range dialect.Columns {
			if len(all) == 0 || !names(column, name) {
				continue
			}
			for _, heading := range all {
				if !slices.Contains(heading, name) {
					longer = append(longer, append(slices.Clip(heading), name))
				}
			}
		}
		all = longer
	}
	return all
}

// mostOthers bounds the single numbers around a table.
const mostOthers = 2

// framed lists the answers that have a table between so many single numbers.
func framed(p problem.Problem, list string, columns []string, before, after int) (answers []string) {
	tables := []string{list + ":" + strings.Join(columns, "+")}
	if slices.Equal(columns, []string{"id"}) {
		return nil // a plain list
	} else if !slices.Contains(columns, "id") {
		tables = append(tables, dialect.Part{Word: list, Columns: columns, Given: true}.String())
	}
	for _, others := range append(figures(p), "") {
		if words := strings.FieldsFunc(others, func(r rune) bool { return r == ',' }); len(words) == before+after {
			for _, table := range tables {
				answers = append(answers, strings.Join(slices.Insert(slices.Clone(words), before, table), ","))
			}
		}
	}
	return answers
}

// slip returns what is said of the first table on a harder case that contradicts itself, if any.
func (pr *prober) slip(d *dialect.Dialect, b domain.Bounds) string {
	for _, c := range tieBreakers(pr.problem, b) {
		if a, ok := pr.read(d, c); ok && a.Slip != "" {
			return a.Slip
		}
	}
	return ""
}

// withoutSlip returns the readings that skip one column of a fit's table, and then have no slip.
func (pr *prober) withoutSlip(f fit) (guesses []Guess) {
	for _, at := range regexp.MustCompile(`[:+](\w+)`).FindAllStringSubmatchIndex(f.Answer, -1) {
		g := f.Guess
		g.Answer = f.Answer[:at[2]] + "-" + f.Answer[at[3]:]
		if d, _, err := pr.dialect(g); err == nil && pr.slip(d, f.bounds) == "" && pr.right(d, Probes(pr.problem, f.bounds)...) {
			guesses = append(guesses, g)
		}
	}
	return guesses
}
