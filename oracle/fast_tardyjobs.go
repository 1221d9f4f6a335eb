package oracle

import (
	"context"
	"math/bits"
	"slices"

	"example.com/hiersched/model"
)

// tardyJobs tries every subset as the set of jobs on time, for both objectives.
func (f *Fast) tardyJobs(ctx context.Context, lex, total *model.Solution) (_, _ *model.Solution) {
	for i := range f.counts {
		f.counts[i] = resize(f.counts[i], len(f.tiers)+1)
		clear(f.counts[i])
	}
	f.fits[0] = true
	for s := 1; s < len(f.fits) && !interrupted(ctx, s); s++ {
		f.fits[s] = f.lastOnTime(s) >= 0
	}

	// Counts of jobs on time are kept by level, with their sum in a last place.
	// The empty set is the best only if no other fits, and is then maximal.
	counts, bestLex, bestTotal := f.counts[0], f.counts[1], f.counts[2]
	sum := len(f.tiers)
	var lexSet, totalSet int
	for i := range f.groups {
		f.groups[i].taken = 0
	}
	for s := 1; s < len(f.fits) && !interrupted(ctx, s); s++ {
		f.countUp(counts)
		if !f.fits[s] {
			continue
		}
		beatsLex, beatsTotal := slices.Compare(counts, bestLex) > 0, counts[sum] > bestTotal[sum]
		if !beatsLex && !beatsTotal || !f.maximal(s) {
			continue
		}
		if beatsLex {
			lexSet = s
			copy(bestLex, counts)
		}
		if beatsTotal {
			totalSet = s
			copy(bestTotal, counts)
		}
	}
	if ctx.Err() != nil {
		return lex, total
	}
	return f.onTimeFirst(lexSet, lex), f.onTimeFirst(totalSet, total)
}

// lastOnTime returns a group that can end the subset with every job on time, or -1.
func (f *Fast) lastOnTime(s int) int {
	for rest := f.onTime[s]; rest != 0; rest &= rest - 1 {
		if i := bits.TrailingZeros32(rest); f.fits[s-f.groups[i].stride] {
			return i
		}
	}
	return -1
}

// countUp advances to the next subset, like an odometer with a digit for each group, and updates the counts.
func (f *Fast) countUp(counts []int64) {
	for i := range f.groups {
		g := &f.groups[i]
		step := int64(1)
		if g.taken == g.copies {
			step = -g.copies
		}
		g.taken += step
		counts[g.tier] += step
		counts[len(f.tiers)] += step
		if g.taken > 0 {
			return
		}
	}
}

// maximal applies the on-time lemma to the current subset. It reports whether no job outside the subset could be
// on time together with the members of its own and the more dominant levels.
func (f *Fast) maximal(s int) bool {
	for i := range f.groups {
		if g := &f.groups[i]; g.taken < g.copies && f.fits[s%f.tiers[g.tier].subsets+g.stride] {
			return false
		}
	}
	return true
}

// onTimeFirst schedules a subset that fits, followed by the other jobs.
func (f *Fast) onTimeFirst(s int, result *model.Solution) *model.Solution {
	result.Order = result.Order[:0]
	for _, g := range slices.Backward(f.groups) {
		result.Order = result.Order.Append(g.row, g.copies-int64(s/g.stride)%(g.copies+1))
	}
	for s > 0 {
		g := &f.groups[f.lastOnTime(s)]
		result.Order = result.Order.Append(g.row, 1)
		s -= g.stride
	}
	return f.finish(result, model.ByTardyJobs)
}
