package problem

import (
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// Partition asks whether the items can be split into two halves of equal sum.
const Partition model.Objective = "partition"

var partition = withSubsetSolvers(Definition{
	Problem: Problem{Objective: Partition}, ID: solverPrefix + string(Partition),
	Statement: "The solver says rightly whether the items can be split into two halves of equal sum.",
	Input:     domain.Partitions, Question: HasSubset, Parts: Verdict | Subset, Usual: Verdict,
	Goal: func(c corpus.Case) int64 {
		total := exact.Sum(c.Items)
		if total%2 != 0 {
			return 0
		}
		return total / 2
	},
	NoSubset:   func(corpus.Case) string { return "no subset sums to half the total" },
	SomeSubset: func(corpus.Case) string { return "a subset sums to half the total" },
})

var fromPartition = reductionFrom(partition, "reduction-from-partition", domain.Halves,
	"For items with an even total, some feasible schedule reaches the threshold exactly when they split into two halves of equal sum. "+
		"Items with an odd total are not tested.")
