// Package gofuzz holds what the kit knows of go test -fuzz: which part a process plays,
// how to keep the fuzzer moving, and how a worker passes a failure to the coordinator.
package gofuzz

import (
	"bytes"
	"encoding/gob"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/atomicfile"
)

// A Role is the part that this process plays for one target.
type Role int

// The roles.
const (
	Plain       Role = iota // it runs the seeds and saved inputs once, as any go test does
	Coordinator             // it hands inputs to workers
	Worker
)

func value(name string) string {
	if f := flag.Lookup(name); f != nil {
		return f.Value.String()
	}
	return ""
}

// RoleOf returns the role for the target with this name.
func RoleOf(target string) Role {
	pattern, _, _ := strings.Cut(value("test.fuzz"), "/")
	switch matches, _ := regexp.MatchString(pattern, target); {
	case value("test.fuzzworker") == "true":
		return Worker
	case pattern != "" && matches:
		return Coordinator
	}
	return Plain
}

// variable names the folder in which workers leave their failures.
const variable = "HIERSCHED_HANDOVER"

// Coordinate prepares the coordinator, and returns a function for when fuzzing is over,
// which gives the failures that workers have handed over.
//
// It turns off the minimizing of inputs, unless the user has set a time for that. Go
// minimizes every input that adds coverage, for up to a minute and with the worker lost
// to fuzzing meanwhile; and a failure is shrunk far better as a case than as bytes.
func Coordinate(f testing.TB) (failures func() ([]corpus.Entry, error)) {
	const minimize = "test.fuzzminimizetime"
	chosen := false
	flag.Visit(func(set *flag.Flag) { chosen = chosen || set.Name == minimize })
	if !chosen {
		_ = flag.Set(minimize, "0s") // a Go without this flag still fuzzes
	}
	folder := f.TempDir()
	f.Setenv(variable, folder)
	return func() ([]corpus.Entry, error) { return collect(folder) }
}

// HandOver leaves a failure for the coordinator, which has the time to shrink it: a
// worker is killed after ten seconds on one input.
func HandOver(e corpus.Entry) error {
	var data bytes.Buffer
	if err := gob.NewEncoder(&data).Encode(e); err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(os.Getenv(variable), string(e.Finding.Kind)+extension), data.Bytes())
}

const extension = ".failure"

// collect returns one failure of each kind.
func collect(folder string) (failures []corpus.Entry, err error) {
	for _, kind := range corpus.Kinds() {
		data, err := os.ReadFile(filepath.Join(folder, string(kind)+extension))
		if os.IsNotExist(err) {
			continue
		}
		var e corpus.Entry
		if err == nil {
			err = gob.NewDecoder(bytes.NewReader(data)).Decode(&e)
		}
		if err != nil {
			return failures, fmt.Errorf("reading a worker's failure: %w", err)
		}
		failures = append(failures, e)
	}
	return failures, nil
}
