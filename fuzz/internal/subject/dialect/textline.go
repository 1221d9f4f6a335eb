package dialect

import (
	"bytes"
	"fmt"
	"strconv"
	"unicode"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
)

// parseText reads the whole output of a process as an answer of the text protocol.
func (d *Dialect) parseText(c corpus.Case, output []byte) (problem.Answer, error) {
	output = bytes.TrimFunc(output, func(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' })
	if d.Parts == problem.Verdict {
		yes := bytes.EqualFold(output, []byte("yes"))
		if !yes && !bytes.EqualFold(output, []byte("no")) {
			return problem.Answer{}, fmt.Errorf("the answer must be yes or no, but is %s", explain.Quote(output))
		}
		return problem.Answer{Yes: yes, Job: -1}, nil
	}
	n := len(c.Instance.Jobs)
	rows := make([]int, 0, n)
	for word := range bytes.FieldsSeq(output) {
		number, err := strconv.Atoi(string(word))
		if err != nil {
			return problem.Answer{}, fmt.Errorf("the answer must be job numbers alone, but is %s", explain.Quote(output))
		}
		if number < 1 || number > n {
			return problem.Answer{}, fmt.Errorf("the order has job %d, but the jobs are numbered from 1 to %d", number, n)
		}
		rows = append(rows, number-1)
	}
	order := model.Order(rows...)
	return problem.Answer{Order: order, Job: -1}, c.Instance.ValidateSchedule(order)
}
