package fuzz

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/count"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/record"
)

// Result turns the sum of the sweep's tallies into a report, as [Search] does: it
// replays the corpus, shrinks the failures and saves those that are new. The verdict
// is passed only if the tally is of every case.
func (s *Sweep) Result(ctx context.Context, t Tally) (Result, error) {
	if t.Done > s.Len() {
		return Result{}, fmt.Errorf("the tally has %d cases of claim %q, which has only %d", t.Done, s.claim.ID, s.Len())
	}
	r, err := s.replayCorpus(ctx)
	if err != nil {
		return Result{}, err
	}
	return s.conclude(ctx, r, engine.Outcome{Sum: count.Sum(t)}, false)
}

// result fills in everything but the new findings and the verdict.
func (s *Sweep) result(r replayed, t Tally) Result {
	var all Tally
	all.Add(t)
	all.Add(r.tally)
	result := Result{
		Claim: s.claim.ID, Statement: s.claim.Statement, Expected: s.claim.Expected, Seed: s.opts.Seed,
		Cases: all.Cases, Skipped: all.Skipped, Coverage: all.coverage(s.engine.Wide),
		Findings: slices.Clone(r.failing), Fixed: r.fixed, Outside: r.outside,
	}
	if judged := t.ByFamily[generate.Exhaustive]; judged > 0 && judged == s.engine.List.Listed() {
		result.Box, result.LeastDue, result.Covered = Box(s.engine.List.Box), s.engine.List.LeastDue, s.engine.List.Instances+int64(len(s.engine.List.Examples))
	}
	return result
}

// decide orders the findings, advises on them and sets the verdict.
func (s *Sweep) decide(r *Result, t Tally) {
	slices.SortStableFunc(r.Findings, func(a, b Counterexample) int {
		if s.claim.Expected == Refuted {
			return domain.Simpler(a.Case, b.Case)
		}
		return cmp.Or(record.ByNeeds(a.Entry, b.Entry), domain.Simpler(a.Case, b.Case))
	})
	for i := range r.Findings {
		s.advise(&r.Findings[i], t)
	}
	r.decide()
}

func (r *Result) decide() {
	switch {
	case len(r.Findings) > 0:
		r.Verdict = Refuted
	case r.Reason != "":
		r.Verdict = Undecided
	default:
		r.Verdict = Passed
	}
}

func (s *Sweep) conclude(ctx context.Context, r replayed, t engine.Outcome, failFast bool) (Result, error) {
	failures := slices.Concat(r.changed, t.Failures, t.Smallest)
	for _, c := range r.dormant {
		if indexOfKind(failures, c.Finding.Kind) >= 0 {
			r.fail(c, c.Needs)
		} else if t.Done == s.Len() && t.Done > 0 {
			c.Status = Fixed
			r.fixed = append(r.fixed, c)
		}
	}
	result := s.result(r, Tally(t.Sum))
	result.Mismatch = t.Mismatch
	stoppedAtFinding := failFast && len(r.failing)+len(failures) > 0
	switch unfinished := t.Done < s.Len() && !stoppedAtFinding; {
	case t.Mismatch:
		result.Reason = "no answer could be read, even to a few easy cases, so the program may use another format; hiersched detect finds the flags that describe it"
	case r.unreached > 0:
		result.Reason = fmt.Sprintf("%d of the instances given were not tried, for want of time", r.unreached)
	case len(r.tooHard) > 0:
		result.Reason = "the optimum is out of reach, so the answer was checked only for being feasible and consistent, for " + strings.Join(r.tooHard, ", ")
	case unfinished && errors.Is(ctx.Err(), context.DeadlineExceeded):
		result.Reason = fmt.Sprintf("time ran out after %d of %d cases", t.Done, s.Len())
	case unfinished && ctx.Err() != nil:
		result.Reason = fmt.Sprintf("interrupted after %d of %d cases", t.Done, s.Len())
	case unfinished:
		result.Reason = fmt.Sprintf("only %d of %d cases were run", t.Done, s.Len())
	case stoppedAtFinding:
	case t.Skipped > 0 && indexOfKind(failures, corpus.Timeout) >= 0:
		result.Reason = fmt.Sprintf("%d cases were left out after a time-out; if the solver is only slow, allow more time for a case (--case-timeout), or fewer or shorter jobs (--max-jobs, --max-length)", t.Skipped)
	case t.Skipped*100 > count.MostSkipped*(t.Cases+t.Skipped):
		result.Reason = fmt.Sprintf("%d of %d cases were too hard to judge, which is over %d%%; allow fewer jobs (--max-jobs)", t.Skipped, t.Cases+t.Skipped, count.MostSkipped)
	case r.unjudged > 0:
		result.Reason = fmt.Sprintf("%d corpus entries could not be judged within the limits", r.unjudged)
	case s.opts.Box != Box{} && result.Covered == 0 && s.engine.List.Listed() > 0:
		result.Reason = "some cases of the box were too hard to judge"
	}
	var errs []error
	for _, kind := range corpus.Kinds() {
		best := s.engine.Representatives(ctx, kind, slices.Concat(fewOfEach(r.changed), t.Failures), t.Smallest)
		if len(best) == 0 {
			continue
		}
		known := slices.DeleteFunc(slices.Clone(r.known), func(e corpus.Entry) bool { return e.Finding.Kind != kind })
		now := s.baseline(t, kind)
		stale, err := now.Store(s.opts.Corpus, known)
		for _, e := range stale {
			c := &result.Findings[slices.IndexFunc(result.Findings, func(c Counterexample) bool { return c.Hash() == e.Hash() })]
			c.Stale, c.Origin = true, e.Origin
		}
		fresh, explained := s.novel(ctx, best, known, now)
		if errs = append(errs, err); !explained {
			result.Reason = cmp.Or(result.Reason, fmt.Sprintf("some cases that passed when the findings were accepted now failed as %s, and none could be isolated", kind))
		}
		for _, e := range fresh {
			e.Origin.Search, e.Origin.Failed = now.Search, now.Encode()
			kept, err := s.keep(e)
			result.Findings, errs = append(result.Findings, kept), append(errs, err)
		}
	}
	r.tally.Add(Tally(t.Sum))
	s.decide(&result, r.tally)
	return result, errors.Join(append(errs, s.engine.Err())...)
}

func indexOfKind(entries []corpus.Entry, kind corpus.Kind) int {
	return slices.IndexFunc(entries, func(e corpus.Entry) bool { return e.Finding.Kind == kind })
}

// fewOfEach returns those of some failures that are worth shrinking: the smallest of
// each kind and sort of input.
func fewOfEach(failures []corpus.Entry) (few []corpus.Entry) {
	for _, e := range failures {
		few = count.KeepSmallest(few, e)
	}
	return few
}

// keep saves a finding, if there is a corpus to save it in.
func (s *Sweep) keep(e corpus.Entry) (Counterexample, error) {
	e.Origin.Protocol, e.Origin.Solver = s.claim.protocol, s.claim.described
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
