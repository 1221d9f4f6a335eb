package fuzz

import (
	"context"
	"errors"
	"fmt"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// A Given is a case of the user's own. Times are taken in ticks, and groups are listed singly.
type Given struct {
	Name string // for reports
	Case Case
}

// given sets how hard the worker tries: a user's own instance gets more work, and is
// put to the subject even if its optimum is out of reach.
func (w *worker) given(on bool) {
	w.anyway = on
	w.Patient(on)
}

// runGiven tests the user's own instances, and adds what comes of them to r.
func (s *Sweep) runGiven(ctx context.Context, r *replayed) error {
	w := s.worker(ctx)
	defer s.workers.Put(w)
	defer w.begin(nil)
	w.given(true)
	w.counter.Reset()
	for _, g := range s.opts.Instances {
		c, err := s.adopt(g.Case)
		if err != nil {
			return fmt.Errorf("%s: %w", g.Name, err)
		}
		var f *Finding
		if err = ctx.Err(); err == nil && s.stalls.exclude(c) {
			err = errStalled
		} else if err == nil {
			f, err = w.twice(w.confirm, c)
		}
		switch {
		case ctx.Err() != nil && err != nil, errors.Is(err, errStalled):
			r.unreached++
			continue
		case errors.Is(err, model.ErrUndecided):
			r.tooHard = append(r.tooHard, g.Name)
			continue
		case err != nil:
			return fmt.Errorf("%s: %w", g.Name, s.failure(err))
		}
		if w.count(c, corpus.Origin{Source: given}, nil, f != nil); f == nil {
			continue
		} else if f.Kind == corpus.Timeout {
			s.stalls.note(c)
		}
		origin := corpus.Origin{Source: given, Family: g.Name, Index: -1 - int64(len(r.changed)), Jobs: c.Size()}
		r.changed = append(r.changed, corpus.Entry{Claim: s.claim.ID, Case: c, Finding: *f, Origin: origin})
		if s.opts.FailFast && !r.hasAccepted() {
			break
		}
	}
	r.tally.Add(w.tally())
	return nil
}
