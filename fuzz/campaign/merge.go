package campaign

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/internal/count"
	"example.com/hiersched/internal/tempdir"
)

// Merge combines the shards into one result for each claim, like that of [fuzz.Search]: it replays the corpus,
// shrinks the findings and saves those that are new. The corpus is the folder corpusDir. If that is empty, it is
// the plan's corpus, or else the folder "corpus" in the campaign's folder. Merging again gives the same results,
// unless a finding has been accepted in between.
//
// Merge can be called at any time. If the status has Problems, they are added to the Reason of every result, and
// no result has the verdict passed. Check the status as well as the results, because a claim that is expected to
// be false is OK as soon as it has one finding.
//
// If the findings cannot be tested again, because another build planned the campaign or its program does not
// start, they are reported and saved as the shards stored them. The results hold every finding even if there is an
// error.
func (c *Campaign) Merge(ctx context.Context, corpusDir string) ([]fuzz.Result, Status, error) {
	status, sums, err := c.readShards()
	if err != nil {
		return nil, Status{}, err
	}
	m := merger{Campaign: c, corpus: cmp.Or(corpusDir, c.plan.Defaults.Corpus, filepath.Join(c.dir, "corpus"))}
	var errs []error
	if m.entries, err = corpus.Load(m.corpus); err != nil {
		m.retestErr = errors.New("the corpus cannot be read")
		errs = append(errs, err)
	} else if c.build == c.plan.Build {
		var release func()
		m.claims, release, m.retestErr = c.Plan().claims()
		if m.retestErr == nil {
			defer release()
		} else if len(status.Findings) == 0 {
			m.usePlaceholderClaim()
		}
	}
	results := make([]fuzz.Result, len(sums))
	for i, sum := range sums {
		if planning := c.plan.Samples[i]; len(status.Problems) == 0 {
			sum.Tally.Add(fuzz.Tally{SideFailures: planning.Failures, SideFailed: planning.Failed})
		}
		r := m.result(ctx, i, sum.Tally)
		if len(status.Problems) > 0 {
			r.Reason = strings.TrimSuffix(strings.Join(status.Problems, "; ")+"; "+r.Reason, "; ")
		}
		if r.Reason != "" && r.Verdict == fuzz.Passed {
			r.Verdict = fuzz.Undecided
		}
		for k := range r.Findings {
			// After an interrupt the findings may not be fully shrunk, so they are not saved.
			if ctx.Err() == nil {
				errs = append(errs, m.saveFinding(&r.Findings[k]))
			}
		}
		r.Elapsed = time.Duration(sum.Seconds * float64(time.Second))
		results[i] = r
	}
	return results, status, errors.Join(append(errs, ctx.Err())...)
}

// A merger holds the state of one call of Merge.
type merger struct {
	*Campaign
	corpus    string
	entries   []corpus.Entry // the corpus as it was when the merge started
	claims    []fuzz.Claim   // nil if the claims cannot be tested on this machine
	retestErr error          // why the claims cannot be tested; nil if the only reason is a different build
}

// usePlaceholderClaim lets a campaign be merged on a machine where its program is not installed, provided that there is
// nothing to replay. It sets up a claim that numbers the cases as the program's claim does, but returns an error
// if it is asked to test one.
func (m *merger) usePlaceholderClaim() {
	program, absent := m.Plan().Program, m.retestErr
	self, err := os.Executable()
	if program == nil || err != nil {
		return
	}
	d := &program.Description
	longLived := d.Call != "" && !d.Fresh
	d.Call = ""                                       // a command gets the same input fields as a function
	program.Command, program.Dir = []string{self}, "" // never started; it only has to exist
	claim, solver, err := program.Claim()
	if err != nil {
		return
	}
	solver.Close()
	claim.Statement = m.plan.Search.Claims[0].Statement
	if longLived {
		claim.Cases = fuzz.DefaultCases
	}
	claim.Check = func(context.Context, fuzz.Case) (*fuzz.Finding, error) { return nil, absent }
	m.claims, m.retestErr = []fuzz.Claim{claim}, nil
}

// result returns the result for the plan's claim number i. It saves nothing.
func (m *merger) result(ctx context.Context, i int, t fuzz.Tally) fuzz.Result {
	retestErr := m.retestErr
	if m.claims != nil && retestErr == nil {
		var r fuzz.Result
		r, retestErr = m.retest(ctx, i, t)
		if retestErr == nil {
			return r
		}
	}
	r := m.asStored(i, t)
	if retestErr != nil {
		r.Reason = fmt.Sprintf("nothing was replayed or shrunk: %v", retestErr)
	}
	return r
}

// retest replays and shrinks the failures of a claim. It works in a temporary copy of the corpus, without the
// entries that earlier merges of this campaign added, so that every merge gives the same result.
func (m *merger) retest(ctx context.Context, i int, t fuzz.Tally) (fuzz.Result, error) {
	scratch, err := tempdir.New("merge")
	if err != nil {
		return fuzz.Result{}, err
	}
	defer func() { _ = scratch.Remove() }() // if this fails, the next run removes the folder
	for _, e := range m.entries {
		foundAgain := e.Origin.Source == "corpus" || hasKind(t.Failures, e.Finding.Kind)
		if e.Claim != m.claims[i].ID || foundAgain && !e.Accepted && exists(m.addedPath(e)) {
			continue
		}
		if _, _, err := corpus.Save(scratch.Path, e); err != nil {
			return fuzz.Result{}, err
		}
	}
	sweep, err := m.sweep(m.claims[i], i, scratch.Path)
	if err != nil {
		return fuzz.Result{}, err
	}
	r, err := sweep.Result(ctx, t)
	for k := range r.Findings {
		r.Findings[k].Path = ""
	}
	for k, fixed := range r.Fixed {
		r.Fixed[k].Path = corpus.Path(m.corpus, fixed.Entry)
	}
	return r, err
}

// asStored builds the result for a claim from the plan and the tally alone, without running any case. It reports
// the smallest failure of each kind, which is the shrunk one if an earlier merge has saved that.
func (m *merger) asStored(i int, t fuzz.Tally) fuzz.Result {
	claim := m.plan.Search.Claims[i]
	r := fuzz.Result{
		Claim: claim.ID, Statement: claim.Statement, Expected: claim.Expected, Seed: m.plan.Search.Seed,
		Verdict: fuzz.Undecided, Cases: t.Cases, Skipped: t.Skipped,
	}
	for _, kind := range corpus.Kinds() {
		if n := t.Failed[kind]; n > 0 {
			r.Failures = append(r.Failures, fuzz.Count{Label: string(kind), Cases: n})
		}
	}
	for _, first := range t.FirstIncidents {
		r.Incidents = append(r.Incidents, fuzz.Incident{Entry: first, Count: t.Incidents[first.Finding.Kind]})
	}
	// Unreadable answers, timeouts and crashes are not held against a program if none of its answers could be
	// read, since it may only be described wrongly. Nor is a rare crash, which the machine may have caused.
	unproven := func(e corpus.Entry) bool {
		kind := e.Finding.Kind
		unreadable := kind == corpus.Malformed || kind == corpus.Timeout || kind == corpus.Crash
		return m.plan.Search.Program != nil && unreadable && (t.LargestUnderstood == 0 || kind == corpus.Crash && t.Failed[kind] < count.Recurring)
	}
	var proven []corpus.Entry
	for k, e := range t.Failures {
		if !unproven(e) {
			proven = append(proven, e)
		} else if !hasKind(t.Failures[:k], e.Finding.Kind) {
			r.Incidents = append(r.Incidents, fuzz.Incident{Entry: e, Count: t.Failed[e.Finding.Kind]})
		}
	}
	merged := slices.DeleteFunc(slices.Clone(m.entries), func(e corpus.Entry) bool { return e.Claim != claim.ID || !exists(m.addedPath(e)) })
	failures := slices.Concat(merged, proven)
	slices.SortStableFunc(failures, func(a, b corpus.Entry) int { return cmp.Compare(a.Case.Size(), b.Case.Size()) })
	for k, e := range failures {
		if !hasKind(failures[:k], e.Finding.Kind) {
			r.Verdict = fuzz.Refuted
			r.Findings = append(r.Findings, fuzz.Counterexample{Entry: e, Status: fuzz.New})
		}
	}
	return r
}

// addedPath returns the path of the empty marker file which records that this campaign added an entry to a corpus.
func (c *Campaign) addedPath(e corpus.Entry) string { return filepath.Join(c.dir, "added", e.Hash()) }

// saveFinding saves a finding in the corpus. If the corpus already has it, it sets the finding's status and path from
// the stored entry.
func (m *merger) saveFinding(found *fuzz.Counterexample) (err error) {
	if known, err := corpus.Find(m.entries, found.Hash()); err == nil {
		found.Path = corpus.Path(m.corpus, known)
		switch {
		case known.Accepted:
			found.Status = fuzz.Accepted
			if found.Stale {
				_ = corpus.Offer(m.corpus, found.Entry) // ignore the error, so that a read-only corpus can still be used
			}
		case !exists(m.addedPath(known)):
			found.Status = fuzz.StillFails
		case found.Status == fuzz.New: // keep the stored text, as a stack trace differs from run to run
			found.Finding.Message, found.Finding.Detail = known.Finding.Message, known.Finding.Detail
		}
		return nil
	}
	if found.Status == fuzz.Accepted {
		return nil // the case already failed in the baseline of an accepted entry
	}
	// Write the marker file first, so that no other merge sees the entry without it.
	err = m.put(m.addedPath(found.Entry), nil)
	if err == nil {
		found.Path, _, err = corpus.Save(m.corpus, found.Entry)
	}
	if err != nil {
		return fmt.Errorf("saving a finding of claim %q: %w", found.Claim, err)
	}
	return nil
}
