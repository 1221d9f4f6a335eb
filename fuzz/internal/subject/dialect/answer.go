package dialect

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
)

// The words of an answer's layout that claim nothing.
const (
	size = "size"
	skip = "-"
)

// claims holds the other words, and what each claims.
var claims = []struct {
	word string
	part problem.Parts
}{
	{"order", problem.Order}, {"on-time", problem.OnTime}, {"tardy", problem.OnTime}, {"value", problem.Value}, {"on-time-value", problem.OnTimeValue},
	{"on-time-count", problem.Count}, {"lateness", problem.Lateness}, {"yes-no", problem.Verdict}, {"subset", problem.Subset}, {"subset-values", problem.Subset},
}

// unsized reports whether a part is a list whose length the case does not give.
func unsized(word string) bool {
	return word == "on-time" || word == "tardy" || strings.HasPrefix(word, "subset")
}

// setAnswer reads the layout. A solver that is not described keeps its protocol's answer.
func (d *Dialect) setAnswer(described bool) (err error) {
	d.Parts = d.Problem.Usual()
	if !described && d.Answer+d.After+d.Match == "" && !d.FromZero && d.Problem.Input() != domain.Items {
		return nil
	}
	var known []string
	for _, c := range claims {
		if d.Problem.Allows()&c.part != 0 {
			known = append(known, c.word)
		}
	}
	if d.layout, err = words("--answer", cmp.Or(d.Answer, known[0]), append(known, size, skip)); err != nil {
		return err
	}
	d.Parts = 0
	for i, word := range d.layout {
		for _, c := range claims {
			if c.word == word && d.Parts&c.part != 0 {
				return fmt.Errorf("in --answer, %s says what an earlier part does; give the first, and pick it out with --match", word)
			} else if c.word == word {
				d.Parts |= c.part
			}
		}
		next := strings.Join(d.layout[i+1:min(i+2, len(d.layout))], "")
		if word == size && !unsized(next) && next != "order" && (next != "value" || !d.Problem.ByLevel()) {
			return errors.New("in --answer, size must come just before a list")
		}
		if unsized(word) && (i == 0 || d.layout[i-1] != size) {
			d.open = true
		}
	}
	if d.Parts == 0 {
		return errors.New("--answer has nothing to check")
	}
	if d.Parts&(problem.Count|problem.Order|problem.OnTime) == problem.Count && d.tells("p") {
		return errors.New("optimal schedules can differ in their on-time-count, unless every length is 1; skip it with -")
	}
	if d.Match != "" {
		if d.match, err = regexp.Compile(d.Match); err != nil {
			return fmt.Errorf("--match: %w", err)
		}
	}
	return nil
}

// Read returns the answer that some output gives to a case.
func (d *Dialect) Read(c corpus.Case, output []byte) (a problem.Answer, err error) {
	switch {
	case d.layout != nil:
		var answers []problem.Answer
		if answers, err = d.readAll([]corpus.Case{c}, output); err == nil {
			a = answers[0]
		}
	case d.JSON:
		a, err = d.parseJSON(c, output)
	default:
		a, err = d.parseText(c, output)
	}
	a.Has, a.Output = d.Parts, output
	return a, err
}

// ErrNoSplit says that the answers in a batch's output cannot be told apart, which
// is no fault of the solver.
var ErrNoSplit = errors.New("the output does not split into answers")

// ReadBatch returns the answers that some output gives to several cases.
func (d *Dialect) ReadBatch(cases []corpus.Case, output []byte) (answers []problem.Answer, err error) {
	var pieces [][]byte
	switch {
	case len(cases) == 1:
		pieces = [][]byte{output}
	case d.After != "":
		pieces = bytes.Split(output, []byte(d.After))[1:]
		for i, piece := range pieces {
			pieces[i] = append([]byte(d.After), piece...)
		}
	case d.open || d.Parts&problem.Subset != 0:
		pieces = slices.Collect(bytes.Lines(output))
	default:
		return d.readAll(cases, output)
	}
	if len(pieces) != len(cases) {
		return nil, ErrNoSplit
	}
	for i, c := range cases {
		a, err := d.Read(c, pieces[i])
		if err != nil && len(cases) > 1 && d.After != "" {
			return nil, ErrNoSplit // the piece may run on into the next case's trace
		} else if err != nil {
			return nil, err
		}
		a.Output, answers = output, append(answers, a)
	}
	return answers, nil
}

// readAll reads answers that follow one another, and must use up the output.
func (d *Dialect) readAll(cases []corpus.Case, output []byte) (answers []problem.Answer, err error) {
	all, absent := d.tokens(output)
	read := func(everyLevel bool) (answers []problem.Answer, err error) {
		r := reader{Dialect: d, left: all, everyLevel: everyLevel}
		for _, c := range cases {
			a := problem.Answer{Has: d.Parts, Job: -1, Output: output}
			if err := r.read(c, &a); errors.Is(err, errShort) {
				return nil, fmt.Errorf("the output has %s, too few for an answer of the form %s", explain.Count(int64(len(all)), "number"), strings.Join(d.layout, ","))
			} else if err != nil {
				return nil, err
			}
			answers = append(answers, a)
		}
		if len(r.left) > 0 {
			return nil, fmt.Errorf("the output has %s more than an answer of the form %s", explain.Count(int64(len(r.left)), "number"), strings.Join(d.layout, ","))
		}
		return answers, nil
	}
	if answers, err = read(false); err != nil && d.Problem.ByLevel() {
		if answers, other := read(true); other == nil {
			return answers, nil
		}
	}
	if err != nil {
		all, _ = d.tokens(withoutThousands(output))
		if answers, other := read(false); other == nil {
			return answers, nil
		}
		return nil, cmp.Or(absent, err) // with no label there may still be an empty list
	}
	return answers, nil
}

// A reader takes the parts of answers from the front of a list of tokens.
type reader struct {
	*Dialect
	left       []token
	everyLevel bool // a value by level has a place for the levels that have no job too
}

var errShort = errors.New("too few numbers")

// length returns how many tokens a part has, taking an unsized list to have none.
func (r *reader) length(c corpus.Case, word string) int {
	switch {
	case unsized(word):
		return 0
	case word == "order":
		return len(c.Instance.Jobs)
	case word == "value" && r.Problem.ByLevel() && r.everyLevel:
		return slices.Max(c.Instance.Levels())
	case word == "value" && r.Problem.ByLevel():
		return len(c.Instance.Levels())
	}
	return 1
}

func (r *reader) read(c corpus.Case, a *problem.Answer) (err error) {
	stated := int64(-1)
	for i, word := range r.layout {
		n := int64(r.length(c, word))
		switch {
		case word == size && a.Has&problem.Subset != 0 && len(r.left) == 0:
			return nil // there is no subset to give the size of
		case unsized(word) && stated >= 0:
			n = stated
		case unsized(word):
			n = int64(len(r.left))
			for _, later := range r.layout[i+1:] {
				n -= int64(r.length(c, later))
			}
		case stated >= 0 && stated != n:
			return fmt.Errorf("the size is given as %d, but the %s has %s", stated, word, explain.Count(n, "number"))
		}
		if n < 0 || n > int64(len(r.left)) {
			return errShort
		}
		taken := r.left[:n]
		if r.left, stated = r.left[n:], -1; word == skip {
			continue
		} else if word == "yes-no" {
			if a.Yes, err = taken[0].yes(); err != nil {
				return err
			}
			continue
		}
		numbers := make([]int64, n)
		for k, t := range taken {
			if numbers[k], err = t.number(); err != nil {
				return err
			}
		}
		if word == size {
			stated = max(numbers[0], 0) // -1 is a usual way to say that there is no list
		} else if err := r.set(c, a, word, numbers); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) set(c corpus.Case, a *problem.Answer, word string, numbers []int64) (err error) {
	if unsized(word) { // -1 stands for an empty slot, or for no list
		numbers = slices.DeleteFunc(numbers, func(n int64) bool { return n == -1 })
	}
	switch word {
	case "order":
		var rows []int
		rows, err = r.rowsOf(numbers, len(c.Instance.Jobs), "order", "job")
		a.Order = model.Order(rows...)
	case "on-time":
		a.Rows, err = r.rowsOf(numbers, len(c.Instance.Jobs), "list of on-time jobs", "job")
	case "tardy":
		var tardy []int
		tardy, err = r.rowsOf(numbers, len(c.Instance.Jobs), "list of tardy jobs", "job")
		slices.Sort(tardy)
		for row := range c.Instance.Jobs {
			if _, late := slices.BinarySearch(tardy, row); !late {
				a.Rows = append(a.Rows, row)
			}
		}
	case "subset":
		a.Rows, err = r.rowsOf(numbers, len(c.Items), "subset", "item")
	case "subset-values":
		unused := slices.Clone(c.Items)
		for _, n := range numbers {
			row := slices.Index(unused, n)
			if row < 0 || n == 0 {
				return fmt.Errorf("the subset has %d more often than the items do", n)
			}
			unused[row], a.Rows = 0, append(a.Rows, row)
		}
	case "value":
		if a.Value = numbers; r.everyLevel {
			a.Value = nil
			for _, level := range c.Instance.Levels() {
				a.Value, numbers[level-1] = append(a.Value, numbers[level-1]), 0
			}
			if slices.ContainsFunc(numbers, func(n int64) bool { return n != 0 }) {
				return errors.New("a level with no job has a value")
			}
		}
	case "on-time-value":
		a.OnTimeValue = numbers[0]
	case "on-time-count":
		a.Count = numbers[0]
	case "lateness":
		a.Lateness = numbers[0]
	}
	return err
}

// rowsOf turns numbers from the base into distinct rows.
func (d *Dialect) rowsOf(numbers []int64, n int, list, noun string) ([]int, error) {
	rows, seen := make([]int, len(numbers)), make([]bool, n)
	for k, number := range numbers {
		if number < d.base() || number-d.base() >= int64(n) {
			return nil, fmt.Errorf("the %s has %s %d, but the %[2]ss are numbered from %[4]d to %d", list, noun, number, d.base(), int64(n)-1+d.base())
		}
		if rows[k] = int(number - d.base()); seen[rows[k]] {
			return nil, fmt.Errorf("the %s repeats %s %d", list, noun, number)
		}
		seen[rows[k]] = true
	}
	return rows, nil
}
