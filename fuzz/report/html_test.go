package report_test

import (
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/report"
	"example.com/hiersched/model"
	"github.com/google/go-cmp/cmp"
)

func page(t *testing.T, results ...fuzz.Result) string {
	t.Helper()
	return written(t, func(w io.Writer) error { return report.HTML(w, "Audit", results) })
}

// captures returns the first group of each match.
func captures(pattern, text string) []string {
	var all []string
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		all = append(all, match[1])
	}
	return all
}

func TestReductionFigure(t *testing.T) {
	got := page(t, audit()...)
	labels := []string{"feasible", "infeasible: c could gain", "infeasible: b could gain", "feasible", "feasible"}
	if diff := cmp.Diff(labels, captures(`</sub></b>\s*<span[^>]*>([^<]*)`, got)); diff != "" {
		t.Errorf("the labels differ from the proof of Claim 4.3:\n%s", diff)
	}
	// Of the feasible schedules, only that of the YES input has more than T = 5 on time.
	if diff := cmp.Diff([]string{"7", "8", "7", "2", "4"}, captures(`>(\d+) on time<`, got)); diff != "" {
		t.Error(diff)
	}
	const figure = `id="reduction"`
	if !strings.Contains(page(t, fuzz.Result{Findings: []fuzz.Counterexample{reduction(t)}}), figure) {
		t.Error("a finding with items should bring the figure")
	}
	if strings.Contains(page(t, verification()), figure) {
		t.Error("a page on a solver should not have the figure")
	}
}

func TestPagesAreSelfContained(t *testing.T) {
	schedules := written(t, func(w io.Writer) error {
		return report.ScheduleHTML(w, "", []report.Schedule{solved(), checked(), stopped()})
	})
	if want := "3 schedules: 2 feasible, 1 infeasible; 1 proved optimal."; !strings.Contains(schedules, want) {
		t.Errorf("the page does not say %q", want)
	}
	for _, got := range []string{page(t), page(t, append(audit(), verification())...), schedules} {
		if found := captures(`(<script|<link|src=|url\(|@import|ZgotmplZ)`, got); found != nil {
			t.Errorf("the page has %q", found)
		}
		for _, link := range captures(`href="([^"]*)"`, got) {
			if n := strings.Count(got, `id="`+strings.TrimPrefix(link, "#")+`"`); n != 1 {
				t.Errorf("the link %q has %d targets in the page", link, n)
			}
		}
	}
}

func TestLargeCasesMakeSmallPages(t *testing.T) {
	if n := len(page(t, large(50_000))); n > 200_000 {
		t.Errorf("the page has %d bytes", n)
	}
}

func TestAPageOfManySchedulesDrawsTheInfeasibleOnesFirst(t *testing.T) {
	all := slices.Repeat([]report.Schedule{solved()}, 2000)
	all[1999] = with(checked(), func(s *report.Schedule) { s.Name = "the last one" })
	all[500] = with(solved(), func(s *report.Schedule) { s.Name = "one too many" })
	page := written(t, func(w io.Writer) error { return report.ScheduleHTML(w, "many", all) })
	for text, want := range map[string]bool{"2,000 schedules": true, "draws only 500": true, "the last one": true, "one too many": false} {
		if strings.Contains(page, text) != want {
			t.Errorf("the page should have %q: %v", text, want)
		}
	}
}

func TestEveryFormShowsIncidentsAndTheNumberOfFailedCases(t *testing.T) {
	example := corpus.Entry{
		Case:    corpus.Case{Instance: model.Instance{Jobs: []model.Job{{P: 1, D: 1, Level: 1}}}},
		Finding: corpus.Finding{Kind: corpus.Timeout, Message: "It hung.", Input: "sent-text", Output: "printed-text"},
	}
	r := fuzz.Result{
		Claim: "c", Verdict: fuzz.Undecided, Expected: fuzz.Passed, Cases: 200, Advice: "Try-compare.",
		Failures: []fuzz.Count{{Label: "suboptimal", Cases: 14}}, Incidents: []fuzz.Incident{{Entry: example, Count: 2}},
	}
	prose := []string{"timeout, 2 requests", "14 of 200 cases failed (7.0%)"}
	for name, form := range map[string]struct {
		write func(io.Writer) error
		says  []string
	}{
		"text": {func(w io.Writer) error { return report.Text(w, []fuzz.Result{r}, report.Style{}) }, prose},
		"HTML": {func(w io.Writer) error { return report.HTML(w, "c", []fuzz.Result{r}) }, prose},
		"JSON": {func(w io.Writer) error { return report.VerifyJSON(w, r) }, []string{`"incidents":[{"kind":"timeout","count":2,`, `"failed":14,`}},
	} {
		got := written(t, form.write)
		for _, want := range append([]string{"sent-text", "printed-text", "Try-compare."}, form.says...) {
			if !strings.Contains(got, want) {
				t.Errorf("the %s has no %q", name, want)
			}
		}
	}
}
