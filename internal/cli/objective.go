package cli

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

// objectiveFlag declares the --objective of check.
func objectiveFlag(cmd *cobra.Command, p *model.Objective, usage string) {
	choiceFlag(cmd, p, "objective", append(model.Objectives(), fuzz.WeightedTardyJobs), usage)
}

// unsupported returns an error if an objective, a criterion or a flag belongs to a scheduling problem that we do
// not support. Suggesting the nearest supported name would mislead, as that is a different problem.
func unsupported(word string) error {
	word = strings.ToLower(word)
	for _, other := range []struct{ pattern, what string }{
		{`(tot|sum|mean|average|avg|σ|∑).*(tardiness|lateness|[^a-z](w_?j? ?)?t_?j?$)|(tardiness|lateness).*(total|sum)|weighted.?(tardiness|lateness)|^(tw?t|(sum|σ|∑)w?t)$`,
			"total tardiness is"},
		{`release|arrival|ready.?time|\|r_?j`, "release times are"},
		{`machines|(job|flow|open).?shop`, "several machines are"},
	} {
		if regexp.MustCompile(other.pattern).MatchString(word) {
			return errors.New(other.what + " not supported")
		}
	}
	return nil
}

// wrongProblem is the error for an objective or a criterion that is not among the known.
func wrongProblem(word string, known []string) error {
	if strings.EqualFold(word, "tardiness") && !slices.Contains(known, "tardiness") {
		return errors.New("total tardiness is not supported, and no objective has this name; see --help")
	}
	return cmp.Or(unsupported(word), errors.New(advice(word, known)))
}
