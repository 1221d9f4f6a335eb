package engine

import (
	"context"
	"fmt"
	"slices"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/count"
)

// Recheck tests an entry's case with the most trusted judge. The solver gets a fresh process, which is sent only
// the entry's earlier cases first.
func (s *Engine) Recheck(ctx context.Context, e corpus.Entry) (*corpus.Finding, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	w := s.worker(ctx)
	defer s.workers.put(w)
	defer w.begin(nil)
	w.given(e.Origin.Source == Given)
	w.timed = e.Finding.Kind == corpus.Slowdown
	defer func() { w.timed = false }()
	check := w.confirm
	if e.Earlier != nil {
		check = func(c corpus.Case) (*corpus.Finding, error) { return w.after(append(slices.Clip(e.Earlier), c)) }
	}
	f, err := w.twice(check, e.Case)
	w.noteUnderstood(e.Case, f, err)
	return f, s.failure(err)
}

// A Checked is the outcome of one of the user's own instances.
type Checked struct {
	Index   int
	Finding *corpus.Finding
	Err     error
	Earlier []corpus.Case // the cases that the same process was sent before
}

// CheckGiven tests the user's own instances in order, until visit returns false. They share
// processes as the cases of the list do, and the judge may work longer on them. Their
// scores go to the counter.
func (s *Engine) CheckGiven(ctx context.Context, cases []corpus.Case, counter *count.Counter, visit func(Checked) bool) {
	w := s.worker(ctx)
	defer s.workers.put(w)
	defer w.begin(nil)
	w.origin = corpus.Origin{Source: Given}
	episode := int(s.Episode())
	for index, c := range cases {
		start := index - index%episode
		if index == start {
			w.begin(cases[start:min(start+episode, len(cases))])
		}
		if s.InNewProcess != nil {
			start = max(index-longestHistory, 0) // this process has seen them all
		}
		checked := Checked{Index: index, Err: ctx.Err(), Earlier: cases[start:index:index]}
		if checked.Err == nil {
			w.given(true)
			f, err := w.checkUnlessLeftOut(c)
			w.noteUnderstood(c, f, err)
			if err == nil {
				w.observe(counter, c, corpus.Origin{Source: Given, Index: int64(index - len(cases))}, f)
			}
			checked.Finding, checked.Err = f, s.failure(err)
		}
		if !visit(checked) {
			return
		}
	}
}

// After runs some cases in this process, and tests the answer to the last one. The new process that InNewProcess
// starts calls it.
func (s *Engine) After(ctx context.Context, run []corpus.Case, timeout time.Duration) (*corpus.Finding, error) {
	w := s.worker(ctx)
	defer s.workers.put(w)
	w.guard.Timeout = timeout
	return w.after(run)
}

// Try tests a case for Go's fuzzer, and ignores earlier timeouts. Fuzzing has no final report in which to list
// incidents, so a program's failure that does not happen again is returned as an error.
func (s *Engine) Try(ctx context.Context, c corpus.Case) (*corpus.Finding, error) {
	w := s.worker(ctx)
	defer s.workers.put(w)
	s.timeouts.count.Store(0)
	w.counter.Reset()
	w.inRun = true
	f, err := w.checkUnlessLeftOut(c)
	w.inRun = false
	if incidents := w.counter.FirstIncidents; f == nil && len(incidents) > 0 && s.Convention.External {
		return nil, fmt.Errorf("%s is undecided, as a request failed and then succeeded when it was repeated: %s", s.ID, incidents[0].Finding.Message)
	}
	return f, s.failure(err)
}

// Needs returns the unusual conditions that the failure of an entry is shown to depend on.
func (s *Engine) Needs(ctx context.Context, e corpus.Entry) []corpus.Need {
	w := s.worker(ctx)
	defer s.workers.put(w)
	defer w.begin(nil)
	return w.bench(e).Needs(e)
}
