package engine

import (
	"context"
	"errors"
	"sync"

	"example.com/hiersched/model"
)

// A distrust holds the first error met while shrinking or confirming, which makes
// the search end with that error.
type distrust struct {
	mutex sync.Mutex
	err   error
}

// note keeps an error, unless it is only a limit or the context's own.
func (d *distrust) note(ctx context.Context, err error) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.err == nil && ctx.Err() == nil && !errors.Is(err, model.ErrUndecided) {
		d.err = err
	}
}

// Err returns the first error that was met while shrinking or confirming.
func (s *Engine) Err() error {
	s.distrust.mutex.Lock()
	defer s.distrust.mutex.Unlock()
	return s.distrust.err
}
