package fuzz

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/record"
)

// baseline returns the record of the cases that failed with the given kind. It is empty unless the whole search
// ran, and always for timeouts, which depend on the machine.
func (c *conclusion) baseline(kind corpus.Kind) record.Baseline {
	t := c.outcome
	if t.Done != c.Len() || t.FailedInList(kind) == 0 || kind == corpus.Timeout {
		return record.Baseline{}
	}
	b := record.Baseline{Search: strconv.FormatUint(t.Digest, 16), Count: t.FailedInList(kind), Length: c.Len()}
	if c.Len() <= record.MostTracked {
		b.Failed = t.Indexes[kind]
	}
	return b
}

// report compares the failures of one kind with the corpus, and adds the new ones to it and to
// the result. best holds the smallest failure for each set of needs.
func (c *conclusion) report(ctx context.Context, kind corpus.Kind, best []corpus.Entry) {
	now := c.baseline(kind)
	known := slices.DeleteFunc(slices.Clone(c.replayed.known), func(e corpus.Entry) bool { return e.Finding.Kind != kind })
	stillFailing := len(known)

	// An accepted entry keeps covering every case in its baseline, even after its own case is fixed.
	for _, fixed := range c.replayed.fixed {
		if fixed.Finding.Kind == kind && now.Matches(fixed.Entry) {
			known = append(known, fixed.Entry)
		}
	}
	stale, err := now.Store(c.opts.Corpus, known)
	c.errs = append(c.errs, err)
	for i := range c.result.Findings {
		finding := &c.result.Findings[i]
		if at := indexOfHash(stale, finding.Entry); at >= 0 {
			finding.Stale, finding.Origin = true, stale[at].Origin
		}
	}

	change := now.Compare(known)
	fresh := slices.DeleteFunc(slices.Clone(best), func(e corpus.Entry) bool { return c.isKnown(e, known, change) })
	note := ""
	if len(fresh) == 0 && change.Worse {
		if e, ok := c.smallestRegression(ctx, kind, change.NewFailures, known); ok {
			fresh = append(fresh, e)
			note = fmt.Sprintf("This is the smallest of the cases that passed when the findings were accepted and now fail (%d in all). "+
				"It is not shrunk, because a simpler case may be one that failed then too.", len(change.NewFailures))
		} else {
			c.result.Reason = cmp.Or(c.result.Reason, fmt.Sprintf("some cases that passed when the findings were accepted now failed as %s, but none failed again when it was run alone", kind))
		}
	}
	for _, e := range fresh {
		e.Origin.Search, e.Origin.Failed = now.Search, now.Encode()
		kept, err := c.keepInPlaceOfEarly(&c.replayed, e)
		kept.Advice = note
		c.result.Findings = append(c.result.Findings, kept)
		c.errs = append(c.errs, err)
	}
	if stillFailing == 0 && len(fresh) == 0 && len(known) > 0 && !change.Worse {
		// The claim is still false, and the report needs an example of that.
		note = fmt.Sprintf("The accepted entry %s is fixed, but its baseline covers the cases that still fail. This example of them is not saved.", known[0].Hash())
		c.result.Findings = append(c.result.Findings, Counterexample{Entry: best[0], Status: Accepted, Advice: note})
	}
}

// isKnown reports whether a failure is covered by the known entries of its kind, and so is not new.
func (c *conclusion) isKnown(e corpus.Entry, known []corpus.Entry, change record.Change) bool {
	fromList := 0 <= e.Origin.Index && e.Origin.Index < c.Len() // a baseline covers only the search's numbered cases
	switch {
	case indexOfHash(known, e) >= 0:
		return true
	case change.Listed && fromList && !slices.Contains(change.NewFailures, e.Origin.Index):
		return true // it was shrunk from a case that already failed in the baseline
	case change.Worse && !change.Listed:
		return false // more cases fail than in the baseline, and we cannot tell which are new
	}
	return slices.ContainsFunc(known, func(k corpus.Entry) bool {
		if c.claim.Expected == Refuted {
			k.Needs = e.Needs
		}
		return record.Covers(k, e, change.Compared)
	})
}

// smallestRegression returns the simplest of the cases that fail now and passed when the known
// entries were accepted. ok is false if none of them fails again.
func (c *conclusion) smallestRegression(ctx context.Context, kind corpus.Kind, indexes []int64, known []corpus.Entry) (_ corpus.Entry, ok bool) {
	const mostMeasured, mostReruns = 10_000, 100
	indexes = slices.Clone(indexes[:min(len(indexes), mostMeasured)])
	sizes, generator := map[int64]int64{}, generate.New(c.engine.Bounds)
	for _, index := range indexes {
		failing, _ := c.engine.List.Case(generator, index, 0)
		sizes[index] = failing.Size()
	}
	slices.SortStableFunc(indexes, func(a, b int64) int { return cmp.Compare(sizes[a], sizes[b]) })
	for _, index := range indexes[:min(len(indexes), mostReruns)] {
		again, _ := c.Run(ctx, index, index+1) // after an error there is no failure to show
		for _, e := range again.Failures {
			if e.Finding.Kind == kind && indexOfHash(known, e) < 0 {
				return c.engine.Confirmed(ctx, e), true
			}
		}
	}
	return corpus.Entry{}, false
}

func indexOfHash(entries []corpus.Entry, e corpus.Entry) int {
	return slices.IndexFunc(entries, func(other corpus.Entry) bool { return other.Hash() == e.Hash() })
}
