package engine

import (
	"errors"
	"fmt"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/model"
)

// ErrDiscarded is the error of a case that the claim does not speak of: it fails the claim's
// precondition, or is not in its class.
var ErrDiscarded = fmt.Errorf("%w: the case does not meet the claim's precondition", model.ErrUndecided)

// assumed returns [ErrDiscarded] if the claim does not speak of a case.
func (s *Engine) assumed(c corpus.Case) (err error) {
	if s.Wide.Restricted() && !s.Wide.Contains(c) {
		return ErrDiscarded
	}
	if s.Assume == nil {
		return nil
	}
	defer func() {
		if value := recover(); value != nil {
			err = fmt.Errorf("its Assume function failed on %+v: %s", c, subject.Panicked(value).Message)
		}
	}()
	if !s.Assume(c.Clone()) {
		return ErrDiscarded
	}
	return nil
}

// The most cases that are tried at one place of the list. A case that is discarded costs little.
const (
	mostSkips    = 20
	mostAttempts = 500
)

// attempts counts the cases that have been tried at one place of the list.
type attempts struct{ made, skipped uint64 }

// another counts a case that ended with an error or none, and reports whether another case
// is to be tried in its place.
func (a *attempts) another(list *generate.List, origin corpus.Origin, err error) bool {
	a.made++
	listed := origin.Source == generate.Exhaustive
	switch {
	case err == nil || errors.Is(err, ErrLeftOut) || a.made >= mostAttempts:
		return false
	case errors.Is(err, ErrDiscarded):
		return !listed || list.Endless && !list.WholeBox
	}
	a.skipped++
	return !listed && a.skipped < mostSkips
}
