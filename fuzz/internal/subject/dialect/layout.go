package dialect

import (
	"slices"
	"strings"

	"example.com/hiersched/fuzz/internal/problem"
)

// A Layout is the parsed form of --fields and --answer.
type Layout struct {
	Fields []string // of the input, in order
	Answer []Part   // of the output, in order; nil if the answer is that of a protocol
}

// A Part is one item of --answer: a number, a list, or a table such as order:id+start.
type Part struct {
	Word    string
	Columns []string // of a table; nil for any other part
	Given   bool     // the lines of the table are in the order of the input
}

// The words of --answer that claim nothing about the solution.
const (
	Size = "size" // the length of the list that follows
	Skip = "-"    // a number that is not read
)

// given is the pseudo-column which says that a table's lines are in the order of the input.
const given = "given"

// answerWords holds the other words, and what each claims. The first that a problem
// allows is its default.
var answerWords = []struct {
	word   string
	claims problem.Parts
}{
	{"order", problem.Order},
	{"on-time", problem.OnTime},
	{"tardy", problem.OnTime},
	{"value", problem.Value},
	{"on-time-value", problem.OnTimeValue},
	{"on-time-count", problem.Count},
	{"lateness", problem.Lateness},
	{"yes-no", problem.Verdict},
	{"subset", problem.Subset},
	{"subset-values", problem.Subset},
	{"subsets-values", problem.Subset},
}

// ParseLayout splits the values of --fields and --answer. It accepts any words, since
// which are allowed depends on the problem, and [New] checks that.
func ParseLayout(fields, answer string) Layout {
	layout := Layout{Fields: split(fields, ",")}
	for _, text := range split(answer, ",") {
		word, columns, isTable := strings.Cut(text, ":")
		part := Part{Word: word}
		if isTable {
			part.Columns = []string{}
			for column := range strings.SplitSeq(columns, "+") {
				column = strings.TrimSpace(column)
				if column == given {
					part.Given = true
				} else {
					part.Columns = append(part.Columns, column)
				}
			}
		}
		layout.Answer = append(layout.Answer, part)
	}
	return layout
}

func split(list, separator string) (words []string) {
	if list == "" {
		return nil
	}
	for word := range strings.SplitSeq(list, separator) {
		words = append(words, strings.TrimSpace(word))
	}
	return words
}

// FormatAnswer returns the value of --answer that has these parts.
func FormatAnswer(parts ...Part) string {
	words := make([]string, len(parts))
	for i, part := range parts {
		words[i] = part.String()
	}
	return strings.Join(words, ",")
}

// Sends reports whether a field is among those of the input.
func (l Layout) Sends(field string) bool { return slices.Contains(l.Fields, field) }

// Has reports whether the answer has a part with one of these words.
func (l Layout) Has(words ...string) bool {
	return slices.ContainsFunc(l.Answer, func(p Part) bool { return slices.Contains(words, p.Word) })
}

// HasColumn reports whether the answer has a table with one of these columns.
func (l Layout) HasColumn(columns ...string) bool {
	return slices.ContainsFunc(l.Answer, func(p Part) bool { return p.HasColumn(columns...) })
}

// Claims returns all that the answer claims.
func (l Layout) Claims() (parts problem.Parts) {
	for _, part := range l.Answer {
		parts |= part.Claims()
	}
	return parts
}

// hasOpenList reports whether the answer has a list that takes whatever numbers are left.
func (l Layout) hasOpenList() bool {
	for i, part := range l.Answer {
		if part.Unsized() && (i == 0 || l.Answer[i-1].Word != Size) {
			return true
		}
	}
	return false
}

// String returns the part as --answer spells it.
func (p Part) String() string {
	switch {
	case p.Given:
		return p.Word + ":" + strings.Join(append([]string{given}, p.Columns...), "+")
	case p.IsTable():
		return p.Word + ":" + strings.Join(p.Columns, "+")
	}
	return p.Word
}

// Claims returns what the part claims, which is nothing for a size or a skipped number.
func (p Part) Claims() problem.Parts {
	for _, known := range answerWords {
		if known.word == p.Word {
			return known.claims
		}
	}
	return 0
}

// IsTable reports whether the part is a list of jobs with named columns.
func (p Part) IsTable() bool { return p.Columns != nil }

// HasColumn reports whether the part is a table with one of these columns.
func (p Part) HasColumn(columns ...string) bool {
	return slices.ContainsFunc(columns, func(column string) bool { return slices.Contains(p.Columns, column) })
}

// Unsized reports whether the part is a list whose length the case does not give.
func (p Part) Unsized() bool { return p.Claims()&(problem.OnTime|problem.Subset) != 0 }

// width returns how many numbers each entry of the part has.
func (p Part) width() int { return max(len(p.Columns), 1) }
