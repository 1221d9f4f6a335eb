package report_test

import (
	"encoding/json"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/mattn/go-runewidth"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/report"
	"example.com/hiersched/model"
)

// oneLongJob returns a change in which a long job makes n short ones tardy.
func oneLongJob(n int) fuzz.Change {
	c := fuzz.Change{Kind: "worse", Ratio: float64(n), Criterion: model.ByTardyJobs}
	c.Message = "The number of tardy jobs was 1, and is now " + strconv.Itoa(n) + "."
	for row := range n + 1 {
		c.Case.Instance.Jobs = append(c.Case.Instance.Jobs, model.Job{ID: strconv.Itoa(row + 1), P: 1, D: int64(n), Level: 1})
	}
	c.Case.Instance.Jobs[0].P = int64(n)
	c.New = c.Case.Instance.RowOrder()
	c.Old = slices.Concat(c.New[1:], c.New[:1])
	return c
}

// comparison is the result for a version that is worse and slower than the old one.
func comparison() fuzz.ComparisonResult {
	small, worst := oneLongJob(2), oneLongJob(299)
	finding := corpus.Finding{Kind: corpus.Suboptimal, Criterion: model.ByTardyJobs, Message: small.Message, Given: small.New, Better: small.Old}
	const claim = "compare-classical-tardy-jobs"
	return fuzz.ComparisonResult{
		Result: fuzz.Result{
			Claim: claim, Verdict: fuzz.Refuted, Cases: 900, Failures: []fuzz.Count{{Label: "suboptimal", Cases: 10}},
			Findings: []fuzz.Counterexample{{Entry: corpus.Entry{Claim: claim, Case: small.Case, Finding: finding}, Status: fuzz.New}},
		},
		Same: 150, Equal: 40, Worse: 10,
		Examples: []fuzz.Change{small}, Worst: &worst,
		Growth:   []fuzz.RatioAt{{Jobs: 2, Ratio: 1}, {Jobs: 3, Ratio: 2}, {Jobs: 300, Ratio: 299}},
		Slowdown: &fuzz.Change{Kind: "slowdown", Case: oneLongJob(50).Case, Ratio: 21.5, Message: "It is slower."},
		Samples: []fuzz.Sample{
			{Jobs: 3, Ratio: 2, OldTime: time.Millisecond, NewTime: 3 * time.Millisecond},
			{Jobs: 40, Ratio: 1, OldTime: 2 * time.Millisecond, NewTime: 2 * time.Millisecond},
			{Jobs: 5}, // no ratio, and a clock that did not move
		},
	}
}

func comparisonText(t *testing.T, r fuzz.ComparisonResult, st report.Style) string {
	t.Helper()
	return written(t, func(w io.Writer) error { return report.ComparisonText(w, r, st) })
}

func TestComparisonText(t *testing.T) {
	golden(t, "comparison.txt", comparisonText(t, comparison(), report.Style{}))
}

func TestComparisonTextFitsItsWidth(t *testing.T) {
	for _, width := range []int{40, 79, 80, 121} {
		for line := range strings.Lines(comparisonText(t, comparison(), report.Style{Width: width})) {
			if runewidth.StringWidth(strings.TrimSuffix(line, "\n")) > width {
				t.Errorf("wider than %d: %s", width, line)
			}
		}
	}
}

func TestWeightedJobsAreListedWithTheirWeights(t *testing.T) {
	r := comparison()
	r.Findings[0].Case.Weights = []int64{7, 8, 9}
	if got := comparisonText(t, r, report.Style{}); !strings.Contains(got, "(length, due, weight): (2, 2, 7), (1, 2, 8), (1, 2, 9)\n") {
		t.Error(got)
	}
}

func TestAWorstCaseThatIsTheFindingIsShownOnce(t *testing.T) {
	r := comparison()
	r.Worst = &r.Examples[0]
	if got := comparisonText(t, r, report.Style{}); strings.Count(got, r.Worst.Message) != 1 {
		t.Error(got)
	}
}

func TestTheSmallestFindingComesFirstAndOneReplayLineServesAll(t *testing.T) {
	r := comparison()
	r.Findings[0].Replay = "the search"
	crash := r.Findings[0]
	crash.Case, crash.Finding = oneLongJob(9).Case, corpus.Finding{Kind: corpus.Crash, Message: "It crashed."}
	r.Findings = []fuzz.Counterexample{crash, r.Findings[0]}
	_, rest, _ := strings.Cut(comparisonText(t, r, report.Style{}), "Finding: ")
	if !strings.HasPrefix(rest, "worse than allowed, 3 jobs") || strings.Count(rest, "Replay: the search") != 1 {
		t.Error(rest)
	}
}

func TestComparisonJSON(t *testing.T) {
	type change struct {
		Ratio          float64
		Counterexample struct{ Jobs []any }
	}
	var got struct {
		Verdict                    string
		Same, Equal, Better, Worse int
		Worst, Slowdown            change
	}
	text := written(t, func(w io.Writer) error { return report.ComparisonJSON(w, comparison()) })
	if err := json.Unmarshal([]byte(text), &got); err != nil {
		t.Fatal(err)
	}
	counts := [4]int{got.Same, got.Equal, got.Better, got.Worse}
	if got.Verdict != "refuted" || counts != [4]int{150, 40, 0, 10} || got.Slowdown.Ratio != 21.5 {
		t.Errorf("got %s with %v and a slowdown of %g", got.Verdict, counts, got.Slowdown.Ratio)
	}
	if got.Worst.Ratio != 299 || len(got.Worst.Counterexample.Jobs) != 300 {
		t.Errorf("the worst case has the ratio %g and %d jobs", got.Worst.Ratio, len(got.Worst.Counterexample.Jobs))
	}

	text = written(t, func(w io.Writer) error { return report.ComparisonJSON(w, fuzz.ComparisonResult{}) })
	if !strings.Contains(text, `"worst":null,"slowdown":null,"examples":[],"growth":[]`) {
		t.Errorf("with no change: %s", text)
	}
}

func TestComparisonHTMLPlotsTimesOnlyAgainstAnOldVersion(t *testing.T) {
	againstOptimum, noSamples := comparison(), comparison()
	againstOptimum.AgainstOptimum, noSamples.Samples = true, nil
	for plots, r := range []fuzz.ComparisonResult{noSamples, againstOptimum, comparison()} {
		got := written(t, func(w io.Writer) error { return report.ComparisonHTML(w, "a title", r) })
		if n := strings.Count(got, `<svg class="plot"`); n != plots || !strings.Contains(got, "The worst ratio found is 299") {
			t.Errorf("got %d plots, want %d and the worst ratio", n, plots)
		}
		for _, y := range captures(`M\d+ (-?\d+)h0`, got) {
			if at, _ := strconv.Atoi(y); at < 12 || at > 250 {
				t.Errorf("a dot at the height %s is outside its plot", y)
			}
		}
	}
}
