package catalogue

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"example.com/hiersched/model"
)

// faultyEDD lists solvers for the classical 1||Tmax.
func faultyEDD() []Entry {
	return []Entry{{
		Name:       "edd-by-slack",
		Fault:      "sorts by due date minus length",
		Solve:      sortingBy(func(j model.Job) int64 { return j.D - j.P }),
		FewestJobs: 2,
	}, {
		Name:  "edd-subtracting-comparator",
		Fault: "compares due dates by their difference, cast to 32 bits",
		Solve: func(in model.Instance) model.Schedule {
			return sortedOrder(in, func(a, b model.Job) int { return int(int32(a.D - b.D)) })
		},
		FewestJobs: 2,
	}, {
		Name:       "edd-float32-keys",
		Fault:      "sorts on float32 keys, which cannot tell large, close due dates apart",
		Solve:      sortingBy(func(j model.Job) float32 { return float32(j.D) }),
		FewestJobs: 2,
	}, {
		Name:       "edd-text-keys",
		Fault:      "sorts due dates as text, so that 10 comes before 9",
		Solve:      sortingBy(func(j model.Job) string { return strconv.FormatInt(j.D, 10) }),
		FewestJobs: 2,
	}, {
		Name:       "edd-unsigned-keys",
		Fault:      "sorts on unsigned keys, so that negative due dates come last",
		Solve:      sortingBy(func(j model.Job) uint64 { return uint64(j.D) }),
		FewestJobs: 2,
	}, {
		Name:       "edd-map-by-due",
		Fault:      "keeps jobs in a map by due date, and loses those that share one",
		Solve:      eddMapByDue,
		FewestJobs: 2,
	}, {
		Name:       "edd-small-infinity",
		Fault:      "starts each search for the earliest due date from an infinity of 10^9",
		Solve:      eddSmallInfinity,
		FewestJobs: 2,
	}, {
		Name:  "edd-sorts-its-input",
		Fault: "sorts the caller's jobs in place",
		Solve: func(in model.Instance) model.Schedule {
			order := sortedOrder(in, byDue)
			slices.SortStableFunc(in.Jobs, byDue)
			return order
		},
		FewestJobs: 2,
	}, {
		Name:       "edd-buckets-above-12",
		Fault:      "above 12 jobs uses a bucket sort, and leaves each bucket unsorted",
		Solve:      above(12, eddBuckets, sortingBy(func(j model.Job) int64 { return j.D })),
		FewestJobs: 13, // the first size on the faulty path
	}, {
		Name:       "edd-row-in-a-byte",
		Fault:      "packs the row into the low byte of its sort key",
		Solve:      eddRowInAByte,
		FewestJobs: 257, // rows up to 255 fit
	}}
}

func sortingBy[K cmp.Ordered](key func(model.Job) K) func(model.Instance) model.Schedule {
	return func(in model.Instance) model.Schedule {
		return sortedOrder(in, func(a, b model.Job) int { return cmp.Compare(key(a), key(b)) })
	}
}

// above returns a solver that takes a fast path for more than n jobs.
func above(n int, fast, exact func(model.Instance) model.Schedule) func(model.Instance) model.Schedule {
	return func(in model.Instance) model.Schedule {
		if len(in.Jobs) > n {
			return fast(in)
		}
		return exact(in)
	}
}

func eddMapByDue(in model.Instance) model.Schedule {
	rowByDue := map[int64]int{}
	for row, j := range in.Jobs {
		rowByDue[j.D] = row
	}
	var rows []int
	for _, due := range slices.Sorted(maps.Keys(rowByDue)) {
		rows = append(rows, rowByDue[due])
	}
	return model.Order(rows...)
}

func eddSmallInfinity(in model.Instance) model.Schedule {
	rows := allRows(in)
	for place := range rows {
		best, earliest := place, int64(1e9)
		for i := place; i < len(rows); i++ {
			if due := in.Jobs[rows[i]].D; due < earliest {
				best, earliest = i, due
			}
		}
		rows[place], rows[best] = rows[best], rows[place]
	}
	return model.Order(rows...)
}

func eddBuckets(in model.Instance) model.Schedule {
	var buckets [1024][]int
	first, last := slices.MinFunc(in.Jobs, byDue).D, slices.MaxFunc(in.Jobs, byDue).D
	width := (last-first)/int64(len(buckets)) + 1
	for row, j := range in.Jobs {
		b := (j.D - first) / width
		buckets[b] = append(buckets[b], row)
	}
	return model.Order(slices.Concat(buckets[:]...)...)
}

func eddRowInAByte(in model.Instance) model.Schedule {
	keys := make([]int64, len(in.Jobs))
	for row, j := range in.Jobs {
		keys[row] = j.D<<8 | int64(row)
	}
	slices.Sort(keys)
	rows := make([]int, len(keys))
	for place, key := range keys {
		rows[place] = int(key & 0xff)
	}
	return model.Order(rows...)
}
