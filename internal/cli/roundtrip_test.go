package cli

import (
	"bufio"
	"encoding/json"
	"fmt"
	"math/rand"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

// randomJobFile returns a few jobs as JSON, with the ids and numbers that are hardest to write as
// CSV: groups, decimals of many digits, fractions, and ids that look like something else.
func randomJobFile(rng *rand.Rand) string {
	ids := []string{"a", "7", "1", "0", "p", "=1+1", "#c", "x,y", `5" pipe`, " b", "c*2", "é", "-", "%", "l\nm", "Total", "Max", "Grand total", "a_2"}
	rng.Shuffle(len(ids), func(i, k int) { ids[i], ids[k] = ids[k], ids[i] })
	suffix := []string{"", "", ".5", ".125", "/7", "/3", ".000000000000001", "000000000000001"}[rng.Intn(8)]
	number := func(from, to int) string {
		text := fmt.Sprint(from + rng.Intn(to-from))
		if rng.Intn(2) == 0 && text != "0" {
			text += suffix
		}
		return text
	}
	jobs := make([]map[string]any, 1+rng.Intn(6))
	for i := range jobs {
		jobs[i] = map[string]any{"id": ids[i], "p": number(1, 6), "d": number(-1, 14), "level": 1 + rng.Intn(3), "weight": number(0, 9), "count": max(1, rng.Intn(6)-2)}
	}
	text, _ := json.Marshal(jobs)
	return string(text)
}

// A printedVerdict is what solve and check both print.
type printedVerdict struct {
	Feasible, Optimal bool
	Value             json.RawMessage
}

// runForVerdict runs a command in process, and returns its output too.
func runForVerdict(args ...string) (verdict printedVerdict, output string, err error) {
	var out strings.Builder
	a := &app{out: bufio.NewWriter(&out)}
	root := a.root()
	root.SetArgs(append(args, "--json"))
	if err := root.Execute(); err != nil {
		return verdict, out.String(), fmt.Errorf("%v: %w: %s", args, err, &out)
	}
	return verdict, out.String(), json.Unmarshal([]byte(out.String()), &verdict)
}

func checkReadsWhatSolveWrites(dir, jobs string, objective model.Objective) error {
	jobPath, csvPath, jsonPath := filepath.Join(dir, "jobs.json"), filepath.Join(dir, "solved.csv"), filepath.Join(dir, "solved.json")
	if err := os.WriteFile(jobPath, []byte(jobs), 0o600); err != nil {
		return err
	}
	flag := "--objective=" + string(objective)
	solved, output, err := runForVerdict("solve", jobPath, flag, "--csv", csvPath)
	if err != nil {
		return err
	}
	if err := os.WriteFile(jsonPath, []byte(output), 0o600); err != nil {
		return err
	}
	for _, input := range [][]string{{csvPath}, {jobPath, "--order-file", jsonPath}, {jobPath, "--order-file", csvPath}} {
		checked, output, err := runForVerdict(append([]string{"check", flag}, input...)...)
		if err != nil {
			return err
		}
		if !checked.Feasible || !checked.Optimal || string(checked.Value) != string(solved.Value) {
			return fmt.Errorf("solve reached %s, but check %v prints %s", solved.Value, input, output)
		}
	}
	return nil
}

func TestCheckAcceptsWhatSolveWrites(t *testing.T) {
	dir := t.TempDir()
	warnings, err := os.Create(filepath.Join(dir, "warnings"))
	if err != nil {
		t.Fatal(err)
	}
	defer warnings.Close()
	defer func(original *os.File) { os.Stderr = original }(os.Stderr)
	os.Stderr = warnings

	jobFiles := func(p *gopter.GenParameters) *gopter.GenResult {
		return gopter.NewGenResult(randomJobFile(p.Rng), gopter.NoShrinker)
	}
	parameters := gopter.DefaultTestParametersWithSeed(1)
	parameters.MinSuccessfulTests = 20
	properties := gopter.NewProperties(parameters)
	for _, objective := range append(model.Objectives(), fuzz.WeightedTardyJobs) {
		properties.Property(string(objective), prop.ForAll(func(jobs string) string {
			if err := checkReadsWhatSolveWrites(dir, jobs, objective); err != nil {
				return err.Error()
			}
			return ""
		}, jobFiles))
	}
	properties.TestingRun(t)
}
