package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

// The targets below stand for a user's. The inputs in testdata/fuzz were written by go test
// -fuzz under a release: 1540422 for encoding 1, and f526b5b for those whose names start with
// its commit. testdata/cases.txt has the case that the release decoded each input to.

// show prints a case that a target is given.
func show(c fuzz.Case) {
	if os.Getenv("HIERSCHED_TEST_SHOW") == "" {
		return
	}
	fmt.Printf("jobs %v order %v items %v target %d", c.Instance.Jobs, c.Order, c.Items, c.Target)
	if len(c.Weights) > 0 {
		fmt.Printf(" weights %v", c.Weights)
	}
	fmt.Println()
}

func aim(f *testing.F, d fuzz.Domain) {
	fuzz.Fuzz(f, fuzz.Claim{ID: "shown", Domain: d, Check: func(_ context.Context, c fuzz.Case) (*fuzz.Finding, error) {
		show(c)
		return nil, nil
	}})
}

func FuzzSolver(f *testing.F) {
	fuzz.Fuzz(f, fuzz.Solver(model.LexTardiness, func(in model.Instance) model.Schedule {
		show(fuzz.Case{Instance: in})
		solution, _ := algorithms.Solve(context.Background(), in, model.LexTardiness)
		return solution.Order
	}))
}

func FuzzBounded(f *testing.F) {
	aim(f, fuzz.Domain{MaxJobs: 6, MaxLevels: 3, MaxLength: 20, MinDue: new(int64(2)), MaxDue: new(int64(50))})
}

func FuzzSchedules(f *testing.F)  { aim(f, fuzz.Domain{Input: fuzz.Schedules}) }
func FuzzGroups(f *testing.F)     { aim(f, fuzz.Domain{Input: fuzz.Schedules, Groups: true}) }
func FuzzSubsetSums(f *testing.F) { aim(f, fuzz.Domain{Input: fuzz.SubsetSums}) }
func FuzzWeighted(f *testing.F)   { aim(f, fuzz.Domain{Input: fuzz.WeightedInstances}) }
func FuzzItems(f *testing.F)      { aim(f, fuzz.Domain{Input: fuzz.Items}) }

func TestSavedInputsMeanTheSameCases(t *testing.T) {
	cases, err := os.ReadFile(filepath.Join("testdata", "cases.txt"))
	if err != nil {
		t.Fatal(err)
	}
	if inputs, _ := filepath.Glob("testdata/fuzz/*/*"); len(inputs) == 0 || len(inputs) != strings.Count(string(cases), "\n") {
		t.Fatalf("there is not one case for each of the inputs %v", inputs)
	}
	for line := range strings.Lines(string(cases)) {
		input, want, _ := strings.Cut(strings.TrimSpace(line), " ")
		cmd := exec.Command(os.Args[0], "-test.run", input)
		cmd.Env = append(cmd.Environ(), "HIERSCHED_TEST_SHOW=1", "HIERSCHED_CORPUS="+t.TempDir())
		if got, err := cmd.CombinedOutput(); err != nil || !strings.HasPrefix(string(got), want+"\n") {
			t.Errorf("%s ends with %v, and is\n%swant\n%s", input, err, got, want)
		}
	}
}
