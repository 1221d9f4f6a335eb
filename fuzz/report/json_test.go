package report_test

import (
	"encoding/json"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/report"
	"example.com/hiersched/model"
)

func verifyJSON(t *testing.T, r fuzz.Result) string {
	t.Helper()
	return written(t, func(w io.Writer) error { return report.VerifyJSON(w, r) })
}

func TestJSON(t *testing.T) {
	golden(t, "audit.json", written(t, func(w io.Writer) error { return report.AuditJSON(w, audit()) }))
	golden(t, "verify.json", verifyJSON(t, verification()))
	if got := written(t, func(w io.Writer) error { return report.AuditJSON(w, nil) }); got != `{"claims":[]}`+"\n" {
		t.Errorf("an empty audit is %q", got)
	}
}

func TestEqualSearchesGiveEqualJSON(t *testing.T) {
	again := verification()
	again.Elapsed, again.Findings[0].Path = time.Hour, "elsewhere.json"
	if diff := cmp.Diff(verifyJSON(t, verification()), verifyJSON(t, again)); diff != "" {
		t.Error(diff)
	}
}

func TestJSONCases(t *testing.T) {
	asked, broken, noItems := infeasible(fuzz.New), infeasible(fuzz.New), reduction(t)
	asked.Case.Order = model.Order(2, 1, 0)
	broken.Finding.Given = model.Order(7)
	noItems.Case.Items = nil
	for _, c := range []struct {
		reason, want string
		finding      fuzz.Counterexample
	}{
		{"a solver's answer is the case's order", `"level":3}],"order":["1","2","3"]}`, infeasible(fuzz.New)},
		{"the case's own order comes first", `"level":3}],"order":["3","2","1"]}`, asked},
		{"an order that is not valid is left out", `"level":3}]}`, broken},
		{"a reduction has its input", `"items":[1,2],"target":3}`, reduction(t)},
		{"no items are an empty list", `"items":[],"target":3}`, noItems},
		{"fractions are exact", `{"id":"d","p":"1/3","d":4,"level":4,"count":3}`, reduction(t)},
	} {
		if got := verifyJSON(t, fuzz.Result{Findings: []fuzz.Counterexample{c.finding}}); !strings.Contains(got, c.want) {
			t.Errorf("%s: want %s in %s", c.reason, c.want, got)
		}
	}
}

func TestJSONKeepsAwkwardNames(t *testing.T) {
	line := verifyJSON(t, awkward())
	var got struct {
		Findings []struct {
			Counterexample struct{ Order []string }
		}
	}
	if err := json.Unmarshal([]byte(line), &got); err != nil || strings.Count(line, "\n") != 1 {
		t.Fatalf("not one line of JSON: %v\n%s", err, line)
	}
	var want []string
	for _, name := range awkwardNames {
		want = append(want, strings.ToValidUTF8(name[0], "\ufffd"))
	}
	if diff := cmp.Diff(want, got.Findings[0].Counterexample.Order); diff != "" {
		t.Error(diff)
	}
}
