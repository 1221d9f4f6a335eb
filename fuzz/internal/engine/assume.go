package engine

import (
	"errors"
	"fmt"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/model"
)

// ErrDiscarded is the error for a case that the claim does not apply to: it fails the claim's precondition, or is
// not in its class.
var ErrDiscarded = fmt.Errorf("%w: the case does not meet the claim's precondition", model.ErrUndecided)

// assumed returns [ErrDiscarded] if the claim does not apply to a case.
func (s *Engine) assumed(c corpus.Case) (err error) {
	if s.Wide.Restricted() && !s.Wide.Contains(c) {
		return ErrDiscarded
	}
	if s.Assume == nil {
		return nil
	}
	defer func() {
		if value := recover(); value != nil {
			err = fmt.Errorf("its precondition, Assume, panicked on %+v: %s", c, subject.Panicked(value).Message)
		}
	}()
	if !s.Assume(c.Clone()) {
		return ErrDiscarded
	}
	return nil
}

// A case that is too hard to judge, or is discarded, is replaced by another with the same number. These limit the
// replacements. More are allowed for discarded cases, which cost little.
const (
	mostSkips    = 20
	mostAttempts = 500
)

// attempts counts the cases that have been tried for one case number.
type attempts struct{ made, skipped uint64 }

// another counts an attempt that ended with err, which may be nil, and reports whether to try a replacement case.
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
