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
	if opts.Instances = nil; claim.own.Convention.External { // so that entries found under wider flags fit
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
	result := s.result(r, Tally{})
	for _, e := range r.changed {
		result.Findings = append(result.Findings, Counterexample{Entry: e, Status: New})
	}
	switch {
	case r.unjudged > 0:
		result.Reason = fmt.Sprintf("%d of the entries could not be judged within the limits", r.unjudged)
	case len(r.dormant) > 0:
		result.Reason = fmt.Sprintf("%d of the entries failed only after other cases; run their search again to test them", len(r.dormant))
	case r.outside > 0:
		result.Reason = fmt.Sprintf("%d of the entries are outside the domain", r.outside)
	case result.Cases == 0:
		result.Reason = "there is no entry for this claim"
	}
	s.decide(&result, Tally{})
	return result, nil
}

// A replayed is what became of a claim's corpus entries.
type replayed struct {
	failing, fixed    []Counterexample
	dormant           []Counterexample // those that pass alone, but failed only within a search
	known             []corpus.Entry   // the failing ones, with their needs left nil if they are accepted so
	changed           []corpus.Entry   // cases that now fail in another way, and given ones that fail
	tooHard           []string         // the names of given instances whose optimum is out of reach
	unreached         int              // given instances that were not tried
	outside, unjudged int
	tally             Tally
}

// fail adds an entry that fails, and that is stored with these needs.
func (r *replayed) fail(c Counterexample, stored []corpus.Need) {
	if r.failing = append(r.failing, c); c.Accepted {
		c.Needs = stored
	}
	r.known = append(r.known, c.Entry)
}

func (r *replayed) hasAccepted() bool {
	return slices.ContainsFunc(slices.Concat(r.failing, r.dormant), func(c Counterexample) bool { return c.Status == Accepted })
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
		if errors.Is(err, model.ErrUndecided) || err != nil && ctx.Err() != nil {
			r.unjudged++
			continue
		} else if err != nil {
			return replayed{}, err
		}
		s.engine.Count(&counter, e.Case, corpus.Origin{Source: engine.FromCorpus}, nil, f != nil)
		known := Counterexample{Entry: e, Status: StillFails}
		if e.Accepted {
			known.Status = Accepted
		}
		if s.opts.Corpus != "" {
			known.Path = corpus.Path(s.opts.Corpus, e)
		}
		if f != nil && f.Kind == e.Finding.Kind {
			if known.Finding = *f; e.Needs == nil {
				known.Needs = s.engine.Needs(ctx, e)
			}
			r.fail(known, e.Needs)
			continue
		}
		if e.Origin.Unrepeated {
			r.dormant = append(r.dormant, known)
		} else {
			known.Status = Fixed
			r.fixed = append(r.fixed, known)
		}
		if f != nil {
			origin := corpus.Origin{Source: engine.FromCorpus, Index: -1 - int64(len(r.changed)), Jobs: e.Case.Size()}
			r.changed = append(r.changed, corpus.Entry{Claim: e.Claim, Case: e.Case, Finding: *f, Origin: origin, Needs: e.Needs, Earlier: e.Earlier})
		}
	}
	r.tally = Tally(counter.Total())
	return r, nil
}

// Record tests a claim on one case. If it fails, Record shrinks it, saves it in
// opts.Corpus if that is set, and returns the counterexample; otherwise it returns
// nil. Times are taken in ticks, and for a claim about schedules a case with no
// order runs in row order.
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
	if f == nil {
		return nil, err
	}
	origin := corpus.Origin{Source: engine.Added, Jobs: c.Size()}
	found, err := s.keep(s.engine.Shrink(ctx, corpus.Entry{Claim: claim.ID, Case: c, Finding: *f, Origin: origin}))
	s.advise(&found, Tally{})
	return &found, errors.Join(err, s.engine.Err())
}

// adopt brings a case from outside into the form that the claim takes.
func (s *Sweep) adopt(c Case) (Case, error) {
	c, err := s.engine.Wide.Adopt(c)
	if err != nil {
		return Case{}, fmt.Errorf("the case is outside the domain of claim %q: %w", s.claim.ID, err)
	}
	return c, nil
}
