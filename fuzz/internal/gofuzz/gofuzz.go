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
	Worker                  // it runs the inputs that the coordinator sends
)

func flagValue(name string) string {
	if f := flag.Lookup(name); f != nil {
		return f.Value.String()
	}
	return ""
}

// RoleOf returns the role for the target with this name.
func RoleOf(target string) Role {
	pattern, _, _ := strings.Cut(flagValue("test.fuzz"), "/")
	switch matches, _ := regexp.MatchString(pattern, target); {
	case flagValue("test.fuzzworker") == "true":
		return Worker
	case pattern != "" && matches:
		return Coordinator
	}
	return Plain
}

// folderVariable names the folder in which workers leave cases for the coordinator.
const folderVariable = "HIERSCHED_HANDOVER"

// Leftovers are what the workers have left for the coordinator.
type Leftovers struct {
	Failures   []corpus.Entry // one of each kind
	Unfinished []corpus.Entry // cases that were still running when their worker was stopped
}

// Coordinate prepares the coordinator. The function that it returns collects the workers'
// leftovers once fuzzing is over.
//
// It turns off the minimizing of inputs, unless the user has set a time for that. Go
// minimizes every input that adds coverage, for up to a minute and with the worker lost
// to fuzzing meanwhile; and a failure is shrunk far better as a case than as bytes.
func Coordinate(f testing.TB) func() (Leftovers, error) {
	const minimize = "test.fuzzminimizetime"
	chosen := false
	flag.Visit(func(set *flag.Flag) { chosen = chosen || set.Name == minimize })
	if !chosen {
		_ = flag.Set(minimize, "0s") // a Go without this flag still fuzzes
	}
	folder := f.TempDir()
	f.Setenv(folderVariable, folder)
	return func() (Leftovers, error) { return collect(folder) }
}

const (
	failureExtension    = ".failure"
	unfinishedExtension = ".unfinished"
)

// HandOver leaves a failure for the coordinator, which has the time to shrink it: a
// worker is killed after ten seconds on one input.
func HandOver(e corpus.Entry) error {
	return leave(string(e.Finding.Kind)+failureExtension, e)
}

func leave(name string, e corpus.Entry) error {
	var data bytes.Buffer
	if err := gob.NewEncoder(&data).Encode(e); err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(os.Getenv(folderVariable), name), data.Bytes())
}

func collect(folder string) (left Leftovers, err error) {
	files, err := os.ReadDir(folder)
	if err != nil {
		return left, err
	}
	lists := map[string]*[]corpus.Entry{failureExtension: &left.Failures, unfinishedExtension: &left.Unfinished}
	for _, file := range files {
		list := lists[filepath.Ext(file.Name())]
		if list == nil {
			continue
		}
		var e corpus.Entry
		data, err := os.ReadFile(filepath.Join(folder, file.Name()))
		if err == nil {
			err = gob.NewDecoder(bytes.NewReader(data)).Decode(&e)
		}
		if err != nil {
			return left, fmt.Errorf("reading a case from a worker: %w", err)
		}
		*list = append(*list, e)
	}
	return left, nil
}
