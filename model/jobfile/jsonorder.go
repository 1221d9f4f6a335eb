package jobfile

import (
	"errors"
	"fmt"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile/internal/jsonscan"
)

// orderAt reads an array of ids and {"id","count"} runs, or a string as in --order.
func (doc *document) orderAt(v jsonscan.Value) orderSource {
	return func(in model.Instance, renamed bool) (s model.Schedule, err error) {
		switch {
		case renamed:
			err = errors.New("the order is ambiguous, because ids are repeated; give each job its own id")
		case v.Kind == jsonscan.Array:
			s, err = doc.runs(in, v)
		case v.Kind == jsonscan.String || v.Kind == jsonscan.Escaped:
			s, err = ParseOrder(in, jsonscan.Text(doc.text, v))
		default:
			err = errors.New(`the order must be a list of ids, such as ["a",{"id":"c","count":5}]`)
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", jsonscan.Line(doc.text, v.Start), err)
		}
		return s, nil
	}
}

func (doc *document) runs(in model.Instance, v jsonscan.Value) (model.Schedule, error) {
	rows, err := in.Index()
	if err != nil {
		return nil, err
	}
	order := make(model.Schedule, 0, len(in.Jobs))
	s := jsonscan.New(doc.text, v.Start)
	for k := range s.Elements() {
		if k == maxRuns {
			return nil, errors.New("the order has more than 20 million runs, which is the limit")
		}
		id, count, err := doc.run(s)
		if err != nil {
			return nil, fmt.Errorf("place %d of the order %w", k+1, err)
		}
		row, known := rows[id]
		if !known {
			return nil, unknownID(in, k+1, id)
		}
		order = append(order, model.Run{Job: row, Count: count})
	}
	return order, in.ValidateSchedule(order)
}

const maxRuns = 20_000_000

// run reads one element of an order. Its error is a predicate.
func (doc *document) run(s *jsonscan.Scanner) (id string, count int64, err error) {
	if !s.At(jsonscan.Object) {
		return jsonscan.Text(doc.text, s.Next()), 1, nil
	}
	count = 1
	for key := range s.Members() {
		switch text := jsonscan.Text(doc.text, s.Next()); key {
		case "id":
			id = text
		case "count":
			n, err := exact.Parse(text)
			if err == nil {
				count, _ = n.Int64()
			}
			if err != nil || count < 1 {
				return "", 0, fmt.Errorf("has the count %s; it must be a positive whole number", quote(text))
			}
		default:
			return "", 0, fmt.Errorf(`has the key %s; a run has only "id" and "count"`, quote(key))
		}
	}
	return id, count, nil
}
