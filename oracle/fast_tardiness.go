package oracle

import (
	"context"
	"math"
	"math/bits"

	"example.com/hiersched/model"
)

// unreachable is the cost of a subset that cannot start a feasible schedule within
// the limits. Validation keeps every tardiness below it.
const unreachable = math.MaxInt64

// lexTardiness minimizes one level at a time. Each level's optimum then becomes its limit, while the later levels
// are minimized.
func (f *Fast) lexTardiness(ctx context.Context, result *model.Solution) *model.Solution {
	f.liftLimits()
	var counted uint32
	for t := range f.tiers {
		counted = f.tiers[t].groups
		f.tiers[t].limit = f.minimize(ctx, counted)
	}
	return f.trace(ctx, counted, result)
}

func (f *Fast) maxTardiness(ctx context.Context, result *model.Solution) *model.Solution {
	f.liftLimits()
	f.minimize(ctx, math.MaxUint32)
	return f.trace(ctx, math.MaxUint32, result)
}

func (f *Fast) liftLimits() {
	for t := range f.tiers {
		f.tiers[t].limit = unreachable
	}
}

// minimize fills cost. For each subset, that is the least maximum tardiness of the counted groups, over the
// feasible orders that keep within the limits.
func (f *Fast) minimize(ctx context.Context, counted uint32) int64 {
	for s := 1; s < len(f.cost) && !interrupted(ctx, s); s++ {
		f.cost[s], _ = f.bestLast(s, counted)
	}
	return f.cost[len(f.cost)-1]
}

// bestLast returns the cost of a subset, and the group that it should end with.
//
// By the prefix lemma a job may end a subset if it is on time there, or if no
// member would be and it is of the most subordinate level among them.
func (f *Fast) bestLast(s int, counted uint32) (best int64, last int) {
	allowed := f.onTime[s]
	if allowed == 0 {
		lowest := f.groups[bits.Len32(f.members[s])-1].tier
		allowed = f.members[s] & f.tiers[lowest].groups
	}
	best = unreachable
	for load := f.load[s]; allowed != 0; allowed &= allowed - 1 {
		i := bits.TrailingZeros32(allowed)
		g := &f.groups[i]
		cost, lateness := f.cost[s-g.stride], load-g.d
		if counted>>i&1 == 1 {
			cost = max(cost, lateness)
		}
		if cost < best && lateness <= f.tiers[g.tier].limit {
			best, last = cost, i
		}
	}
	return best, last
}

// trace reads a schedule out of the table that minimize left.
func (f *Fast) trace(ctx context.Context, counted uint32, result *model.Solution) *model.Solution {
	if ctx.Err() != nil {
		return result
	}
	result.Order = result.Order[:0]
	for s := len(f.cost) - 1; s > 0; {
		_, last := f.bestLast(s, counted)
		result.Order = result.Order.Append(f.groups[last].row, 1)
		s -= f.groups[last].stride
	}
	return f.finish(result, model.ByTardiness)
}
