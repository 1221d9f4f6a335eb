// Package reduction holds the parts of testing a reduction that testing a solver does not need. It measures how
// the instances grow, and recovers the instance from a finding.
package reduction

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

// A Func is a reduction written in Go.
type Func = func(reductions.SubsetSum) (model.Instance, int64, error)

// Function makes a subject of a reduction written in Go.
func Function(reduce Func) subject.Subject {
	return function{Function: subject.Function{Parts: problem.Reduced}, reduce: reduce}
}

type function struct {
	subject.Function
	reduce Func
}

// Ask skips the input if the function returns an error that wraps [model.ErrUndecided].
func (fn function) Ask(ctx context.Context, g *subject.Guard, c corpus.Case) (problem.Answer, *corpus.Finding, error) {
	input := reductions.SubsetSum{Items: slices.Clone(c.Items), Target: c.Target}
	var in model.Instance
	var threshold int64
	var refusal error
	if f, err := g.Run(ctx, func() { in, threshold, refusal = fn.reduce(input) }); f != nil || err != nil {
		return problem.Answer{}, f, err
	}
	if errors.Is(refusal, model.ErrUndecided) {
		return problem.Answer{}, nil, refusal
	}
	if refusal != nil {
		return problem.Answer{}, &corpus.Finding{Kind: corpus.Crash, Message: "It returned an error: " + refusal.Error()}, nil
	}
	image, err := problem.NewImage(in, threshold)
	if err != nil {
		return problem.Answer{}, &corpus.Finding{Kind: corpus.Malformed, Message: "Its answer is malformed, as " + err.Error() + "."}, nil
	}
	return problem.Answer{Has: problem.Reduced, Image: image}, nil, nil
}

// A Watched wraps a reduction under test, and never sends it an input whose instance would be too large to write
// out. It also collects the notes for the reduction's report.
type Watched struct {
	subject.Subject
	bounds domain.Bounds

	measuring sync.Mutex
	growth    *growth // nil until it has been measured

	mutex sync.Mutex
	notes Notes
}

// Notes are what we observed about a reduction, apart from its findings.
type Notes struct {
	MostItems int      // the most items in an input that it answered
	Warnings  []string // the first few assumptions that were made in reading its jobs
	FirstSkip string   // the first input that could not be judged, and the cause
}

const mostWarnings = 3

// Watch wraps a reduction whose inputs are within some bounds.
func Watch(s subject.Subject, b domain.Bounds) *Watched { return &Watched{Subject: s, bounds: b} }

// Ask implements [subject.Subject]. Before the first input that is not tiny, it measures how
// the instances grow.
func (w *Watched) Ask(ctx context.Context, g *subject.Guard, c corpus.Case) (problem.Answer, *corpus.Finding, error) {
	if !tiny(c) {
		measured, err := w.measure(ctx, g.Timeout)
		if err != nil {
			return problem.Answer{}, nil, err
		}
		if measured.excludes(c) {
			return problem.Answer{}, nil, errTooManyRows
		}
	}
	a, f, err := w.Subject.Ask(ctx, g, c)
	if f != nil || err != nil {
		return a, f, err
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.notes.MostItems = max(w.notes.MostItems, len(c.Items))
	for _, warning := range a.Image.Warnings {
		if len(w.notes.Warnings) < mostWarnings && !slices.Contains(w.notes.Warnings, warning) {
			w.notes.Warnings = append(w.notes.Warnings, warning)
		}
	}
	return a, nil, nil
}

// NoteSkip records why an input could not be judged, if it is the first such.
func (w *Watched) NoteSkip(c corpus.Case, cause error) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.notes.FirstSkip == "" {
		w.notes.FirstSkip = fmt.Sprintf("items %v and target %d: %s", c.Items, c.Target, strings.TrimPrefix(cause.Error(), "undecided: "))
	}
}

// Notes returns what has been seen so far.
func (w *Watched) Notes() Notes {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return w.notes
}
