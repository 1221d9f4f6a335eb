package designs_test

import (
	"testing"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/tools/designs"
)

func TestEveryDesignIsCorrect(t *testing.T) {
	for _, d := range designs.All() {
		claim := fuzz.Solver(d.Objective, d.Solve)
		if d.Check != nil {
			claim = fuzz.Feasibility(d.Criterion, d.Check)
		} else if d.Classical {
			claim = fuzz.Classical(d.Objective, d.Solve)
		}
		claim.Domain.MaxJobs = d.MostJobs
		if r, err := fuzz.Search(t.Context(), claim, fuzz.Options{Cases: 600}); err != nil || r.Verdict != fuzz.Passed {
			t.Errorf("%s: %s: %+v %v", d.Name, r.Verdict, r.Findings, err)
		}
	}
}
