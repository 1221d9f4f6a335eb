package fuzz_test

import (
	"os"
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
	seeds, full := catalogueSeeds(t)
	if !full && os.Getenv("HIERSCHED_REQUIRE_TOOLCHAINS") == "" {
		t.Skip("it is slow; set HIERSCHED_REQUIRE_TOOLCHAINS=1 or HIERSCHED_TEST_SEEDS=1 to run it")
	}
	for seed := range seeds {
		for _, e := range catalogue.Subtle() {
			if !finds(t, e, seed) && !slices.Contains(knownMisses[seed], e.Name) {
				t.Errorf("seed %d misses %s", seed, e.Name)
			}
		}
	}
}
