package jobjson

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// ParseJobs is the inverse of [AppendJobs]. It refuses unknown and missing keys,
// and never rounds. The instance is valid, with distinct ids, the smallest exact
// Scale, and a Count of 0 for a single job.
func ParseJobs(raw []byte) (in model.Instance, weights []int64, err error) {
	var rows []struct {
		ID    string
		P, D  json.RawMessage
		Level int
		Count *int64
		W     *int64
	}
	if err := decode(raw, &rows); err != nil {
		return model.Instance{}, nil, fmt.Errorf("jobs: %w", err)
	}
	if rows == nil {
		return model.Instance{}, nil, errors.New("jobs: want a list, not null")
	}
	jobs := exact.NewBuilder(len(rows))
	for i, row := range rows {
		job := model.Job{ID: row.ID, Level: row.Level}
		p, pErr := parseTime("p", row.P)
		d, dErr := parseTime("d", row.D)
		switch {
		case row.ID == "":
			return model.Instance{}, nil, fmt.Errorf("job %d has no id", i+1)
		case pErr != nil:
			return model.Instance{}, nil, fmt.Errorf("job %q: %w", row.ID, pErr)
		case dErr != nil:
			return model.Instance{}, nil, fmt.Errorf("job %q: %w", row.ID, dErr)
		case row.Count != nil && *row.Count < 1:
			return model.Instance{}, nil, fmt.Errorf("job %q: the count is %d; it must be positive", row.ID, *row.Count)
		case (row.W == nil) != (rows[0].W == nil):
			return model.Instance{}, nil, fmt.Errorf(`job %q: either every job has a "w" or none has`, row.ID)
		case row.Count != nil && *row.Count > 1:
			job.Count = *row.Count
		}
		jobs.Add(job, p, d)
		if row.W != nil {
			weights = append(weights, *row.W)
		}
	}
	if in, err = jobs.Instance(); err != nil {
		return model.Instance{}, nil, err
	}
	if _, err := in.Index(); err != nil {
		return model.Instance{}, nil, err
	}
	return in, weights, nil
}

func parseTime(key string, raw json.RawMessage) (exact.Number, error) {
	if raw == nil {
		return exact.Number{}, fmt.Errorf("%q is missing", key)
	}
	n, err := exact.Parse(string(bytes.Trim(raw, `"`)))
	if err != nil {
		return n, fmt.Errorf("%q: %.40s %w", key, raw, err)
	}
	return n, nil
}

// ParseOrder is the inverse of [AppendOrder]. The schedule runs every job of the
// instance once, and a plain id has a Count of 1. Empty input and null give nil.
func ParseOrder(in model.Instance, raw []byte) (model.Schedule, error) {
	if len(raw) == 0 {
		return nil, nil
	}
	var items []json.RawMessage
	if err := decode(raw, &items); err != nil {
		return nil, fmt.Errorf("order: %w", err)
	}
	if items == nil {
		return nil, nil
	}
	rows, err := in.Index()
	if err != nil {
		return nil, err
	}
	s := make(model.Schedule, len(items))
	for k, item := range items {
		run := struct {
			ID    string
			Count int64
		}{Count: 1}
		if item[0] == '{' {
			err = decode(item, &run)
		} else {
			err = json.Unmarshal(item, &run.ID)
		}
		row, known := rows[run.ID]
		switch {
		case err != nil:
			return nil, fmt.Errorf(`place %d of the order is %.40s; want an id in quotes or {"id":…,"count":…}`, k+1, item)
		case !known:
			return nil, fmt.Errorf("place %d of the order has the unknown id %q", k+1, run.ID)
		case run.Count < 1:
			return nil, fmt.Errorf("place %d of the order has a count of %d; it must be positive", k+1, run.Count)
		}
		s[k] = model.Run{Job: row, Count: run.Count}
	}
	if err := in.ValidateSchedule(s); err != nil {
		return nil, err
	}
	return s, nil
}

// decode reads exactly one value, which may have no keys that v lacks.
func decode(raw []byte, v any) error {
	dec := json.NewDecoder(bytes.NewReader(raw))
	dec.DisallowUnknownFields()
	if err := dec.Decode(v); err != nil {
		return err
	}
	if _, err := dec.Token(); !errors.Is(err, io.EOF) {
		return errors.New("more text follows the value")
	}
	return nil
}
