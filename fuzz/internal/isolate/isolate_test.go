package isolate

import (
	"cmp"
	"slices"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/shrink"
	"example.com/hiersched/model"
)

var crash = &corpus.Finding{Kind: corpus.Crash}

// bench is of a subject that crashes on the last of a run if fails says so.
func bench(before []corpus.Case, fails func(run []corpus.Case) bool) Bench {
	after := func(run []corpus.Case, _ bool) *corpus.Finding {
		if fails(run) {
			return crash
		}
		return nil
	}
	return Bench{
		Bounds: domain.Domain{}.Bounds(), Effort: shrink.Effort{Tries: 3000, Escape: 50}, Stopped: func() bool { return false },
		Try:     func(c corpus.Case, _ bool) *corpus.Finding { return after([]corpus.Case{c}, false) },
		Confirm: func(c corpus.Case) (*corpus.Finding, bool) { return after([]corpus.Case{c}, false), true },
		After:   after, Before: func() []corpus.Case { return slices.Clone(before) },
	}
}

func jobs(n int) (c corpus.Case) {
	for i := range int64(n) {
		c.Instance.Jobs = append(c.Instance.Jobs, model.Job{P: 1<<40 + i, D: 3 - i, Level: 1})
	}
	return c
}

func TestNeedsAreWhatCannotBeShrunkAway(t *testing.T) {
	for want, fails := range map[corpus.Need]func(model.Job) bool{
		"":                    func(j model.Job) bool { return j.P > 6 },
		corpus.Beyond32Bits:   func(j model.Job) bool { return j.P >= 1<<31 },
		corpus.DueBelow1:      func(j model.Job) bool { return j.D < 0 },
		corpus.DueBelowLength: func(j model.Job) bool { return j.D < j.P },
	} {
		b := bench(nil, func(run []corpus.Case) bool { return slices.ContainsFunc(run[0].Instance.Jobs, fails) })
		for _, aim := range []Aim{Plainest, Smaller, Smallest} {
			e := b.Isolate(corpus.Entry{Case: jobs(9), Finding: *crash}, aim)
			if cmp.Or(e.Needs...) != want || len(e.Needs) > 1 || e.Case.Size() != 1 {
				t.Errorf("aim %d: want %q, got %v in %v", aim, want, e.Needs, e.Case.Instance.Jobs)
			}
		}
	}
}

func TestHistoryIsShrunkToTheFewestRequests(t *testing.T) {
	before := slices.Repeat([]corpus.Case{jobs(2)}, 200)
	before[77] = jobs(30)
	e := bench(before, func(run []corpus.Case) bool { // a buffer that a larger case has left dirty
		last := len(run) - 1
		return slices.ContainsFunc(run[:last], func(c corpus.Case) bool { return c.Size() > run[last].Size()+3 })
	}).Isolate(corpus.Entry{Case: jobs(3), Finding: *crash}, Plainest)
	if len(e.Earlier) != 1 || e.Earlier[0].Size() != 5 || e.Case.Size() != 1 || !slices.Equal(e.Needs, []corpus.Need{corpus.History}) {
		t.Errorf("got %v after %v, needing %v", e.Case, e.Earlier, e.Needs)
	}
}

func TestChanceIsNotTakenForHistory(t *testing.T) {
	calls := 0
	e := bench([]corpus.Case{jobs(2), jobs(3)}, func([]corpus.Case) bool { calls++; return calls%2 == 0 }).Isolate(corpus.Entry{Case: jobs(3), Finding: *crash}, Plainest)
	if !e.Origin.Unrepeated || e.Earlier != nil {
		t.Errorf("got %+v", e)
	}
}
