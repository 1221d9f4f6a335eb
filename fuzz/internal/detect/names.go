package detect

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
)

// A term is a family of words, and the fields, columns or parts that they can name.
type term struct {
	words func() *regexp.Regexp
	means []string
}

// jobTerms name the numbers of one job. Single letters name nothing: p is as often a profit
// as a length, and d a duration as a due date.
var jobTerms = []term{
	{pattern(`\b(ids?|names?|labels?)\b`), []string{"id", "place"}},
	{pattern(`\b(dur|durations?|lengths?|processing|proc|burst|takes)\b`), []string{"p"}},
	{pattern(`\b(dead|dead ?lines?|dues?|duedates?|ddl|last ?day)\b`), []string{"d"}},
	{pattern(`\b(profits?|penalty|penalties|rewards?)\b`), []string{"w"}},
	{pattern(`\bweights?\b`), []string{"w", "p"}}, // in a knapsack, the weight is the length
	{pattern(`\b(levels?|priority|priorities)\b`), []string{"level", "w"}},
}

// timeTerms name the columns of a table that follow from the schedule.
var timeTerms = []term{
	{pattern(`\b(start(s|ed|ing)?|begins?|beginning|began)\b`), []string{"start"}},
	{pattern(`\b(end(s|ed|ing)?|finish(es|ed|ing)?|complet(es|ed|ion))\b`), []string{"end"}},
	{pattern(`\b(late|lateness|tardy|tardiness|delay)\b`), []string{"lateness", "tardiness"}},
}

// countTerms distinguish the tardy jobs from those on time, in a figure or a list. A negation may turn either into
// the other.
var countTerms = []term{
	{pattern(`\b(late|tardy|overdue|missed|penalty|lost|loss|rejected|dropped)\b`), []string{"value", "tardy"}},
	{pattern(`\b(on ?time|in time|profit|kept|selected|accepted)\b`), []string{"on-time-value", "on-time-count", "on-time"}},
	{pattern(`\b(schedul\w*|sequence|order|minimi[sz]\w*|not?|non|without|avoid\w*|saved?|total|all|of$)\b`), nil},
}

// aggregate matches the words for a figure that is not a maximum.
var (
	aggregate = pattern(`\b(total|sum|average|avg|mean|count|number of)\b`)
	maximum   = pattern(`\b(l ?max|t ?max|max\w*|greatest|largest|worst)\b`)
	wordStart = pattern(`(\p{Ll})(\p{Lu})`)
	nonLetter = pattern(`\PL+`)
)

// plainWords turns dueDate, due_date and "Due date:" into "due date".
func plainWords(name string) string {
	spaced := wordStart().ReplaceAllString(name, "$1 $2")
	return strings.ToLower(strings.TrimSpace(nonLetter().ReplaceAllString(spaced, " ")))
}

// allows reports whether a name can have the given meaning. A name that matches none of the terms can mean
// anything, and so can one that matches a term with no meanings.
func allows(terms []term, name, meaning string) bool {
	words, named := plainWords(name), false
	for _, t := range terms {
		if !t.words().MatchString(words) {
			continue
		}
		if t.means == nil || slices.Contains(t.means, meaning) {
			return true
		}
		named = true
	}
	return !named
}

// namesAllow reports whether a function's names for the fields agree with an input.
func namesAllow(names, fields []string) bool {
	if slices.Contains(fields, "items") {
		return true // the driver places the items and the target by their names
	}
	for i, name := range names[:min(len(names), len(fields))] {
		if !allows(jobTerms, name, fields[i]) {
			return false
		}
	}
	return true
}

// wordsAllow reports whether the words printed beside a number agree with what it is read as.
func (s *session) wordsAllow(words string, n dialect.Number) bool {
	switch {
	case n.Skipped() || n.Part == dialect.Size:
		return true
	case n.Column != "":
		return allows(slices.Concat(jobTerms, timeTerms), words, n.Column)
	case n.Part == "order" || s.problem.Allows()&problem.Verdict != 0:
		return true
	case s.problem.Allows()&problem.OnTime != 0:
		return allows(countTerms, words, n.Part)
	}
	plain := plainWords(words)
	return !aggregate().MatchString(plain) || maximum().MatchString(plain)
}

// contradiction checks a reading against the words printed beside the numbers. If those always contradict one of
// its parts or columns, it returns a sentence that says so, and otherwise "". It never contradicts an answer that
// the user has described.
func (s *session) contradiction(r *reading, probes []*sample) string {
	if s.given.Answer != "" || r.dialect.Object() {
		return ""
	}
	type role struct{ part, column string }
	var roles []role
	against, agreed := map[role]string{}, map[role]bool{}
	for _, c := range probes {
		meanings := meaningsByEnd(r.dialect, c)
		for _, p := range c.numbers {
			n, read := meanings[p.End]
			words := strings.TrimSpace(p.words())
			if n.Column != "" && p.beside && p.direct {
				words = p.label // what follows the last column, such as "on time", is not its name
			} else if n.Column != "" {
				words = ""
			}
			key := role{n.Part, n.Column}
			switch {
			case !read || words == "" && n.Column == "":
			case s.wordsAllow(words, n):
				agreed[key] = true
			case against[key] == "":
				against[key], roles = words, append(roles, key)
			}
		}
	}
	for _, key := range roles {
		if !agreed[key] {
			return fmt.Sprintf("Its answers would be right as --answer %s, but it prints %q beside what that reads as %s.",
				r.Answer, against[key], s.nounFor(key.part, key.column))
		}
	}
	return ""
}

// meaningsByEnd returns the numbers that a dialect reads in a reply, by the offset of their
// ends. It is nil if the reply cannot be read.
func meaningsByEnd(d *dialect.Dialect, c *sample) map[int]dialect.Number {
	numbers, ok := d.Meanings(c.Case, c.Output)
	if !ok || c.Fault != "" {
		return nil
	}
	byEnd := make(map[int]dialect.Number, len(numbers))
	for _, n := range numbers {
		byEnd[n.End] = n
	}
	return byEnd
}
