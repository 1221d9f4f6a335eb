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
		"starts-at-b2.xlsx":          {want: figure5},
		"title-units-letters.csv":    {want: figure5},
		"semicolons-and-release.csv": {want: figure5, warn: "release times are not part of the model … ignored"},
		"camel-case.json":            {want: figure5, warn: "priority 1 was taken as the most dominant"},
		"repeated-ids.csv":           {want: "A 2 2 1, A_2 3 4 1, B 1 1 2", warn: "made distinct"},
		"no-due-dates.csv":           {err: `no due dates were found … "p", "w", "r"`},
		"long-decimals.csv": {warn: "rounded to 14 places", want: "1 203.71948265310473 250.80417736259184 1, " +
			"2 31.06640281734925 19877.12039485736 1, 3 0.12345678901235 100.25000000000001 2"},
	} {
		t.Run(name, func(t *testing.T) {
			f, err := jobfile.ReadFile(filepath.Join(dir, name), options{})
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
