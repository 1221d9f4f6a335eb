package jobfile_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
)

var ordered = model.Instance{Jobs: []model.Job{
	{ID: "a,b", P: 1, Level: 1},
	{ID: "x*y", P: 1, Level: 1},
	{ID: "weld", P: 1, Level: 1, Count: 3},
}}

func TestParseOrder(t *testing.T) {
	want := model.Schedule{{Job: 2, Count: 2}, {Job: 0, Count: 1}, {Job: 1, Count: 1}, {Job: 2, Count: 1}}
	for _, text := range []string{`weld*2,"a,b","x*y",weld`, ` "weld" * 2 , "a,b" , x*y , weld*1,`} {
		got, err := jobfile.ParseOrder(ordered, text)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", text, err, diff)
		}
	}
	for text, message := range map[string]string{
		``:                          `leaves out job "a,b"`,
		`x*y,wild`:                  `place 2 … unknown id "wild" … did you mean "weld"`,
		`x*y,,weld`:                 `place 2 … unknown id ""`,
		`weld*0`:                    "positive count",
		`weld*99999999999999999999`: "positive count",
		`"weld"3`:                   `"3" after the id`,
		`weld*4`:                    "past the 3 copies",
		`weld,"a,b`:                 "place 2 … never closes",
	} {
		_, err := jobfile.ParseOrder(ordered, text)
		readCase{err: message}.check(t, jobfile.File{}, err)
	}
}
