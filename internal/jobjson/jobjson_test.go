package jobjson

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/model"
)

const (
	jobsText  = `[{"id":"a\"\u001b","p":"1/3","d":-0.5,"level":2},{"id":"c","p":1,"d":2,"level":1,"count":6}]`
	orderText = `["c","a\"\u001b",{"id":"c","count":5}]`
)

var jobs = model.Instance{Scale: 6, Jobs: []model.Job{{ID: "a\"\x1b", P: 2, D: -3, Level: 2}, {ID: "c", P: 6, D: 12, Level: 1, Count: 6}}}

func TestBothWays(t *testing.T) {
	order := model.Schedule{{Job: 1, Count: 1}, {Job: 0, Count: 1}, {Job: 1, Count: 5}}
	if got := string(AppendOrder(AppendJobs(nil, jobs), jobs, order)); got != jobsText+orderText {
		t.Errorf("wrote %s", got)
	}
	in, _, err := ParseJobs([]byte(jobsText))
	if diff := cmp.Diff(jobs, in); err != nil || diff != "" {
		t.Error(err, diff)
	}
	s, err := ParseOrder(jobs, []byte(orderText))
	if diff := cmp.Diff(order, s); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestParseIsStrict(t *testing.T) {
	for text, want := range map[string]string{
		`null`:                         "list",
		`[] []`:                        "follows",
		`[{"p":1,"d":2,"level":1}]`:    "no id",
		`[{"id":"a","d":2,"level":1}]`: `"p" is missing`,
		`[{"id":"a","p":1,"d":2}]`:     "level",
		`[{"id":"a","p":1,"d":2,"level":1,"x":1}]`:                            "unknown field",
		`[{"id":"a","p":1,"d":2,"level":1,"count":0}]`:                        "count",
		`[{"id":"a","p":1e-30,"d":2,"level":1}]`:                              "64-bit",
		`[{"id":"a","p":1,"d":2,"level":1},{"id":"a","p":1,"d":2,"level":1}]`: "same id",
	} {
		if _, _, err := ParseJobs([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v; want %q", text, err, want)
		}
	}
	for text, want := range map[string]string{
		`["x"]`:                  "unknown id",
		`[1]`:                    "in quotes",
		`[{"id":"c","count":0}]`: "count",
		`["c"]`:                  "leaves out",
	} {
		if _, err := ParseOrder(jobs, []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v; want %q", text, err, want)
		}
	}
}

// FuzzParseJobs requires that whatever is accepted is written as JSON that reads the same.
func FuzzParseJobs(f *testing.F) {
	f.Add([]byte(jobsText), []byte(orderText))
	f.Fuzz(func(t *testing.T, rawJobs, rawOrder []byte) {
		in, _, err := ParseJobs(rawJobs)
		if err != nil {
			return
		}
		written := AppendJobs(nil, in)
		again, _, err := ParseJobs(written)
		if diff := cmp.Diff(in, again); err != nil || diff != "" || !json.Valid(written) {
			t.Fatal(string(written), err, diff)
		}
		if s, err := ParseOrder(in, rawOrder); err == nil && s != nil {
			back, err := ParseOrder(in, AppendOrder(nil, in, s))
			if diff := cmp.Diff(s, back); err != nil || diff != "" {
				t.Fatal(err, diff)
			}
		}
	})
}
