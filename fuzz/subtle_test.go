package fuzz_test

import (
	"slices"
	"testing"

	"example.com/hiersched/internal/tools/catalogue"
)

// knownMisses names the subtle faults that a seed is allowed to miss. Seed 0, which is
// the only one in an ordinary run, must find them all.
var knownMisses = map[int64][]string{1: {"drops-in-a-row-in-a-byte"}}

// The subtle faults are only looked for: shrinking them is slow, and to no known size.
func TestEveryFaultOfTheSubtleSortIsFoundOrAKnownMiss(t *testing.T) {
	if testing.Short() {
		t.Skip("it only adds cases")
	}
	seeds, _ := catalogueSeeds(t)
	for seed := range seeds {
		for _, e := range catalogue.Subtle() {
			if !finds(t, e, seed) && !slices.Contains(knownMisses[seed], e.Name) {
				t.Errorf("seed %d misses %s", seed, e.Name)
			}
		}
	}
}
