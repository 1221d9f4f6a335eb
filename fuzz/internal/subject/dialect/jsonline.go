package dialect

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
)

// encodeJSON returns the request line of the json protocol.
func (d *Dialect) encodeJSON(c corpus.Case) ([]byte, error) {
	type row struct {
		ID    string `json:"id"`
		P     int64  `json:"p"`
		D     int64  `json:"d"`
		Level int    `json:"level"`
		W     *int64 `json:"w,omitzero"`
	}
	request := struct {
		Jobs   []row    `json:"jobs,omitzero"`
		Order  []string `json:"order,omitzero"`
		Items  []int64  `json:"items,omitzero"`
		Target int64    `json:"target,omitzero"`
	}{Jobs: []row{}}
	for i, j := range d.jobs(c) {
		request.Jobs = append(request.Jobs, row{ID: c.Instance.ID(i), P: j.P, D: j.D, Level: j.Level})
		if d.Problem.Space().Weighted {
			request.Jobs[i].W = &c.Weights[i]
		}
		if d.Layout.Answer != nil { // the answer is read as numbers
			request.Jobs[i].ID = strconv.FormatInt(int64(i)+d.base(), 10)
		}
	}
	if d.Problem.Space().Rows == domain.ItemRows {
		request.Jobs, request.Items, request.Target = nil, c.Items, c.Target
	}
	for _, run := range c.Order {
		request.Order = append(request.Order, request.Jobs[run.Job].ID)
	}
	line, err := json.Marshal(request)
	return append(line, '\n'), err
}

// A question is a case whose jobs an answer names by their ids.
type question struct {
	in   model.Instance
	rows map[string]int
}

// parseJSON reads one line as an answer. Keys that it has no use for are ignored.
func (d *Dialect) parseJSON(c corpus.Case, line []byte) (problem.Answer, error) {
	rows, err := c.Instance.Index()
	if err != nil {
		return problem.Answer{}, err
	}
	q := question{c.Instance, rows}
	// Decode into a map, because a struct would also match a key such as "Order".
	var object map[string]json.RawMessage
	if json.Unmarshal(line, &object) != nil {
		return problem.Answer{}, fmt.Errorf("the answer must be a JSON object on one line, but is %s", explain.Quote(line))
	}
	if d.Parts == problem.Reduced {
		image, err := problem.ReadImage(object)
		return problem.Answer{Image: image}, err
	}
	key, parse := "order", q.parseOrder
	if d.Parts == problem.Verdict {
		key, parse = "feasible", q.parseVerdict
	}
	if object[key] == nil {
		return problem.Answer{}, fmt.Errorf("the answer %s has no %q", explain.Quote(line), key)
	}
	return parse(object)
}

func (q question) parseOrder(object map[string]json.RawMessage) (problem.Answer, error) {
	var entries []json.RawMessage
	if json.Unmarshal(object["order"], &entries) != nil {
		return problem.Answer{}, fmt.Errorf(`"order" must be a list of job ids, but is %s`, explain.Quote(object["order"]))
	}
	rows := make([]int, len(entries))
	for k, entry := range entries {
		var err error
		if rows[k], err = q.parseRun(entry); err != nil {
			return problem.Answer{}, fmt.Errorf("place %d of the order: %w", k+1, err)
		}
	}
	order := model.Order(rows...)
	return problem.Answer{Order: order, Job: -1}, q.in.ValidateSchedule(order)
}

// parseRun returns the row of an id, or of a run of one job.
func (q question) parseRun(entry json.RawMessage) (int, error) {
	if !bytes.HasPrefix(entry, []byte("{")) {
		return q.parseID(entry)
	}
	var run map[string]json.RawMessage
	if json.Unmarshal(entry, &run) != nil || run["id"] == nil {
		return 0, fmt.Errorf(`%s has no "id"`, explain.Quote(entry))
	}
	if count := run["count"]; count != nil && wholeNumber(count) != "1" {
		return 0, fmt.Errorf("the count is %s, but every job is listed singly", explain.Quote(count))
	}
	return q.parseID(run["id"])
}

// parseID returns the row of an id, written as a string or as a number.
func (q question) parseID(value json.RawMessage) (int, error) {
	var id string
	if json.Unmarshal(value, &id) != nil {
		id = wholeNumber(value)
	}
	row, known := q.rows[id]
	if !known {
		return 0, fmt.Errorf("no job has the id %s", explain.Quote(value))
	}
	return row, nil
}

// wholeNumber returns the text of a value, with 2.0 written as 2.
func wholeNumber(value json.RawMessage) string {
	whole, fraction, _ := strings.Cut(string(value), ".")
	if strings.Trim(fraction, "0") != "" {
		return string(value)
	}
	return whole
}

func (q question) parseVerdict(object map[string]json.RawMessage) (problem.Answer, error) {
	switch verdict := object["feasible"]; string(verdict) {
	case "true":
		return problem.Answer{Yes: true, Job: -1}, nil
	case "false":
	default:
		return problem.Answer{}, errors.New(`"feasible" must be true or false, but is ` + explain.Quote(verdict))
	}
	switch string(object["job"]) {
	case "", "null", `""`:
		return problem.Answer{Job: -1}, nil
	}
	row, err := q.parseRun(object["job"])
	if err != nil {
		return problem.Answer{}, fmt.Errorf(`"job": %w`, err)
	}
	return problem.Answer{Job: row}, nil
}
