package process

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"example.com/hiersched/model"
)

// encodeJSON returns the request line of the json protocol.
func (q question) encodeJSON() ([]byte, error) {
	if q.free != nil {
		return q.free.request, nil
	}
	type job struct {
		ID    string `json:"id"`
		P     int64  `json:"p"`
		D     int64  `json:"d"`
		Level int    `json:"level"`
	}
	var request struct {
		Jobs  []job    `json:"jobs"`
		Order []string `json:"order,omitzero"`
	}
	request.Jobs = make([]job, len(q.in.Jobs))
	for i, j := range q.in.Jobs {
		request.Jobs[i] = job{ID: q.in.ID(i), P: j.P, D: j.D, Level: j.Level}
	}
	if q.check {
		request.Order = make([]string, len(q.order))
		for k, run := range q.order {
			request.Order[k] = q.in.ID(run.Job)
		}
	}
	line, err := json.Marshal(request)
	return append(line, '\n'), err
}

// parseJSON reads one line as an answer. Keys that it has no use for are ignored.
func (q question) parseJSON(line []byte) (answer, error) {
	if q.free != nil {
		return answer{}, q.free.parse(line)
	}
	// A map, because a struct would take an extra key "Order" for "order".
	var object map[string]json.RawMessage
	if json.Unmarshal(line, &object) != nil {
		return answer{}, fmt.Errorf("the answer must be a JSON object on one line, but is %s", quote(line))
	}
	key, parse := "order", q.parseOrder
	if q.check {
		key, parse = "feasible", q.parseVerdict
	}
	if object[key] == nil {
		return answer{}, fmt.Errorf("the answer %s has no %q", quote(line), key)
	}
	return parse(object)
}

func (q question) parseOrder(object map[string]json.RawMessage) (answer, error) {
	var entries []json.RawMessage
	if json.Unmarshal(object["order"], &entries) != nil {
		return answer{}, fmt.Errorf(`"order" must be a list of job ids, but is %s`, quote(object["order"]))
	}
	rows := make([]int, len(entries))
	for k, entry := range entries {
		var err error
		if rows[k], err = q.parseRun(entry); err != nil {
			return answer{}, fmt.Errorf("place %d of the order: %w", k+1, err)
		}
	}
	order := model.Order(rows...)
	return answer{order: order, job: -1}, q.in.ValidateSchedule(order)
}

// parseRun returns the row of an id, or of a run of one job.
func (q question) parseRun(entry json.RawMessage) (int, error) {
	if !bytes.HasPrefix(entry, []byte("{")) {
		return q.parseID(entry)
	}
	var run map[string]json.RawMessage
	if json.Unmarshal(entry, &run) != nil || run["id"] == nil {
		return 0, fmt.Errorf(`%s has no "id"`, quote(entry))
	}
	if count := run["count"]; count != nil && wholeNumber(count) != "1" {
		return 0, fmt.Errorf("the count is %s, but every job is listed singly", quote(count))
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
		return 0, fmt.Errorf("no job has the id %s", quote(value))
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

func (q question) parseVerdict(object map[string]json.RawMessage) (answer, error) {
	switch verdict := object["feasible"]; string(verdict) {
	case "true":
		return answer{feasible: true, job: -1}, nil
	case "false":
	default:
		return answer{}, errors.New(`"feasible" must be true or false, but is ` + quote(verdict))
	}
	switch string(object["job"]) {
	case "", "null", `""`:
		return answer{job: -1}, nil
	}
	row, err := q.parseRun(object["job"])
	if err != nil {
		return answer{}, fmt.Errorf(`"job": %w`, err)
	}
	return answer{job: row}, nil
}
