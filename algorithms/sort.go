package algorithms

import (
	"cmp"
	"math"
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
	"example.com/hiersched/model"
)

// A keyed is an index with the number that it is sorted by.
type keyed struct {
	key   int64
	index int32
}

// A sorter sorts stably, by radix when there is much to sort.
type sorter struct{ keys, spare []keyed }

// byDueDate returns the rows in EDD order, valid until the sorter's next use.
func (s *sorter) byDueDate(jobs []model.Job) []keyed {
	s.keys = reuse.Sized(s.keys, len(jobs))
	for row := range jobs {
		s.keys[row] = keyed{jobs[row].D, int32(row)}
	}
	return s.sort()
}

// insertionSort is several times as fast on a few keys as a sort that calls a comparison.
func insertionSort(keys []keyed) {
	for i, k := range keys {
		for ; i > 0 && keys[i-1].key > k.key; i-- {
			keys[i] = keys[i-1]
		}
		keys[i] = k
	}
}

// sort sorts the keys and returns them.
func (s *sorter) sort() []keyed {
	const digit = 11
	if len(s.keys) <= 64 {
		insertionSort(s.keys)
		return s.keys
	}
	if len(s.keys) < 1<<digit/8 {
		slices.SortStableFunc(s.keys, func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
		return s.keys
	}
	least, most := int64(math.MaxInt64), int64(math.MinInt64)
	for _, k := range s.keys {
		least, most = min(least, k.key), max(most, k.key)
	}
	s.spare = reuse.Sized(s.spare, len(s.keys))
	for shift := 0; uint64(most-least)>>shift != 0; shift += digit {
		var next [1 << digit]int
		for _, k := range s.keys {
			next[uint64(k.key-least)>>shift%(1<<digit)]++
		}
		start := 0
		for d, n := range next {
			next[d], start = start, start+n
		}
		for _, k := range s.keys {
			d := uint64(k.key-least) >> shift % (1 << digit)
			s.spare[next[d]] = k
			next[d]++
		}
		s.keys, s.spare = s.spare, s.keys
	}
	return s.keys
}
