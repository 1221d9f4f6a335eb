package user

import (
	"os"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

func TestProgram(t *testing.T) {
	claim, solver, err := fuzz.Program{
		Dir: os.Getenv("SOLVER_DIR"), Objective: model.MaxTardiness, Classical: true,
		Description: fuzz.Description{Call: "solver.py:solve", FromZero: true},
	}.Claim()
	if err != nil {
		t.Fatal(err)
	}
	defer solver.Close()
	fuzz.TestWith(t, claim, fuzz.Options{Cases: 50, FailFast: true})
}

// The key of this cache leaves the due dates out.
var cache = map[[2]int64]int64{}

func TestCache(t *testing.T) {
	claim := fuzz.Value(model.MaxTardiness, "value", func(c fuzz.Case) int64 {
		key := [2]int64{c.Size(), c.Instance.Length()}
		if _, known := cache[key]; !known {
			best, _ := algorithms.Solve(t.Context(), c.Instance, model.MaxTardiness)
			cache[key] = best.Score.Value
		}
		return cache[key]
	})
	claim.Domain.MaxJobs, claim.Domain.MaxLevels = 3, 1
	fuzz.TestWith(t, claim, fuzz.Options{Cases: 300, FailFast: true})
}
