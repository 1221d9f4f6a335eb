package reductions

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/hiersched/model"
)

// Largest returns the indexes, ascending, of a subset with the most items among
// those that sum to the target, or nil if there is none. It knows nothing of
// scheduling, so the numbers need only be positive: they may be too large for
// [SubsetSum.Instance].
//
// It finds the sums that each half of the items can make, picks the best pair that
// meets the target, and does the same within each half. With more than 32 items and
// a target T of at most 2^24 the sums are kept in tables, in O(nT) time and 8T bytes.
// Otherwise they are kept in sorted lists, which take any 42 items whatever the
// target, and more if they make few distinct sums.
//
// The error wraps [model.ErrUndecided] if a half makes more than 2^21 distinct sums
// in a list, after 2^32 steps (a few seconds), and when ctx ends.
func (p SubsetSum) Largest(ctx context.Context) ([]int, error) {
	if err := p.validateSigns(); err != nil {
		return nil, err
	}
	return p.largestWithin(ctx, 0)
}

// largestWithin is [SubsetSum.Largest] with a limit of about memory bytes, or with the default limits if memory is
// 0.
func (p SubsetSum) largestWithin(ctx context.Context, memory int64) ([]int, error) {
	s := search{items: p.Items, fewItems: 32, maxTable: 1 << 24, maxList: 1 << 21, steps: 1 << 32}
	if memory > 0 {
		const bytesPerSum, bytesPerEntry = 8, 128 // of two tables, and of three lists that grow
		s.maxTable = min(s.maxTable, memory/bytesPerSum)
		s.maxList = int(min(int64(s.maxList), memory/bytesPerEntry))
	}
	return s.largest(ctx, p.Target)
}

// listSteps is how many table entries cost as much as one list entry.
const listSteps = 8

// A search is one run of [SubsetSum.Largest].
type search struct {
	items    []int64
	fewItems int   // up to this many items, lists are shorter than tables
	maxTable int64 // the highest target for a table
	maxList  int   // the most entries in a list
	steps    int64 // the work left

	subset []int      // the items chosen so far
	tables [2][]int32 // memory for the two halves, reused at every depth
}

func (s *search) largest(ctx context.Context, target int64) ([]int, error) {
	if err := s.spend(ctx, 0); err != nil {
		return nil, err
	}
	if err := s.choose(ctx, 0, len(s.items), target); err != nil {
		return nil, err
	}
	return s.subset, nil
}

// choose adds to s.subset a largest subset of items[from:to] that sums to the
// target, if there is one.
func (s *search) choose(ctx context.Context, from, to int, target int64) error {
	if target == 0 || from == to {
		return nil
	}
	if from+1 == to {
		if s.items[from] == target {
			s.subset = append(s.subset, from)
		}
		return nil
	}
	split := s.splitByLists
	if to-from > s.fewItems && target <= s.maxTable {
		split = s.splitByTables
	}
	middle := (from + to) / 2
	share, found, err := split(ctx, [2][]int64{s.items[from:middle], s.items[middle:to]}, target)
	if err != nil || !found {
		return err
	}
	if err := s.choose(ctx, from, middle, share); err != nil {
		return err
	}
	return s.choose(ctx, middle, to, target-share)
}

// splitByTables returns the part of the target that the first half contributes to a largest subset, if a subset
// exists. Of several such parts it returns the least.
func (s *search) splitByTables(ctx context.Context, halves [2][]int64, target int64) (share int64, found bool, err error) {
	for h, items := range halves {
		// most[sum] is the most items that make the sum, and negative if none do.
		most := slices.Grow(s.tables[h][:0], int(target+1))[:target+1]
		for sum := range most {
			most[sum] = math.MinInt32
		}
		most[0] = 0
		for _, item := range items {
			if err := s.spend(ctx, target); err != nil {
				return 0, false, err
			}
			for sum := target; sum >= item; sum-- {
				most[sum] = max(most[sum], most[sum-item]+1)
			}
		}
		s.tables[h] = most
	}
	var best int64
	for sum := range target + 1 {
		if size := int64(s.tables[0][sum]) + int64(s.tables[1][target-sum]); size > best {
			best, share, found = size, sum, true
		}
	}
	return share, found, nil
}

// A total is a sum, with the most items that make it.
type total struct {
	sum  int64
	most int
}

// splitByLists does the same as splitByTables with sorted lists, which suit sums that are sparse.
func (s *search) splitByLists(ctx context.Context, halves [2][]int64, target int64) (share int64, found bool, err error) {
	var lists [2][]total
	var spare []total
	for h, items := range halves {
		list := []total{{}}
		for _, item := range items {
			if err := s.spend(ctx, listSteps*int64(len(list))); err != nil {
				return 0, false, err
			}
			list, spare = extend(spare[:0], list, item, target), list
			if len(list) > s.maxList {
				return 0, false, fmt.Errorf("%w: half of the items make more than %d distinct sums; use fewer items or a target of at most %d", model.ErrUndecided, s.maxList, s.maxTable)
			}
		}
		lists[h] = list
	}
	best, k := 0, len(lists[1])-1
	for _, first := range lists[0] {
		// The second list starts with the sum 0, which stops k.
		for lists[1][k].sum > target-first.sum {
			k--
		}
		if second := lists[1][k]; second.sum == target-first.sum && first.most+second.most > best {
			best, share, found = first.most+second.most, first.sum, true
		}
	}
	return share, found, nil
}

// extend appends to dst, ascending, the totals up to the target that an ascending
// list gives with and without one more item.
func extend(dst, list []total, item, target int64) []total {
	without := list
	for _, t := range list {
		if t.sum > target-item {
			break
		}
		with := total{t.sum + item, t.most + 1}
		for len(without) > 0 && without[0].sum <= with.sum {
			if without[0].sum == with.sum {
				with.most = max(with.most, without[0].most)
			} else {
				dst = append(dst, without[0])
			}
			without = without[1:]
		}
		dst = append(dst, with)
	}
	return append(dst, without...)
}

// spend accounts for work about to be done, or says why the search must stop.
func (s *search) spend(ctx context.Context, steps int64) error {
	if err := ctx.Err(); err != nil {
		return fmt.Errorf("%w: subset-sum was stopped: %w", model.ErrUndecided, err)
	}
	if steps > s.steps {
		return fmt.Errorf("%w: subset-sum on %d items takes too many steps; use fewer items or a smaller target", model.ErrUndecided, len(s.items))
	}
	s.steps -= steps
	return nil
}
