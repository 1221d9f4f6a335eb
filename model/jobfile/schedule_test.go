package jobfile_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
)

func withOptions(opts options, cases []readCase) []readCase {
	for i := range cases {
		if cases[i].opts == (options{}) {
			cases[i].opts = opts
		}
	}
	return cases
}

func TestSchedulesInTables(t *testing.T) {
	const ab = "a 2 5 1, b 3 4 1"
	table := func(names, a, b string) string { return "id,p,d," + names + "\na,2,5," + a + "\nb,3,4," + b + "\n" }
	runCases(t, withOptions(options{Schedule: true}, []readCase{
		{reason: "starts", text: table("Start Time", "3", "0"), want: ab + " > b,a"},
		{reason: "finishes", text: table("completion_time", "5", "3"), want: ab + " > b,a"},
		{reason: "idle time", text: table("start,end", "6,8", "1,4"), want: ab + " > b,a at 1,6"},
		{reason: "idle for less than a tick", text: table("start", "3.25", "0"), want: ab + " > b,a at 0,3.25"},
		{reason: "in other units", text: "id,p (h),d,start (min)\na,2,5,210\nb,3,4,0\n", want: ab + " > b,a at 0,3.5", warn: "starts were converted"},
		{reason: "a group", text: "id,p,d,count,start,finish\na,2,5,3,1,7\nb,1,4,1,0,1\n", want: "a 2 5 1 *3, b 1 4 1 > b,a*3"},
		{reason: "sums of floats", text: "p,d,start,finish\n0.1,1,0,0.1\n0.2,1,0.1,0.30000000000000004\n0.5,1,0.30000000000000004,0.7999999999999999\n",
			want: "1 0.1 1 1, 2 0.2 1 1, 3 0.5 1 1 > 1,2,3", warn: "floats"},
		{reason: "an overlap", text: table("start", "2", "0"), err: `"b" and "a" overlap: "a" starts at 2, and "b" ends at 3 … --columns start=-`},
		{reason: "a slight overlap", text: table("start", "2.9999999", "0"), err: "overlap"},
		{reason: "a finish against the length", text: table("start,finish", "3,6", "0,3"), err: `"a" runs from 3 to 6, but its length is 2`},
		{reason: "a start before 0", text: table("finish", "5", "2"), err: `"b" starts at -1`},
		{reason: "a start left out", text: table("start", "", "0"), err: "row 2 … start is empty"},
		{reason: "a start too late", text: table("start", "9223372036854775806", "0"), err: "overflow"},
		{reason: "starts turned off", text: table("start", "0", "0"), opts: options{Schedule: true, Columns: "start=-"}, want: ab},
		{reason: "starts by another name", text: table("S", "3", "0"), opts: options{Schedule: true, Columns: "start=S,level=-"}, want: ab + " > b,a"},
		{reason: "that name is pointed out", text: table("S", "3", "0"), want: ab, warn: `"S" … --columns start=NAME`},
		{reason: "solve does not mind", text: table("start", "2", "0"), opts: options{Format: "csv"}, want: ab, warn: `"start") were not used`},
		{reason: "positions", text: table("Seq", "20", "10"), want: ab + " > b,a"},
		{reason: "a position twice", text: table("position", "1", "1"), err: "same position"},
		{reason: "positions against starts", text: table("pos,start", "1,3", "2,0"), err: "different orders"},
		{reason: "words are no schedule", text: table("schedule,level", "daily,1", "weekly,1"), want: ab, warn: "no numbers"},
		{reason: "order from 1", text: table("Order", "2", "1"), want: ab + " > b,a"},
		{reason: "order from 0, before the ids", text: "order,part,p,d\n1,a,2,5\n0,b,3,4\n", want: ab + " > b,a"},
		{reason: "order with a gap", text: table("Order", "3", "1"), want: ab, warn: "--columns position=Order"},
		{reason: "order as the only id", text: "Order,p,d\n2,2,5\n1,3,4\n", want: "2 2 5 1, 1 3 4 1", warn: "read as the ids"},
		{reason: "order in each instance", text: "instance,id,p,d,order\nx,a,2,5,2\nx,b,3,4,1\ny,a,1,1,1\n", want: ab + " > b,a / a 1 1 1 > a", warn: "2 instances"},
		{reason: "a list below", text: table("level", "1", "1") + "\n# best order: b a\n", want: ab + " > b,a", warn: "row 5 … taken for the schedule"},
		{reason: "a remark is none", text: "Order: by due date\n" + table("level", "1", "1"), want: ab},
		{reason: "transposed", text: "job,a,b\np,2,3\nd,5,4\nstart,4,0\n", want: ab + " > b,a at 0,4"},
		{reason: "clock times", text: "id,hours,due,start,end\na,2,13:00,11:30,13:30\nb,3,12:00,8:00,11:00\n", opts: options{Schedule: true, Start: "8:00"},
			want: ab + " > b,a at 0,3.5", warn: "counted from --start"},
	}))
}

func TestSchedulesInJSON(t *testing.T) {
	const ab = "a 2 5 1, b 3 4 1"
	beside := func(rest string) string {
		return `{"jobs":[{"id":"a","p":2,"d":5},{"id":"b","p":3,"d":4}],` + rest + "}"
	}
	runCases(t, withOptions(options{Schedule: true}, []readCase{
		{reason: "a permutation", text: beside(`"permutation":["b","a"]`), want: ab + " > b,a"},
		{reason: "from 0", text: beside(`"sequence":[1,0]`), want: ab + " > b,a", warn: "counted from 0"},
		{reason: "starts by row", text: beside(`"start_times":[4,0],"finish_times":[6,3]`), want: ab + " > b,a at 0,4"},
		{reason: "that disagree", text: beside(`"starts":[4,0],"ends":[7,3]`), err: "different times"},
		{reason: "starts by id", text: beside(`"start":{"b":0,"a":3}`), want: ab + " > b,a"},
		{reason: "records", text: beside(`"schedule":[{"job":"a","start":3,"end":5},{"job":"b","start":0,"end":3}]`), want: ab + " > b,a"},
		{reason: "in a solution", text: beside(`"solution":{"order":["b","a"],"cost":7}`), want: ab + " > b,a", warn: `"cost"`},
		{reason: "beside the instance", text: `{"instance":{"p":[2,3],"d":[5,4]},"solution":[2,1]}`, want: "1 2 5 1, 2 3 4 1 > 2,1"},
		{reason: "under a strange key", text: beside(`"plan":["b","a"]`), want: ab, warn: `"plan" lists the jobs`},
		{reason: "two orders", text: beside(`"order":["a","b"],"permutation":["b","a"]`), err: `"order" and the key "permutation" give different orders`},
		{reason: "keys of the jobs", text: `[{"id":"a","p":2,"d":5,"start":3},{"id":"b","p":3,"d":4,"start":0}]`, want: ab + " > b,a"},
		{reason: "a list is not positions", text: "p = [1,1,1]; d = [3,3,3]; perm = [2,3,1];", want: "1 1 3 1, 2 1 3 1, 3 1 3 1 > 2,3,1"},
		{reason: "positions are not a list", text: "p = [1,1,1]; d = [3,3,3]; pos = [2,3,1];", want: "1 1 3 1, 2 1 3 1, 3 1 3 1 > 3,1,2"},
	}))
}

func tempFile(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "order")
	book{t: t}.must(os.WriteFile(path, []byte(text), 0o600))
	return path
}

func TestOrderFiles(t *testing.T) {
	const (
		named, abc     = "id,p,d\na,1,9\nlot 2,2,9\nc,3,9\n", "a 1 9 1, lot 2 2 9 1, c 3 9 1 > c,a,lot 2"
		numbered, rows = "p,d\n1,9\n2,9\n3,9\n", "1 1 9 1, 2 2 9 1, 3 3 9 1 > 3,1,2"
		group, two     = "id,p,d,count\na,1,9,1\nc,2,9,3\n", `{"p":[1,2],"d":[9,9]}` + "\n" + `{"p":[3,4],"d":[9,9]}`
		both           = "1 1 9 1, 2 2 9 1 > 2,1 / 1 3 9 1, 2 4 9 1 > 1,2"
	)
	var cases []readCase
	for _, c := range []struct{ jobs, order, want, warn, err string }{
		{jobs: numbered, order: "3 1 2", want: rows},
		{jobs: numbered, order: "3, 1,\r\n2,\r\n", want: rows},
		{jobs: numbered, order: "\ufeff# best\n3\n1\n2\n", want: rows},
		{jobs: numbered, order: "[3, 1, 2]", want: rows},
		{jobs: numbered, order: "[3. 1. 2.]", want: rows},
		{jobs: numbered, order: "(3, 1, 2)", want: rows},
		{jobs: numbered, order: "job\n3\n1\n2\n", want: rows},
		{jobs: numbered, order: "order = [3, 1, 2];\n----------\n", want: rows},
		{jobs: numbered, order: "Tardy: 0\nBest sequence: 3 -> 1 -> 2\nTime: 0.1 s\n", want: rows, warn: "line 1 … not used … 1 more"},
		{jobs: numbered, order: "Sequence: 3 1 2\n", want: rows},
		{jobs: numbered, order: "2 0 1", want: rows, warn: "counted from 0"},
		{jobs: numbered, order: "start\n3\n4\n0\n", want: rows},
		{jobs: numbered, order: `{"start":[3,4,0]}`, want: rows},
		{jobs: numbered, order: "3 3\n1 0\n2 1\n", want: "1 1 9 1, 2 2 9 1, 3 3 9 1 > 1,2,3", warn: "read as id, start"},
		{jobs: numbered, order: "3 1", err: `--order-file … leaves out job "2"`},
		{jobs: numbered, order: "3 1 2 1", err: `repeats job "1"`},
		{jobs: numbered, order: "0 1 3", err: `unknown id "0"`},
		{jobs: numbered, order: " \n", err: "empty"},
		{jobs: "id,p,d\n2,1,9\n1,1,9\n", order: "0 1", err: "may mean either"},
		{jobs: named, order: "c\na\nlot 2\n", want: abc},
		{jobs: named, order: "c; a; lot 2", want: abc},
		{jobs: named, order: "['c', 'a', 'lot 2']", want: abc},
		{jobs: named, order: "[c, a, lot 2]", want: abc},
		{jobs: named, order: `c a "lot 2"`, want: abc},
		{jobs: named, order: "c → a → lot 2", want: abc},
		{jobs: named, order: "3 1 2", want: abc, warn: "counted from 1"},
		{jobs: named, order: "Job;Start;End\na;3;4\nlot 2;4,5;6,5\nc;0;3\n", want: abc + " at 0,3,4.5"},
		{jobs: named, order: "position,job\n2,a\n3,lot 2\n1,c\n", want: abc},
		{jobs: named, order: "id,start\na,3\nlot 2,4\nc,0\nTotal,7\n", want: abc, warn: "totals"},
		{jobs: named, order: "id,order\na,2\nlot 2,3\nc,1\n", want: abc},
		{jobs: named, order: "id,remark\nc,x\na,y\nlot 2,z\n", want: abc},
		{jobs: named, order: "id,start\na,0\nlot 2,0\nc,4\n", err: "overlap"},
		{jobs: named, order: "id,start\na,0\nc,4\n", err: `leaves out job "lot 2"`},
		{jobs: named, order: `{"order":["c","a","lot 2"],"by_level":[0],"value":0,"feasible":true,"optimal":true}`, want: abc},
		{jobs: named, order: `[{"id":"a","start":3},{"id":"c","start":0},{"id":"lot 2","start":4}]`, want: abc},
		{jobs: named, order: `{"id":"a","start":3}` + "\n" + `{"id":"c","start":0}` + "\n" + `{"id":"lot 2","start":4}`, want: abc},
		{jobs: named, order: `{"a":{"start":3},"c":{"start":0},"lot 2":{"start":4}}`, want: abc},
		{jobs: named, order: `{"a":3,"c":0,"lot 2":4}`, want: abc, warn: "read as its start"},
		{jobs: named, order: `[["a",3],["c",0],["lot 2",4]]`, want: abc, warn: "read as id, start"},
		{jobs: named, order: `{"verdict":"undecided","reason":"x"}`, err: "no schedule"},
		{jobs: named, order: workbook(t, func(b book) {
			b.rows("Sheet1", "B2", []any{"job", "start"}, []any{"a", 3}, []any{"c", 0}, []any{"lot 2", 4})
		}), want: abc},
		{jobs: group, order: "c*2 a c", want: "a 1 9 1, c 2 9 1 *3 > c*2,a,c"},
		{jobs: group, order: "id,start\na,6\nc,0\n", want: "a 1 9 1, c 2 9 1 *3 > c*3,a"},
		{jobs: group, order: "id,start,count\nc,0,2\na,4,1\nc,6,1\n", want: "a 1 9 1, c 2 9 1 *3 > c*2,a,c at 0,4,6"},
		{jobs: two, order: `{"order":["2","1"]}` + "\n" + `{"order":["1","2"]}`, want: both},
		{jobs: two, order: "2 1\n1 2\n", want: both},
		{jobs: two, order: "[[2,1],[1,2]]", want: both},
		{jobs: two, order: "[2,1]\n[1,2]\n[1,2]", err: "3 schedules … 2 instances"},
	} {
		cases = append(cases, readCase{reason: fmt.Sprintf("%.40q", c.order), text: c.jobs, opts: options{OrderFile: tempFile(t, c.order)}, want: c.want, warn: c.warn, err: c.err})
	}
	runCases(t, append(cases, readCase{reason: "the instance chosen", text: two, opts: options{Instance: 2, OrderFile: tempFile(t, "[1,2]\n[2,1]")}, want: "1 3 9 1, 2 4 9 1 > 2,1"}))
}

func TestWrittenSchedulesReadBack(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	path := tempFile(t, "")
	for range 300 {
		e := randomEntry(rng)
		var jobs, timed bytes.Buffer
		book{t: t}.must(jobfile.WriteJSON(&jobs, e.Instance, nil))
		book{t: t}.must(os.WriteFile(path, []byte(`{"order":`+jsonString(jobfile.FormatOrder(e.Instance, e.Order))+"}"), 0o600))
		f, err := jobfile.Read(&jobs, "jobs", options{OrderFile: path})
		if err != nil || !cmp.Equal(f.Entries, []jobfile.Entry{e}) {
			t.Fatalf("%+v reads back as %+v, %v", e, f, err)
		}

		if e.Instance.Scale > 1000 || e.Instance.Scale > 1 && e.Instance.Length() > 1e12 {
			continue // a gap of one tick would pass for noise
		}
		for slot := range e.Instance.Timeline(e.Order) {
			e.Starts = append(e.Starts, slot.Start+int64(1+len(e.Starts)))
		}
		book{t: t}.must(e.WriteJSON(&timed))
		text := timed.String()
		f, err = jobfile.Read(&timed, "jobs", options{Schedule: true})
		if err != nil || !cmp.Equal(f, jobfile.File{Entries: []jobfile.Entry{e}}) {
			t.Fatalf("%s reads back as %+v, %v", text, f, err)
		}
	}
}

func jsonString(text string) string {
	quoted, _ := json.Marshal(text)
	return string(quoted)
}

func TestALongOrder(t *testing.T) {
	in := largeInstance(20_000)
	var jobs bytes.Buffer
	book{t: t}.must(jobfile.WriteCSV(&jobs, in))
	var ids []string
	var want model.Schedule
	for row := len(in.Jobs) - 1; row >= 0; row-- {
		ids, want = append(ids, in.ID(row)), want.Append(row, 1)
	}
	for _, separator := range []string{" ", "\n", ", ", "', '", `" "`} {
		quote := strings.Trim(separator[:1], " \n,")
		f, err := jobfile.Read(bytes.NewReader(jobs.Bytes()), "jobs", options{OrderFile: tempFile(t, quote+strings.Join(ids, separator)+quote)})
		if err != nil || !slices.Equal(f.Entries[0].Order, want) {
			t.Errorf("ids apart by %q: %v", separator, err)
		}
	}
}
