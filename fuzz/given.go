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

// A Given is a test case that the user supplies. The solver gets its times as whole ticks, and each group of
// identical jobs is expanded into single jobs.
type Given struct {
	Name string // for reports
	Case Case
}

// runGiven tests the user's own instances, and adds their outcomes to r.
func (s *Sweep) runGiven(ctx context.Context, r *replayed) (err error) {
	cases := make([]Case, len(s.opts.Instances))
	for i, g := range s.opts.Instances {
		if cases[i], err = s.adopt(g.Case); err != nil {
			return fmt.Errorf("%s: %w", g.Name, err)
		}
	}
	var counter count.Counter
	s.engine.CheckGiven(ctx, cases, &counter, func(checked engine.Checked) (more bool) {
		name, c := s.opts.Instances[checked.Index].Name, cases[checked.Index]
		switch {
		case checked.Err == nil:
			s.engine.Count(&counter, c, corpus.Origin{Source: engine.Given}, checked.Finding, false)
		case ctx.Err() != nil, errors.Is(checked.Err, engine.ErrLeftOut):
			r.unreached++
		case errors.Is(checked.Err, engine.ErrDiscarded):
			err = fmt.Errorf("%s does not meet the precondition of claim %q", name, s.claim.ID)
			return false
		case errors.Is(checked.Err, model.ErrUndecided):
			r.tooHard = append(r.tooHard, name)
		default:
			err = fmt.Errorf("%s: %w", name, checked.Err)
			return false
		}
		if checked.Finding == nil {
			return true
		}
		origin := corpus.Origin{Source: engine.Given, Family: name}
		r.addChanged(corpus.Entry{Claim: s.claim.ID, Case: c, Finding: *checked.Finding, Origin: origin, Earlier: checked.Earlier})
		return !s.opts.FailFast || r.hasAccepted()
	})
	r.tally.Add(Tally(counter.Total()))
	return err
}
