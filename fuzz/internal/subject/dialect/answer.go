package dialect

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/internal/explain"
)

// Read returns the answer that some output gives to a case.
func (d *Dialect) Read(c corpus.Case, output []byte) (a problem.Answer, err error) {
	switch {
	case d.Layout.Answer != nil:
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
	case d.Layout.hasOpenList() || d.Parts&problem.Subset != 0:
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
				return nil, fmt.Errorf("the output has %s, too few for an answer of the form %s", explain.Count(int64(len(all)), "number"), cmp.Or(d.Answer, d.Layout.Answer[0].Word))
			} else if err != nil {
				return nil, err
			}
			answers = append(answers, a)
		}
		if len(r.left) > 0 {
			return nil, fmt.Errorf("the output has %s more than an answer of the form %s", explain.Count(int64(len(r.left)), "number"), cmp.Or(d.Answer, d.Layout.Answer[0].Word))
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
