package oracle

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"slices"

	"example.com/hiersched/model"
)

// MaxSubsets is the limit of [Fast.Solve]. An instance has as many subsets as the
// product of count+1 over its rows, so this admits 22 different jobs, in 110 MB.
const MaxSubsets = 1 << 22

// Fast is a faster oracle, which is tested against the permutation oracle. It finds optima with a table over the
// subsets of the jobs, in which a subset records only how many copies of each row it has. It judges schedules in
// polynomial time. docs/appendix/oracle.md proves its three lemmas.
//
// The zero value is ready for use. A Fast reuses its memory, and allocates nothing for an instance no larger than
// an earlier one. So a result is valid only until the next call, and a Fast is not safe for concurrent use.
type Fast struct {
	in     model.Instance
	groups []group // the rows, by level
	tiers  []tier  // the levels, dominant first

	// These have one entry for each subset. A subset's index is the sum, over the groups, of the group's stride
	// times its number of copies in the subset.
	load    []int64  // total length
	members []uint32 // the groups that have a copy in it
	onTime  []uint32 // those of them that would be on time as its last job
	cost    []int64
	fits    []bool

	counts  [3][]int64
	results [4]model.Solution

	listed     []listedJob
	byDeadline []listedJob
	violation  model.Violation

	judge  judge
	order  []int
	before outcome
}

type group struct {
	row    int
	p, d   int64
	copies int64
	level  int
	tier   int
	stride int
	taken  int64 // the copies of this group in the current subset, while the subsets are enumerated
}

type tier struct {
	groups  uint32
	subsets int   // the number of subsets of this level and the more dominant ones; they have the lowest indexes
	limit   int64 // the greatest tardiness allowed on this level
}

// Solve is [Solve] for up to [MaxSubsets] subsets, in O(c·n·2^n) time for n
// different jobs on c levels.
func (f *Fast) Solve(ctx context.Context, in model.Instance, o model.Objective) (model.Solution, error) {
	if err := o.Validate(); err != nil {
		return model.Solution{}, err
	}
	if err := f.tabulate(ctx, in); err != nil {
		return model.Solution{}, err
	}
	r := &f.results
	var result *model.Solution
	switch o {
	case model.LexTardiness:
		result = f.lexTardiness(ctx, &r[0])
	case model.MaxTardiness:
		result = f.maxTardiness(ctx, &r[1])
	case model.LexTardyJobs:
		result, _ = f.tardyJobs(ctx, &r[2], &r[3])
	case model.TardyJobs:
		_, result = f.tardyJobs(ctx, &r[2], &r[3])
	}
	if ctx.Err() != nil {
		return model.Solution{}, stopped(ctx)
	}
	return *result, nil
}

// Optima solves for all four objectives, in the order of [model.Objectives].
func (f *Fast) Optima(ctx context.Context, in model.Instance) ([4]model.Solution, error) {
	if err := f.tabulate(ctx, in); err != nil {
		return [4]model.Solution{}, err
	}
	r := &f.results
	f.lexTardiness(ctx, &r[0])
	f.maxTardiness(ctx, &r[1])
	f.tardyJobs(ctx, &r[2], &r[3])
	if ctx.Err() != nil {
		return [4]model.Solution{}, stopped(ctx)
	}
	return *r, nil
}

// interrupted checks the context once every 65,536 subsets. A loop that sees an interrupt stops early, and the
// exported method discards its result.
func interrupted(ctx context.Context, subset int) bool {
	return uint16(subset) == 0 && ctx.Err() != nil
}

// arrange orders the rows by level, and returns the number of subsets.
func (f *Fast) arrange(in model.Instance) (int, error) {
	if err := in.Validate(); err != nil {
		return 0, err
	}
	f.in, f.groups, f.tiers = in, f.groups[:0], f.tiers[:0]
	subsets := int64(1)
	for row, j := range in.Jobs {
		subsets *= min(j.Copies(), MaxSubsets) + 1
		if subsets > MaxSubsets {
			return 0, fmt.Errorf("%w: the fast oracle takes at most %d subsets (22 different jobs), and these %d jobs have more",
				model.ErrUndecided, MaxSubsets, in.Size())
		}
		f.groups = append(f.groups, group{row: row, p: j.P, d: j.D, copies: j.Copies(), level: j.Level})
	}
	slices.SortStableFunc(f.groups, func(a, b group) int { return cmp.Compare(a.level, b.level) })
	stride := 1
	for i := range f.groups {
		g := &f.groups[i]
		if i == 0 || g.level != f.groups[i-1].level {
			f.tiers = append(f.tiers, tier{})
		}
		g.tier, g.stride = len(f.tiers)-1, stride
		stride *= int(g.copies) + 1
		f.tiers[g.tier].groups |= 1 << i
		f.tiers[g.tier].subsets = stride
	}
	return stride, nil
}

// tabulate fills load, members and onTime.
func (f *Fast) tabulate(ctx context.Context, in model.Instance) error {
	n, err := f.arrange(in)
	if err != nil {
		return err
	}
	f.load, f.members, f.onTime = resize(f.load, n), resize(f.members, n), resize(f.onTime, n)
	f.cost, f.fits = resize(f.cost, n), resize(f.fits, n)
	for s := 1; s < n; s++ {
		if interrupted(ctx, s) {
			return stopped(ctx)
		}
		i := 0
		for ; f.groups[i].taken == f.groups[i].copies; i++ {
			f.groups[i].taken = 0
		}
		g := &f.groups[i]
		g.taken++
		smaller := s - g.stride
		load := f.load[smaller] + g.p
		// A job that is late at the end of the smaller subset is late here too.
		var onTime uint32
		for rest := f.onTime[smaller] | 1<<i; rest != 0; rest &= rest - 1 {
			if k := bits.TrailingZeros32(rest); f.groups[k].d >= load {
				onTime |= 1 << k
			}
		}
		f.load[s], f.members[s], f.onTime[s] = load, f.members[smaller]|1<<i, onTime
	}
	return nil
}

// resize returns n entries, the first of them zero.
func resize[T any](table []T, n int) []T {
	table = slices.Grow(table[:0], n)[:n]
	clear(table[:1])
	return table
}

// finish reverses a schedule that was built from its end, and fills in its score.
func (f *Fast) finish(result *model.Solution, c model.Criterion) *model.Solution {
	slices.Reverse(result.Order)
	f.in.MeasureInto(&result.Score, result.Order, c)
	result.Optimal, result.Bound = true, result.Value
	return result
}
