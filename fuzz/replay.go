package fuzz

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/count"
	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/model"
)

// Replay tests a claim on those of the entries that belong to it, and on nothing
// else. It saves nothing; opts.Corpus only says where the entries came from. The
// verdict is passed if each was judged and none fails.
func Replay(ctx context.Context, claim Claim, entries []corpus.Entry, opts Options) (Result, error) {
	opts.Instances = nil
	if claim.own.Convention.External { // widen the domain to fit the entries, which may have been found with other flags
		for _, e := range entries {
			for _, c := range append(slices.Clip(e.Earlier), e.Case) {
				opts.Instances = append(opts.Instances, Given{Case: c})
			}
		}
	}
	s, err := NewSweep(claim, opts)
	if err != nil {
		return Result{}, err
	}
	ctx, cancel := capped(ctx, opts.Time)
	defer cancel()
	r, err := s.replay(ctx, entries)
	if err != nil {
		return Result{}, err
	}
	if result, mismatched := s.mismatch(ctx, r, engine.Outcome{}); mismatched {
		return result, s.engine.Err()
	}
	result := s.result(r, Tally{})
	var unrepeated count.Sum
	for _, e := range r.changed {
		if s.isStrayCrash(ctx, e) {
			unrepeated.AddIncident(e)
		} else {
			result.Findings = append(result.Findings, Counterexample{Entry: e, Status: New})
		}
	}
	unrepeated.Add(s.engine.Extras())
	result.Incidents = incidentsOf(unrepeated)
	switch {
	case r.unjudged > 0:
		result.Reason = fmt.Sprintf("%d of the entries could not be judged within the limits", r.unjudged)
	case len(r.flaky) > 0:
		result.Reason = fmt.Sprintf("%d of the entries failed only after other cases; run their search again to test them", len(r.flaky))
	case r.outside > 0:
		result.Reason = fmt.Sprintf("%d of the entries are outside the domain", r.outside)
	case result.Cases == 0:
		result.Reason = "there is no entry for this claim"
	}
	s.decide(&result, Tally{})
	return result, nil
}

// A replayed holds the outcomes of a claim's corpus entries, and of the user's own instances.
type replayed struct {
	failing, fixed    []Counterexample
	flaky             []Counterexample // entries that pass when run alone, but have only ever failed during a search
	known             []corpus.Entry   // the failing entries; an accepted one keeps its stored needs, and not the newly found ones
	changed           []corpus.Entry   // entries that now fail in another way, and given instances that fail
	tooHard           []string         // the names of given instances whose optimum is out of reach
	unreached         int              // given instances that were not tried
	outside, unjudged int
	tally             Tally

	// early holds the entries that this search has saved before its end, by kind.
	early map[corpus.Kind]Counterexample
}

// addChanged adds a failure that is not one of the search's numbered cases. Each gets its own negative index.
func (r *replayed) addChanged(e corpus.Entry) {
	e.Origin.Index = -1 - int64(len(r.changed))
	e.Origin.Jobs = e.Case.Size()
	r.changed = append(r.changed, e)
}

// fail adds a corpus entry that still fails. stored is the list of needs in its file.
func (r *replayed) fail(c Counterexample, stored []corpus.Need) {
	r.failing = append(r.failing, c)
	if c.Accepted {
		c.Needs = stored
	}
	r.known = append(r.known, c.Entry)
}

func (r *replayed) hasAccepted() bool {
	return slices.ContainsFunc(slices.Concat(r.failing, r.flaky), func(c Counterexample) bool { return c.Status == Accepted })
}

func (s *Sweep) loadCorpus() ([]corpus.Entry, error) {
	if s.opts.Corpus == "" {
		return corpus.Builtin()
	}
	return corpus.Load(s.opts.Corpus)
}

func (s *Sweep) replayCorpus(ctx context.Context) (replayed, error) {
	entries, err := s.loadCorpus()
	if err != nil {
		return replayed{}, err
	}
	return s.replay(ctx, entries)
}

func (s *Sweep) replay(ctx context.Context, entries []corpus.Entry) (r replayed, err error) {
	var counter count.Counter
	for _, e := range entries {
		if e.Claim != s.claim.ID {
			continue
		}
		if !s.engine.Wide.Contains(e.Case) || slices.ContainsFunc(e.Earlier, func(c Case) bool { return !s.engine.Wide.Contains(c) }) ||
			len(e.Earlier) > 0 && s.claim.own.Convention.External && !s.claim.own.Convention.Persistent {
			r.outside++
			continue
		}
		f, err := s.engine.Recheck(ctx, e)
		if errors.Is(err, engine.ErrDiscarded) {
			r.outside++
			continue
		}
		if errors.Is(err, model.ErrUndecided) || err != nil && ctx.Err() != nil {
			r.unjudged++
			continue
		} else if err != nil {
			return replayed{}, err
		}
		s.engine.Count(&counter, e.Case, corpus.Origin{Source: engine.FromCorpus}, f, false)
		known := Counterexample{Entry: e, Status: StillFails}
		if e.Accepted {
			known.Status = Accepted
		}
		if s.opts.Corpus != "" {
			known.Path = corpus.Path(s.opts.Corpus, e)
		}
		if f != nil && f.Kind == e.Finding.Kind {
			known.Finding = *f
			if e.Needs == nil {
				known.Needs = s.engine.Needs(ctx, e)
			}
			r.fail(known, e.Needs)
			continue
		}
		if e.Origin.Unrepeated {
			r.flaky = append(r.flaky, known)
		} else {
			known.Status = Fixed
			r.fixed = append(r.fixed, known)
		}
		if f != nil {
			origin := corpus.Origin{Source: engine.FromCorpus}
			r.addChanged(corpus.Entry{Claim: e.Claim, Case: e.Case, Finding: *f, Origin: origin, Needs: e.Needs, Earlier: e.Earlier})
		}
	}
	r.tally = Tally(counter.Total())
	return r, nil
}

// Record tests a claim on one case. If it fails, Record shrinks it, saves it in opts.Corpus if that is set, and
// returns the counterexample; otherwise it returns nil. The claim gets the case's times as whole ticks. If the
// claim is about schedules and the case has none, the jobs run in the order of their rows.
func Record(ctx context.Context, claim Claim, c Case, opts Options) (*Counterexample, error) {
	opts.Instances = nil
	s, err := NewSweep(claim, opts)
	if err != nil {
		return nil, err
	}
	if c, err = s.adopt(c); err != nil {
		return nil, err
	}
	f, err := s.engine.Recheck(ctx, corpus.Entry{Case: c})
	if incidents := incidentsOf(s.engine.Extras()); f == nil && err == nil && len(incidents) > 0 {
		return nil, fmt.Errorf("%w: %s", model.ErrUndecided, incidents[0].reason())
	}
	if f == nil {
		return nil, err
	}
	if engine.Unreadable(f) && s.engine.Mismatched(ctx, 0) {
		return nil, fmt.Errorf("%w: %s", model.ErrUndecided, s.mismatchReason(*f))
	}
	origin := corpus.Origin{Source: engine.Added, Jobs: c.Size()}
	e := s.engine.Shrink(ctx, corpus.Entry{Claim: claim.ID, Case: c, Finding: *f, Origin: origin})
	if s.mayBeStray(e) {
		return nil, fmt.Errorf("%w: %s", model.ErrUndecided, Incident{Entry: e, Count: 1}.reason())
	}
	found, err := s.keep(e)
	s.advise(&found, Tally{})
	return &found, errors.Join(err, s.engine.Err())
}

// adopt converts a case that the user supplied into the form that the claim's check expects.
func (s *Sweep) adopt(c Case) (Case, error) {
	c, err := s.engine.Wide.Adopt(c)
	if err != nil {
		return Case{}, fmt.Errorf("the case is outside the domain of claim %q: %w", s.claim.ID, err)
	}
	return c, nil
}
