package fuzz

import (
	"testing"

	"example.com/hiersched/internal/tools/catalogue"
)

// The subtle faults are only looked for: shrinking them is slow, and to no known size.
func TestEveryFaultOfTheSubtleSort(t *testing.T) {
	if testing.Short() {
		t.Skip("it only adds cases")
	}
	var searches, found int
	for seed := range seeds(t) {
		for _, e := range catalogue.Subtle() {
			s, err := NewSweep(claimFor(e), Options{Seed: seed})
			if err != nil {
				t.Fatal(err)
			}
			tally, err := s.engine.Run(t.Context(), 0, s.Len(), true)
			if searches++; err != nil || len(tally.Failures) == 0 {
				t.Logf("%s, seed %d: not found (%v)", e.Name, seed, err)
				continue
			}
			found++
			first := tally.Failures[0].Origin
			t.Logf("%s, seed %d: case %d (%s %s), with %d jobs", e.Name, seed, first.Index, first.Source, first.Family, first.Jobs)
		}
	}
	t.Logf("%d of %d searches find their fault", found, searches)
	if found*100 < searches*90 {
		t.Error("that is under 90%")
	}
}
