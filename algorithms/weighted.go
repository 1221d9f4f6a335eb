package algorithms

import (
	"context"
	"fmt"
	"math"
	"sync"

	"example.com/hiersched/algorithms/internal/reuse"
	"example.com/hiersched/algorithms/internal/weighted"
	"example.com/hiersched/model"
)

// WeightedTardyJobs solves the classical 1||ΣwU exactly. It ignores levels, takes
// one weight for each row, none negative, and returns an optimal schedule with the
// total weight of its tardy jobs.
//
// It is the dynamic program of Lawler and Moore (1969), on the jobs that bounds from
// the LP relaxation leave open; docs/appendix/weighted.md has the method. The problem is NP-hard,
// but on jobs listed singly with a fixed number of distinct weights the time is polynomial,
// however long the jobs are. If the context ends it, or it needs more than [DefaultMemory],
// the error wraps [model.ErrUndecided]. [Solver.SolveWeighted] gives a schedule even then.
func WeightedTardyJobs(ctx context.Context, in model.Instance, weights []int64) (order model.Schedule, tardyWeight int64, err error) {
	var s Solver
	if pooled(in) {
		s.w = workspaces.Get().(*workspace)
		defer workspaces.Put(s.w)
	}
	return s.WeightedTardyJobs(ctx, in, weights)
}

// WeightedTardyJobs is the function [WeightedTardyJobs], under s.Limits.
func (s *Solver) WeightedTardyJobs(ctx context.Context, in model.Instance, weights []int64) (order model.Schedule, tardyWeight int64, err error) {
	order, tardyWeight, err = s.boundWeighted(ctx, in, weights)
	if err != nil {
		return nil, 0, err
	}
	return order, tardyWeight, nil
}

// SolveWeighted is [Solver.WeightedTardyJobs] in the form of [Solve]. The solution's Value,
// and the one entry of its ByLevel, is the tardy weight. If the context or a limit ends the
// search, it returns both an error that wraps [model.ErrUndecided] and the best schedule
// that it has, with a proved bound on the value.
func (s *Solver) SolveWeighted(ctx context.Context, in model.Instance, weights []int64) (model.Solution, error) {
	order, bound, err := s.boundWeighted(ctx, in, weights)
	if order == nil {
		return model.Solution{}, err
	}
	var tardy int64
	for slot := range in.Timeline(order) {
		tardy += slot.Tardy * weights[slot.Job]
	}
	score := model.Score{ByLevel: []int64{tardy}, Value: tardy}
	return model.Solution{Order: order, Score: score, Optimal: err == nil, Bound: bound}, err
}

// boundWeighted returns the best schedule found, and a lower bound on the tardy weight that
// the schedule meets unless there is an error. The schedule is nil if the input is invalid.
func (s *Solver) boundWeighted(ctx context.Context, in model.Instance, weights []int64) (model.Schedule, int64, error) {
	w, err := s.load(in)
	if err != nil {
		return nil, 0, err
	}
	total, err := totalWeight(in, weights)
	if err != nil {
		return nil, 0, err
	}
	w.budget.reset(ctx, s.Limits)
	most, err := w.heaviest(weights)
	return w.onTimeFirst(make(model.Schedule, 0, len(w.items)), w.onTime), total - most, err
}

func totalWeight(in model.Instance, weights []int64) (total int64, err error) {
	if len(weights) != len(in.Jobs) {
		return 0, fmt.Errorf("%d weights were given for %d rows", len(weights), len(in.Jobs))
	}
	for row, weight := range weights {
		copies := in.Jobs[row].Copies()
		if weight < 0 {
			return 0, &model.JobError{Row: row, ID: in.ID(row), Reason: fmt.Sprintf("the weight is %d; it must not be negative", weight)}
		}
		if weight > (math.MaxInt64-total)/copies {
			return 0, &model.JobError{Row: row, ID: in.ID(row), Reason: "the total weight would overflow 64 bits"}
		}
		total += weight * copies
	}
	return total, nil
}

// A weightedSearch is the memory that [workspace.heaviest] reuses.
type weightedSearch struct {
	solver weighted.Solver
	jobs   []weighted.Job
	places []int // of each of jobs
}

var weightedSearches = sync.Pool{New: func() any { return new(weightedSearch) }}

// heaviest sets onTime to a heaviest set that can be on time, and returns its weight. With
// an error, onTime is the heaviest set found, and the weight is an upper bound.
func (w *workspace) heaviest(weights []int64) (int64, error) {
	search := weightedSearches.Get().(*weightedSearch)
	defer weightedSearches.Put(search)
	search.jobs, search.places = search.jobs[:0], search.places[:0]
	for place, it := range w.items {
		job := weighted.Job{Length: it.p, Due: w.usable(place), Weight: weights[it.row], Copies: it.copies}
		if job.Length*job.Copies > job.Due {
			job.Copies = job.Due / job.Length
		}
		if job.Copies > 0 && job.Weight > 0 {
			search.jobs = append(search.jobs, job)
			search.places = append(search.places, place)
		}
	}
	chosen, most, err := search.solver.Solve(search.jobs, lentBudget{&w.budget})
	w.onTime = reuse.Zeroed(w.onTime, len(w.items))
	for i, place := range search.places {
		w.onTime[place] = chosen[i]
	}
	return most, err
}

// A lentBudget adapts a budget to the interface that the packages weighted and subsetsum take.
type lentBudget struct{ *budget }

func (b lentBudget) Spend(steps int) error  { return b.spend(steps) }
func (b lentBudget) Hold(bytes int64) error { return b.hold(bytes) }
