package main

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"
)

const recordVersion = 1

// A record keeps the peers' outcomes in a file of JSON lines, so that a run that was cut
// short, or that times a change of ours, need not wait for them again.
type record struct {
	path    string // empty if nothing is kept
	entries map[string]recorded
	reused  int
}

type recorded struct {
	Version     int
	Key         string
	Limit, Time time.Duration
	Proved      bool
	Value       float64
}

func (r *record) load() error {
	r.entries = map[string]recorded{}
	file, err := os.Open(r.path)
	if r.path == "" || errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	defer file.Close()
	for lines := json.NewDecoder(file); ; {
		var e recorded
		if err := lines.Decode(&e); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("%s: %w", r.path, err)
		} else if e.Version != recordVersion {
			return fmt.Errorf("%s is a record of version %d, not %d", r.path, e.Version, recordVersion)
		}
		r.entries[e.Key] = e
	}
}

// recall returns the outcome of a request from the record if it is there, and otherwise
// gets it from solve and adds it.
func (r *record) recall(p peer, q request, solve func() (outcome, error)) (outcome, error) {
	if r.path == "" {
		return solve()
	}
	program, err := os.ReadFile(q.file)
	if err != nil {
		return outcome{}, err
	}
	key := fmt.Sprintf("%s %s %v %x", p.name, p.version, q.presolve, sha256.Sum256(program))
	if e, ok := r.entries[key]; ok && (e.Proved || e.Limit >= q.limit) {
		r.reused++
		return outcome{e.Proved, e.Value, e.Time}, nil
	}
	o, err := solve()
	if err != nil {
		return o, err
	}
	r.entries[key] = recorded{recordVersion, key, q.limit, o.time, o.proved, o.value}
	file, err := os.OpenFile(r.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return o, err
	}
	return o, errors.Join(json.NewEncoder(file).Encode(r.entries[key]), file.Close())
}
