package jobfile_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/model/jobfile"
)

// checkRead requires that whatever is accepted is valid, and survives a round trip.
func checkRead(t *testing.T, data string, opts options) {
	f, err := jobfile.Read(strings.NewReader(data), "jobs", opts)
	if err != nil {
		return
	}
	if len(f.Entries) == 0 {
		t.Fatal("no instances and no error")
	}
	for _, e := range f.Entries {
		if _, _, err := e.Instance.WithIdle(e.Order, e.Starts); err != nil {
			t.Fatal(err)
		}
		if opts.Schedule || opts.OrderFile != "" {
			continue // its ticks may be finer than the jobs need
		}
		var out bytes.Buffer
		e.Number = 1
		if diff := difference(&out, jobfile.WriteJSON(&out, e.Instance, e.Order), e); diff != "" {
			t.Fatal(diff)
		}
	}
}

func forms(f *testing.F, json bool) (texts []string) {
	paths, _ := filepath.Glob("testdata/forms/*")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		if strings.Contains(path, ".json") == json {
			texts = append(texts, string(data))
		}
	}
	return texts
}

func FuzzTable(f *testing.F) {
	for _, text := range forms(f, false) {
		f.Add(text, "", uint8(0))
	}
	f.Add("a 1 2 3\nb 1/3 4 5\n", "id,p,d,w", uint8(2))
	f.Add("x;y;count;instance\n1;2;3;4\n", "p=x,d=2", uint8(0))
	f.Fuzz(func(t *testing.T, text, columns string, levels uint8) {
		checkRead(t, text, options{Columns: columns, Levels: int(levels)})
	})
}

func FuzzJSON(f *testing.F) {
	for _, text := range forms(f, true) {
		f.Add(text, "")
	}
	f.Add(`{"jobs":[[1,2,3]],"order":[{"id":"1","count":3}]}`, "p,d,count")
	f.Fuzz(func(t *testing.T, text, columns string) {
		checkRead(t, text, options{Format: "json", Columns: columns})
	})
}

func FuzzORLibrary(f *testing.F) {
	f.Add("1 2 3\n4 5 6.5\n", uint8(2), uint8(3))
	f.Fuzz(func(t *testing.T, text string, size, levels uint8) {
		checkRead(t, text, options{Format: "orlib", Size: int(size), Levels: int(levels)})
	})
}

// FuzzXLSX varies the XML of a sheet, since a varied archive is seldom whole.
func FuzzXLSX(f *testing.F) {
	f.Add(headerXML + `<row r="3"><c r="A3" s="0"><v>1.5</v></c><c><v>2</v></c></row><mergeCell ref="B3:B4"/>`)
	f.Add(`<row r="1"><c r="A1" t="str"><v>p</v></c><c r="B1" t="str"><v>d</v></c></row>` +
		`<row r="2"><c r="A2"><v>1</v></c><c r="B2"><f>SUM(A1:A2)*2</f></c></row>`)
	blank := workbook(f, func(book) {})
	f.Fuzz(func(t *testing.T, rows string) { checkRead(t, replaceSheet(t, rows, blank), options{}) })
}

func FuzzSchedule(f *testing.F) {
	f.Add("id,p (h),d,start,end,order\na,1,2031-03-02 4:00 pm,0.5,1.5,1\nb,2,3 Mar 31,2,4,2\n", "", "b a")
	f.Add(`{"jobs":[{"id":"a","p":1,"d":2,"count":2}],"solution":{"start":{"a":1}}}`, "", `[{"id":"a","start":1}]`)
	f.Add("3\n1 2 3\n4 5 6\n", "p,d", "Order: 2 -> 0 -> 1")
	f.Add("set J := a b; param: p d := a 1 2 b 3 4; pos = [2,1];", "", "id;start\na;4\nb;0")
	path := filepath.Join(f.TempDir(), "order")
	f.Fuzz(func(t *testing.T, text, columns, order string) {
		book{t: t}.must(os.WriteFile(path, []byte(order), 0o600))
		checkRead(t, text, options{Columns: columns, Schedule: true, Start: "2031-03-01"})
		checkRead(t, text, options{Columns: columns, OrderFile: path})
	})
}

func FuzzOrder(f *testing.F) {
	f.Add(`weld*2,"a,b",x*y,weld`)
	f.Fuzz(func(t *testing.T, text string) {
		order, err := jobfile.ParseOrder(ordered, text)
		if err != nil {
			if !utf8.ValidString(err.Error()) {
				t.Fatalf("the message %q is not text", err)
			}
			return
		}
		again, err := jobfile.ParseOrder(ordered, jobfile.FormatOrder(ordered, order))
		if diff := cmp.Diff(order, again); err != nil || diff != "" {
			t.Fatal(err, diff)
		}
	})
}
