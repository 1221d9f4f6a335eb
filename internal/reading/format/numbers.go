package format

import (
	"strings"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/table"
)

// A wordList is the words of a benchmark file, in which only its position says what a word means.
type wordList struct {
	text  string
	spans [][2]uint32 // where each word starts and ends
}

func splitWords(text string) (wordList, error) {
	words := wordList{text: text}
	end := 0
	for word := range strings.FieldsSeq(text) {
		if len(words.spans) == 3*table.MaxRows {
			return words, table.ErrRows
		}
		start := end + strings.Index(text[end:], word)
		end = start + len(word)
		words.spans = append(words.spans, [2]uint32{uint32(start), uint32(end)})
	}
	return words, nil
}

func (w wordList) len() int { return len(w.spans) }

func (w wordList) word(i int) string { return w.text[w.spans[i][0]:w.spans[i][1]] }

func (w wordList) line(i int) int { return message.Line(w.text, int(w.spans[i][0])) }

// jobs returns a table of n jobs. For each job, place gives the indexes of the words that are
// its length, its weight and its due date.
func (w wordList) jobs(n int, place func(job int) [3]int) (*table.Table, error) {
	t := table.New(w.text, n, 3*n)
	t.Origin, t.Offsets, t.Names = table.FromFixed, true, []string{"p", "weight", "d"}
	for job := range n {
		indexes := place(job)
		for column, i := range indexes {
			t.Put(column, t.Span(int(w.spans[i][0]), int(w.spans[i][1]), table.Native))
		}
		if err := t.EndRow(int(w.spans[indexes[0]][0]), len(indexes)); err != nil {
			return nil, err
		}
	}
	return t, nil
}
