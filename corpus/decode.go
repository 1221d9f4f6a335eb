package corpus

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"example.com/hiersched/internal/jobjson"
	"example.com/hiersched/model"
)

// fileV1 is version 1 of the format.
type fileV1 struct {
	Version  int             `json:"version"`
	Hash     string          `json:"hash"`
	Claim    string          `json:"claim"`
	Kind     Kind            `json:"kind"`
	Jobs     json.RawMessage `json:"jobs"`
	Order    json.RawMessage `json:"order"`
	Items    []int64         `json:"items"`
	Target   int64           `json:"target"`
	Accepted bool            `json:"accepted"`
	Evidence struct {
		Message   string          `json:"message"`
		Criterion model.Criterion `json:"criterion"`
		Job       string          `json:"job"`
		Given     json.RawMessage `json:"given"`
		Better    json.RawMessage `json:"better"`
		Detail    string          `json:"detail"`
	} `json:"evidence"`
	Found struct {
		Source string `json:"source"`
		Family string `json:"family"`
		Seed   int64  `json:"seed"`
		Index  int64  `json:"index"`
		Jobs   int64  `json:"jobs"`
		Search string `json:"search"`
		Failed string `json:"failed"`

		Protocol   string `json:"protocol"`
		Unrepeated bool   `json:"unrepeated"`
	} `json:"found"`
}

// UnmarshalJSON reads what [Entry.MarshalJSON] writes. It refuses a newer version,
// an unknown key, an invalid case and a hash that does not match the content, and
// then leaves e as it was. Jobs come back with ids, at the smallest exact Scale.
func (e *Entry) UnmarshalJSON(data []byte) error {
	entry, err := decode(data)
	if err == nil {
		*e = entry
	}
	return err
}

func decode(data []byte) (Entry, error) {
	// The version comes first: a newer file may differ in anything else.
	var head struct {
		Version int `json:"version"`
	}
	if err := json.Unmarshal(data, &head); err != nil {
		return Entry{}, explain(data, err)
	}
	switch {
	case head.Version > version:
		return Entry{}, fmt.Errorf("the format is version %d, and this program reads up to version %d; use a newer hiersched", head.Version, version)
	case head.Version < 1:
		return Entry{}, errors.New(`not a corpus entry: it needs a "version" of 1 or more`)
	}

	var file fileV1
	dec := json.NewDecoder(bytes.NewReader(data))
	dec.DisallowUnknownFields()
	if err := dec.Decode(&file); err != nil {
		return Entry{}, explain(data, err)
	}
	e, err := file.entry()
	if err != nil {
		return Entry{}, err
	}
	if err := e.validate(); err != nil {
		return Entry{}, err
	}
	if hash := e.Hash(); file.Hash != hash {
		return Entry{}, fmt.Errorf(`"hash" is %q, but the claim, kind and case hash to %s`, file.Hash, hash)
	}
	return e, nil
}

func (f *fileV1) entry() (Entry, error) {
	if f.Jobs == nil {
		return Entry{}, errors.New(`"jobs" is missing`)
	}
	in, err := jobjson.ParseJobs(f.Jobs)
	if err != nil {
		return Entry{}, err
	}
	e := Entry{
		Claim: f.Claim,
		Case:  Case{Instance: in, Target: f.Target},
		Finding: Finding{
			Kind:      f.Kind,
			Message:   f.Evidence.Message,
			Criterion: f.Evidence.Criterion,
			Job:       f.Evidence.Job,
			Detail:    f.Evidence.Detail,
		},
		Origin:   Origin(f.Found),
		Accepted: f.Accepted,
	}
	if len(f.Items) > 0 {
		e.Case.Items = f.Items
	}
	if e.Case.Order, err = jobjson.ParseOrder(in, f.Order); err != nil {
		return Entry{}, fmt.Errorf(`"order": %w`, err)
	}
	if e.Finding.Given, err = jobjson.ParseOrder(in, f.Evidence.Given); err != nil {
		return Entry{}, fmt.Errorf(`"given": %w`, err)
	}
	if e.Finding.Better, err = jobjson.ParseOrder(in, f.Evidence.Better); err != nil {
		return Entry{}, fmt.Errorf(`"better": %w`, err)
	}
	return e, nil
}

// explain rewords an error of package json in terms of the file.
func explain(data []byte, err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + bytes.Count(data[:min(syntax.Offset, int64(len(data)))], []byte("\n"))
		return fmt.Errorf("line %d is not valid JSON: %w", line, err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if mismatch.Field == "" {
			return fmt.Errorf("not a corpus entry: it is a JSON %s, not an object", mismatch.Value)
		}
		return fmt.Errorf("%q cannot take this value (%s)", mismatch.Field, mismatch.Value)
	}
	return err
}
