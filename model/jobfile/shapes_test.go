package jobfile_test

import (
	"fmt"
	"math/rand"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/hiersched/model/jobfile"
)

func TestShapes(t *testing.T) {
	const three, blocks = "1 1 4 1, 2 2 5 1, 3 3 6 1", "first:\n2\n1 4\n2 5\nbest:\n7\n2 1\n\nsecond:\n1\n3 6\n"
	const stacked = "id,p,d\na,1,4\n\nid,p,d\nb,2,5\n"
	runCases(t, withOptions(options{Columns: "p,d"}, []readCase{
		{reason: "a row for each field", text: "3\n1 2 3\n4 5 6\n", want: three},
		{reason: "as a spreadsheet saves that", text: "3,,\n1,2,3\n4,5,6\n", want: three},
		{reason: "by numbers", text: "3\n1 2 3\n4 5 6\n", opts: options{Columns: "p=1,d=2"}, want: three},
		{reason: "a field too many", text: "4\n1 2 3 1\n4 5 6 1\n7 8 9 1\n", want: three + ", 4 1 1 1", warn: "row 4 were not used"},
		{reason: "a field cut short", text: "3\n1 2 7\n4 5\n", err: "row 3, column 3 … empty"},
		{reason: "long rows without a count", text: "1 2 3 1 1\n4 5 6 1 1\n", want: three + ", 4 1 1 1, 5 1 1 1", warn: "each row was read as a field"},
		{reason: "the same in JSON", text: "[[1,2,3,1,1],[4,5,6,1,1]]", want: three + ", 4 1 1 1, 5 1 1 1", warn: "each row was read as a field"},
		{reason: "short rows may be jobs", text: "1 2 3\n4 5 6\n", want: "1 1 2 1, 2 4 5 1", warn: "column 3 were not used … each row is a field"},
		{reason: "a count says that they are", text: "2\n1 2 3 1 1\n4 5 6 1 1\n", opts: options{Columns: "p,d,-,-,-"}, want: "1 1 2 1, 2 4 5 1"},
		{reason: "fields are pointed out", text: "3\n1 2 3\n4 5 6\n", opts: options{Format: "text"}, err: "2 rows seems to be a field"},
		{reason: "too many fields listed", text: "5\n1 2 3 1 1\n4 5 6 1 1\n", opts: options{Columns: "id,p,d,level"}, err: "a row for each field, 2 in all"},
		{reason: "the same without a count", text: "1,2,3,1,1,1,1,1,1\n4,5,6,1,1,1,1,1,1\n", opts: options{Columns: "id,p,d,level"}, err: "2 rows of 9 cells"},
		{reason: "a count of blocks", text: "2\n1\n1 4\n1\n2 5\n", want: "1 1 4 1 / 1 2 5 1", warn: "2 blocks"},
		{reason: "AMPL's indexes from 0", text: "param: p d := 0 1 4 1 2 5;", opts: options{Format: "ampl"}, want: "0 1 4 1, 1 2 5 1"},
		{reason: "a wrong count", text: "9\n1 4\n2 5\n3 6\n", want: three, warn: `"9" … the file has 3`},
		{reason: "blocks", text: blocks, want: "1 1 4 1, 2 2 5 1 / 1 3 6 1", warn: `2 blocks … rows 2, 10 … row 6 … "7"`},
		{reason: "blocks without names", text: blocks, opts: options{Format: "text"}, err: "2 blocks … --columns"},
		{reason: "a third column may be a weight", text: "1\n1 2 3\n", opts: options{Format: "text"}, want: "1 1 2 3", warn: "weight … --levels"},
		{reason: "it is one if weights are wanted", text: "1\n1 2 3\n", opts: options{Weighted: true}, want: "1 1 2 1 weighing [3]/1", warn: "p, d and weight"},
		{reason: "two tables", text: stacked, opts: options{Format: "csv"}, want: "a 1 4 1, b 2 5 1", warn: "may be two tables … --table 2"},
		{reason: "the first", text: stacked, opts: options{Table: 1}, want: "a 1 4 1"},
		{reason: "the second", text: stacked, opts: options{Table: 2}, want: "b 2 5 1"},
		{reason: "no third", text: stacked, opts: options{Table: 3}, err: "--table is 3 … only 2"},
		{reason: "tables that differ", text: "p,d\n1,4\nSorted\ndue,length\n5,2\n", opts: options{Format: "csv"}, err: "row 4 … another table … --table"},
		{reason: "an error in model data", text: "p = [1, 2];\nd = [3, x];\n", opts: options{Format: "minizinc"}, err: `job 2, key "d" … "x"`},
		{reason: "a title like an assignment", text: "Plan = (draft)\np,d\n1,4\n", opts: options{Unit: "h"}, want: "1 1 4 1"},
		{reason: "a guessed character set", text: "[{\"id\":\"\x95\\\",\"p\":1,\"d\":2}]", opts: options{Format: "json"}, err: "--encoding"},
		{reason: "a length before its estimate", text: "duration,est. hours,d\n1,2,4\n", opts: options{Unit: "h"}, want: "1 1 4 1", warn: "est. hours"},
		{reason: "another sheet", opts: options{Format: "xlsx"}, want: "a 1.1 2 1", warn: `"Rates" were not used`,
			text: oneJob(t, "a", 2, func(b book) { b.rows("Rates", "A1", []any{"hourly", 40}) })},
	}))
}

// A sample is a file in which each number is written once, with a place for each: what a
// warning must say to name it.
type sample struct {
	text   strings.Builder
	opts   options
	places map[string][]string
	rng    *rand.Rand
}

func (s *sample) number(places ...string) string {
	n := strconv.Itoa(1000 + 7*len(s.places))
	s.places[n] = places
	return n
}

// randomSample writes a few jobs, in one of several shapes, among numbers that are not theirs.
func randomSample(rng *rand.Rand) *sample {
	s := &sample{places: map[string][]string{}, rng: rng, opts: options{Schedule: rng.Intn(4) == 0}}
	extras := strings.Fields("level weight release cost qty machine index order job seq time x y deadline setup")
	rng.Shuffle(len(extras), func(i, k int) { extras[i], extras[k] = extras[k], extras[i] })
	names := append([]string{"p", "d"}, extras[:rng.Intn(4)]...)
	jobs, shape, delimiter := 1+rng.Intn(7), rng.Intn(7), []string{",", ";", "\t", " "}[rng.Intn(4)]
	if shape == 2 || shape == 3 {
		s.opts.Columns = "p,d"
	} else {
		rng.Shuffle(len(names), func(i, k int) { names[i], names[k] = names[k], names[i] })
	}
	if shape >= 4 {
		s.json(names, jobs, shape)
		return s
	}
	line := 0
	write := func(cells ...string) { s.text.WriteString(strings.Join(cells, delimiter) + "\n"); line++ }
	here := func() string { return fmt.Sprint("row ", line+1) }
	switch rng.Intn(4) {
	case 0:
		write(s.number(here()))
	case 1:
		write("horizon", s.number(here(), `"horizon"`))
	case 2:
		write(strconv.Itoa(jobs))
	}
	byField := shape%2 == 1
	outer, inner := jobs, len(names)
	if byField {
		outer, inner = inner, outer
	} else if shape == 0 {
		write(names...)
	}
	for i := range outer {
		var cells []string
		if shape == 1 {
			cells = append(cells, names[i])
		}
		for k := range inner {
			name := strconv.Quote(names[map[bool]int{true: i, false: k}[byField]])
			cells = append(cells, s.number(here(), fmt.Sprint("column ", len(cells)+1), name))
		}
		write(cells...)
	}
	if rng.Intn(3) == 0 {
		write("budget:", s.number(here(), `"budget:"`))
	}
	return s
}

func (s *sample) json(names []string, jobs, shape int) {
	list := func(n int, item func(int) string) string {
		var items []string
		for i := range n {
			items = append(items, item(i))
		}
		return strings.Join(items, ",")
	}
	value := func(key string) string { return s.number(strconv.Quote(key)) }
	column := func(key string) string {
		return "[" + list(jobs+s.rng.Intn(9)/8, func(int) string { return value(key) }) + "]"
	}
	switch shape {
	case 4:
		fmt.Fprintf(&s.text, `{"n":%s,"jobs":[%s],"meta":{"seeds":[%s]}}`, value("n"), list(jobs, func(int) string {
			return "{" + list(len(names), func(k int) string { return strconv.Quote(names[k]) + ":" + value(names[k]) }) + "}"
		}), value("seeds"))
	case 5:
		fmt.Fprintf(&s.text, `{"horizon":%s,"data":{%s}}`, value("horizon"), list(len(names), func(k int) string { return strconv.Quote(names[k]) + ":" + column(names[k]) }))
	default:
		for _, name := range names {
			fmt.Fprintf(&s.text, "%s = %s;\n", name, column(name))
		}
		fmt.Fprintf(&s.text, "horizon = %s;\n", value("horizon"))
	}
}

// TestEveryNumberIsUsedOrNamed counts a number as used if it is in what was read, or if
// another in its place changes that.
func TestEveryNumberIsUsedOrNamed(t *testing.T) {
	rng, accepted := rand.New(rand.NewSource(1)), 0
	word := regexp.MustCompile(`(?:row|column) \d+|"[^"]*"`)
	for range 3000 {
		s := randomSample(rng)
		text := s.text.String()
		f, err := jobfile.Read(strings.NewReader(text), "jobs", s.opts)
		if err != nil || len(f.Entries[0].Order) == 1 { // whose position is read to no effect
			continue
		}
		accepted++
		warnings := strings.Join(f.Warnings, "\n")
		named := word.FindAllString(warnings, -1)
		for number, places := range s.places {
			if strings.Contains(show(f), number) || slices.ContainsFunc(places, func(place string) bool { return slices.Contains(named, place) }) {
				continue
			}
			changes := func(other string) bool {
				changed, err := jobfile.Read(strings.NewReader(strings.Replace(text, number, other, 1)), "jobs", s.opts)
				return err != nil || show(changed) != show(f)
			}
			if !changes("999") && !changes("9999") {
				t.Fatalf("%s is neither used nor named, with %+v in\n%s\nread %s\n%s", number, s.opts, text, show(f), warnings)
			}
		}
	}
	if accepted < 1500 {
		t.Errorf("only %d files were read", accepted)
	}
}
