// Package gotest holds what the kit knows of go test: how to write up a finding in its
// log, how to stay out of its cache, and how to run a test again in a new process.
package gotest

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/internal/shellwords"
	"example.com/hiersched/model"
	gocmp "github.com/google/go-cmp/cmp"
)

// Command returns the command that runs a test again.
func Command(t testing.TB) string {
	command := shellwords.Join("go", "test", "-run", pattern(t))
	for _, name := range []string{"HIERSCHED_CORPUS", "HIERSCHED_CLAIM"} {
		if value := os.Getenv(name); value != "" {
			command = name + "=" + shellwords.Join(value) + " " + command
		}
	}
	return command
}

// pattern returns the value of -run that picks one test.
func pattern(t testing.TB) string {
	parts := strings.Split(t.Name(), "/")
	for i, part := range parts {
		parts[i] = "^" + regexp.QuoteMeta(part) + "$"
	}
	return strings.Join(parts, "/")
}

// Describe writes a counterexample up for a test's log. The path may be empty.
func Describe(e corpus.Entry, status, advice, path, replay string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s is refuted (%s, %s):\n", e.Claim, e.Finding.Kind, status)
	text.WriteString(explain.Log(func(p *explain.Page) { p.Evidence(explain.Entry(e, advice)) }))
	fmt.Fprintf(&text, "\ndifference (-want +got):\n%s", difference(e.Case.Instance, e.Finding))
	if path != "" {
		fmt.Fprintf(&text, "saved as %s\n", path)
	}
	return text.String() + "replay, in this package's folder: " + replay
}

// difference compares the right answer with the one given.
func difference(in model.Instance, f corpus.Finding) string {
	type Answer struct {
		Order   []string
		ByLevel []int64
		Fault   string
	}
	answer := func(s model.Schedule) (a Answer) {
		for _, r := range s {
			a.Order = append(a.Order, strings.TrimSuffix(in.ID(r.Job)+"*"+strconv.FormatInt(r.Copies(), 10), "*1"))
		}
		if s != nil && f.Criterion != "" {
			a.ByLevel = in.Measure(s, f.Criterion).ByLevel
		}
		return a
	}
	want, got := answer(f.Given), answer(f.Given)
	if f.Better != nil {
		want = answer(f.Better)
	}
	got.Fault = string(f.Kind)
	return gocmp.Diff(want, got)
}
