package dialect

import (
	"slices"
	"testing"

	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
)

func TestALayoutTellsPartsFromColumns(t *testing.T) {
	const answer = "-,order:given+end+lateness,on-time-value"
	l := ParseLayout("id, d", answer)
	if !l.Sends("d") || l.Sends("p") {
		t.Errorf("the fields are %q", l.Fields)
	}
	if l.Has("lateness", "on-time", "value") || !l.Has("order") || !l.HasColumn("lateness") || l.HasColumn("given", "d") {
		t.Errorf("the parts are %#v", l.Answer)
	}
	if l.Claims() != problem.Order|problem.OnTimeValue || FormatAnswer(l.Answer...) != answer {
		t.Errorf("%s claims %b", FormatAnswer(l.Answer...), l.Claims())
	}
}

func TestEachLineOfTheInputIsAnArgument(t *testing.T) {
	p := problem.Problem{Objective: model.TardyJobs}
	d, err := New(p, "", Description{InputArgs: true, Template: "--lengths\r\n{{range .Jobs}}{{.P}}, {{end}}\n\n{{.N}}\n"})
	if err != nil {
		t.Fatal(err)
	}
	input, _ := d.Input(threeJobs)
	if got, want := d.CommandArguments(input), []string{"--lengths", "2, 3, 4, ", "", "3"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	for _, other := range []Description{{InputArgs: true, Call: "f.py:f"}, {InputArgs: true, InputFile: "in.txt"}} {
		if _, err := New(p, "", other); err == nil {
			t.Errorf("%+v is accepted", other)
		}
	}
}
