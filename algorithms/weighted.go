package algorithms

import (
	"context"
	"fmt"
	"math"

	"example.com/hiersched/algorithms/internal/reuse"
	"example.com/hiersched/model"
)

// WeightedTardyJobs solves the classical 1||ΣwU exactly. It ignores levels, takes
// one weight for each row, none negative, and returns an optimal schedule with the
// total weight of its tardy jobs.
//
// It is the dynamic program of Lawler and Moore (1969) over the jobs in EDD order,
// keeping only states that no other beats in both weight and length. There are no
// more of those than distinct sums of weights, so with k distinct weights it takes
// O(n^(k+1)) time however long the jobs are. If the context ends it, or it needs
// more than [DefaultMemory], the error wraps [model.ErrUndecided].
func WeightedTardyJobs(ctx context.Context, in model.Instance, weights []int64) (order model.Schedule, tardyWeight int64, err error) {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	return (&Solver{w: w}).WeightedTardyJobs(ctx, in, weights)
}

// WeightedTardyJobs is the function [WeightedTardyJobs], under s.Limits.
func (s *Solver) WeightedTardyJobs(ctx context.Context, in model.Instance, weights []int64) (order model.Schedule, tardyWeight int64, err error) {
	w, err := s.load(in)
	if err != nil {
		return nil, 0, err
	}
	total, err := totalWeight(in, weights)
	if err != nil {
		return nil, 0, err
	}
	w.budget.reset(ctx, s.Limits)
	onTime, err := w.heaviest(weights)
	if err != nil {
		return nil, 0, err
	}
	return w.onTimeFirst(make(model.Schedule, 0, len(w.items)), w.onTime), total - onTime, nil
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

// A weighed is a set of jobs that can all be on time.
type weighed struct {
	load, weight int64
	last         int32 // its last piece, as an index into the links; -1 for the empty set
}

// A link adds one piece to an earlier set.
type link struct{ piece, previous int32 }

// heaviest sets onTime to a heaviest set that can be on time, and returns its weight.
func (w *workspace) heaviest(weights []int64) (int64, error) {
	var pieces []pile
	for place, it := range w.items {
		for left := min(it.copies, w.usable(place)/it.p); left > 0; left /= 2 {
			pieces = append(pieces, pile{it.p, left - left/2, int32(place)})
		}
	}
	var links []link
	front, next := []weighed{{last: -1}}, []weighed(nil) // ascending in load and in weight
	for i, piece := range pieces {
		it := w.items[piece.place]
		load, weight := piece.copies*it.p, piece.copies*weights[it.row]
		next = next[:0]
		for skip, take := 0, 0; ; {
			fits := take < len(front) && front[take].load+load <= it.d
			if !fits && skip == len(front) {
				break
			}
			var set weighed
			taken := fits && (skip == len(front) || front[take].load+load < front[skip].load)
			if taken {
				set = weighed{front[take].load + load, front[take].weight + weight, front[take].last}
				take++
			} else {
				set = front[skip]
				skip++
			}
			if n := len(next); n > 0 && set.weight <= next[n-1].weight {
				continue
			} else if n > 0 && set.load == next[n-1].load {
				next = next[:n-1]
			}
			if taken {
				links = append(links, link{int32(i), set.last})
				set.last = int32(len(links) - 1)
			}
			next = append(next, set)
		}
		front, next = next, front
		if err := w.budget.spend(len(front)); err != nil {
			return 0, err
		}
		// A slice that grows is held twice, and the next front may be twice this one.
		if err := w.budget.hold(16*int64(cap(links)) + 144*int64(len(front))); err != nil {
			return 0, err
		}
	}
	best := front[len(front)-1]
	w.onTime = reuse.Zeroed(w.onTime, len(w.items))
	for l := best.last; l >= 0; l = links[l].previous {
		piece := pieces[links[l].piece]
		w.onTime[piece.place] += piece.copies
	}
	return best.weight, nil
}
