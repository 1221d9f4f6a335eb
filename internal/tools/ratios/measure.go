package main

import (
	"context"
	"sync/atomic"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

func (h heuristic) weighted() bool { return h.objective == fuzz.WeightedTardyJobs }

// onTime returns the rows that an order has on time.
func onTime(c fuzz.Case, order []int) (rows []int) {
	var end int64
	for _, row := range order {
		end += c.Instance.Jobs[row].P
		if end <= c.Instance.Jobs[row].D {
			rows = append(rows, row)
		}
	}
	return rows
}

// ratio returns the heuristic's ratio on one case, or 1 if it would divide by zero.
func (h heuristic) ratio(ctx context.Context, c fuzz.Case) (float64, error) {
	var above, below int64
	var best model.Schedule
	var err error
	in, order := c.Instance, h.solve(c)
	switch h.objective {
	case fuzz.WeightedTardyJobs:
		var tardyWeight int64
		_, tardyWeight, err = algorithms.WeightedTardyJobs(ctx, in, c.Weights)
		above = (^set(0)).weight(c) - tardyWeight
		for _, row := range onTime(c, order) {
			below += c.Weights[row]
		}
	case model.TardyJobs:
		best, err = algorithms.Moore(in)
		above, below = in.Measure(model.Order(order...), model.ByTardyJobs).Value, in.Measure(best, model.ByTardyJobs).Value
	default:
		best, err = algorithms.EDD(in)
		above, below = in.Measure(model.Order(order...), model.ByTardiness).Value, in.Measure(best, model.ByTardiness).Value
	}
	if err != nil || below == 0 {
		return 1, err
	}
	return float64(above) / float64(below), nil
}

// compare returns the worst ratio that a comparison with the optimum finds at its default
// budget, and how often it called the heuristic.
func (h heuristic) compare(ctx context.Context, seed int64) (worst float64, calls int64, err error) {
	var counter atomic.Int64
	solve := func(c fuzz.Case) []int {
		counter.Add(1)
		return h.solve(c)
	}
	claim := fuzz.Classical(h.objective, func(in model.Instance) model.Schedule { return model.Order(solve(fuzz.Case{Instance: in})...) })
	if h.weighted() {
		claim = fuzz.Value(h.objective, "order", solve)
		claim.Domain.MaxWeight = maxWeight
	}
	claim.Domain.Class, claim.Domain.MaxJobs, claim.Domain.MaxLength = h.class, h.jobs, maxLength
	r, err := fuzz.Comparison{New: claim, OnTimeRatio: h.weighted()}.Search(ctx, fuzz.Options{Seed: seed})
	if err != nil || r.Worst == nil {
		return 1, counter.Load(), err
	}
	// The ratio is worked out again, so that the figure does not rest on the report alone.
	worst, err = h.ratio(ctx, r.Worst.Case)
	return worst, counter.Load(), err
}
