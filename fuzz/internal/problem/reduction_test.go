package problem

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

func TestReadImage(t *testing.T) {
	const job = `{"p":1,"d":2,"level":1}`
	for answer, want := range map[string]string{
		`{"jobs":[ ],"on_time":1}`: "0 jobs",
		`{"jobs":[` + job + `,{"p":"1/3","d":0.5,"level":2,"count":3}],"on_time":1.0}`: "4 jobs",
		`{"jobs":[` + job + `]}`:                         `needs both "jobs" and "on_time"`,
		`{"jobs":[` + job + `],"on_time":1.5}`:           "whole number",
		`{"jobs":[` + job + `],"on_time":"1"}`:           "whole number",
		`{"jobs":[` + job + `],"on_time":null}`:          "whole number",
		`{"jobs":null,"on_time":1}`:                      "must be a list",
		`{"jobs":[{"p":0,"d":2,"level":1}],"on_time":1}`: "must be positive",
		// What cannot be held exactly is skipped: never rounded, and never a fault.
		`{"jobs":[{"p":1e20,"d":2,"level":1}],"on_time":1}`:                        "undecided",
		`{"jobs":[{"p":5e18,"d":2,"level":1,"count":2}],"on_time":1}`:              "undecided",
		`{"jobs":[{"p":0.14285714285714285,"d":3000,"level":1}],"on_time":1}`:      "undecided",
		`{"jobs":[{"p":"1/4000000007","d":"1/4000000009","level":1}],"on_time":1}`: "undecided",
	} {
		var object map[string]json.RawMessage
		if err := json.Unmarshal([]byte(answer), &object); err != nil {
			t.Fatal(err)
		}
		image, err := ReadImage(object)
		got := fmt.Sprint(err)
		if err == nil && image.Inexact {
			got = "undecided"
		} else if err == nil && image.Threshold == 1 {
			got = fmt.Sprint(image.Instance.Size(), " jobs")
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", answer, got, want)
		}
	}
}
