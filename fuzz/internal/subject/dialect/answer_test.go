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
	{model.TardyJobs, Description{Answer: "on-time", Fields: "id,p,d"}, "[3, 0, 1]", "rows [2 0]"},
	{model.TardyJobs, Description{Answer: "on-time", Fields: "d"}, "[0, 0, 1]", "rows [0]"},
	{model.TardyJobs, Description{Answer: "on-time", Fields: "p,d"}, "[2, 0]", "numbered from 1 to 3"},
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
	{model.MaxTardiness, Description{Answer: "order:id+start+end+lateness"}, "2 0 3 4; 1 3 5 0; 3 5 9 0", "order [{1 1} {0 1} {2 1}] rows [] value [] yes false."},
	{model.MaxTardiness, Description{Answer: "order:id+start+end"}, "1 3 5; 2 0 3; 3 5 9", "order [{1 1} {0 1} {2 1}] rows [] value [] yes false."},
	{model.MaxTardiness, Description{Answer: "value,order:given+end"}, "4: 5 3 9", "order [{1 1} {0 1} {2 1}] rows [] value [4] yes false."},
	{model.MaxTardiness, Description{Answer: "order:place+p+d+level"}, "0 3 -1 3; 1 2 5 1; 2 4 9 3", "order [{1 1} {0 1} {2 1}] rows [] value [] yes false."},
	{model.MaxTardiness, Description{Answer: "order:place+id"}, "1 2; 2 1; 2 3", "Line 3 of the table is numbered 2."},
	{model.MaxTardiness, Description{Answer: "order:id+start"}, "2 0; 1 4; 3 6", "the start of job 1 as 4, but by the jobs and its own order that is 3."},
	{model.MaxTardiness, Description{Answer: "order:id+-+tardiness"}, "1 7 -3; 2 7 6; 3 7 0", "the tardiness of job 1 as -3, but by the jobs and its own order that is 0."},
	{model.MaxTardiness, Description{Answer: "order:id+p"}, "2 3; 1 2; 1 2", "the table repeats job 1"},
	{model.TardyJobs, Description{Answer: "on-time:id+end"}, "3 9; 1 4", "rows [0 2] value [] yes false."},
	{model.TardyJobs, Description{Answer: "on-time:id+end"}, "1 2; 3 10", "has job 3 on time, but starts it too late"},
	{model.TardyJobs, Description{Answer: "on-time:id+start"}, "1 1; 3 2", "the start of job 3 as 2"},
	{model.TardyJobs, Description{Answer: "on-time:id+end,value"}, "1 2; 3 6", "too few"},
	{model.TardyJobs, Description{Answer: "size,tardy:p+d", Fields: "p,d"}, "1: (3, -1)", "rows [0 2]"},
	{model.TardyJobs, Description{Answer: "on-time:p+d", Fields: "p,d"}, "(2, 5) (2, 5)", "line 2 of the table has p, d as [2 5], which fits no job"},
	{problem.SubsetSum, Description{Match: "(?P<no>No subset exists)|(?P<yes>subset exists)"}, "No subset exists for 8", "yes false"},
	{problem.SubsetSum, Description{Answer: "yes-no,subset", Match: "(?P<no>None)|(?P<yes>Found)(.*)"}, "8? Found 1, 3", "rows [0 2] value [] yes true"},
	{problem.SubsetSum, Description{Match: "(?P<no>None)|(?P<yes>Found)"}, "out of memory", "too few"},
	{problem.SubsetSum, Description{}, "Found: True", "yes true"},
	{problem.SubsetSum, Description{}, "nothing, not so", "too few"},
	{problem.SubsetSum, Description{}, "2", "neither yes nor no"},
	{problem.SubsetSum, Description{Answer: "yes-no,size,subset"}, "NO", "yes false"},
	{problem.SubsetSum, Description{Answer: "subset-values"}, "4 + 4", "rows [0 2]"},
	{problem.SubsetSum, Description{Answer: "subset-values"}, "7 7", "more often"},
	{problem.SubsetSum, Description{Answer: "subsets-values"}, "[4, 4] [4, 4]", "rows [0 2]"},
	{problem.SubsetSum, Description{Answer: "subsets-values"}, "[4, 4] [7, 4] [4, 4]", "rows [1 0]"},
	{problem.SubsetSum, Description{Answer: "subsets-values"}, "[4, 4] [8]", "more often"},
	{model.TardyJobs, Description{Answer: "on-time"}, "Job3 Job-1 Job2", "rows [2 1] "},
	{model.TardyJobs, Description{Answer: "on-time"}, "Job-3 Job-1", "rows [2 0] "},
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
		got := fmt.Sprint("order ", a.Order, " rows ", a.Rows, " value ", a.Value, " yes ", a.Yes, ".", a.Slip)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, test.want) {
			t.Errorf("%+v on %q: got %s, want %s", test.described, test.output, got, test.want)
		}
	}
}

func TestATableMustSayWhichJobALineMeans(t *testing.T) {
	for answer, want := range map[string]string{
		"order:start+end": "it needs id, given or d", "on-time:d+end": "it needs id, given or p", "order:p+d": "it needs id, given or level",
		"order:given+p": "has start or end", "tardy:id+end": "when its jobs run", "value:id": "only order", "order:id+id": "twice", "order:": `has ""`,
	} {
		if _, err := New(problem.Problem{Objective: model.TardyJobs}, "text", Description{Answer: answer}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", answer, err, want)
		}
	}
}

func TestTheLinesOfAnInput(t *testing.T) {
	for described, want := range map[Description]string{
		{Fields: "p,d"}:                                    "3\n2 5\n3 -1\n4 9\n",
		{Fields: "p,d", ByColumn: true}:                    "3\n2 3 4\n5 -1 9\n",
		{Fields: "p,d", LinePer: "list", Batch: true}:      "1\n3\n2 5 3 -1 4 9\n",
		{Fields: "p,d", LinePer: "number", ByColumn: true}: "3\n2\n3\n4\n5\n-1\n9\n",
		{Fields: "n,target,items"}:                         "3 8\n4 7 4\n",
		{Fields: "n,target,items", LinePer: "list"}:        "3\n8\n4 7 4\n",
	} {
		p, c := problem.Problem{Objective: model.TardyJobs}, threeJobs
		if strings.Contains(described.Fields, "items") {
			p, c = problem.Problem{Objective: problem.SubsetSum}, threeItems
		}
		d, err := New(p, "", described)
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := d.Input(c); string(got) != want {
			t.Errorf("%+v: got %q, want %q", described, got, want)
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

func TestTheSubsetsOfAPartitionEndAtHalfTheTotal(t *testing.T) {
	d, err := New(problem.Problem{Objective: problem.Partition}, "text", Description{Answer: "subsets-values"})
	if err != nil {
		t.Fatal(err)
	}
	a, err := d.Read(corpus.Case{Items: []int64{1, 2, 3, 4}}, []byte("[1, 4] [2, 3]"))
	if got := fmt.Sprint(a.Rows); got != "[1 2]" || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
}
