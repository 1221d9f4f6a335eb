package corpus

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"example.com/hiersched/internal/jobjson"
	"example.com/hiersched/model"
)

// A storedCase holds the JSON keys of a case.
type storedCase struct {
	Jobs   json.RawMessage `json:"jobs"`
	Order  json.RawMessage `json:"order"`
	Items  []int64         `json:"items"`
	Target int64           `json:"target"`
}

// A storedEntry holds the JSON keys of an entry. It reads every version, since each version only adds keys.
type storedEntry struct {
	Version int    `json:"version"`
	Hash    string `json:"hash"`
	Claim   string `json:"claim"`
	Kind    Kind   `json:"kind"`
	storedCase
	History  []storedCase `json:"history"`
	Needs    []Need       `json:"needs"`
	Accepted bool         `json:"accepted"`
	Evidence struct {
		Message   string          `json:"message"`
		Criterion model.Criterion `json:"criterion"`
		Job       string          `json:"job"`
		Given     json.RawMessage `json:"given"`
		Better    json.RawMessage `json:"better"`
		Detail    string          `json:"detail"`
		Input     string          `json:"input"`
		Output    string          `json:"output"`
	} `json:"evidence"`
	Found struct {
		Source string `json:"source"`
		Family string `json:"family"`
		Seed   int64  `json:"seed"`
		Index  int64  `json:"index"`
		Jobs   int64  `json:"jobs"`
		Search string `json:"search"`
		Failed string `json:"failed"`

		Protocol   string          `json:"protocol"`
		Solver     json.RawMessage `json:"solver"`
		Unrepeated bool            `json:"unrepeated"`
	} `json:"found"`
}

// UnmarshalJSON reads what [Entry.MarshalJSON] writes. It returns an error, and leaves e unchanged, for a newer
// version, an unknown key, an invalid case or a hash that does not match the content. The decoded jobs all have
// ids, and use the smallest Scale that holds their times exactly.
func (e *Entry) UnmarshalJSON(data []byte) error {
	entry, err := decode(data)
	if err == nil {
		*e = entry
	}
	return err
}

func decode(data []byte) (Entry, error) {
	// Check the version first, because a newer format may differ in any other way.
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

	var file storedEntry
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

func (s storedCase) parse() (c Case, err error) {
	if s.Jobs == nil {
		return Case{}, errors.New(`"jobs" is missing`)
	}
	if c.Instance, c.Weights, err = jobjson.ParseJobs(s.Jobs); err != nil {
		return Case{}, err
	}
	c.Target = s.Target
	if len(s.Items) > 0 {
		c.Items = s.Items
	}
	if c.Order, err = jobjson.ParseOrder(c.Instance, s.Order); err != nil {
		return Case{}, fmt.Errorf(`"order": %w`, err)
	}
	return c, nil
}

func (f *storedEntry) entry() (Entry, error) {
	c, err := f.parse()
	if err != nil {
		return Entry{}, err
	}
	in, evidence, found := c.Instance, f.Evidence, f.Found
	var solver bytes.Buffer
	_ = json.Compact(&solver, found.Solver) // the decoder has already checked that it is valid JSON, if present
	e := Entry{
		Claim: f.Claim, Case: c, Accepted: f.Accepted, Needs: f.Needs,
		Finding: Finding{
			Kind: f.Kind, Message: evidence.Message, Criterion: evidence.Criterion, Job: evidence.Job,
			Detail: evidence.Detail, Input: evidence.Input, Output: evidence.Output,
		},
		Origin: Origin{
			Source: found.Source, Family: found.Family, Seed: found.Seed, Index: found.Index, Jobs: found.Jobs,
			Search: found.Search, Failed: found.Failed, Protocol: found.Protocol, Solver: solver.String(), Unrepeated: found.Unrepeated,
		},
	}
	for i, stored := range f.History {
		earlier, err := stored.parse()
		if err != nil {
			return Entry{}, fmt.Errorf(`case %d of "history": %w`, i+1, err)
		}
		e.Earlier = append(e.Earlier, earlier)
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
		return fmt.Errorf("%q cannot take this value (%s)", strings.TrimPrefix(mismatch.Field, "storedCase."), mismatch.Value)
	}
	return err
}
