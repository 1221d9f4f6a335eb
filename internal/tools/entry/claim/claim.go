// Package claim turns an entry into the claim that its user would write.
package claim

import (
	"cmp"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/tools/entry"
)

// For returns the claim that the entry is right within its limits.
func For(e entry.Entry) fuzz.Claim {
	var c fuzz.Claim
	switch {
	case e.Check != nil:
		c = fuzz.Feasibility(e.Criterion, e.Check)
	case e.Value != nil:
		c = fuzz.Value(e.Objective, "value", e.Value)
	case e.Decide != nil:
		c = fuzz.Value(e.Objective, "yes-no", e.Decide)
	case e.Classical:
		c = fuzz.Classical(e.Objective, e.Solve)
	default:
		c = fuzz.Solver(e.Objective, e.Solve)
	}
	c.ID = cmp.Or(e.ClaimID, c.ID)
	c.Domain.MaxJobs = cmp.Or(e.MaxJobs, c.Domain.MaxJobs)
	c.Domain.MaxLevels = cmp.Or(e.MaxLevels, c.Domain.MaxLevels)
	c.Domain.MaxLength = cmp.Or(e.MaxLength, c.Domain.MaxLength)
	return c
}
