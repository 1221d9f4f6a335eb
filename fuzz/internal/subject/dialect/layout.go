package dialect

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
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
	{"subsets-values", problem.Subset},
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
	parts := strings.Split(cmp.Or(d.Answer, known[0]), ",")
	d.tables = map[string]*table{}
	for i, part := range parts {
		if list, columns, ok := strings.Cut(strings.TrimSpace(part), ":"); ok {
			if d.tables[list], err = d.newTable(list, columns); err != nil {
				return err
			}
			parts[i] = list
		}
	}
	if d.layout, err = words("--answer", strings.Join(parts, ","), append(known, size, skip)); err != nil {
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
