package main

import (
	"slices"
	"testing"

	"example.com/hiersched/fuzz"
)

// apidiff cannot follow fuzz.Input behind its alias, so this uses it in each way that the
// releases allowed.
func TestInputIsStillOneStringType(t *testing.T) {
	families := map[string]func(fuzz.Input) []string{"all": fuzz.Families}["all"]
	inputs := []fuzz.Input{fuzz.Instances, fuzz.Schedules, fuzz.SubsetSums, fuzz.WeightedInstances, fuzz.Items}
	if want := []fuzz.Input{"", "schedules", "subset-sums", "weighted", "items"}; !slices.Equal(inputs, want) {
		t.Errorf("the inputs are %q", inputs)
	}
	for _, input := range inputs {
		if d := (fuzz.Domain{Input: input}); len(families(d.Input)) == 0 {
			t.Errorf("%q has no family", string(input))
		}
	}
}
