package fuzz

import (
	"context"
	"fmt"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/count"
	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/internal/explain"
)

// This file deals with failures that are not clearly the solver's fault: those that cannot be repeated, and those
// of a solver none of whose answers we could read.

// incidentsOf lists the incidents of a sum, by kind.
func incidentsOf(sum count.Sum) (all []Incident) {
	for _, first := range sum.FirstIncidents {
		all = append(all, Incident{Entry: first, Count: sum.Incidents[first.Finding.Kind]})
	}
	return all
}

// reason says why an incident leaves a search undecided.
func (i Incident) reason() string {
	what := "got an answer that was wrong or could not be read"
	switch i.Finding.Kind {
	case corpus.Timeout:
		what = "timed out"
	case corpus.Crash:
		what = "ended in a crash"
	default:
	}
	return fmt.Sprintf("%s %s, and that could not be repeated, so either the solver or the machine may be at fault", explain.Count(i.Count, "request"), what)
}

// mayBeStray reports whether a failure is a program's crash that could not be repeated. Something else on the
// machine may have killed the program. A Go function's panic, in contrast, is always its own fault.
func (s *Sweep) mayBeStray(e corpus.Entry) bool {
	return s.claim.own.Convention.External && e.Finding.Kind == corpus.Crash && e.Origin.Unrepeated
}

// isStrayCrash reports whether a failure is a program's crash that does not happen again.
func (s *Sweep) isStrayCrash(ctx context.Context, e corpus.Entry) bool {
	if !s.claim.own.Convention.External || e.Finding.Kind != corpus.Crash {
		return false
	}
	f, err := s.engine.Recheck(ctx, e)
	return err == nil && (f == nil || f.Kind != corpus.Crash)
}

// mismatch reports whether none of the solver's answers could be read, and if so returns the result for that. The
// result is undecided and has no findings, since the solver may simply use a different format.
func (s *Sweep) mismatch(ctx context.Context, r replayed, t engine.Outcome) (result Result, mismatched bool) {
	failures := slices.Concat(t.Failures, r.changed, r.known)
	failures = slices.DeleteFunc(failures, func(e corpus.Entry) bool { return !engine.Unreadable(&e.Finding) })
	if len(failures) == 0 || !t.Mismatch && !s.engine.Mismatched(ctx, t.LargestUnderstood) {
		return Result{}, false
	}
	for kind := range r.early {
		r.dropEarly(s.opts.Corpus, kind)
	}
	r.failing, r.fixed = nil, nil
	result = s.result(r, Tally(t.Sum))
	failures = slices.Concat(s.engine.FailedProbes(), failures) // an easy case is the better example
	for _, failed := range result.Failures {
		if at := indexOfKind(failures, corpus.Kind(failed.Label)); at >= 0 {
			example := failures[at]
			example.Earlier, example.Needs = nil, nil
			result.Incidents = append(result.Incidents, Incident{Entry: example, Count: failed.Cases})
		}
	}
	result.Verdict, result.Mismatch, result.Failures = Undecided, true, nil
	result.Reason = s.mismatchReason(failures[0].Finding)
	return result, true
}

func (s *Sweep) mismatchReason(example Finding) string {
	if s.claim.own.Convention.External {
		return "no answer could be read, even to a few easy cases, so the program may use another format; hiersched detect finds the flags that describe it"
	}
	return fmt.Sprintf("no answer could be read, even to a few easy cases, so the function may not return what its description says; it returned %s: %s",
		explain.Quote([]byte(example.Output)), example.Message)
}
