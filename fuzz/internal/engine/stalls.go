package engine

import (
	"fmt"
	"sync/atomic"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// stalls keeps a subject that hangs from taking all day. Once it has timed out the
// verdict is known, so later cases get less time, large ones are left out, and
// after a few more time-outs all are.
type stalls struct {
	count    atomic.Int64
	mostJobs atomic.Int64
}

const (
	mostStalls    = 8
	fewestLeftOut = 7 // jobs
)

// ErrStalled is the error of a case that is left out after a time-out.
var ErrStalled = fmt.Errorf("%w: left out after a time-out", model.ErrUndecided)

func (s *stalls) note(hung corpus.Case) {
	s.mostJobs.Store(max(hung.Size()/2, fewestLeftOut-1))
	s.count.Add(1)
}

func (s *stalls) exclude(c corpus.Case) bool {
	n := s.count.Load()
	return n > mostStalls || n > 0 && c.Size() > s.mostJobs.Load()
}

// brief is the time-out for cases that come after a time-out, or that shrink one.
func (s *Engine) brief() time.Duration {
	return min(max(s.Timeout/20, 100*time.Millisecond), s.Timeout)
}

func (w *worker) checkUnlessStalled(c corpus.Case) (f *corpus.Finding, err error) {
	s := w.engine
	before := s.stalls.count.Load()
	switch {
	case before == 0:
		f, err = w.twice(w.check, c)
	case s.stalls.exclude(c):
		return nil, ErrStalled
	default:
		w.guard.Timeout = s.brief()
		f, err = w.check(c)
	}
	if f == nil || f.Kind != corpus.Timeout {
		return f, err
	}
	if s.stalls.note(c); before > 0 {
		return nil, ErrStalled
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
