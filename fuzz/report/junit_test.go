package report_test

import (
	"encoding/xml"
	"io"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/report"
)

func TestJUnit(t *testing.T) {
	result := func(verdict, expected fuzz.Verdict, reason string, findings ...fuzz.Counterexample) fuzz.Result {
		return fuzz.Result{Claim: "c", Verdict: verdict, Expected: expected, Reason: reason, Findings: findings}
	}
	const pass = "system-out"
	for _, c := range []struct {
		reason string
		result fuzz.Result
		want   []string
	}{
		{"a pass", result(fuzz.Passed, fuzz.Passed, ""), []string{pass}},
		{"a claim on record as false is refuted", result(fuzz.Refuted, fuzz.Refuted, "", infeasible(fuzz.New)), []string{pass}},
		{"a crash is not that refutation", result(fuzz.Refuted, fuzz.Refuted, "", crash(fuzz.New)), []string{"failure"}},
		{"a claim on record as false survives", result(fuzz.Passed, fuzz.Refuted, ""), []string{"failure"}},
		{"a finding that is not accepted", result(fuzz.Refuted, fuzz.Passed, "", crash(fuzz.StillFails)), []string{"failure"}},
		{"only accepted findings", result(fuzz.Refuted, fuzz.Passed, "", crash(fuzz.Accepted)), []string{pass, "skipped"}},
		{"accepted findings, but cut short", result(fuzz.Refuted, fuzz.Passed, "time", crash(fuzz.Accepted)), []string{"error", "skipped"}},
		{"undecided", result(fuzz.Undecided, fuzz.Passed, "time"), []string{"error"}},
		{"undecided cannot be expected", result(fuzz.Undecided, fuzz.Undecided, ""), []string{"error"}},
		{"awkward names", awkward(), []string{"failure", "skipped"}},
	} {
		t.Run(c.reason, func(t *testing.T) {
			var file struct {
				Suite struct {
					Tests    int `xml:"tests,attr"`
					Failures int `xml:"failures,attr"`
					Errors   int `xml:"errors,attr"`
					Skipped  int `xml:"skipped,attr"`
					Cases    []struct {
						Children []struct{ XMLName xml.Name } `xml:",any"`
					} `xml:"testcase"`
				} `xml:"testsuite"`
			}
			out := written(t, func(w io.Writer) error { return report.JUnit(w, []fuzz.Result{c.result}) })
			if err := xml.Unmarshal([]byte(out), &file); err != nil {
				t.Fatalf("%v\n%s", err, out)
			}
			var got []string
			counts, s := map[string]int{}, file.Suite
			for _, testcase := range s.Cases {
				for _, child := range testcase.Children {
					got = append(got, child.XMLName.Local)
					counts[child.XMLName.Local]++
				}
			}
			if diff := cmp.Diff(c.want, got); diff != "" {
				t.Error(diff)
			}
			if s.Tests != len(c.want) || s.Failures != counts["failure"] || s.Errors != counts["error"] || s.Skipped != counts["skipped"] {
				t.Errorf("the totals are wrong:\n%s", out)
			}
		})
	}
}
