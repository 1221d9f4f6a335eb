package fuzz

import (
	"context"
	"errors"
	"fmt"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/count"
	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/model"
)

// A Given is a case of the user's own. Times are taken in ticks, and groups are listed singly.
type Given struct {
	Name string // for reports
	Case Case
}

// runGiven tests the user's own instances, and adds what comes of them to r.
func (s *Sweep) runGiven(ctx context.Context, r *replayed) error {
	var counter count.Counter
	for _, g := range s.opts.Instances {
		c, err := s.adopt(g.Case)
		if err != nil {
			return fmt.Errorf("%s: %w", g.Name, err)
		}
		f, err := s.engine.Recheck(ctx, corpus.Entry{Case: c, Origin: corpus.Origin{Source: engine.Given}})
		switch {
		case ctx.Err() != nil && err != nil, errors.Is(err, engine.ErrLeftOut):
			r.unreached++
			continue
		case errors.Is(err, model.ErrUndecided):
			r.tooHard = append(r.tooHard, g.Name)
			continue
		case err != nil:
			return fmt.Errorf("%s: %w", g.Name, err)
		}
		if s.engine.Count(&counter, c, corpus.Origin{Source: engine.Given}, nil, f != nil); f == nil {
			continue
		}
		origin := corpus.Origin{Source: engine.Given, Family: g.Name, Index: -1 - int64(len(r.changed)), Jobs: c.Size()}
		r.changed = append(r.changed, corpus.Entry{Claim: s.claim.ID, Case: c, Finding: *f, Origin: origin})
		if s.opts.FailFast && !r.hasAccepted() {
			break
		}
	}
	r.tally.Add(Tally(counter.Total()))
	return nil
}
