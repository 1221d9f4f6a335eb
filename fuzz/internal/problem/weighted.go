package problem

import (
	"context"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

// Weighted is 1||ΣwU: the least total weight of tardy jobs, on one level.
const Weighted model.Objective = "weighted-tardy-jobs"

var weighted = Definition{
	Problem: Problem{Objective: Weighted}, ID: solverPrefix + string(Weighted),
	Input: domain.Weighted, Question: BestSchedule, Measure: model.ByTardyJobs,
	Parts: Order | OnTime | Value | OnTimeValue | Count, Usual: Order, Cases: jobCases, InProcessCases: jobCasesInProcess,
	ValueName: "tardy weight", OnTimeName: "weight on time",
	Value: func(c corpus.Case, s model.Schedule) []int64 {
		var tardy int64
		for slot := range c.Instance.Timeline(s) {
			tardy += slot.Tardy * c.Weights[slot.Job]
		}
		return []int64{tardy}
	},
	Tried: "every set of on-time jobs",
	BruteForce: func(ctx context.Context, c corpus.Case) (s Solution, err error) {
		s.Order, s.Value, err = oracle.WeightedTardyJobs(ctx, c.Instance, c.Weights)
		return s, err
	},
	Reference: func(ctx context.Context, solver *algorithms.Solver, c corpus.Case) (s Solution, err error) {
		s.Order, s.Value, err = solver.WeightedTardyJobs(ctx, c.Instance, c.Weights)
		return s, err
	},
}
