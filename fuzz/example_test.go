package fuzz_test

import (
	"context"
	"fmt"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

func ExampleSearch() {
	edd := func(in model.Instance) model.Schedule {
		s, _ := algorithms.EDD(in)
		return s
	}
	result, err := fuzz.Search(context.Background(), fuzz.Solver(model.LexTardiness, edd), fuzz.Options{Cases: 100})
	if err != nil {
		panic(err)
	}
	fmt.Println(result.Verdict, result.Findings[0].Case.Instance.Size(), result.Findings[0].Finding.Kind)
	// Output: refuted 2 infeasible
}

// A conjecture is a claim like any other.
func ExampleClaim() {
	conjecture := fuzz.Claim{
		ID:        "lex-has-fewest",
		Statement: "The lexicographic optimum has the fewest tardy jobs in total.",
		Domain:    fuzz.Domain{MaxJobs: 12, Criterion: model.ByTardyJobs},
		Check: func(ctx context.Context, c fuzz.Case) (*fuzz.Finding, error) {
			lex, err := algorithms.Solve(ctx, c.Instance, model.LexTardyJobs)
			if err != nil {
				return nil, err
			}
			fewest, err := algorithms.Solve(ctx, c.Instance, model.TardyJobs)
			if err != nil || fewest.Value == lex.Value {
				return nil, err
			}
			return &fuzz.Finding{Criterion: model.ByTardyJobs, Given: lex.Order, Better: fewest.Order}, nil
		},
	}
	result, err := fuzz.Search(context.Background(), conjecture, fuzz.Options{FailFast: true})
	if err != nil {
		panic(err)
	}
	fmt.Println(result.Verdict, "with", result.Findings[0].Case.Instance.Size(), "jobs")
	// Output: refuted with 5 jobs
}
