package jsondoc

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/internal/reading/format/jsonscan"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// use records that the numbers of a value have been read or explained.
func (d *document) use(v jsonscan.Value) { d.used = append(d.used, v) }

// warnUnusedKeys names the key of every other number in the document.
func (d *document) warnUnusedKeys() {
	slices.SortFunc(d.used, func(a, b jsonscan.Value) int { return a.Start - b.Start })
	var unused []string
	at := 0
	for _, v := range append(d.used, jsonscan.Value{Start: len(d.text)}) {
		if v.Start > at {
			for key := range jsonscan.NumberKeys(d.text[at:v.Start]) {
				quoted := message.Quote(key)
				if len(unused) <= message.MostListed && !slices.Contains(unused, quoted) {
					unused = append(unused, quoted)
				}
			}
		}
		at = max(at, v.End)
	}
	if unused != nil {
		d.Log.Warn("the numbers under %s were not used", message.List(unused))
	}
}

// isOwnRecord reports whether an object is a corpus entry, a report or a case of the reduction,
// whose other keys are no part of the problem.
func isOwnRecord(members []member) bool {
	return has(members, "claim") || has(members, "claims") || has(members, "items") && has(members, "target")
}

// explainSibling handles a member beside a table of jobs that is redundant, or that is known to affect the answer.
// The latter adds a warning to the table.
func (d *document) explainSibling(m member, t *table.Table) {
	text, meaning := jsonscan.Text(d.text, m.Value), d.Names.Meaning(m.key)
	role, jobs := meaning.Role, strconv.Itoa(t.Rows())
	warn := func(format string, args ...any) { t.Warnings = append(t.Warnings, fmt.Sprintf(format, args...)) }
	severalMachines := role == vocab.Machine && vocab.HasEffect(text) && (m.Kind == jsonscan.Number || strings.Contains(text, ","))
	countsLevels := !m.Kind.Nested() && strings.HasSuffix(m.key, "s") // as "levels": 3 does
	switch {
	case role == vocab.Machine && text == "1":
	case role != vocab.Machine && role.OutsideModel() && !vocab.HasEffect(text):
	case role == vocab.Index && m.Kind == jsonscan.Array && d.countsUp(m):
	case vocab.NamesSize(m.key) && (text == jobs || text == "1.."+jobs):
	case severalMachines, role != vocab.Machine && role.OutsideModel():
		warn("%s are not part of the model, so the key %s was ignored", role.Plural(), message.Quote(m.key))
	case meaning.Rank == vocab.Vague || m.Kind == jsonscan.Null:
		return
	case role == vocab.Due, (role == vocab.Level || role == vocab.Weight) && !countsLevels:
		warn("the key %s beside the jobs was ignored; %s are read from each job", message.Quote(m.key), role.Plural())
	default:
		return
	}
	d.use(m.Value)
}

// countsUp reports whether an array is 0, 1, 2 and so on, as the index of a data frame is.
func (d *document) countsUp(m member) bool {
	s := jsonscan.New(d.text, m.Start)
	for i := range s.Elements() {
		if jsonscan.Text(d.text, s.Next()) != strconv.Itoa(i) {
			return false
		}
	}
	return true
}
