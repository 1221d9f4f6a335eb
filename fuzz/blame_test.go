package fuzz

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/model"
)

// A fakeProgram is a program that stays up, played in this process. It is right for one level,
// except where fault returns a finding. fault sees its counts, which include the current request.
type fakeProgram struct {
	subject.Function
	fault               func(*fakeProgram, Case) *Finding
	requests, processes int
	history             []Case // of the current process
}

func (p *fakeProgram) Begin(*subject.Guard, []Case) { p.history = nil }

func (p *fakeProgram) Input(cases ...Case) string { return fmt.Sprint(cases[0].Instance.Jobs) }

func (p *fakeProgram) Convention() subject.Convention {
	return subject.Convention{Parts: problem.Order, External: true, Persistent: true, ShrinkTries: 100}
}

func (p *fakeProgram) Ask(_ context.Context, g *subject.Guard, c Case) (problem.Answer, *Finding, error) {
	if p.history == nil {
		p.processes++
	}
	p.requests++
	p.history = append(p.history, c.Clone())
	if f := p.fault(p, c); f != nil {
		g.NotUnderstood, p.history = true, nil
		return problem.Answer{}, &Finding{Kind: f.Kind, Message: "It failed.", Detail: f.Detail, Output: "what it printed"}, nil
	}
	return problem.Answer{Has: problem.Order, Order: edd(c.Instance)}, nil, nil
}

func (p *fakeProgram) claim() Claim {
	claim := claimOf(problem.Problem{Objective: model.MaxTardiness, Classical: true}, p)
	claim.Domain.MaxJobs, claim.Cases = 5, 300
	return claim
}

type condition = func(*fakeProgram, Case) bool

func failing(kind corpus.Kind, when condition) *fakeProgram {
	return &fakeProgram{fault: func(p *fakeProgram, c Case) *Finding {
		if when(p, c) {
			return &Finding{Kind: kind}
		}
		return nil
	}}
}

func atRequests(numbers ...int) condition {
	return func(p *fakeProgram, _ Case) bool { return slices.Contains(numbers, p.requests) }
}

func always(*fakeProgram, Case) bool { return true }

// inShards runs a search in two pieces, as a campaign does.
func inShards(t *testing.T, claim Claim, opts Options) Result {
	t.Helper()
	s, err := NewSweep(claim, opts)
	if err != nil {
		t.Fatal(err)
	}
	var sum Tally
	for _, piece := range [][2]int64{{0, 256}, {256, s.Len()}} {
		tally, err := s.Run(t.Context(), piece[0], piece[1])
		if err != nil {
			t.Fatal(err)
		}
		sum.Add(tally)
	}
	r, err := s.Result(t.Context(), sum)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func stored(t *testing.T, dir string) []corpus.Entry {
	t.Helper()
	entries, err := corpus.Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	return entries
}

func TestWhoIsBlamedForARequestThatGetsNoAnswer(t *testing.T) {
	severalJobs := func(_ *fakeProgram, c Case) bool { return c.Size() > 1 }
	for name, test := range map[string]struct {
		kind      corpus.Kind
		when      condition
		verdict   Verdict
		incidents int64 // -1 for any number
		mismatch  bool
	}{
		"never fails":               {corpus.Crash, atRequests(), Passed, 0, false},
		"one timeout":               {corpus.Timeout, atRequests(20), Undecided, 1, false},
		"two timeouts":              {corpus.Timeout, atRequests(20, 100), Undecided, 2, false},
		"timeouts keep recurring":   {corpus.Timeout, atRequests(20, 100, 250), Refuted, 3, false},
		"one crash":                 {corpus.Crash, atRequests(20), Undecided, 1, false},
		"one crash, at the start":   {corpus.Crash, atRequests(1), Undecided, 1, false},
		"crashes keep recurring":    {corpus.Crash, atRequests(20, 100, 250), Refuted, 0, false},
		"crashes on two jobs":       {corpus.Crash, severalJobs, Refuted, 0, false},
		"hangs on two jobs":         {corpus.Timeout, severalJobs, Refuted, -1, false},
		"always crashes":            {corpus.Crash, always, Undecided, -1, true},
		"always hangs":              {corpus.Timeout, always, Undecided, -1, true},
		"is never readable":         {corpus.Malformed, always, Undecided, -1, true},
		"is readable only by luck":  {corpus.Malformed, severalJobs, Undecided, -1, true},
		"is unreadable on one size": {corpus.Malformed, func(_ *fakeProgram, c Case) bool { return c.Size() == 3 }, Refuted, 0, false},
	} {
		for way, run := range map[string]func(*testing.T, Claim, Options) Result{"search": search, "shards": inShards} {
			t.Run(name+"/"+way, func(t *testing.T) {
				opts := Options{Corpus: t.TempDir()}
				r := run(t, failing(test.kind, test.when).claim(), opts)
				var incidents int64
				for _, incident := range r.Incidents {
					incidents += incident.Count
				}
				if r.Verdict != test.verdict || r.Mismatch != test.mismatch || test.incidents >= 0 && incidents != test.incidents {
					t.Fatalf("got %s with %v and %d incidents: %s", r.Verdict, summary(r), incidents, r.Reason)
				}
				if saved := stored(t, opts.Corpus); len(saved) != len(r.Findings) {
					t.Errorf("%d entries are saved for %v", len(saved), summary(r))
				}
				if r.Verdict == Undecided && (r.Incidents[0].Finding.Input == "" || r.Incidents[0].Finding.Output == "") {
					t.Errorf("a text is missing from %+v", r.Incidents[0].Finding)
				}
			})
		}
	}
}

func TestACrashThatIsSeenOnlyInShrinkingIsReported(t *testing.T) {
	unreadable := func(c Case) bool { return c.Size() == 5 && c.Instance.Length() > 100 }
	for repeats, want := range map[bool][]corpus.Kind{true: {corpus.Crash, corpus.Malformed}, false: {corpus.Malformed}} {
		var crashesOn []model.Job
		shrinking := false
		p := &fakeProgram{fault: func(p *fakeProgram, c Case) *Finding {
			first := shrinking && crashesOn == nil && !unreadable(c)
			if first {
				crashesOn = slices.Clone(c.Instance.Jobs)
			}
			switch {
			case first, repeats && len(p.history) == 1 && slices.Equal(crashesOn, c.Instance.Jobs):
				return &Finding{Kind: corpus.Crash}
			case unreadable(c):
				return &Finding{Kind: corpus.Malformed}
			}
			return nil
		}}
		r := search(t, p.claim(), Options{FailFast: true, Found: func(Counterexample) { shrinking = true }})
		var got []corpus.Kind
		for _, c := range r.Findings {
			got = append(got, c.Finding.Kind)
		}
		slices.Sort(got)
		if !slices.Equal(got, want) || (len(r.Incidents) == 0) != repeats {
			t.Errorf("where it repeats is %v: got %v and %d incidents", repeats, got, len(r.Incidents))
		}
	}
}

func TestAFunctionThatCannotBeReadIsUndecided(t *testing.T) {
	r := search(t, Value(model.MaxTardiness, "value", func(Case) []int { return []int{4, 5, 6} }), Options{})
	if r.Verdict != Undecided || !r.Mismatch || !strings.Contains(r.Reason, "[4 5 6]") {
		t.Errorf("got %s: %s", r.Verdict, r.Reason)
	}
}

func TestACauseIsNamedOnlyOnceItIsShown(t *testing.T) {
	wide := func(_ *fakeProgram, c Case) bool { return c.Instance.Length() > math.MaxInt32 }
	outOfMemory := &fakeProgram{fault: func(_ *fakeProgram, c Case) *Finding {
		if c.Instance.Length() > 1<<20 {
			return &Finding{Kind: corpus.Crash, Detail: "MemoryError"}
		}
		return nil
	}}
	wideOnce := false
	for name, test := range map[string]struct {
		program *fakeProgram
		needs   []corpus.Need
		advice  string
	}{
		"an overflow":    {failing(corpus.Crash, wide), []corpus.Need{corpus.Beyond32Bits}, "ordinary cases passed. To leave such cases out, use --int32."},
		"an overdue job": {failing(corpus.Crash, func(_ *fakeProgram, c Case) bool { return c.Instance.Jobs[0].D < c.Instance.Jobs[0].P }), []corpus.Need{corpus.DueBelowLength}, "--due-from-length"},
		"a stale cache":  {failing(corpus.Crash, func(p *fakeProgram, c Case) bool { return c.Size() > p.history[0].Size() }), []corpus.Need{corpus.History}, "--fresh"},
		"a slow solver":  {failing(corpus.Timeout, func(_ *fakeProgram, c Case) bool { return c.Size() > 3 }), nil, "--max-jobs"},
		"a large table":  {outOfMemory, nil, "ran out of memory. If it is not meant for such cases, allow fewer or shorter jobs (--max-jobs, --max-length)"},
		"chance, on large numbers": {failing(corpus.Malformed, func(p *fakeProgram, c Case) bool {
			fails := wide(p, c) && !wideOnce && p.requests > 10
			wideOnce = wideOnce || fails
			return fails
		}), nil, ""},
	} {
		r := search(t, test.program.claim(), Options{})
		if len(r.Findings) != 1 || !slices.Equal(r.Findings[0].Needs, test.needs) || !strings.Contains(r.Findings[0].Advice, test.advice) {
			t.Errorf("%s: got %+v", name, r.Findings)
		}
	}
}

func TestAFunctionThatHangsAtRandomIsNotSaidToOverflow(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var hung atomic.Bool // the hung call is still running when later calls read this
		r := search(t, when(func(in model.Instance) bool { return in.Length() > math.MaxInt32 && !hung.Load() }, func(model.Instance) model.Schedule {
			hung.Store(true)
			time.Sleep(time.Hour)
			return nil
		}), Options{Cases: 100})
		if len(r.Findings) != 1 || !r.Findings[0].Origin.Unrepeated || len(r.Findings[0].Needs) > 0 {
			t.Errorf("got %+v", r.Findings)
		}
		time.Sleep(time.Hour)
	})
}

func TestAdviceOnTheWholeSearch(t *testing.T) {
	rowOrder := func(in model.Instance) model.Schedule { return in.RowOrder() }
	for want, claim := range map[string]Claim{"Domain.MaxLevels": Solver(model.LexTardiness, edd), "fuzz.NoWorse": Classical(model.MaxTardiness, rowOrder)} {
		claim.Domain.MaxJobs, claim.own.Convention.ShrinkTries = 5, 100
		r := search(t, claim, Options{Cases: 300})
		if !strings.Contains(r.Advice, want) || r.FailedCases() < 10 || r.FailedCases() >= r.Cases {
			t.Errorf("%d of %d cases failed, and the advice is %q; want %q", r.FailedCases(), r.Cases, r.Advice, want)
		}
	}
}

func TestAFailureIsOnDiskBeforeItIsAnnounced(t *testing.T) {
	p := failing(corpus.Crash, func(_ *fakeProgram, c Case) bool { return c.Size() == 4 })
	opts, killed := Options{Corpus: t.TempDir()}, t.TempDir()
	opts.Found = func(c Counterexample) {
		for _, e := range stored(t, opts.Corpus) { // what a kill at this moment would leave
			if _, _, err := corpus.Save(killed, e); err != nil || e.Hash() != c.Hash() {
				t.Errorf("%s is announced, and %s is saved: %v", c.Hash(), e.Hash(), err)
			}
		}
	}
	r := search(t, p.claim(), opts)
	requireFindings(t, r, "crash 4 new")
	if saved := stored(t, opts.Corpus); len(saved) != 1 || saved[0].Hash() != r.Findings[0].Hash() || saved[0].Origin.Search == "" {
		t.Errorf("in the end the corpus has %+v", saved)
	}
	requireFindings(t, search(t, p.claim(), Options{Corpus: killed, FailFast: true}), "crash 4 still-fails")
}

func TestGivenInstancesShareAProcess(t *testing.T) {
	var opts Options
	for i := range int64(200) {
		jobs := []model.Job{{P: 1 + i, D: 300, Level: 1}, {P: 2, D: 5, Level: 1}}
		opts.Instances = append(opts.Instances, Given{Name: fmt.Sprint("number ", i), Case: Case{Instance: model.Instance{Jobs: jobs}}})
	}
	p := failing(corpus.Crash, atRequests())
	if r := search(t, p.claim(), opts); r.Verdict != Passed || r.Cases != 200 || p.processes != 1 {
		t.Errorf("got %s after %d cases in %d processes", r.Verdict, r.Cases, p.processes)
	}

	p = failing(corpus.Crash, func(p *fakeProgram, _ Case) bool { return len(p.history) == 3 })
	if r := search(t, p.claim(), opts); len(r.Findings) != 1 || len(r.Findings[0].Earlier) != 2 {
		t.Errorf("a failure at the third request gives %+v", r.Findings)
	}
}
