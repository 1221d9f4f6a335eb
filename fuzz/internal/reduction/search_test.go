package reduction

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

func search1(t *testing.T, o Options) Report {
	t.Helper()
	if o.CaseTimeout == 0 {
		o.CaseTimeout = time.Minute
	}
	r, err := Search(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func listedPaper(p input) (model.Instance, int64, error) {
	in, threshold, err := reductions.Paper.Reduce(p)
	in, _ = in.Listed(nil)
	return in, threshold, err
}

func TestGrowthTellsHowAReductionIsPolynomial(t *testing.T) {
	for _, test := range []struct {
		reduce reduce
		grows  []string
		says   string
		last   reductions.Size
	}{
		{reductions.TwoLevels.Reduce, []string{}, "Neither", reductions.Size{Items: 3, Target: 1e9, Rows: 9, Jobs: 9, Largest: 10_600_000_011}},
		{reductions.Paper.Reduce, []string{"jobs"}, "only for compact input", reductions.Size{Items: 3, Target: 1e9, Rows: 6, Jobs: 2e9 + 4, Largest: 1e18 + 1e9}},
		{listedPaper, []string{"rows", "jobs"}, "not polynomial", reductions.Size{Items: 3, Target: 1e4, Rows: 20_004, Jobs: 20_004, Largest: 1e8 + 1e4}},
	} {
		r := search1(t, Options{Func: test.reduce, Cases: 120})
		g := r.Growth
		if r.Failure != nil || r.Reason != "" || r.Cases() != 120 || r.Yes < 30 || r.No < 30 {
			t.Errorf("%s: got %+v", test.says, r)
		}
		if !slices.Equal(g.WithTarget, test.grows) || g.ByTarget[len(g.ByTarget)-1] != test.last || g.ByItems[len(g.ByItems)-1].Items != 20 {
			t.Errorf("%s: got %+v", test.says, g)
		}
		if text := strings.Join(strings.Fields(DescribeGrowth(g)), " "); !strings.Contains(text, test.says) {
			t.Errorf("want %q in %s", test.says, text)
		}
	}
}

func TestAReductionIsNotLedToWriteOutAHugeInstance(t *testing.T) {
	r := search1(t, Options{Cases: 100, Func: func(p input) (model.Instance, int64, error) {
		in, threshold, err := reductions.TwoLevels.Reduce(p)
		if len(p.Items) > 16 {
			return in, 0, errors.New("too many")
		}
		return model.Instance{Jobs: append(in.Jobs, slices.Repeat([]model.Job{{P: 1, Level: 1}}, 1<<len(p.Items))...)}, threshold, err
	}})
	if r.Failure != nil || r.Skipped == 0 {
		t.Errorf("got %+v", r)
	}
}

func TestInputsKeepToTheLimitsAndComeSmallestFirst(t *testing.T) {
	for _, o := range []Options{{MaxItems: 1, MaxItem: 1}, {MaxItems: 2, MaxItem: 4}, {MaxItems: 7, MaxItem: 30}} {
		var asked []input
		o.Cases, o.Func = 200, func(p input) (model.Instance, int64, error) {
			asked = append(asked, p)
			return reductions.Paper.Reduce(p)
		}
		if r := search1(t, o); r.Failure != nil || r.Reason != "" || r.MostItems != o.MaxItems {
			t.Errorf("got %+v", r)
		}
		for i, p := range asked {
			if len(p.Items) == 0 || len(p.Items) > o.MaxItems || slices.Min(p.Items) < 1 || slices.Max(p.Items) > o.MaxItem || p.Target < 1 || i == 0 && p.Target+p.Items[0] != 2 {
				t.Fatalf("up to %d items of %d: input %d is %v", o.MaxItems, o.MaxItem, i, p)
			}
		}
	}
}

func TestSkippedCasesAreCountedAndTooManyAreUndecided(t *testing.T) {
	for every, undecided := range map[int]bool{10: true, 50: false} {
		calls := 0
		r := search1(t, Options{Cases: 200, MaxItems: 6, Func: func(p input) (model.Instance, int64, error) {
			if calls++; calls%every == 0 {
				return model.Instance{Jobs: []model.Job{{P: math.MaxInt64, Level: 1}}}, 1, nil
			}
			return reductions.Paper.Reduce(p)
		}})
		if r.Failure != nil || r.Skipped == 0 || strings.Contains(r.Reason, "64-bit ticks") != undecided || (r.Cases() == 200) == undecided {
			t.Errorf("one in %d: got %+v", every, r)
		}
	}
}

func TestASearchThatIsCutShortIsUndecided(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	r, err := Search(ctx, Options{Func: reductions.Paper.Reduce, CaseTimeout: time.Minute, Progress: func(done, _ int64) {
		if done == 5 {
			cancel()
		}
	}})
	if err != nil || r.Failure != nil || r.Reason != "interrupted after 5 of 2000 cases" {
		t.Errorf("got %+v, %v", r, err)
	}
	if r := search1(t, Options{Func: reductions.Paper.Reduce, Cases: 1 << 60, Time: time.Millisecond}); !strings.HasPrefix(r.Reason, "time ran out") {
		t.Errorf("got %+v", r)
	}
}

func TestAFunctionThatMisbehavesIsAFinding(t *testing.T) {
	for kind, misbehave := range map[corpus.Kind]func(*model.Instance){
		corpus.Crash:     func(*model.Instance) { panic("two items") },
		corpus.Malformed: func(in *model.Instance) { in.Jobs[0].P = 0 },
		corpus.Timeout:   func(*model.Instance) { <-t.Context().Done() },
	} {
		f := search1(t, Options{CaseTimeout: time.Second, Func: func(p input) (model.Instance, int64, error) {
			in, threshold, err := reductions.Paper.Reduce(p)
			if p.Items[0] = 99; len(p.Items) == 2 { // the items are its own copy
				misbehave(&in)
			}
			return in, threshold, err
		}}).Failure
		if f == nil || f.Finding.Kind != kind || !slices.Equal(f.Items, []int64{1, 1}) || f.Target != 1 || f.Direction != "" {
			t.Errorf("%s: got %+v", kind, f)
		}
	}
}

func TestOneTimeOutAccusesNoReduction(t *testing.T) {
	calls := 0
	s := &search{judge: judge.New(t.Context()), reach: 9, mostItems: 9}
	s.subject = func(context.Context, input, *subject.Guard) (Image, *corpus.Finding, error) {
		if calls++; calls == 2 {
			return Image{Threshold: 7}, nil, nil
		}
		return Image{}, &corpus.Finding{Kind: corpus.Timeout}, nil
	}
	c := corpus.Case{Items: []int64{1}, Target: 1}
	if image, f, err := s.ask(c); image.Threshold != 7 || f != nil || err != nil {
		t.Errorf("after one time-out: %+v, %+v, %v", image, f, err)
	}
	if _, f, _ := s.ask(c); f == nil || calls != 4 {
		t.Errorf("after two: %+v, in %d calls", f, calls)
	}
}

func TestReadImage(t *testing.T) {
	const job = `{"p":1,"d":2,"level":1}`
	for answer, want := range map[string]string{
		`{"jobs":[ ],"on_time":1}`: "0 jobs",
		`{"jobs":[` + job + `,{"p":"1/3","d":0.5,"level":2,"count":3}],"on_time":1.0}`: "4 jobs",
		`{"jobs":[` + job + `]}`:                         `needs both "jobs" and "on_time"`,
		`{"jobs":[` + job + `],"on_time":1.5}`:           "whole number",
		`{"jobs":[` + job + `],"on_time":"1"}`:           "whole number",
		`{"jobs":[` + job + `],"on_time":null}`:          "whole number",
		`{"jobs":null,"on_time":1}`:                      "must be a list",
		`{"jobs":[{"p":0,"d":2,"level":1}],"on_time":1}`: "must be positive",
		// What cannot be held exactly is skipped: never rounded, and never a fault.
		`{"jobs":[{"p":1e20,"d":2,"level":1}],"on_time":1}`:                        "undecided",
		`{"jobs":[{"p":5e18,"d":2,"level":1,"count":2}],"on_time":1}`:              "undecided",
		`{"jobs":[{"p":0.14285714285714285,"d":3000,"level":1}],"on_time":1}`:      "undecided",
		`{"jobs":[{"p":"1/4000000007","d":"1/4000000009","level":1}],"on_time":1}`: "undecided",
	} {
		var object map[string]json.RawMessage
		if err := json.Unmarshal([]byte(answer), &object); err != nil {
			t.Fatal(err)
		}
		image, err := readImage(object)
		got := string(rune('0'+image.Instance.Size())) + " jobs"
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) || err == nil && image.Threshold != 1 {
			t.Errorf("%s: got %s with the threshold %d, want %s", answer, got, image.Threshold, want)
		}
	}
}
