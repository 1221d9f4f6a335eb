package bind

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading/columns"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/vocab"
	"example.com/hiersched/model"
)

// bound reads a table with commas, and the statements beside it.
func bound(text string, opts Options, statements ...source.Statement) (*Binder, error) {
	b := &Binder{Options: opts, Log: new(message.Log)}
	finder := columns.Finder{Options: columns.Options{Dates: opts.Start != nil}, Want: source.JobsAndSchedule, Names: new(vocab.Names), Log: b.Log}
	layouts, err := finder.Jobs(source.Part{Text: &source.Text{Content: text, Delimiters: []byte{','}}})
	if err != nil {
		return nil, err
	}
	return b, b.Jobs(layouts[0], statements, finder)
}

func TestDueDates(t *testing.T) {
	for _, c := range []struct{ unit, dues, start, want, says string }{
		{unit: "days", dues: "3/4 3/14 4/2", start: "2031-03-01", want: "3 13 32", says: `"3/4" as 4 March 2031`},
		{unit: "days", dues: "4/3 14/3/2031", start: "2031-03-01", want: "3 13", says: "4 March 2031"},
		{unit: "days", dues: "12/30 1/2", start: "2031-12-29", want: "1 4", says: "given the nearest"},
		{unit: "days", dues: "3/4 4/2", start: "2031-03-01", says: "--date-order"},
		{unit: "days", dues: "3/4 3/14", want: "0.75 3/14", says: "look like calendar dates; --start"},
		{unit: "days", dues: "3/2031", want: "1/677", says: "look like months"},
		{unit: "days", dues: "3/4 7", want: "0.75 7"},
		{unit: "days", dues: "3/4 45/46", start: "2031-03-01", want: "0.75 45/46"},
		{unit: "seconds", dues: "2031-03-14T08:00:00.0009 2031-03-14T07:59:59.999999999", start: "2031-03-14 08:00", want: "0.0009 -0.000000001", says: "08:00:00.0009"},
		{unit: "seconds", dues: "08:00:01", start: "08:00:00.000001", want: "0.999999", says: "counted from --start"},
		{unit: "seconds", dues: "1931212800.0009", start: "2031-03-14", want: "0.0009", says: "Unix times"},
		{unit: "hours", dues: "20310314T163000Z 2031-03-14T16Z", start: "20310314T08Z", want: "8.5 8", says: "counted from --start"},
		{unit: "hours", dues: "2031-03-14T16:30+99:99", start: "2031-03-14", says: "offset from UTC that does not exist"},
		{unit: "hours", dues: "PT8H", says: "ISO 8601 duration"},
	} {
		start, err := ParseStart(c.start, "")
		if err != nil {
			t.Fatal(err)
		}
		b, err := bound("duration,due\n1,"+strings.ReplaceAll(c.dues, " ", "\n1,"), Options{Start: start, Unit: vocab.Unit(c.unit)})
		var dues []string
		said := fmt.Sprint(err)
		if err == nil {
			in := b.Entries[0].Instance
			for _, job := range in.Jobs {
				dues = append(dues, in.FormatTime(job.D))
			}
			said = strings.Join(b.Log.Warnings, "\n")
		}
		if strings.Join(dues, " ") != c.want || !strings.Contains(said, c.says) || c.says == "" && said != "" {
			t.Errorf("%s: got %s and %q; want %s and %q", c.dues, dues, said, c.want, c.says)
		}
	}
}

func TestStatementsMustAgree(t *testing.T) {
	listed := source.Statement{Kind: source.Listed, Place: "one", Runs: []source.Run{{ID: "b"}, {ID: "a"}}}
	written := func(text string) source.Statement {
		return source.Statement{Kind: source.Written, Place: "another", Text: text}
	}
	for want, statements := range map[string][]source.Statement{
		"[{1 1} {0 1}]":                         {listed, written("b -> a")},
		"one and another give different orders": {listed, written("a,b")},
		"[]":                                    {{Kind: source.Remark, Text: "by due date"}, {Kind: source.Lookalike, Runs: listed.Runs}},
		"line 7: broken":                        {{Kind: source.Malformed, Err: errors.New("broken"), Line: func() int { return 7 }}},
	} {
		b, err := bound("id,p,d\na,1,2\nb,1,2\n", Options{}, statements...)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(b.Entries[0].Order)
		}
		if got != want {
			t.Errorf("got %s; want %s", got, want)
		}
	}
}

func TestTheIndexFindsEachID(t *testing.T) {
	for _, n := range []int{0, 1, 2, 3, 85, 1000} {
		in := model.Instance{Jobs: make([]model.Job, n)}
		ids, distinct := newIndex(in)
		if !distinct || ids.has("0") {
			t.Errorf("%d jobs: distinct is %v, and the id 0 is known: %v", n, distinct, ids.has("0"))
		}
		for want := range n {
			if row, known := ids.row(strconv.Itoa(want + 1)); !known || row != want {
				t.Fatalf("%d jobs: row %d was found at %d, %v", n, want, row, known)
			}
		}
	}
	if _, distinct := newIndex(model.Instance{Jobs: []model.Job{{ID: "2"}, {}}}); distinct {
		t.Error("a job's number should clash with the same id")
	}
}

func TestSecondsBetweenCenturies(t *testing.T) {
	from, to := time.Unix(0, 750_000_000), time.Unix(2e10, 250_000_000)
	want, _ := exact.Parse("19999999999.5")
	if got := secondsBetween(from, to); got.Compare(want) != 0 {
		t.Errorf("got %v", got.Float64())
	}
}
