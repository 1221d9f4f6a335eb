package engine

import (
	"context"
	"maps"
	"runtime/debug"
	"slices"
	"sync"
	"testing"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/claims"
	"example.com/hiersched/fuzz/internal/count"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/model"
)

func start(t *testing.T, claim Claim, limits domain.Domain, budget generate.Budget) *Engine {
	list, err := generate.NewList(limits.Bounds(), 1, budget)
	if err != nil {
		t.Fatal(err)
	}
	return &Engine{Claim: claim, Bounds: limits.Bounds(), Wide: limits.Bounds(), List: list, Len: list.Len, Timeout: time.Minute}
}

// A historyEcho is a subject whose every answer is a crash that tells all it has been asked.
type historyEcho struct {
	subject.Function
	pasts sync.Map // from a guard's seat to a digest
}

func (d *historyEcho) Begin(g *subject.Guard, _ []corpus.Case) { d.pasts.Delete(g.Seat) }
func (*historyEcho) Convention() subject.Convention {
	return subject.Convention{Persistent: true, ShrinkTries: 1}
}

func (d *historyEcho) Ask(_ context.Context, g *subject.Guard, c corpus.Case) (problem.Answer, *corpus.Finding, error) {
	past, _ := d.pasts.LoadOrStore(g.Seat, uint64(0))
	now := domain.Mix(past.(uint64), domain.Fingerprint(c))
	d.pasts.Store(g.Seat, now)
	return problem.Answer{}, &corpus.Finding{Kind: corpus.Kinds()[now%4]}, nil
}

func TestThePastOfACaseDependsOnlyOnItsPlace(t *testing.T) {
	engine := func() *Engine {
		d, p := new(historyEcho), problem.Problem{Objective: model.MaxTardiness}
		return start(t, Claim{Check: Solves(p, d), Origin: Harness, Subject: d, Convention: d.Convention()}, domain.Domain{MaxJobs: 4}, generate.Budget{Cases: 700})
	}
	want, err := engine().Run(t.Context(), 0, 700, false)
	if err != nil || len(want.Failed) != 4 {
		t.Fatalf("%v, %v", want.Failed, err)
	}
	shared, _ := engine().Share(t.Context(), Plan{To: 700, Workers: 3})
	var cut count.Sum
	for s, from := engine(), int64(630); from >= 0; from -= 70 {
		part, _ := s.Run(t.Context(), from, from+70, false)
		cut.Add(part)
	}
	if !maps.Equal(shared.Failed, want.Failed) || !maps.Equal(cut.Failed, want.Failed) {
		t.Errorf("in one run %v, among workers %v, in pieces %v", want.Failed, shared.Failed, cut.Failed)
	}
}

func TestOwnClaimsAllocateNothingPerCase(t *testing.T) {
	if build, ok := debug.ReadBuildInfo(); ok && slices.Contains(build.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("code compiled for the race detector allocates more")
	}
	for _, id := range []string{
		"reference-lex-tardiness", "reference-max-tardiness", "reference-lex-tardy-jobs", "reference-tardy-jobs",
		"reference-check-tardiness", "reference-check-tardy-jobs",
	} {
		claim := claims.All()[slices.IndexFunc(claims.All(), func(c claims.Claim) bool { return c.ID == id })]
		s := start(t, Claim{ID: id, Check: BuiltIn(claim.Check), Origin: Own}, claim.Domain, generate.Budget{Box: claim.Box, Cases: claim.Cases})
		w := s.worker(t.Context())
		for _, first := range []int64{2000, s.Len - 2000} {
			// Drawing a case may allocate. Building one of the box may not.
			drawn := map[int64]corpus.Case{}
			for index := first; index < first+2000; index++ {
				if c, origin := s.List.Case(w.generator, index, 0); origin.Source != "exhaustive" {
					drawn[index] = c.Clone()
				}
			}
			// The mean is rounded down, so that one allocation by the runtime does not count.
			allocs := testing.AllocsPerRun(4, func() {
				for index := first; index < first+2000; index++ {
					c, origin := drawn[index], corpus.Origin{}
					if c.Size() == 0 {
						c, origin = s.List.Case(w.generator, index, 0)
					}
					f, _ := w.checkUnlessLeftOut(c)
					s.Count(&w.counter, c, origin, f, true)
				}
			})
			if allocs > 0 {
				t.Errorf("%s: %v allocations in 2000 cases from %d", id, allocs, first)
			}
		}
	}
}
