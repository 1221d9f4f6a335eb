package fuzz

import "example.com/hiersched/internal/tools/catalogue"

// claimFor is claim.For, which the tests inside this package cannot import.
func claimFor(e catalogue.Entry) Claim {
	claim := Solver(e.Objective, e.Solve)
	if e.Check != nil {
		claim = Feasibility(e.Criterion, e.Check)
	} else if e.Classical {
		claim = Classical(e.Objective, e.Solve)
	}
	claim.ID, claim.Domain.MaxJobs = "catalogue/"+e.Name, e.MaxJobs
	return claim
}
