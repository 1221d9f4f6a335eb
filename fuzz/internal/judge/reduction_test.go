package judge

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

var fromSubsetSum = problem.Problem{ReducesFrom: problem.SubsetSum}

func imageOf(c corpus.Case, threshold int64) problem.Image {
	return problem.Image{Instance: c.Instance, Threshold: threshold}
}

// judgeImage judges an image as a reduction's answer to an input.
func judgeImage(t *testing.T, j *Judge, input corpus.Case, image problem.Image) (*corpus.Finding, error) {
	t.Helper()
	right, err := New(t.Context()).Settle(fromSubsetSum, input)
	if err != nil {
		t.Fatal(err)
	}
	return j.Answer(fromSubsetSum, input, right, answer{Has: problem.Reduced, Image: &image})
}

func TestAnImageMustReachItsThresholdExactlyWhenThereIsASubset(t *testing.T) {
	// Two jobs could be on time, but no feasible schedule lets the dominant one be tardy.
	dominated := jobs([3]int64{2, 2, 1}, [3]int64{1, 1, 2}, [3]int64{1, 2, 2})
	beyondTheOracle := corpus.Case{}
	for due := range int64(30) {
		beyondTheOracle.Instance.Jobs = append(beyondTheOracle.Instance.Jobs, model.Job{P: 1, D: due + 1, Level: 1})
	}
	for name, test := range map[string]struct {
		input       corpus.Case
		image       problem.Image
		label, says string // says is empty if the image is right
	}{
		"yes, and just reached":       {items, imageOf(figure5, 2), LabelYes, ""},
		"no, and just missed":         {noSubset, imageOf(figure5, 3), LabelNo, ""},
		"yes, but missed":             {items, imageOf(figure5, 3), LabelYes, "YES becomes NO: the subset {3, 5} sums to 8, yet no feasible schedule has more than 2 jobs"},
		"no, but reached":             {noSubset, imageOf(figure5, 2), LabelNo, "NO becomes YES: no subset sums to 7, yet this feasible schedule has 2 jobs"},
		"reached only if infeasible":  {items, imageOf(dominated, 2), LabelYes, "YES becomes NO"},
		"no jobs, and none needed":    {items, problem.Image{}, LabelYes, ""},
		"no jobs, and one needed":     {items, problem.Image{Threshold: 1}, LabelYes, "YES becomes NO"},
		"identical jobs":              {noSubset, imageOf(singles(40), 1), LabelNo, "NO becomes YES"},
		"too many jobs to be checked": {noSubset, imageOf(beyondTheOracle, 30), LabelNo, "NO becomes YES"},
	} {
		for _, strict := range []bool{false, true} {
			j := New(t.Context())
			j.Strict = strict
			f, err := judgeImage(t, j, test.input, test.image)
			got := cmp.Or(f, &corpus.Finding{})
			if err != nil || (got.Kind == corpus.WrongVerdict) != (test.says != "") || !strings.Contains(got.Message, test.says) {
				t.Errorf("%s: got %+v, %v; want %q", name, f, err, test.says)
			}
			if j.Label != test.label || j.OracleOnly {
				t.Errorf("%s: the label is %q, and OracleOnly is %v", name, j.Label, j.OracleOnly)
			}
		}
	}
}

func TestAnImageThatCannotBeJudgedIsNotAccused(t *testing.T) {
	if f, err := judgeImage(t, New(t.Context()), items, problem.Image{Inexact: true, Threshold: 1}); f != nil || !errors.Is(err, model.ErrUndecided) {
		t.Errorf("inexact times: got %+v, %v", f, err)
	}
	if f, err := judgeImage(t, stoppedJudge(t), noSubset, imageOf(figure5, 3)); f != nil || !errors.Is(err, model.ErrUndecided) {
		t.Errorf("out of time: got %+v, %v", f, err)
	}
	image := imageOf(figure5, 2)
	if f, err := New(t.Context()).Answer(fromSubsetSum, items, Settled{}, answer{Has: problem.Reduced, Image: &image}); f != nil || err != nil {
		t.Errorf("an input that is not settled: got %+v, %v", f, err)
	}

	// The oracle can solve so many copies, but cannot check the schedule.
	j := New(t.Context())
	j.OracleOnly = true
	if _, err := j.MostOnTime(imageOf(copies(100_001), 1)); !errors.Is(err, model.ErrUndecided) {
		t.Errorf("a schedule that cannot be checked: got %v", err)
	}
}

func TestAnUnprovedOptimumDecidesOnlyThresholdsOutsideItsGap(t *testing.T) {
	in, err := reductions.SubsetSum{Items: []int64{6, 10, 14, 22, 26, 34, 38, 46, 58, 62}, Target: 101}.Instance()
	if err != nil {
		t.Fatal(err)
	}
	solve := func(threshold int64) (Best, error) {
		j := New(t.Context())
		j.reference.Limits.Work = 1
		return j.MostOnTime(problem.Image{Instance: in, Threshold: threshold})
	}
	best, err := solve(0)
	if err != nil || best.OnTime >= best.Bound {
		t.Fatalf("got %+v, %v; the test needs a gap", best, err)
	}
	for threshold, inGap := range map[int64]bool{best.OnTime: false, best.OnTime + 1: true, best.Bound: true, best.Bound + 1: false} {
		if _, err := solve(threshold); errors.Is(err, model.ErrUndecided) != inGap {
			t.Errorf("threshold %d, with %d to %d on time: got %v", threshold, best.OnTime, best.Bound, err)
		}
	}
}

func TestAStrictJudgeHasTheOracleConfirmAnAccusation(t *testing.T) {
	// Figure 5 has two jobs on time.
	for _, test := range []struct {
		strict            bool
		onTime, threshold int64
		contradicted      bool
	}{
		{true, 2, 2, false},
		{true, 1, 2, true},
		{true, 3, 3, true},
		{true, 1, 3, false},
		{false, 1, 2, false},
	} {
		j := New(t.Context())
		j.Strict = test.strict
		err := j.confirmMostOnTime(imageOf(figure5, test.threshold), Best{OnTime: test.onTime})
		if errors.Is(err, ErrContradiction) != test.contradicted {
			t.Errorf("%+v: got %v", test, err)
		}
	}
}

// A changingContext calls a function each time that a solver asks whether to stop.
type changingContext struct {
	context.Context
	change func()
}

func (c changingContext) Err() error {
	c.change()
	return nil
}

func TestNoAccusationStandsIfTheSecondSolutionDiffersOrFails(t *testing.T) {
	// The judge solves a copy of the image, and later another. Changing a length in between
	// stands in for two methods that disagree.
	for _, test := range []struct {
		length       int64
		contradicted bool
	}{{9, true}, {0, false}} {
		image := imageOf(jobs([3]int64{1, 1, 1}), 1)
		j := New(changingContext{t.Context(), func() { image.Instance.Jobs[0].P = test.length }})
		j.Strict = true
		f, err := judgeImage(t, j, noSubset, image)
		if f != nil || err == nil || errors.Is(err, ErrContradiction) != test.contradicted {
			t.Errorf("%+v: got %+v, %v", test, f, err)
		}
	}
}
