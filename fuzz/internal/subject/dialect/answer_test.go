package dialect

import (
	"fmt"
	"strings"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
)

var (
	threeJobs  = corpus.Case{Instance: model.Instance{Jobs: []model.Job{{P: 2, D: 5, Level: 1}, {P: 3, D: -1, Level: 3}, {P: 4, D: 9, Level: 3}}}}
	threeItems = corpus.Case{Items: []int64{4, 7, 4}, Target: 8}
)

var describedCases = []struct {
	objective    model.Objective
	described    Description
	output, want string
}{
	{model.TardyJobs, Description{Answer: "order"}, "J3 -> J1 -> J2.", "order [{2 1} {0 1} {1 1}]"},
	{model.TardyJobs, Description{FromZero: true}, "2-0-1", "order [{2 1} {0 1} {1 1}]"},
	{model.TardyJobs, Description{FromZero: true}, "[1, 2, 3]", "numbered from 0 to 2"},
	{model.TardyJobs, Description{Answer: "value"}, "Late: 2.0", "value [2]"},
	{model.TardyJobs, Description{Answer: "value"}, "\x1b[1;32m1\x1b[2J9\x1b[0m", "value [19]"},
	{model.TardyJobs, Description{Answer: "value"}, "x=-1e+03", "value [-1000]"},
	{model.TardyJobs, Description{Answer: "value"}, "2.5", "not a whole number"},
	{model.TardyJobs, Description{Answer: "value"}, "99999999999999999999", "not a whole number"},
	{model.TardyJobs, Description{Answer: "value"}, "NaN", "0 numbers, too few"},
	{model.TardyJobs, Description{Answer: "value"}, "1 2", "1 number more"},
	{model.TardyJobs, Description{Answer: "on-time,value"}, "3 1\n1", "rows [2 0] value [1]"},
	{model.TardyJobs, Description{Answer: "on-time"}, "[3, '-1', 1]", "rows [2 0]"},
	{model.TardyJobs, Description{Answer: "on-time"}, "", "rows []"},
	{model.TardyJobs, Description{Answer: "size,on-time"}, "2\n1", "too few"},
	{model.TardyJobs, Description{Answer: "size,order"}, "2\n1 2 3", "size is given as 2"},
	{model.TardyJobs, Description{Answer: "on-time", After: "="}, "step 1 = 2\nstep 2 = 2 3", "rows [1 2]"},
	{model.TardyJobs, Description{Answer: "value", After: "="}, "2 3", `has no "="`},
	{problem.SubsetSum, Description{Answer: "subset", After: "is:"}, "None of the 3 will do", "rows []"},
	{model.TardyJobs, Description{Answer: "value,tardy"}, "1: 2", "rows [0 2] value [1]"},
	{model.MaxTardiness, Description{Answer: "value,order"}, "1,200,000 [1,3,2]", "value [1200000]"},
	{model.TardyJobs, Description{Answer: "on-time", Match: `(\d+) ok`}, "1 late, 2 ok, 3 ok", "rows [1 2]"},
	{model.LexTardiness, Description{Answer: "value"}, "0 6", "value [0 6]"},
	{model.LexTardiness, Description{Answer: "value"}, "1 0 6", "value [1 6]"},
	{model.LexTardiness, Description{Answer: "value"}, "1 5 6", "1 number more"},
	{problem.SubsetSum, Description{}, "Found: True", "yes true"},
	{problem.SubsetSum, Description{}, "nothing, not so", "too few"},
	{problem.SubsetSum, Description{}, "2", "neither yes nor no"},
	{problem.SubsetSum, Description{Answer: "yes-no,size,subset"}, "NO", "yes false"},
	{problem.SubsetSum, Description{Answer: "subset-values"}, "4 + 4", "rows [0 2]"},
	{problem.SubsetSum, Description{Answer: "subset-values"}, "7 7", "more often"},
	{problem.SubsetSum, Description{Answer: "subset"}, "-1", "rows []"},
}

func read(t testing.TB, i int, output string) (problem.Answer, error) {
	test, c := describedCases[i], threeJobs
	d, err := New(problem.Problem{Objective: test.objective}, "text", test.described)
	if err != nil {
		t.Fatal(err)
	}
	if test.objective == problem.SubsetSum {
		c = threeItems
	}
	return d.Read(c, []byte(output))
}

func TestDescribedAnswers(t *testing.T) {
	for i, test := range describedCases {
		a, err := read(t, i, test.output)
		got := fmt.Sprint("order ", a.Order, " rows ", a.Rows, " value ", a.Value, " yes ", a.Yes)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, test.want) {
			t.Errorf("%+v on %q: got %s, want %s", test.described, test.output, got, test.want)
		}
	}
}

// Any output gives an error, or rows that the judge can index with.
func FuzzDescribedAnswer(f *testing.F) {
	for i, test := range describedCases {
		f.Add(uint8(i), test.output)
	}
	f.Fuzz(func(t *testing.T, i uint8, output string) {
		a, err := read(t, int(i)%len(describedCases), output)
		seen := map[int]bool{}
		for _, row := range a.Rows {
			if err == nil && (row < 0 || row > 2 || seen[row]) {
				t.Errorf("accepted the rows %v", a.Rows)
			}
			seen[row] = true
		}
	})
}

func TestDescribedInputs(t *testing.T) {
	for want, described := range map[string]Description{
		"3\n5 1 1\n-1 2 1\n9 3 1\n":    {Fields: "d,id,w"},
		"1\n3\n0 6\n1 0\n2 10\n":       {Fields: "id,d", Batch: true, FromZero: true, StrictDue: true},
		"[2, 3, 4], [1, 3, 3]":         {Fields: "p,level", Call: "f.py:f", ByColumn: true},
		"3: 0/1 2@5 1/2 3@-1 2/3 4@9 ": {Template: "{{.N}}: {{range .Jobs}}{{.Index}}/{{.Number}} {{.P}}@{{.D}} {{end}}"},
	} {
		d, err := New(problem.Problem{Objective: model.TardyJobs}, "", described)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := d.Input(threeJobs); string(got) != want || err != nil {
			t.Errorf("got %q (%v), want %q", got, err, want)
		}
	}
}
