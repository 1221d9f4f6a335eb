package jobfile_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model/jobfile"
)

func TestModelDataKeepsItsMeaning(t *testing.T) {
	runCases(t, withOptions(options{Schedule: true}, []readCase{
		{reason: "a key named end", text: "duration = [4, 1]; due = [4, 9]; end = [5, 1];", want: "1 4 4 1, 2 1 9 1 > 2,1"},
		{reason: "a param without :=", text: "param p x 4 y 1;\nparam d x 4 y 9;\nparam level y 1 x 3;", want: "x 4 4 3, y 1 9 1"},
		{reason: "indexes in another order", text: "JOB = {x, y}; p = [y: 1, x: 4]; d = [4, 9];", want: "x 4 4 1, y 1 9 1"},
		{reason: "an anonymous enum", text: "JOB = anon_enum(2); p = array1d(JOB, [4, 1]); d = [4, 9];", want: "1 4 4 1, 2 1 9 1"},
		{reason: "a matrix", text: "jobs = array2d(1..2, 1..2, [4, 4, 1, 9]);", opts: options{Columns: "p,d"}, want: "1 4 4 1, 2 1 9 1"},
		{reason: "AMPL's quotes, stars and end", text: "param p := [*] 'o''clock' 4;\nparam d := 'o''clock' 4;\nend;\nSaved 3 times.", want: "o'clock 4 4 1"},
		{reason: "an expression", text: "p = [1, 2];\nd = [3] ++ [4];", err: "line 2 … ++"},
	}))
}

func TestUnitsInNumberFormats(t *testing.T) {
	shown := func(lengthName string, formats ...string) string {
		return workbook(t, func(b book) {
			b.rows("Sheet1", "A1", []any{lengthName, "due"}, []any{45, 2}, []any{30, 0.5})
			for i, code := range formats {
				b.format([]string{"A2", "B2", "A3", "B3"}[i], code)
			}
		})
	}
	const minutes, hours = `0" min"`, `0.0\ \h`
	runCases(t, []readCase{
		{reason: "converted", text: shown("length", minutes, hours, minutes, hours), want: "1 45 120 1, 2 30 30 1", warn: "from hours to minutes"},
		{reason: "one in the header", text: shown("length (min)", "0", hours), want: "1 45 120 1, 2 30 30 1", warn: "from hours to minutes"},
		{reason: "days have no fixed length", text: shown("length", hours, `0 "days"`), err: "hours … days … --due-factor"},
		{reason: "two in a column", text: shown("length", minutes, minutes, hours), err: "row 3 … shown in hours, but row 2 is shown in minutes"},
		{reason: "against the header", text: shown("length (h)", minutes), err: "shown in minutes, but its header says hours"},
	})
}

func TestAComputedFractionIsNoDate(t *testing.T) {
	runCases(t, []readCase{{reason: "1/3", text: oneJob(t, "a", "=1/3"), opts: options{Start: "2031-03-01"}, want: "a 1.1 1/3 1", warn: "--start was ignored"}})
}

func TestTheWarningShowsTheLevelsUsed(t *testing.T) {
	levels := func(a, b, c string) string { return "p,d,level\n1,2," + a + "\n1,2," + b + "\n1,2," + c + "\n" }
	runCases(t, []readCase{
		{reason: "a shared level", text: levels("Normal", "High", "Medium"), want: "1 1 2 2, 2 1 2 1, 3 1 2 2", warn: `"High", "Normal" = "Medium" … as levels 1, 2`},
		{reason: "initials", text: levels("L", "U", "M"), want: "1 1 2 3, 2 1 2 1, 3 1 2 2", warn: `"U", "M", "L" … as levels 1, 2, 3`},
	})
}

func TestSampleMisreads(t *testing.T) {
	dir := sampleData(t, filepath.Join("faults", "files"))
	from := func(start, unit string) options { return options{Start: start, Unit: unit} }
	for name, c := range map[string]readCase{
		"end.dzn":               {opts: options{Schedule: true}, want: "1 2 2 1, 2 3 5 1 > 2,1"},
		"no-assign.dat":         {want: "a 2 2 2, b 1 2 1"},
		"month-day.csv":         {opts: from("2031-03-01", "days"), want: "A 1 3 1, B 2 13 1, C 2 32 1", warn: "4 March 2031"},
		"units-in-formats.xlsx": {want: "A 90 240 1, B 20 1800 1", warn: "from hours to minutes"},
		"format-34.xlsx":        {opts: from("2031-03-14 08:00", "hours"), want: "1 1 8.5 1", warn: "as 16:30"},
		"microseconds.csv":      {opts: from("2031-03-14 08:00", ""), want: "a 0.0005 0.0009 1", warn: "counted from --start"},
		"h-m-n.csv":             {want: "A 1 2 1, B 2 2 2, C 2 2 3", warn: "as levels 1, 2, 3"},
		"c-h-m-l.csv":           {want: "A 1 2 1, B 2 2 2, C 1 1 3, D 1 1 4", warn: `"C", "H", "M", "L"`},
		"three-tables.md":       {err: "three tables … --table 3"},
	} {
		t.Run(name, func(t *testing.T) {
			f, err := jobfile.ReadFile(filepath.Join(dir, name), c.opts)
			c.check(t, f, err)
		})
	}
}

func TestSampleKnapsacksHaveTheirPublishedOptima(t *testing.T) {
	dir := sampleData(t, "knapsack")
	list, err := os.Open(filepath.Join(dir, "optima.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer list.Close()
	optima, err := csv.NewReader(list).ReadAll()
	if err != nil || len(optima) < 2 {
		t.Fatal(optima, err)
	}
	for _, published := range optima[1:] {
		f, err := jobfile.ReadFile(filepath.Join(dir, published[0]), options{Format: "knapsack", Weighted: true})
		if err != nil {
			t.Fatal(err)
		}
		e := f.Entries[0]
		_, tardy, err := algorithms.WeightedTardyJobs(t.Context(), e.Instance, e.Weights)
		packed := -tardy
		for _, weight := range e.Weights {
			packed += weight
		}
		if err != nil || fmt.Sprint(packed) != published[1] {
			t.Errorf("%s: %d, %v; want %s", published[0], packed, err, published[1])
		}
	}
}
