package jobfile_test

import (
	"os"
	"path/filepath"
	"testing"

	"example.com/hiersched/model/jobfile"
)

// sampleData returns a folder of the data that is kept beside the repository.
func sampleData(t *testing.T, folder string) string {
	dir := filepath.Join("..", "..", "..", "shared", "data", folder)
	if _, err := os.Stat(dir); err != nil {
		t.Skipf("the sample data in ../shared/data is not beside the repository: %v", err)
	}
	return dir
}

func TestSampleJobLists(t *testing.T) {
	const figure5 = "a1 2 2 1, a2 3 4 1, b 1 1 2"
	dir := sampleData(t, "joblists")
	for name, c := range map[string]readCase{
		"clean.csv":                  {want: figure5},
		"transposed.tsv":             {want: figure5},
		"starts-at-b2.xlsx":          {want: figure5, warn: `column F ("Ci") were not used`},
		"title-units-letters.csv":    {want: figure5},
		"semicolons-and-release.csv": {want: figure5, warn: "release times are not part of the model … ignored"},
		"camel-case.json":            {want: figure5, warn: "priority 1 was taken as the most dominant"},
		"repeated-ids.csv":           {want: "A 2 2 1, A_2 3 4 1, B 1 1 2", warn: "made distinct"},
		"no-due-dates.csv":           {err: `no due dates were found … "p", "w", "r"`},
		"row-per-field.txt":          {opts: options{Columns: "p,d"}, want: "1 3 9 1, 2 7 12 1, 3 2 5 1, 4 6 20 1, 5 4 11 1"},
		"third-is-weight.dat":        {want: "1 4 4 9, 2 4 4 1, 3 2 12 5", warn: "weight … inverts the levels … --columns p,d,weight … --levels"},
		"calendar.csv":               {opts: options{Start: "2027-03-01"}, want: "T-1 6 24 2, T-2 20 24 1, T-3 12 48 3", warn: "a bare date was taken as its first moment"},
		"estimates.json":             {want: "r 2 3 1, s 3.5 4 2, t 1 9 1", warn: "estimated_hours"},
		"blocks.txt":                 {opts: options{Columns: "p,weight,d"}, want: "1 4 9 1, 2 3 5 1, 3 5 7 1 / 1 2 4 1, 2 6 7 1, 3 1 3 1", warn: "2 blocks"},
		"arrays.dzn":                 {want: "1 3 4 1, 2 2 9 1, 3 5 7 1, 4 4 12 1"},
		"ampl.dat":                   {want: "1 4 6 1, 2 3 5 1, 3 2 11 1"},
		"shift-jis.json":             {err: "--encoding"},
		"two-tables.xlsx":            {want: "X 3 4 1, Y 2 5 1, Z 4 9 1, Z_2 4 9 1, Y_2 2 5 1, X_2 3 4 1", warn: "may be two tables … --table"},
		"clock-format.xlsx":          {err: `"2:30:00" is a clock time`},
		"renamed-parts.xlsx":         {want: "a 1 2 1, b 2 3 1"},
		"long-decimals.csv": {warn: "rounded to 14 places", want: "1 203.71948265310473 250.80417736259184 1, " +
			"2 31.06640281734925 19877.12039485736 1, 3 0.12345678901235 100.25000000000001 2"},
	} {
		t.Run(name, func(t *testing.T) {
			f, err := jobfile.ReadFile(filepath.Join(dir, name), c.opts)
			c.check(t, f, err)
		})
	}
}

func TestSampleSchedules(t *testing.T) {
	dir := sampleData(t, "schedules")
	for name, c := range map[string]readCase{
		"timed.csv":        {want: "lathe 3 9 1, mill 2 2 1, drill 3 5 2 > mill,drill,lathe"},
		"idle.csv":         {want: "x 2 3 1, y 2 5 1, z 1 12 2 > x,y,z at 0,6,8"},
		"overlap.csv":      {err: `jobs "x" and "y" overlap`},
		"order-column.csv": {want: "a 2 2 1, b 2 4 1, c 2 9 2 > c,b,a"},
	} {
		t.Run(name, func(t *testing.T) {
			f, err := jobfile.ReadFile(filepath.Join(dir, name), options{Schedule: true})
			c.check(t, f, err)
		})
	}
}

func TestSampleORLibrary(t *testing.T) {
	dir := sampleData(t, "orlib")
	for name, size := range map[string]int{"wt40.txt": 40, "wt50.txt": 50, "wt100.txt": 100} {
		f, err := jobfile.ReadFile(filepath.Join(dir, name), options{Levels: 3})
		if err != nil || len(f.Entries) != 125 || f.Warnings != nil {
			t.Fatalf("%s: %d instances, warnings %q, error %v", name, len(f.Entries), f.Warnings, err)
		}
		for _, e := range f.Entries {
			if len(e.Instance.Jobs) != size || len(e.Instance.Levels()) != 3 {
				t.Errorf("%s, instance %d: %d jobs in levels %v", name, e.Number, len(e.Instance.Jobs), e.Instance.Levels())
			}
		}
	}
}
