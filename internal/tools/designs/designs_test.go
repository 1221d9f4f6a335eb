package designs_test

import (
	"testing"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/tools/designs"
	"example.com/hiersched/internal/tools/entry/claim"
)

func TestEveryDesignIsCorrect(t *testing.T) {
	for _, d := range designs.All() {
		if r, err := fuzz.Search(t.Context(), claim.For(d), fuzz.Options{Cases: 600}); err != nil || r.Verdict != fuzz.Passed {
			t.Errorf("%s: %s: %+v %v", d.Name, r.Verdict, r.Findings, err)
		}
	}
}
