package report_test

import (
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/report"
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
