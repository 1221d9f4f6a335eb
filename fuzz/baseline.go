package fuzz

import (
	"context"
	"slices"
	"strconv"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/fuzz/internal/record"
)

func (s *Sweep) baseline(t engine.Outcome, kind corpus.Kind) record.Baseline {
	if t.Done != s.Len() || t.Failed[kind] == 0 || kind == corpus.Timeout {
		return record.Baseline{}
	}
	b := record.Baseline{Search: strconv.FormatUint(t.Digest, 16), Count: t.Failed[kind], Length: s.Len()}
	if s.Len() <= record.MostTracked {
		b.Failed = t.Indexes[kind]
	}
	return b
}

// mostReruns bounds the unaccepted failures that are run again to get one to show.
const mostReruns = 100

// novel returns the findings of one kind that the known entries do not stand for.
// best holds the smallest failure for each set of needs. explained is false if more
// fails than was accepted, but there is no case to show for it.
func (s *Sweep) novel(ctx context.Context, best, known []corpus.Entry, now record.Baseline) (fresh []corpus.Entry, explained bool) {
	indexes, more, compared := now.Beyond(known)
	unknown := func(e corpus.Entry) bool {
		return !slices.ContainsFunc(known, func(k corpus.Entry) bool { return k.Hash() == e.Hash() })
	}
	for _, e := range best {
		covers := func(k corpus.Entry) bool {
			if s.claim.Expected == Refuted {
				k.Needs = e.Needs
			}
			return record.Covers(k, e, compared)
		}
		if unknown(e) && (!slices.ContainsFunc(known, covers) || compared && more && indexes == nil) {
			fresh = append(fresh, e)
		}
	}
	if len(fresh) > 0 || !compared || !more {
		return fresh, true
	}
	for _, index := range indexes[:min(len(indexes), mostReruns)] {
		again, _ := s.Run(ctx, index, index+1)
		for _, raw := range again.Failures {
			// Shrinking may slide into an accepted fault, and the case is then kept whole.
			raw.Needs = s.engine.Wide.Traits(raw.Case).Needs()
			for _, e := range []corpus.Entry{s.engine.Smallest(ctx, raw), raw} {
				if unknown(e) {
					return []corpus.Entry{e}, true
				}
			}
		}
	}
	return nil, false
}
