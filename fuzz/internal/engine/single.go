package engine

import (
	"context"
	"slices"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/detect"
)

// Recheck tests a case from outside the list, with the most trusted judge, on a subject
// that has been asked only its earlier cases. One of the user's own is given more work.
func (s *Engine) Recheck(ctx context.Context, e corpus.Entry) (f *corpus.Finding, err error) {
	own := e.Origin.Source == Given
	if err := ctx.Err(); err != nil {
		return nil, err
	} else if own && s.timeouts.exclude(e.Case) {
		return nil, ErrLeftOut
	}
	w := s.worker(ctx)
	defer s.workers.put(w)
	defer w.begin(nil)
	check := w.confirm
	if w.given(own); e.Earlier != nil {
		check = func(c corpus.Case) (*corpus.Finding, error) { return w.after(append(slices.Clip(e.Earlier), c)) }
	}
	if f, err = w.twice(check, e.Case); own && f != nil && f.Kind == corpus.Timeout {
		s.timeouts.note(e.Case)
	}
	return f, s.failure(err)
}

// After tests the last of some cases after the others, in this process. It is what
// InNewProcess has another process do.
func (s *Engine) After(ctx context.Context, run []corpus.Case, timeout time.Duration) (*corpus.Finding, error) {
	w := s.worker(ctx)
	defer s.workers.put(w)
	w.guard.Timeout = timeout
	return w.after(run)
}

// Try tests a case from outside the list as the list's own are, whatever has timed out before.
func (s *Engine) Try(ctx context.Context, c corpus.Case) (*corpus.Finding, error) {
	w := s.worker(ctx)
	defer s.workers.put(w)
	s.timeouts.count.Store(0)
	f, err := w.checkUnlessLeftOut(c)
	return f, s.failure(err)
}

// Needs returns what the failure of an entry cannot be freed of.
func (s *Engine) Needs(ctx context.Context, e corpus.Entry) []corpus.Need {
	w := s.worker(ctx)
	defer s.workers.put(w)
	defer w.begin(nil)
	return w.bench(e).Needs(e)
}

// Unreadable reports whether a finding says that no answer was read.
func Unreadable(f *corpus.Finding) bool {
	return f != nil && (f.Kind == corpus.Malformed || f.Kind == corpus.Crash || f.Kind == corpus.Timeout)
}

// Mismatched reports whether a program gives no readable answer to any of a few easy
// cases, so that it is likely to speak in another format.
func (s *Engine) Mismatched(ctx context.Context) bool {
	w := s.worker(ctx)
	defer s.workers.put(w)
	defer w.begin(nil)
	w.hurry(false)
	probes := detect.Probes(s.Problem, s.Bounds)
	hangs := 0
	for _, c := range probes {
		f, _ := w.check(c)
		if !Unreadable(f) {
			return false
		} else if f.Kind != corpus.Timeout {
			continue
		}
		if hangs++; hangs == 2 {
			s.unresponsive.Store(true)
			break
		}
	}
	return len(probes) > 0
}
