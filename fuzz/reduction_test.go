package fuzz_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

func TestOurReductionsAreSound(t *testing.T) {
	for _, c := range reductions.Constructions() {
		t.Run(string(c), func(t *testing.T) { fuzz.TestReduction(t, c.Reduce) })
	}
}

func FuzzAUsersReduction(f *testing.F) { fuzz.FuzzReduction(f, reductions.TwoLevels.Reduce) }

// complaints keeps what would fail a test.
type complaints struct {
	testing.TB
	text string
}

func (c *complaints) Error(args ...any)                 { c.text += fmt.Sprint(args...) }
func (c *complaints) Errorf(format string, args ...any) { c.text += fmt.Sprintf(format, args...) }

func TestTheKitFailsAReductionThatIsWrongOrUndecided(t *testing.T) {
	for says, refusal := range map[string]error{"YES becomes NO: the subset {1} sums to 1": nil, "cases were too hard to judge": model.ErrUndecided} {
		t.Setenv("HIERSCHED_CORPUS", t.TempDir())
		log := &complaints{TB: t}
		fuzz.TestReduction(log, func(p reductions.SubsetSum) (model.Instance, int64, error) {
			in, onTime, _ := reductions.TwoLevels.Reduce(p)
			return in, onTime + 1, refusal
		})
		if !strings.Contains(log.text, says) {
			t.Errorf("want %q in:\n%s", says, log.text)
		}
	}
}

func TestAReductionThatCannotBeSearchedIsAnError(t *testing.T) {
	sound := reductions.Paper.Reduce
	for _, test := range []struct {
		r    fuzz.Reduction
		opts fuzz.Options
		says string
	}{
		{fuzz.Reduction{}, fuzz.Options{}, "either as a function or as a command"},
		{fuzz.Reduction{Func: sound, Command: []string{"x"}}, fuzz.Options{}, "either as a function or as a command"},
		{fuzz.Reduction{Command: []string{"./absent"}}, fuzz.Options{}, "cannot start"},
		{fuzz.Reduction{Func: sound, MaxItems: -1}, fuzz.Options{}, "the limit on the number of items is -1"},
		{fuzz.Reduction{Func: sound, MaxItem: -1}, fuzz.Options{}, "the largest item is -1"},
		{fuzz.Reduction{Func: sound}, fuzz.Options{Cases: -1}, "the number of cases is -1"},
		{fuzz.Reduction{Func: sound, From: model.TardyJobs}, fuzz.Options{}, `cannot start from "tardy-jobs"`},
	} {
		if _, err := test.r.Search(t.Context(), test.opts); err == nil || !strings.Contains(err.Error(), test.says) {
			t.Errorf("got %v, want %q", err, test.says)
		}
	}
}
