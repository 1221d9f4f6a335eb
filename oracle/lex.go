package oracle

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.com/hiersched/model"
)

// mostLexCells limits the total number of counts that [LexTardyJobs] may write.
const mostLexCells = 1 << 26

// A partial is a set of jobs that can all be on time, chosen from the jobs considered so far.
type partial struct {
	load   int64
	onTime []int64 // by level
}

// LexTardyJobs returns the optimum of lex-tardy-jobs: the tardy jobs of each level that is present, dominant
// first. It is Lawler and Moore's dynamic program with vectors as weights, and prunes by no bound.
// docs/appendix/oracle.md proves it.
//
// It takes the copies one by one, and keeps at most one set for each total length, so it can handle hundreds of
// jobs. The error wraps [model.ErrUndecided] when ctx ends, or when the number of sets so far times the number of
// levels exceeds 2^26.
func LexTardyJobs(ctx context.Context, in model.Instance) ([]int64, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	levels := in.Levels()
	tardy := make([]int64, len(levels))
	sets, cells := []partial{{0, make([]int64, len(levels))}}, 0
	for _, job := range slices.SortedStableFunc(slices.Values(in.Jobs), func(a, b model.Job) int { return cmp.Compare(a.D, b.D) }) {
		rank := model.Rank(levels, job.Level)
		tardy[rank] += job.Copies()
		for range job.Copies() {
			if err := ctx.Err(); err != nil {
				return nil, fmt.Errorf("%w: the dynamic program was stopped: %w", model.ErrUndecided, err)
			}
			cells += len(sets) * len(levels)
			if cells > mostLexCells {
				return nil, fmt.Errorf("%w: the dynamic program needs more than %d counts", model.ErrUndecided, mostLexCells)
			}
			sets = withJob(sets, job, rank)
		}
	}
	for rank, count := range sets[len(sets)-1].onTime {
		tardy[rank] -= count
	}
	return tardy, nil
}

// withJob returns the sets with and without one more job. It drops each set for which another has counts at least
// as good and no more load. The input and the result are both sorted by ascending load and counts.
func withJob(sets []partial, job model.Job, rank int) []partial {
	next, skipped := make([]partial, 0, len(sets)+1), sets
	add := func(set partial) {
		last := len(next) - 1
		switch {
		case last >= 0 && slices.Compare(set.onTime, next[last].onTime) <= 0:
		case last >= 0 && set.load == next[last].load:
			next[last] = set
		default:
			next = append(next, set)
		}
	}
	for _, set := range sets {
		taken := partial{set.load + job.P, slices.Clone(set.onTime)}
		taken.onTime[rank]++
		if taken.load > job.D {
			break
		}
		for ; len(skipped) > 0 && skipped[0].load <= taken.load; skipped = skipped[1:] {
			add(skipped[0])
		}
		add(taken)
	}
	for _, set := range skipped {
		add(set)
	}
	return next
}
