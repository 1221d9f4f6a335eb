package fuzz

import (
	"slices"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/record"
	"example.com/hiersched/model"
)

// heuristic is a solver that is optimal, except that it keeps the order of the rows where lazy says so.
func heuristic(lazy func(jobs int) bool) Claim {
	claim := Classical(model.MaxTardiness, func(in model.Instance) model.Schedule {
		if lazy(len(in.Jobs)) {
			return in.RowOrder()
		}
		return edd(in)
	})
	claim.Domain.MaxJobs, claim.Cases, claim.own.Convention.ShrinkTries = 6, 300, 200
	return claim
}

func TestABaselineSaysNothingOfCasesBeyondItsSearch(t *testing.T) {
	s, err := NewSweep(heuristic(nil), Options{})
	if err != nil {
		t.Fatal(err)
	}
	c := conclusion{Sweep: s}
	for index, want := range map[int64]bool{-1: false, 0: true, s.Len(): false} {
		e := corpus.Entry{Origin: corpus.Origin{Index: index}}
		if got := c.isKnown(e, nil, record.Change{Compared: true, Listed: true}); got != want {
			t.Errorf("the failure at %d is known: %v", index, got)
		}
	}
}

func TestAChangedHeuristicIsComparedWithItsBaseline(t *testing.T) {
	on := func(sizes ...int) Claim {
		return heuristic(func(jobs int) bool { return slices.Contains(sizes, jobs) })
	}
	for way, run := range map[string]func(*testing.T, Claim, Options) Result{"search": search, "shards": inShards} {
		t.Run(way, func(t *testing.T) {
			opts := Options{Corpus: t.TempDir()}
			for _, c := range run(t, on(2, 3, 4), opts).Findings {
				if _, err := corpus.Accept(opts.Corpus, c.Hash()); err != nil {
					t.Fatal(err)
				}
			}
			requireFindings(t, run(t, on(2, 4), opts), "suboptimal 2 accepted")

			r := run(t, on(3, 4), opts) // the accepted example is fixed, and the other old failures remain
			requireFindings(t, r, "suboptimal 3 accepted", "suboptimal 2 fixed")
			if !r.OK() || r.Obsolete(r.Fixed[0]) || len(stored(t, opts.Corpus)) != 1 {
				t.Errorf("an improvement gives %s: %s", r.Verdict, r.Reason)
			}
			if r = run(t, on(), opts); r.Verdict != Passed || !r.Obsolete(r.Fixed[0]) {
				t.Errorf("an exact solver gives %s: %v", r.Verdict, summary(r))
			}
			if way == "search" { // a campaign records only how many cases failed
				// The new failure would shrink to three jobs, where the old version fails too.
				requireFindings(t, run(t, on(3, 4, 5), opts), "suboptimal 5 new", "suboptimal 2 fixed")
			}
		})
	}
}
