package jobfile

import (
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/model/jobfile/internal/jsonscan"
)

// use records that the numbers of a value have been read or explained.
func (doc *document) use(v jsonscan.Value) { doc.used = append(doc.used, v) }

// warnUnusedKeys names the key of every other number in the document.
func (doc *document) warnUnusedKeys() {
	slices.SortFunc(doc.used, func(a, b jsonscan.Value) int { return a.Start - b.Start })
	var keys []string
	at := 0
	for _, v := range append(doc.used, jsonscan.Value{Start: len(doc.text)}) {
		if v.Start > at {
			for key := range jsonscan.NumberKeys(doc.text[at:v.Start]) {
				if key = quote(key); len(keys) <= mostListed && !slices.Contains(keys, key) {
					keys = append(keys, key)
				}
			}
		}
		at = max(at, v.End)
	}
	if keys != nil {
		doc.warn("the numbers under %s were not used", listSome(keys))
	}
}

// isOurs reports whether an object is a corpus entry, a report or a case of the
// reduction, whose other keys are a record and no part of the problem.
func isOurs(ms []member) bool {
	has := func(key string) bool { _, found := find(ms, key); return found }
	return has("claim") || has("claims") || has("items") && has("target")
}

// explainSibling deals with a member beside some jobs that is known to bear on the answer,
// or that says nothing new.
func (doc *document) explainSibling(m member, jobs int) {
	text, meaning := jsonscan.Text(doc.text, m.Value), doc.meaning(m.key)
	switch r := meaning.role; {
	case r == roleMachine && text == "1", r != roleMachine && outsideModel[r] != "" && !hasEffect(text):
	case r == roleIndex && m.Kind == jsonscan.Array && doc.countsUp(m):
	case namesSize(m.key) && (text == strconv.Itoa(jobs) || text == "1.."+strconv.Itoa(jobs)):
	case outsideModel[r] != "" && hasEffect(text) && (r != roleMachine || m.Kind == jsonscan.Number || strings.Contains(text, ",")):
		doc.warn("%s are not part of the model, so the key %s was ignored", outsideModel[r], quote(m.key))
	case meaning.rank == vague || m.Kind == jsonscan.Null:
		return
	case r == roleD, (r == roleLevel || r == roleWeight) && (m.Kind.Nested() || !strings.HasSuffix(m.key, "s")):
		doc.warn("the key %s beside the jobs was ignored; %s are read from each job", quote(m.key), roleWords[r].plural)
	default:
		return
	}
	doc.use(m.Value)
}

// countsUp reports whether an array is 0, 1, 2 and so on, as the index of a data frame is.
func (doc *document) countsUp(m member) bool {
	s := jsonscan.New(doc.text, m.Start)
	for i := range s.Elements() {
		if jsonscan.Text(doc.text, s.Next()) != strconv.Itoa(i) {
			return false
		}
	}
	return true
}
