package reduction_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/internal/reduction"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

func search(t *testing.T, r fuzz.Reduction, opts fuzz.Options) fuzz.ReductionResult {
	t.Helper()
	result, err := r.Search(t.Context(), opts)
	if err != nil {
		t.Fatal(err)
	}
	return result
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
		r := search(t, fuzz.Reduction{Func: test.reduce}, fuzz.Options{Cases: 120})
		g := r.Growth
		if r.Verdict != fuzz.Passed || r.Cases != 120 || r.Yes < 30 || r.No < 30 {
			t.Errorf("%s: got %+v", test.says, r)
		}
		if !slices.Equal(g.WithTarget, test.grows) || g.ByTarget[len(g.ByTarget)-1] != test.last || g.ByItems[len(g.ByItems)-1].Items != 20 {
			t.Errorf("%s: got %+v", test.says, g)
		}
		if text := strings.Join(strings.Fields(reduction.DescribeGrowth(g)), " "); !strings.Contains(text, test.says) {
			t.Errorf("want %q in %s", test.says, text)
		}
	}
}

func TestAReductionIsNotLedToWriteOutAHugeInstance(t *testing.T) {
	r := search(t, fuzz.Reduction{Func: func(p input) (model.Instance, int64, error) {
		in, threshold, err := reductions.TwoLevels.Reduce(p)
		if len(p.Items) > 16 {
			return in, 0, errors.New("too many")
		}
		return model.Instance{Jobs: append(in.Jobs, slices.Repeat([]model.Job{{P: 1, Level: 1}}, 1<<len(p.Items))...)}, threshold, err
	}}, fuzz.Options{Cases: 100})
	if len(r.Findings) > 0 || r.Skipped == 0 {
		t.Errorf("got %+v", r)
	}
}

func TestInputsKeepToTheLimits(t *testing.T) {
	for _, limited := range []fuzz.Reduction{{MaxItems: 1, MaxItem: 1}, {MaxItems: 2, MaxItem: 4}, {MaxItems: 7, MaxItem: 30}} {
		limited.Func = func(p input) (model.Instance, int64, error) {
			if len(p.Items) == 0 || len(p.Items) > limited.MaxItems || slices.Min(p.Items) < 1 || slices.Max(p.Items) > limited.MaxItem || p.Target < 1 {
				t.Errorf("up to %d items of %d: got %v", limited.MaxItems, limited.MaxItem, p)
			}
			return reductions.Paper.Reduce(p)
		}
		if r := search(t, limited, fuzz.Options{Cases: 200}); r.Verdict != fuzz.Passed || r.MostItems != limited.MaxItems {
			t.Errorf("got %+v", r)
		}
	}
}

func TestSkippedCasesAreCountedAndTooManyAreUndecided(t *testing.T) {
	for every, want := range map[int]fuzz.Verdict{10: fuzz.Undecided, 50: fuzz.Passed} {
		calls := 0
		r := search(t, fuzz.Reduction{MaxItems: 6, Func: func(p input) (model.Instance, int64, error) {
			calls++
			if calls%every == 0 {
				return model.Instance{Jobs: []model.Job{{P: math.MaxInt64, Level: 1}}}, 1, nil
			}
			return reductions.Paper.Reduce(p)
		}}, fuzz.Options{Cases: 200})
		if r.Verdict != want || r.Skipped == 0 || strings.Contains(r.Reason, "64-bit ticks") != (want == fuzz.Undecided) {
			t.Errorf("one in %d: got %+v", every, r)
		}
	}
}

func TestASearchThatIsCutShortIsUndecided(t *testing.T) {
	paper := fuzz.Reduction{Func: reductions.Paper.Reduce}
	ctx, cancel := context.WithCancel(t.Context())
	r, err := paper.Search(ctx, fuzz.Options{Progress: func(_ string, done, _ int64) {
		if done == 5 {
			cancel()
		}
	}})
	if err != nil || r.Verdict != fuzz.Undecided || r.Reason != "interrupted after 5 of 2000 cases" {
		t.Errorf("got %+v, %v", r, err)
	}
	if r := search(t, paper, fuzz.Options{Cases: 1 << 60, Time: time.Millisecond}); !strings.HasPrefix(r.Reason, "time ran out") {
		t.Errorf("got %+v", r)
	}
}

func TestAFunctionThatMisbehavesIsAFinding(t *testing.T) {
	for kind, misbehave := range map[corpus.Kind]func(*model.Instance){
		corpus.Crash:     func(*model.Instance) { panic("two items") },
		corpus.Malformed: func(in *model.Instance) { in.Jobs[0].P = 0 },
	} {
		r := search(t, fuzz.Reduction{Func: func(p input) (model.Instance, int64, error) {
			in, threshold, err := reductions.Paper.Reduce(p)
			p.Items[0] = 99 // the items are its own copy
			if len(p.Items) == 2 {
				misbehave(&in)
			}
			return in, threshold, err
		}}, fuzz.Options{})
		if len(r.Findings) != 1 || r.Direction != "" {
			t.Fatalf("%s: got %+v", kind, r)
		}
		if f := r.Findings[0]; f.Finding.Kind != kind || !slices.Equal(f.Case.Items, []int64{1, 1}) || f.Case.Target != 1 {
			t.Errorf("%s: got %+v", kind, f)
		}
	}
}

func TestTheUsersOwnInputsAreTested(t *testing.T) {
	wrongOnOne := twoLevels(func(g *gadget, p input) {
		if p.Target == 77_777 {
			g.threshold++
		}
	})
	own := []fuzz.Given{{Name: "mine", Case: fuzz.Case{Items: []int64{70_000, 5, 7777}, Target: 77_777}}}
	if r := search(t, fuzz.Reduction{Func: wrongOnOne}, fuzz.Options{Instances: own}); r.Direction != reduction.YesToNo || r.Findings[0].Case.Target != 77_777 {
		t.Errorf("got %+v", r)
	}
}

func TestAFindingIsSavedReplayedAndFixed(t *testing.T) {
	opts := fuzz.Options{Corpus: t.TempDir(), Cases: 60}
	broken := fuzz.Reduction{Func: twoLevels(func(g *gadget, _ input) { g.slack++ })}
	for _, want := range []fuzz.Status{fuzz.New, fuzz.StillFails} {
		r := search(t, broken, opts)
		if len(r.Findings) != 1 || r.Findings[0].Status != want || r.Findings[0].Path == "" {
			t.Fatalf("want one finding that is %s, got %+v", want, r)
		}
		wantEvidence(t, r)
	}
	if r := search(t, fuzz.Reduction{Func: reductions.TwoLevels.Reduce}, opts); r.Verdict != fuzz.Passed || len(r.Fixed) != 1 {
		t.Errorf("got %+v", r)
	}
}

func TestABoxListsEverySequenceOfItems(t *testing.T) {
	r := search(t, fuzz.Reduction{Func: reductions.TwoLevels.Reduce}, fuzz.Options{Box: fuzz.Box{Jobs: 2, Length: 4, Due: 9, Levels: 1}})
	if want := int64((4 + 4*4) * 9); r.Verdict != fuzz.Passed || r.Covered != want || r.Cases != want || r.Yes+r.No != want {
		t.Errorf("want %d cases, got %+v", want, r)
	}
}

func TestACrashWhileGrowthIsMeasuredIsAFinding(t *testing.T) {
	r := search(t, fuzz.Reduction{Func: func(p input) (model.Instance, int64, error) {
		if p.Target == 1000 {
			panic("a thousand")
		}
		return reductions.TwoLevels.Reduce(p)
	}}, fuzz.Options{Cases: 10})
	if len(r.Findings) != 1 || r.Findings[0].Finding.Kind != corpus.Crash {
		t.Errorf("got %+v", r)
	}
}
