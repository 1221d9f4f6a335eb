package engine

import (
	"fmt"
	"sync/atomic"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// timeouts keeps a subject that hangs from taking all day. Once it has timed out the
// verdict is known, so later cases get less time, large ones are left out, and
// after a few more time-outs all are.
type timeouts struct {
	count    atomic.Int64
	mostJobs atomic.Int64
}

const (
	mostTimeouts  = 8
	fewestLeftOut = 7 // jobs
)

// ErrLeftOut is the error of a case that is left out after a time-out.
var ErrLeftOut = fmt.Errorf("%w: left out after a time-out", model.ErrUndecided)

func (s *timeouts) note(hung corpus.Case) {
	s.mostJobs.Store(max(hung.Size()/2, fewestLeftOut-1))
	s.count.Add(1)
}

func (s *timeouts) exclude(c corpus.Case) bool {
	n := s.count.Load()
	return n > mostTimeouts || n > 0 && c.Size() > s.mostJobs.Load()
}

// shortTimeout is the time-out for cases that come after a time-out, or that shrink one.
func (s *Engine) shortTimeout() time.Duration {
	return min(max(s.Timeout/20, 100*time.Millisecond), s.Timeout)
}

func (w *worker) checkUnlessLeftOut(c corpus.Case) (f *corpus.Finding, err error) {
	s := w.engine
	before := s.timeouts.count.Load()
	switch {
	case before == 0:
		f, err = w.twice(w.check, c)
	case s.timeouts.exclude(c):
		return nil, ErrLeftOut
	default:
		w.guard.Timeout = s.shortTimeout()
		f, err = w.check(c)
	}
	if f == nil || f.Kind != corpus.Timeout {
		return f, err
	}
	if s.timeouts.note(c); before > 0 {
		return nil, ErrLeftOut
	}
	return f, nil
}

// twice checks a case, and again if it times out.
func (w *worker) twice(check func(corpus.Case) (*corpus.Finding, error), c corpus.Case) (*corpus.Finding, error) {
	return w.guard.Twice(w.Context, func(again bool) (*corpus.Finding, error) {
		if again && w.next >= 0 { // the process has been ended, and the hang may lie in its past
			if err := w.seek(w.next); err != nil {
				return nil, err
			}
		}
		return check(c)
	})
}
