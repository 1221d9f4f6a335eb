package lp_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/model"
	"example.com/hiersched/model/lp"
)

// cbc reads a program, does some commands, and returns its log and any file answer.txt.
func cbc(t *testing.T, text string, commands ...string) (log, answer string) {
	if _, err := exec.LookPath("cbc"); err != nil {
		t.Skip("cbc is not on PATH; Debian and Ubuntu have it in coinor-cbc")
	}
	cmd := exec.CommandContext(t.Context(), "cbc", append([]string{save(t, text)}, commands...)...)
	cmd.Dir = t.TempDir()
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("cbc: %v\n%s\n%.2000s", err, out, text)
	}
	written, _ := os.ReadFile(filepath.Join(cmd.Dir, "answer.txt"))
	return string(out), string(written)
}

func byCBC(t *testing.T, text string) int64 {
	log, answer := cbc(t, text, "solve", "solu", "answer.txt")
	var value float64
	if _, err := fmt.Sscanf(answer, "Optimal - objective value %f", &value); err != nil {
		t.Fatalf("%v\n%s\n%.2000s", err, log, text)
	}
	return int64(value + 0.5)
}

func save(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "model.lp")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestCBCReadsManyJobs(t *testing.T) {
	if os.Getenv("HIERSCHED_REQUIRE_TOOLCHAINS") == "" {
		t.Skip("it is slow; set HIERSCHED_REQUIRE_TOOLCHAINS=1 to run it")
	}
	in := model.Instance{Jobs: slices.Repeat([]model.Job{{P: 1, D: 1000, Level: 1}}, 120_000)}
	// The relaxation has the same optimum, and takes no search.
	if log, _ := cbc(t, export(t, in, model.TardyJobs, nil), "initialSolve"); !strings.Contains(log, "Optimal objective 119000 ") {
		t.Errorf("CBC says:\n%s", log)
	}
}

func TestHiGHSReadsAllThatIsWritten(t *testing.T) {
	const folder = "../../internal/tools/bench/highs"
	if _, err := os.Stat(folder + "/node_modules/highs"); err != nil {
		t.Skipf("HiGHS is not installed; `npm install --no-package-lock --prefix %s` does that", folder)
	}
	var requests strings.Builder
	written := 0
	for _, p := range []int64{7, 1e15 - 1, 1e15, 2e15} {
		in := model.Instance{Jobs: append(awkward(), model.Job{P: p, D: p, Level: 1}, model.Job{P: 1, D: 1, Level: 1})}
		var text strings.Builder
		if err := lp.Write(&text, in, model.LexTardyJobs, nil); err == nil {
			fmt.Fprintf(&requests, `{"file":%q,"seconds":60,"presolve":false}`+"\n", save(t, text.String()))
			written++
		} else if p < 1e15 {
			t.Error(err)
		}
	}
	cmd := exec.CommandContext(t.Context(), "node", folder+"/solve.mjs")
	cmd.Stdin = strings.NewReader(requests.String())
	if out, err := cmd.CombinedOutput(); err != nil || strings.Count(string(out), `{"status"`) != written {
		t.Errorf("of %d programs: %v\n%.2000s", written, err, out)
	}
}

func TestWarningOfTolerances(t *testing.T) {
	for reason, c := range map[string]struct {
		jobs []model.Job
		want bool
	}{
		"short jobs are safe":             {[]model.Job{{P: 3, D: 3, Level: 1}, {P: 2, D: 3, Level: 1}}, false},
		"a common factor is divided out":  {[]model.Job{{P: 3 << 58, D: 3 << 58, Level: 1}, {P: 2 << 58, D: 3 << 58, Level: 1}}, false},
		"long jobs that all fit":          {[]model.Job{{P: 1e9, D: 3e9, Level: 1}, {P: 1e9 + 1, D: 3e9, Level: 1}}, false},
		"many short jobs on one level":    {[]model.Job{{P: 3, D: 1e6, Level: 1, Count: 3e5}, {P: 2, D: 1e6, Level: 1, Count: 3e5}}, false},
		"tolerances exceed a tick":        {[]model.Job{{P: 1e9 + 1, D: 1e9 + 1, Level: 1}, {P: 1e9, D: 1e9 + 1, Level: 1}}, true},
		"GLPK 5.0 gets this wrong":        {[]model.Job{{P: 200000, D: 600000, Level: 2}, {P: 600001, D: 799999, Level: 1}}, true},
		"a tick is lost in the whole sum": {[]model.Job{{P: 3, D: 1e9, Level: 1, Count: 3e8}, {P: 2, D: 1e9, Level: 1, Count: 3e8}}, true},
	} {
		if got := strings.Contains(export(t, model.Instance{Jobs: c.jobs}, model.TardyJobs, nil), "Warning"); got != c.want {
			t.Errorf("%s: warned = %v", reason, got)
		}
	}
}

// The warning is decided before the rows are written, so this holds the two together.
func TestWarningFollowsTheCoefficients(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	counts := map[bool]int{}
	for range 2000 {
		in, scale := random(rng, 7), 1+rng.Int64N(20_000)
		for i, j := range in.Jobs {
			in.Jobs[i].P, in.Jobs[i].D = j.P*scale+rng.Int64N(2), j.D*scale
		}
		text := export(t, in, model.TardyJobs, nil)
		var steepest int64
		for _, r := range parse(t, text).rows {
			for _, coefficient := range r.terms {
				steepest = max(steepest, coefficient, -coefficient)
			}
		}
		fragile := steepest >= 50_000
		if counts[fragile]++; fragile != strings.Contains(text, fmt.Sprintf("Warning: with numbers as large as %d,", steepest)) {
			t.Fatalf("the greatest coefficient is %d in\n%s", steepest, text)
		}
	}
	if min(counts[true], counts[false]) < 200 {
		t.Errorf("the cases are one-sided: %v", counts)
	}
}
