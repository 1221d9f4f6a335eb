package engine

import (
	"context"
	"errors"
	"sync"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// A firstError holds the first error that occurred while a failure was being shrunk or
// confirmed. The shrinker cannot return errors, so the search reports it at the end.
type firstError struct {
	mutex sync.Mutex
	err   error
}

// note keeps an error, unless it only says that a limit was reached or the context ended.
func (f *firstError) note(ctx context.Context, err error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.err == nil && ctx.Err() == nil && !errors.Is(err, model.ErrUndecided) {
		f.err = err
	}
}

// Err returns the first error that occurred while a failure was being shrunk or confirmed.
func (s *Engine) Err() error {
	s.firstError.mutex.Lock()
	defer s.firstError.mutex.Unlock()
	return s.firstError.err
}

// deferError returns the finding of a check, and keeps its error for [Engine.Err].
func (w *worker) deferError(f *corpus.Finding, err error) *corpus.Finding {
	if err != nil {
		w.engine.firstError.note(w.Context, w.engine.failure(err))
	}
	return f
}
