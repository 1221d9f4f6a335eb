package dialect

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
)

// A parseCase is some output for two jobs, and either the answer as describe
// writes it or a part of the error.
type parseCase struct {
	check        bool
	output, want string
}

var jsonCases = []parseCase{
	{false, `{"order":["2","1"]}`, "order 1 0"},
	{false, ` { "order" : [ 2 , 1.0 ] , "Order" : 7, "value" : {} } ` + "\r", "order 1 0"},
	{false, `{"order":[{"id":"2","count":1},{"id":1,"p":1}]}`, "order 1 0"},
	{false, `{"order":["1","1"]}`, `repeats job "1"`},
	{false, `{"order":["1"]}`, `leaves out job "2"`},
	{false, `{"order":null}`, `leaves out job "1"`},
	{false, `{"order":[0,1]}`, "no job has the id `0`"},
	{false, `{"order":[1.5,2]}`, "no job has the id `1.5`"},
	{false, `{"order":[null,2]}`, "no job has the id `null`"},
	{false, `{"order":[{"id":"1","count":2}]}`, "listed singly"},
	{false, `{"order":[{"count":1}]}`, `has no "id"`},
	{false, `{"order":"1 2"}`, "must be a list"},
	{false, `{"schedule":[1,2]}`, `has no "order"`},
	{false, `{"order":[1,2]} done`, "JSON object"},
	{false, `[1,2]`, "JSON object"},
	{false, "\x1b[2J\xff", `"\x1b[2J\xff"`},
	{true, `{"feasible": true ,"job":"nobody"}`, "true -1"},
	{true, `{"feasible":false}`, "false -1"},
	{true, `{"feasible":false,"job":null}`, "false -1"},
	{true, `{"feasible":false,"job":""}`, "false -1"},
	{true, `{"feasible":false,"job":2,"witness":[]}`, "false 1"},
	{true, `{"feasible":false,"job":"3"}`, "no job has the id"},
	{true, `{"feasible":null}`, "true or false"},
	{true, `{"order":[1,2]}`, `has no "feasible"`},
}

var textCases = []parseCase{
	{false, "2 1", "order 1 0"},
	{false, "\uFEFF\r\n 2 \r\n\r\n1\t\r\n\n", "order 1 0"},
	{false, "0 1", "numbered from 1 to 2"},
	{false, "1 3", "numbered from 1 to 2"},
	{false, "2 2 1", `repeats job "2"`},
	{false, "2", `leaves out job "1"`},
	{false, "[1, 2]", "job numbers alone"},
	{false, "1 99999999999999999999", "job numbers alone"},
	{true, "YES\r\n", "true -1"},
	{true, "\n No", "false -1"},
	{true, "yes no", "yes or no"},
	{true, "true", "yes or no"},
}

var twoJobs = model.Instance{Jobs: []model.Job{{P: 1, Level: 1}, {P: 2, Level: 1}}}

func parse(protocol string, check bool, output string) (problem.Answer, error) {
	p := problem.Problem{Objective: model.TardyJobs}
	if check {
		p = problem.Problem{Criterion: model.ByTardyJobs}
	}
	d, err := New(p, protocol, Description{})
	if err != nil {
		panic(err)
	}
	return d.Read(corpus.Case{Instance: twoJobs}, []byte(output))
}

func describe(a problem.Answer, err error) string {
	switch {
	case err != nil:
		return err.Error()
	case a.Order != nil:
		return fmt.Sprint("order ", a.Order[0].Job, a.Order[1].Job)
	}
	return fmt.Sprint(a.Yes, a.Job)
}

func testParser(t *testing.T, protocol string, cases []parseCase) {
	for _, c := range cases {
		if got := describe(parse(protocol, c.check, c.output)); !strings.Contains(got, c.want) {
			t.Errorf("%q: got %s, want %s", c.output, got, c.want)
		}
	}
}

// fuzzParser checks that any output gives a valid answer or a short, printable
// error, and that blanks after it change nothing.
func fuzzParser(f *testing.F, protocol string, seeds []parseCase) {
	for _, c := range seeds {
		f.Add(c.check, c.output)
	}
	f.Fuzz(func(t *testing.T, check bool, output string) {
		a, err := parse(protocol, check, output)
		got := describe(a, err)
		switch {
		case err != nil:
			if len(got) > 500 || !utf8.ValidString(got) || strings.ContainsAny(got, "\n\r\x1b") {
				t.Errorf("the message is not one short line: %q", got)
			}
		case check:
			if a.Job < -1 || a.Job > 1 || a.Yes && a.Job != -1 {
				t.Errorf("accepted the verdict %s", got)
			}
		default:
			if err := twoJobs.ValidateSchedule(a.Order); err != nil {
				t.Errorf("accepted an order although %v", err)
			}
		}
		if padded := describe(parse(protocol, check, output+" \r")); padded != got {
			t.Errorf("blanks changed %s to %s", got, padded)
		}
	})
}

func TestParseJSON(t *testing.T) { testParser(t, "json", jsonCases) }
func TestParseText(t *testing.T) { testParser(t, "text", textCases) }
func FuzzParseJSON(f *testing.F) { fuzzParser(f, "json", jsonCases) }
func FuzzParseText(f *testing.F) { fuzzParser(f, "text", textCases) }
