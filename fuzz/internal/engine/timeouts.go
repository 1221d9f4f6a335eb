package engine

import (
	"fmt"
	"sync/atomic"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/count"
	"example.com/hiersched/model"
)

// timeouts keeps a solver that hangs from making the search very slow. Once a timeout has been reproduced, or has
// occurred several times, the verdict is known. After that, cases get less time and large ones are left out. After
// a few more timeouts, all cases are left out.
type timeouts struct {
	count      atomic.Int64 // timeouts since the verdict became known, including the one that decided it
	unrepeated atomic.Int64
	mostJobs   atomic.Int64 // larger cases than this are left out
}

const (
	mostTimeouts  = 8
	fewestLeftOut = 7 // cases with fewer jobs than this are never left out for their size
)

// ErrLeftOut is the error of a case that is left out after a timeout.
var ErrLeftOut = fmt.Errorf("%w: left out after a timeout", model.ErrUndecided)

func (t *timeouts) note(hung corpus.Case) {
	t.mostJobs.Store(max(hung.Size()/2, fewestLeftOut-1))
	t.count.Add(1)
}

func (t *timeouts) exclude(c corpus.Case) bool {
	n := t.count.Load()
	return n > mostTimeouts || n > 0 && c.Size() > t.mostJobs.Load()
}

// shortTimeout returns the time limit for cases that come after a timeout, or that are tried while shrinking one.
func (s *Engine) shortTimeout() time.Duration {
	return min(max(s.Timeout/20, 100*time.Millisecond), s.Timeout)
}

// hurry chooses between the short and the full timeout. After a timeout it is always the short one.
func (w *worker) hurry(on bool) {
	w.guard.Timeout = w.engine.Timeout
	if on || w.engine.timeouts.count.Load() > 0 {
		w.guard.Timeout = w.engine.shortTimeout()
	}
}

// checkUnlessLeftOut tests a case of the search, within the limits that earlier timeouts have set.
func (w *worker) checkUnlessLeftOut(c corpus.Case) (*corpus.Finding, error) {
	s := w.engine
	if s.timeouts.count.Load() == 0 {
		f, err := w.twice(w.check, c)
		if isTimeout(f) {
			s.timeouts.note(c)
		}
		return f, err
	}
	if s.timeouts.exclude(c) {
		return nil, ErrLeftOut
	}
	w.guard.Timeout = s.shortTimeout()
	f, err := w.check(c)
	if !isTimeout(f) {
		return f, err
	}
	// The case had less than its full time, so it does not count as failed.
	s.timeouts.note(c)
	w.updateSum(func(sum *count.Sum) { sum.AddIncident(w.entry(c, f)) })
	return nil, ErrLeftOut
}

func isTimeout(f *corpus.Finding) bool { return f != nil && f.Kind == corpus.Timeout }

// twice checks a case, and again if it times out. A timeout that does not happen again is an incident.
func (w *worker) twice(check func(corpus.Case) (*corpus.Finding, error), c corpus.Case) (*corpus.Finding, error) {
	var first *corpus.Finding
	f, err := w.guard.Twice(w.Context, func(again bool) (f *corpus.Finding, err error) {
		if !again {
			first, err = check(c)
			return first, err
		}
		if w.next >= 0 { // the timeout killed the process, so replay its earlier cases, which the hang may depend on
			if err := w.seek(w.next); err != nil {
				return nil, err
			}
		}
		return check(c)
	})
	if isTimeout(first) && !isTimeout(f) {
		w.noteIncident(c, first)
	}
	return f, err
}
