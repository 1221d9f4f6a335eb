package vocab

import (
	"strings"
	"sync"
)

// A Label is what the first cell of a row suggests about the row.
type Label int

// The labels.
const (
	NoLabel       Label = iota
	MentionsTotal       // "Total assembly", which may well be a job
	Statistic           // "Average" or "Max"
	Total               // "Total" or "Grand total:"
)

var labels = sync.OnceValue(func() map[string]Label {
	all := map[string]Label{}
	for kind, words := range map[Label]Set{Total: totalWords, Statistic: statisticWords} {
		for word := range strings.FieldsSeq(string(words)) {
			all[word] = kind
		}
	}
	return all
})

// LabelOf returns what a cell suggests.
func LabelOf(text string) Label {
	if len(text) < 2 || len(text) > 60 {
		return NoLabel
	}
	// Most ids end in a digit, and are passed over at once.
	if last := text[len(text)-1]; '0' <= last && last <= '9' && !strings.Contains(text, " ") {
		return NoLabel
	}
	text = strings.TrimPrefix(strings.ToLower(strings.Trim(text, "*_:. ")), "grand ")
	first, _, severalWords := strings.Cut(text, " ")
	if severalWords && (labels()[first] == Total || strings.HasSuffix(text, " total")) {
		return MentionsTotal
	}
	return labels()[text]
}
