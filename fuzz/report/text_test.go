package report_test

import (
	"io"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"github.com/mattn/go-runewidth"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/report"
)

func text(t *testing.T, st report.Style, results ...fuzz.Result) string {
	t.Helper()
	return written(t, func(w io.Writer) error { return report.Text(w, results, st) })
}

func TestText(t *testing.T) {
	golden(t, "audit.txt", text(t, report.Style{}, audit()...))
	golden(t, "verify.txt", text(t, report.Style{}, verification()))
	golden(t, "large.txt", text(t, report.Style{}, large(5000)))
	golden(t, "reduction.txt", text(t, report.Style{}, fuzz.Result{
		Claim: "reduction", Verdict: fuzz.Refuted, Expected: fuzz.Passed, Cases: 1, Findings: []fuzz.Counterexample{reduction(t)},
	}))
}

func TestTextEndsWithTheConclusion(t *testing.T) {
	passed, refuted, undecided := audit()[0], audit()[1], audit()[2]
	survived := fuzz.Result{Verdict: fuzz.Passed, Expected: fuzz.Refuted, Cases: 5}
	cutShort := fuzz.Result{Verdict: fuzz.Refuted, Expected: fuzz.Passed, Reason: "interrupted", Findings: []fuzz.Counterexample{crash(fuzz.Accepted)}}
	for _, c := range []struct {
		results []fuzz.Result
		want    string
	}{
		{nil, "No claims were tested. Testing is not proof."},
		{[]fuzz.Result{passed, refuted}, "2 claims: 1 passed, 1 refuted; all as recorded. Testing is not proof."},
		{[]fuzz.Result{passed, undecided}, "2 claims: 1 passed, 1 undecided. Testing is not proof."},
		{[]fuzz.Result{passed, survived}, "2 claims: 2 passed; 1 not as recorded. Testing is not proof."},
		{[]fuzz.Result{passed, cutShort}, "2 claims: 1 passed, 1 refuted; 1 cut short. Testing is not proof."},
		{[]fuzz.Result{passed}, "No finding in 790,474 cases. Testing is not proof."},
		{[]fuzz.Result{undecided}, "No finding in 90 cases (2 more skipped). The time limit ended the search."},
		{[]fuzz.Result{survived}, "No finding in 5 cases, although the claim is on record as false. Testing is not proof."},
	} {
		if got := text(t, report.Style{Width: 100}, c.results...); !strings.HasSuffix(got, c.want+"\n") {
			t.Errorf("want the last line %q in:\n%s", c.want, got)
		}
	}
}

func TestTextFitsAndStaysText(t *testing.T) {
	columns := runewidth.Condition{}
	colour := regexp.MustCompile("\x1b\\[[0-9;]+m")
	for _, results := range [][]fuzz.Result{append(audit(), awkward(), large(300)), {awkward()}, {verification()}} {
		for _, width := range []int{32, 47, 80, 200} {
			plain := text(t, report.Style{Width: width}, results...)
			for line := range strings.SplitSeq(plain, "\n") {
				if columns.StringWidth(line) > width && !strings.HasPrefix(line, "Replay: ") && !strings.HasPrefix(line, "File: ") {
					t.Errorf("wider than %d: %q", width, line)
				}
				if !utf8.ValidString(line) || strings.ContainsFunc(line, func(r rune) bool { return !unicode.IsGraphic(r) }) {
					t.Errorf("not printable: %q", line)
				}
			}
			coloured := text(t, report.Style{Width: width, Color: true}, results...)
			if diff := cmp.Diff(plain, colour.ReplaceAllString(coloured, "")); diff != "" || coloured == plain {
				t.Errorf("colour should add colour and nothing else (-plain +coloured):\n%s", diff)
			}
		}
	}
}
