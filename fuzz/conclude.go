package fuzz

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/corpus"
)

// Result turns the sum of the sweep's tallies into a report, as [Search] does: it
// replays the corpus, shrinks the failures and saves those that are new. The verdict
// is passed only if the tally is of every case.
func (s *Sweep) Result(ctx context.Context, t Tally) (Result, error) {
	if t.Done > s.length {
		return Result{}, fmt.Errorf("the tally has %d cases of claim %q, which has only %d", t.Done, s.claim.ID, s.length)
	}
	r, err := s.replayCorpus(ctx)
	if err != nil {
		return Result{}, err
	}
	t.digest, t.failed = 0, nil
	return s.conclude(ctx, r, t, false)
}

// result fills in everything but the new findings and the verdict.
func (s *Sweep) result(r replayed, t Tally) Result {
	var all Tally
	all.Add(t)
	all.Add(r.tally)
	result := Result{
		Claim: s.claim.ID, Statement: s.claim.Statement, Expected: s.claim.Expected, Seed: s.opts.Seed,
		Cases: all.Cases, Skipped: all.Skipped, Coverage: all.coverage(),
		Findings: slices.Clone(r.failing), Fixed: r.fixed, Outside: r.outside,
	}
	if judged := t.ByFamily[string(exhaustive)]; judged > 0 && judged == s.listed() {
		result.Box, result.Covered = s.box.box, s.box.instances+int64(len(s.examples))
	}
	return result
}

// decide orders the findings and sets the verdict.
func (r *Result) decide() {
	slices.SortStableFunc(r.Findings, func(a, b Counterexample) int { return simpler(a.Case, b.Case) })
	switch {
	case len(r.Findings) > 0:
		r.Verdict = Refuted
	case r.Reason != "":
		r.Verdict = Undecided
	default:
		r.Verdict = Passed
	}
}

// mostSkipped is the share of cases, in percent, that may be too hard to judge.
const mostSkipped = 5

func (s *Sweep) conclude(ctx context.Context, r replayed, t Tally, failFast bool) (Result, error) {
	result := s.result(r, t)
	failures := slices.Concat(r.changed, t.Failures, t.Smallest)
	stoppedAtFinding := failFast && len(r.failing)+len(failures) > 0
	switch unfinished := t.Done < s.length && !stoppedAtFinding; {
	case unfinished && errors.Is(ctx.Err(), context.DeadlineExceeded):
		result.Reason = fmt.Sprintf("time ran out after %d of %d cases", t.Done, s.length)
	case unfinished && ctx.Err() != nil:
		result.Reason = fmt.Sprintf("interrupted after %d of %d cases", t.Done, s.length)
	case unfinished:
		result.Reason = fmt.Sprintf("only %d of %d cases were run", t.Done, s.length)
	case stoppedAtFinding:
	case t.Skipped > 0 && indexOfKind(failures, corpus.Timeout) >= 0:
		result.Reason = fmt.Sprintf("%d cases were left out after a time-out; if the solver is only slow, allow more time for a case, or fewer jobs or shorter lengths", t.Skipped)
	case t.Skipped*100 > mostSkipped*(t.Cases+t.Skipped):
		result.Reason = fmt.Sprintf("%d of %d cases were too hard to judge, which is over %d%%; allow fewer jobs", t.Skipped, t.Cases+t.Skipped, mostSkipped)
	case r.unjudged > 0:
		result.Reason = fmt.Sprintf("%d corpus entries could not be judged within the limits", r.unjudged)
	case s.opts.Box != Box{} && result.Covered == 0 && s.listed() > 0:
		result.Reason = "some cases of the box were too hard to judge"
	}
	var errs []error
	for _, kind := range corpus.Kinds() {
		e, found, err := s.newFinding(ctx, kind, failures, r.failing, t)
		if found {
			var kept Counterexample
			kept, err = s.keep(e)
			result.Findings = append(result.Findings, kept)
		}
		errs = append(errs, err)
	}
	result.decide()
	return result, errors.Join(errs...)
}

func indexOfKind(entries []corpus.Entry, kind corpus.Kind) int {
	return slices.IndexFunc(entries, func(e corpus.Entry) bool { return e.Finding.Kind == kind })
}

// newFinding returns the smallest failure of a kind, unless the corpus entries of
// that kind that still fail account for it.
func (s *Sweep) newFinding(ctx context.Context, kind corpus.Kind, failures []corpus.Entry, failing []Counterexample, t Tally) (best corpus.Entry, found bool, err error) {
	for _, e := range failures {
		if e.Finding.Kind != kind {
			continue
		}
		if e = s.smallest(ctx, e); !found || simpler(e.Case, best.Case) < 0 {
			best, found = e, true
		}
	}
	if !found {
		return best, false, nil
	}
	var known []corpus.Entry
	for _, c := range failing {
		if c.Finding.Kind == kind {
			known = append(known, c.Entry)
		}
	}
	now := s.baseline(t, kind)
	if len(known) > 0 {
		if index, decided := now.firstUnaccepted(known); decided {
			best, found = s.regression(ctx, index, known)
		} else {
			found = !slices.ContainsFunc(known, func(e corpus.Entry) bool { return e.Case.Instance.Size() <= best.Case.Instance.Size() })
		}
	}
	best.Origin.Search, best.Origin.Failed = now.search, now.encode()
	// Accepting an open entry later should accept what fails today.
	for _, e := range known {
		if !e.Accepted && s.opts.Corpus != "" && now.search != "" && (e.Origin.Search != now.search || e.Origin.Failed != best.Origin.Failed) {
			e.Origin.Search, e.Origin.Failed = now.search, best.Origin.Failed
			err = errors.Join(err, corpus.Update(s.opts.Corpus, e))
		}
	}
	return best, found, err
}

// regression writes up a failure that was not there when the known entries were
// accepted; index is -1 if there is none.
func (s *Sweep) regression(ctx context.Context, index int64, known []corpus.Entry) (corpus.Entry, bool) {
	if index < 0 {
		return corpus.Entry{}, false
	}
	w := s.worker(ctx)
	again, _ := w.run(index, index+1, false)
	if len(again.Failures) == 0 {
		return corpus.Entry{}, false
	}
	raw := again.Failures[0]
	// Shrinking may slide into an accepted fault, and the case is then kept whole.
	for _, e := range []corpus.Entry{s.smallest(ctx, raw), raw} {
		if !slices.ContainsFunc(known, func(k corpus.Entry) bool { return k.Hash() == e.Hash() }) {
			return e, true
		}
	}
	return corpus.Entry{}, false
}

// keep saves a finding, if there is a corpus to save it in.
func (s *Sweep) keep(e corpus.Entry) (Counterexample, error) {
	c := Counterexample{Entry: e, Status: New}
	if s.opts.Corpus == "" {
		return c, nil
	}
	path, isNew, err := corpus.Save(s.opts.Corpus, e)
	if err != nil {
		return c, fmt.Errorf("saving a finding of claim %q: %w", e.Claim, err)
	}
	if c.Path = path; !isNew {
		c.Status = StillFails
	}
	return c, nil
}

// simpler orders cases for shrinking and for reports, the simplest first.
func simpler(a, b Case) int {
	x, y := bulk(a), bulk(b)
	return cmp.Or(slices.Compare(x[:], y[:]), slices.CompareFunc(a.Instance.Jobs, b.Instance.Jobs, compareJobs))
}
