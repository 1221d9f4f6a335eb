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

// Merge adds up the shards to one result for each claim, as [fuzz.Search] gives: it
// replays the corpus, shrinks the findings and saves those that are new. The corpus
// is the folder corpusDir; "" stands for the plan's, or else for "corpus" in the
// campaign's folder. Merging again gives the same results, unless a finding has been
// accepted since.
//
// It can be called at any time. While the status has Problems, every result gives
// them as its Reason and none has passed. Check the status as well as the results,
// since a claim on record as false is OK at its first finding.
//
// Findings that cannot be tested again, because the campaign is another build's or
// its program does not start, are reported and saved as the shards stored them. The
// results hold every finding even if there is an error.
func (c *Campaign) Merge(ctx context.Context, corpusDir string) ([]fuzz.Result, Status, error) {
	status, sums, err := c.survey()
	if err != nil {
		return nil, Status{}, err
	}
	m := merger{Campaign: c, corpus: cmp.Or(corpusDir, c.plan.Defaults.Corpus, filepath.Join(c.dir, "corpus"))}
	var errs []error
	if m.entries, err = corpus.Load(m.corpus); err != nil {
		m.obstacle, errs = errors.New("the corpus cannot be read"), append(errs, err)
	} else if c.build == c.plan.Build {
		var release func()
		m.claims, release, m.obstacle = c.Plan().claims()
		if m.obstacle == nil {
			defer release()
		} else if len(status.Findings) == 0 {
			m.standIn()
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
			// What an interrupted merge left unshrunk is no use to the next one.
			if ctx.Err() == nil {
				errs = append(errs, m.keep(&r.Findings[k]))
			}
		}
		r.Elapsed = time.Duration(sum.Seconds * float64(time.Second))
		results[i] = r
	}
	return results, status, errors.Join(append(errs, ctx.Err())...)
}

// A merger is one call of Merge.
type merger struct {
	*Campaign
	corpus   string
	entries  []corpus.Entry // as the merge found them
	claims   []fuzz.Claim   // nil if they cannot be tested here
	obstacle error          // why not, unless it is the build
}

// standIn lets a campaign pass where its program is not installed, if there is nothing
// to replay. It numbers the cases as the program's claim does, but can test none.
func (m *merger) standIn() {
	program, absent := m.Plan().Program, m.obstacle
	self, err := os.Executable()
	if program == nil || err != nil {
		return
	}
	d := &program.Description
	stays := d.Call != "" && !d.Fresh
	d.Call = ""                                       // a command is told the same fields
	program.Command, program.Dir = []string{self}, "" // never started; it only has to exist
	claim, solver, err := program.Claim()
	if err != nil {
		return
	}
	solver.Close()
	claim.Statement = m.plan.Search.Claims[0].Statement
	if stays {
		claim.Cases = fuzz.DefaultCases
	}
	claim.Check = func(context.Context, fuzz.Case) (*fuzz.Finding, error) { return nil, absent }
	m.claims, m.obstacle = []fuzz.Claim{claim}, nil
}

// result reports on the plan's claim number i, and saves nothing.
func (m *merger) result(ctx context.Context, i int, t fuzz.Tally) fuzz.Result {
	obstacle := m.obstacle
	if m.claims != nil && obstacle == nil {
		var r fuzz.Result
		r, obstacle = m.retest(ctx, i, t)
		if obstacle == nil {
			return r
		}
	}
	r := m.asStored(i, t)
	if obstacle != nil {
		r.Reason = fmt.Sprintf("nothing was replayed or shrunk: %v", obstacle)
	}
	return r
}

// retest has the sweep conclude in a scratch corpus, which is the real one as it was
// before this campaign added to it.
func (m *merger) retest(ctx context.Context, i int, t fuzz.Tally) (fuzz.Result, error) {
	scratch, err := tempdir.New("merge")
	if err != nil {
		return fuzz.Result{}, err
	}
	defer func() { _ = scratch.Remove() }() // the next run removes what is left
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

// asStored reports on a claim from the plan and the tally alone, with the smallest
// failure of each kind. If an earlier merge has shrunk one, it takes that.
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
	// A program that was never understood is not blamed, and a crash alone may be the machine's doing.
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
			r.Verdict, r.Findings = fuzz.Refuted, append(r.Findings, fuzz.Counterexample{Entry: e, Status: fuzz.New})
		}
	}
	return r
}

// addedPath is the empty file which records that this campaign added an entry to a corpus.
func (c *Campaign) addedPath(e corpus.Entry) string { return filepath.Join(c.dir, "added", e.Hash()) }

// keep puts a finding in the corpus, or relates it to the entry that is there.
func (m *merger) keep(found *fuzz.Counterexample) (err error) {
	if known, err := corpus.Find(m.entries, found.Hash()); err == nil {
		found.Path = corpus.Path(m.corpus, known)
		switch {
		case known.Accepted:
			found.Status = fuzz.Accepted
			if found.Stale {
				_ = corpus.Offer(m.corpus, found.Entry) // a corpus that cannot be written is still checked against
			}
		case !exists(m.addedPath(known)):
			found.Status = fuzz.StillFails
		case found.Status == fuzz.New: // a stack trace differs from run to run
			found.Finding.Message, found.Finding.Detail = known.Finding.Message, known.Finding.Detail
		}
		return nil
	}
	if found.Status == fuzz.Accepted {
		return nil // it is an example of what an accepted baseline covers
	}
	// The record comes first, so that no merge sees the entry without it.
	err = m.put(m.addedPath(found.Entry), nil)
	if err == nil {
		found.Path, _, err = corpus.Save(m.corpus, found.Entry)
	}
	if err != nil {
		return fmt.Errorf("saving a finding of claim %q: %w", found.Claim, err)
	}
	return nil
}
