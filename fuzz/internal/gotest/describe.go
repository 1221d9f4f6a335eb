// Package gotest holds what the kit knows of go test: how to write findings and progress to
// its log, stop before its deadline, stay out of its cache, and run a test again in a new process.
package gotest

import (
	"fmt"
	"strconv"
	"strings"
	"sync"

	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
	gocmp "github.com/google/go-cmp/cmp"
)

const (
	screenLines = 36 // evidence that is longer is shown without its charts
	diffLines   = 12 // a longer diff means that the orders are unrelated, so it is not shown
)

// A Failure is a counterexample as one test reports it.
type Failure struct {
	corpus.Entry
	Test           string
	Status, Advice string
	Path           string // empty if it was not saved
	Replay         string
}

// firstReporters holds the name of the first test that reported each finding.
var firstReporters sync.Map

// Describe formats a failure for a test's log. If another test in this process has already shown the same
// evidence, as happens with the Test and Fuzz of one solver, it refers to that test instead.
func (f Failure) Describe() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s is refuted (%s, %s):\n", f.Claim, f.Finding.Kind, f.Status)
	key := fmt.Sprintf("%s %+v", f.Hash(), f.Finding)
	if first, _ := firstReporters.LoadOrStore(key, f.Test); first == f.Test {
		text.WriteString(evidence(f.Entry, f.Advice))
	} else {
		fmt.Fprintf(&text, "It is the same counterexample that %s reports.\n", first)
	}
	if f.Path != "" {
		fmt.Fprintf(&text, "saved as %s\n", f.Path)
	}
	return text.String() + "replay, in this package's folder: " + f.Replay
}

// evidence lays out a finding to fit one screen. It draws the two schedules as charts if those fit, and otherwise
// shows a diff of them.
func evidence(entry corpus.Entry, advice string) string {
	e := explain.Entry(entry, advice)
	full := explain.Log(func(p *explain.Page) { p.Evidence(e) })
	if strings.Count(full, "\n") <= screenLines {
		return full + "\n"
	}
	text := explain.Log(func(p *explain.Page) { p.BriefEvidence(e) }) + "\n"
	return text + orderDiff(e) + "This is shortened; hiersched corpus show prints the saved entry with its charts.\n"
}

// orderDiff shows where two schedules differ, if they are nearly the same.
func orderDiff(e explain.Evidence) string {
	if len(e.Sides) != 2 {
		return ""
	}
	given, better := e.Sides[0], e.Sides[1]
	diff := gocmp.Diff(jobNames(e.Instance, better.Order), jobNames(e.Instance, given.Order))
	if diff == "" || strings.Count(diff, "\n") > diffLines {
		return ""
	}
	return "The orders differ here (-want +got):\n" + diff
}

func jobNames(in model.Instance, order model.Schedule) (names []string) {
	for _, run := range order {
		name := in.ID(run.Job)
		if run.Copies() > 1 {
			name += "*" + strconv.FormatInt(run.Copies(), 10)
		}
		names = append(names, name)
	}
	return names
}
