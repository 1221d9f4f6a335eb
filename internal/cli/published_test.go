package cli

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// published holds benchmark data that is not part of the repository.
const published = "../../../shared/data/"

// publishedRows returns the rows of a CSV file, without its header.
func publishedRows(t *testing.T, name string) [][]string {
	f, err := os.Open(published + name)
	if errors.Is(err, fs.ErrNotExist) {
		t.Skipf("../shared/data/%s is not beside the repository", name)
	} else if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	rows, err := csv.NewReader(f).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%s has %d rows: %v", name, len(rows), err)
	}
	return rows[1:]
}

func TestORLibraryOptima(t *testing.T) {
	t.Parallel()
	rows := publishedRows(t, "orlib/expected-3-levels.csv")
	all := []string{"wt40.txt", "wt50.txt", "wt100.txt"}
	for _, c := range []struct {
		objective      string
		files          []string
		column, values int
	}{
		{"lex-tardiness", all, 2, 375},
		{"lex-tardy-jobs", all, 3, 375},
		{"tardy-jobs", all[:1], 4, 122},
	} {
		t.Run(c.objective, func(t *testing.T) {
			got := map[string]string{}
			for _, file := range c.files {
				out := run(t, statusOK, "solve", published+"orlib/"+file, "--levels", "3", "--objective", c.objective, "--json")
				for i, line := range slices.Collect(strings.Lines(out)) {
					var solution struct {
						ByLevel []int64 `json:"by_level"`
						Value   int64
					}
					if err := json.Unmarshal([]byte(line), &solution); err != nil {
						t.Fatal(err)
					}
					if c.objective == "tardy-jobs" {
						solution.ByLevel = []int64{solution.Value}
					}
					got[file+" "+strconv.Itoa(i+1)] = strings.Trim(fmt.Sprint(solution.ByLevel), "[]")
				}
			}
			compared := 0
			for _, row := range rows {
				if name, want := row[0]+" "+row[1], row[c.column]; want != "" {
					if compared++; got[name] != want {
						t.Errorf("%s: got %q, want %q", name, got[name], want)
					}
				}
			}
			if compared != c.values {
				t.Errorf("compared %d values, want %d", compared, c.values)
			}
		})
	}
	t.Run("printed", func(t *testing.T) {
		out := run(t, statusFault, "solve", published+"orlib/wt100.txt", "--levels", "3", "--objective", "lex-tardiness", "--algorithm", "printed")
		if want := "63 of 125 schedules are infeasible."; !strings.Contains(out, want) {
			t.Errorf("the output does not say %q", want)
		}
	})
}

func TestPublishedSubsetSums(t *testing.T) {
	t.Parallel()
	for _, row := range publishedRows(t, "subset-sum.csv") {
		name, target, items := row[0], row[1], strings.Fields(row[2])
		size, _ := strconv.Atoi(row[3]) // empty where there is no subset
		for _, construction := range []string{"paper", "two-levels"} {
			var got struct {
				Target int64
				Subset []int64
			}
			out := run(t, statusOK, append([]string{"reduce", "--json", "--construction", construction, "--target", target}, items...)...)
			if err := json.Unmarshal([]byte(out), &got); err != nil {
				t.Fatal(err)
			}
			var sum int64
			for _, item := range got.Subset {
				sum += item
			}
			// Only the paper's construction gives a largest subset.
			if construction == "paper" && len(got.Subset) != size || size > 0 && sum != got.Target || size == 0 && got.Subset != nil {
				t.Errorf("%s by %s: got %s, where the largest subset has %d items", name, construction, out, size)
			}
		}
	}
}
