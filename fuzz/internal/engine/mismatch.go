package engine

import (
	"context"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/detect"
	"example.com/hiersched/fuzz/internal/domain"
)

// Unreadable reports whether a finding says that no answer was read.
func Unreadable(f *corpus.Finding) bool {
	return f != nil && (f.Kind == corpus.Malformed || f.Kind == corpus.Crash || f.Kind == corpus.Timeout)
}

// understood reports whether we could read the solver's answer in the check that has just returned f.
func (w *worker) understood(f *corpus.Finding) bool {
	return w.engine.Subject != nil && (!Unreadable(f) || !w.guard.NotUnderstood)
}

// noteUnderstood records the outcome of a check from outside the list, for [Engine.Mismatched].
func (w *worker) noteUnderstood(c corpus.Case, f *corpus.Finding, err error) {
	if largest := &w.engine.largestUnderstood; err == nil && w.understood(f) {
		largest.Store(max(largest.Load(), c.Size()))
	}
}

// Mismatched reports whether we could read none of the solver's answers, even to a few easy cases that it now
// tries. The solver then probably uses another format, and its failures are not held against it. largestUnderstood
// is the field of that name from the search's sum. Mismatched must not be called concurrently.
func (s *Engine) Mismatched(ctx context.Context, largestUnderstood int64) bool {
	largest := func() int64 { return max(largestUnderstood, s.largestUnderstood.Load()) }
	if s.Subject == nil || largest() > 1 {
		return false
	}
	w := s.worker(ctx)
	defer s.workers.put(w)
	defer w.begin(nil)
	w.hurry(false)

	easy := w.probe(detect.Probes(s.Problem, s.Bounds))
	switch {
	case easy.understood:
		return false
	case easy.malformed && s.Convention.External:
		// Ignore readable answers to a single job, because almost any text looks like one.
		return true
	case largest() > 0:
		return false
	}
	tiny := w.probe(w.simplestCases())
	s.unresponsive.Store(tiny.timeouts > 0 && !tiny.understood)
	return !tiny.understood
}

// FailedProbes returns the easy cases that [Engine.Mismatched] got no readable answer to.
func (s *Engine) FailedProbes() []corpus.Entry { return s.failedProbes }

// A probeResult is the outcome of sending some easy cases to the solver.
type probeResult struct {
	understood bool
	malformed  bool // on a case of several jobs
	timeouts   int
}

// probe sends cases to the solver until we can read an answer, or it has timed out twice.
func (w *worker) probe(cases []corpus.Case) (p probeResult) {
	for _, c := range cases {
		c = w.engine.Bounds.Conform(c)
		f, err := w.check(c)
		w.deferError(f, err)
		w.noteUnderstood(c, f, err)
		w.noteSideFailure(c, f)
		if Unreadable(f) {
			w.engine.failedProbes = append(w.engine.failedProbes, w.entry(c, f))
		}
		switch {
		case err != nil:
		case w.understood(f):
			p.understood = true
		case f.Kind == corpus.Malformed && c.Size() > 1:
			p.malformed = true
		case f.Kind == corpus.Timeout:
			p.timeouts++
		}
		if p.understood || p.timeouts == 2 {
			break
		}
	}
	return p
}

// simplestCases returns a few of the simplest cases from the start of the list.
func (w *worker) simplestCases() (cases []corpus.Case) {
	const scanned, returned = 256, 6
	for index := range min(w.engine.List.Len, scanned) {
		c, _ := w.engine.List.Case(w.generator, index, 0)
		cases = append(cases, c.Clone())
	}
	slices.SortStableFunc(cases, domain.Simpler)
	return cases[:min(len(cases), returned)]
}
