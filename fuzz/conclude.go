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
	"example.com/hiersched/fuzz/internal/isolate"
	"example.com/hiersched/fuzz/internal/record"
)

// Result turns the sum of the sweep's tallies into a report, as [Search] does: it replays the corpus, shrinks the
// failures and saves those that are new. The verdict can be passed only if the tally covers every case.
func (s *Sweep) Result(ctx context.Context, t Tally) (Result, error) {
	if t.Done > s.Len() {
		return Result{}, fmt.Errorf("the tally has %d cases of claim %q, which has only %d", t.Done, s.claim.ID, s.Len())
	}
	r, err := s.replayCorpus(ctx)
	if err != nil {
		return Result{}, err
	}
	var outcome engine.Outcome
	outcome.Add(count.Sum(t))
	if t.Done == s.Len() {
		err = s.climb(ctx, &outcome, s.plan(&r, false), s.Len())
		outcome.Unclimbed = len(outcome.Best) > 0 && ctx.Err() != nil
	}
	return s.concludeAfter(ctx, r, outcome, false, err)
}

// concludeAfter is conclude for a search that may have ended with an error.
func (s *Sweep) concludeAfter(ctx context.Context, r replayed, t engine.Outcome, failFast bool, err error) (Result, error) {
	result, saveErr := s.conclude(ctx, r, t, failFast)
	if err != nil && result.Verdict == Passed {
		result.Verdict = Undecided
	}
	return result, errors.Join(err, saveErr)
}

// result fills in everything but the new findings, the incidents and the verdict.
func (s *Sweep) result(r replayed, t Tally) Result {
	var all Tally
	all.Add(t)
	all.Add(r.tally)
	result := Result{
		Claim: s.claim.ID, Statement: s.claim.Statement, Expected: s.claim.Expected, Seed: s.opts.Seed,
		Cases: all.Cases, Skipped: all.Skipped, Discarded: all.Discarded, Coverage: all.coverage(s.engine.Wide),
		Findings: slices.Clone(r.failing), Fixed: r.fixed, Outside: r.outside,
	}
	for _, kind := range corpus.Kinds() {
		if n := all.Failed[kind]; n > 0 {
			result.Failures = append(result.Failures, Count{string(kind), n})
		}
	}
	list := s.engine.List
	if judged := t.ByFamily[generate.Exhaustive]; judged > 0 && judged+t.DiscardedListed == list.Listed() {
		result.Box, result.LeastDue, result.Covered = Box(list.Box), list.LeastDue, list.Instances+int64(len(list.Examples))
		if t.DiscardedListed > 0 {
			result.Covered = judged
		}
	}
	if len(all.Best) > 0 {
		result.Best = &all.Best[0]
	}
	return result
}

// decide sorts the findings, adds advice to them and sets the verdict.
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
	r.Advice = s.overallAdvice(*r, t)
	for _, incident := range r.Incidents {
		// An incident leaves the search undecided unless a finding of its kind explains it. An accepted finding
		// explains it only if that finding could not be repeated either.
		accountsFor := func(c Counterexample) bool {
			return c.Finding.Kind == incident.Finding.Kind && (c.Status != Accepted || c.Origin.Unrepeated)
		}
		if !slices.ContainsFunc(r.Findings, accountsFor) {
			r.Reason = strings.TrimPrefix(r.Reason+"; "+incident.reason(), "; ")
		}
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

// A conclusion turns the failures of a search into its result.
type conclusion struct {
	*Sweep
	replayed replayed
	outcome  engine.Outcome
	result   Result
	stray    count.Sum // the failures that turned out to be incidents
	errs     []error
}

// conclude shrinks the failures of a search, saves those that are new, and gives the verdict.
func (s *Sweep) conclude(ctx context.Context, r replayed, t engine.Outcome, failFast bool) (Result, error) {
	if result, mismatched := s.mismatch(ctx, r, t); mismatched {
		return result, s.engine.Err()
	}
	c := conclusion{Sweep: s, replayed: r, outcome: t}
	c.resolveFlaky()
	c.result = s.result(c.replayed, Tally(t.Sum))
	c.result.Reason = c.whyIncomplete(ctx, failFast)
	for _, kind := range corpus.Kinds() {
		c.reportKind(ctx, kind)
	}
	c.recheckSideFailures(ctx)
	total := c.total()
	c.result.Incidents = incidentsOf(total)
	s.decide(&c.result, Tally(total))
	return c.result, errors.Join(append(c.errs, s.engine.Err())...)
}

// total adds up all that has been seen so far.
func (c *conclusion) total() (sum count.Sum) {
	sum.Add(c.outcome.Sum)
	sum.Add(count.Sum(c.replayed.tally))
	sum.Add(c.engine.Extras())
	sum.Add(c.stray)
	// A side failure happens while we replay earlier cases, so it usually repeats a case that is already counted
	// as failed. If no case failed with that kind, count each side failure as an incident.
	for kind := range sum.Incidents {
		if sum.Failed[kind] == 0 && indexOfKind(slices.Concat(c.replayed.changed, c.stray.FirstIncidents), kind) < 0 {
			sum.Incidents[kind] += sum.SideFailed[kind]
		}
	}
	return sum
}

// saw reports whether the search had a failure or an incident of a kind.
func (c *conclusion) saw(kind corpus.Kind) bool {
	return indexOfKind(slices.Concat(c.replayed.changed, c.outcome.Failures, c.total().FirstIncidents), kind) >= 0
}

// resolveFlaky sets the status of the corpus entries that have failed during a search but never alone. Such an
// entry still fails if this search saw its kind of failure, and is fixed if a complete search did not.
func (c *conclusion) resolveFlaky() {
	r := &c.replayed
	for _, entry := range r.flaky {
		if c.saw(entry.Finding.Kind) {
			r.fail(entry, entry.Needs)
		} else if c.outcome.Done == c.Len() && c.Len() > 0 {
			entry.Status = Fixed
			r.fixed = append(r.fixed, entry)
		}
	}
}

// whyIncomplete says why the search did not judge all that it should have, or returns "".
func (c *conclusion) whyIncomplete(ctx context.Context, failFast bool) string {
	r, t, length := c.replayed, c.outcome, c.Len()
	stoppedAtFinding := failFast && len(r.failing)+len(r.changed)+len(t.Failures) > 0
	unfinished := t.Done < length && !stoppedAtFinding
	switch {
	case r.unreached > 0:
		return fmt.Sprintf("%d of the instances given were not tried, because time ran out", r.unreached)
	case len(r.tooHard) > 0:
		return "the optimum is out of reach, so the answer was only checked to be feasible and consistent, for " + someOf(r.tooHard)
	case unfinished && errors.Is(ctx.Err(), context.DeadlineExceeded):
		return fmt.Sprintf("time ran out after %d of %d cases", t.Done, length)
	case unfinished && ctx.Err() != nil:
		return fmt.Sprintf("interrupted after %d of %d cases", t.Done, length)
	case unfinished:
		return fmt.Sprintf("only %d of %d cases were run", t.Done, length)
	case stoppedAtFinding:
		return ""
	case t.Unclimbed && errors.Is(ctx.Err(), context.DeadlineExceeded):
		return "time ran out during the search for the worst case"
	case t.Unclimbed:
		return "interrupted during the search for the worst case"
	case t.Unfilled*100 > count.MostSkipped*length || t.Discarded > 0 && t.Cases+t.Skipped == 0:
		return fmt.Sprintf("only %d of %d cases met the claim's precondition; narrow the domain, or give it a class", t.Cases, t.Cases+t.Discarded)
	case t.Skipped > 0 && (t.Failed[corpus.Timeout]+r.tally.Failed[corpus.Timeout] > 0 || c.total().Incidents[corpus.Timeout] >= count.Recurring):
		return fmt.Sprintf("%d cases were left out after a timeout", t.Skipped)
	case t.Skipped*100 > count.MostSkipped*(t.Cases+t.Skipped):
		return fmt.Sprintf("%d of %d cases were too hard to judge, which is over %d%%; allow fewer jobs (--max-jobs)", t.Skipped, t.Cases+t.Skipped, count.MostSkipped)
	case r.unjudged > 0:
		return fmt.Sprintf("%d corpus entries could not be judged within the limits", r.unjudged)
	case c.opts.Box != Box{} && c.result.Covered == 0 && c.engine.List.Listed() > 0:
		return "some cases of the box were too hard to judge"
	}
	return ""
}

// someOf lists the first few of some names.
func someOf(names []string) string {
	const most = 10
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}

// reportKind shrinks the failures of one kind, and adds those that are the solver's fault to the result.
func (c *conclusion) reportKind(ctx context.Context, kind corpus.Kind) {
	firsts := slices.Concat(fewOfEach(c.replayed.changed), c.outcome.Failures)
	best := c.engine.Representatives(ctx, kind, firsts, c.outcome.Smallest)
	// Representatives returns an unrepeatable failure only if no failure of this kind could be repeated. In that
	// case the side failures are not repeats of known cases, so they count as further incidents.
	if len(best) > 0 && best[0].Origin.Unrepeated {
		c.addIncidents(best[0], c.total().SideFailed[kind])
	}
	total := c.total()
	recurs := total.Failed[kind]+total.Incidents[kind] >= count.Recurring
	isKnown := indexOfKind(c.replayed.known, kind) >= 0

	if len(best) > 0 && c.mayBeStray(best[0]) && !recurs && !isKnown {
		c.addIncidents(best[0], total.Failed[kind])
		best = nil
	}
	if at := indexOfKind(total.FirstIncidents, kind); at >= 0 && len(best) == 0 && recurs && !isKnown {
		best = append(best, isolate.Unrepeated(total.FirstIncidents[at]))
	}
	errsBefore := len(c.errs)
	if len(best) > 0 {
		c.report(ctx, kind, best)
	}
	if errors.Join(c.errs[errsBefore:]...) == nil {
		c.replayed.dropEarly(c.opts.Corpus, kind)
	}
}

// recheckSideFailures runs again the timeouts and crashes that happened only while other failures were being
// shrunk or replayed. One that happens again is a finding, and any other is an incident.
func (c *conclusion) recheckSideFailures(ctx context.Context) {
	for _, e := range c.total().SideFailures {
		kind := e.Finding.Kind
		if c.saw(kind) || indexOfKind(c.replayed.known, kind) >= 0 {
			continue
		}
		// After an error, the failure counts as not repeated, which makes the search undecided.
		f, _ := c.engine.Recheck(ctx, e)
		if f != nil && f.Kind == kind {
			c.replayed.addChanged(e)
			c.reportKind(ctx, kind)
			continue
		}
		c.addIncidents(e, max(c.total().SideFailed[kind], 1))
		c.reportKind(ctx, kind) // there may now be enough incidents to make a finding
	}
}

// addIncidents counts n incidents, of which e is an example.
func (c *conclusion) addIncidents(e corpus.Entry, n int64) {
	if n > 0 {
		c.stray.Add(count.Sum{Incidents: map[corpus.Kind]int64{e.Finding.Kind: n}, FirstIncidents: []corpus.Entry{e}})
	}
}

func indexOfKind(entries []corpus.Entry, kind corpus.Kind) int {
	return slices.IndexFunc(entries, func(e corpus.Entry) bool { return e.Finding.Kind == kind })
}

// fewOfEach picks the failures that are worth shrinking: the smallest for each kind and each combination of
// unusual conditions.
func fewOfEach(failures []corpus.Entry) (few []corpus.Entry) {
	for _, e := range failures {
		few = count.KeepSmallest(few, e)
	}
	return few
}
