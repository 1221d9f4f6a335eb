package heldout

import (
	"slices"
	"sort"

	"example.com/hiersched/model"
)

func classicalTardiness() []plan {
	return []plan{
		{name: "radix-passes", build: solver(radixSort),
			fault: "counts its passes from the largest due date in size, though it sorts offsets from the earliest"},
		{name: "introsort-fallback", build: solver(introsort),
			fault: "past its depth limit, sorts a range of the right size from the start of the array"},
		{name: "gallop-overrun", build: solver(gallopingSort),
			fault: "a gallop that runs off its run takes all the rest unseen"},
		{name: "packed-row", build: solver(packedSort),
			fault: "16 bits for the row push the top of a due date out of the key"},
		{name: "relative-gap", build: solver(bisectTardiness),
			fault: "stops bisecting at a relative gap of one in a million"},
		{name: "unordered-fingerprint", build: cachedSort,
			fault: "caches row orders under a fingerprint that ignores the order of the rows"},
	}
}

func radixSort(in model.Instance, faulty bool) model.Schedule {
	rows := allRows(in)
	earliest, latest := dueRange(in)
	widest := either(faulty, max(latest, -earliest), latest-earliest)
	for shift := 0; widest>>shift > 0; shift += 8 {
		var buckets [256][]int
		for _, row := range rows {
			digit := uint8((in.Jobs[row].D - earliest) >> shift)
			buckets[digit] = append(buckets[digit], row)
		}
		rows = slices.Concat(buckets[:]...)
	}
	return model.Order(rows...)
}

func sortByDue(in model.Instance, rows []int) {
	slices.SortStableFunc(rows, func(a, b int) int { return byDue(in.Jobs[a], in.Jobs[b]) })
}

func introsort(in model.Instance, faulty bool) model.Schedule {
	rows := allRows(in)
	var split func(lo, hi, budget int)
	split = func(lo, hi, budget int) {
		if hi-lo <= 12 {
			sortByDue(in, rows[lo:hi])
			return
		}
		if budget == 0 {
			sortByDue(in, rows[either(faulty, 0, lo):][:hi-lo])
			return
		}
		middle := (lo + hi) / 2
		three := []int{rows[lo], rows[middle], rows[hi-1]}
		sortByDue(in, three)
		rows[lo], rows[hi-1], rows[middle] = three[0], three[1], three[2]
		at := lo
		for i := lo; i < hi-1; i++ {
			if in.Jobs[rows[i]].D < in.Jobs[three[1]].D {
				rows[i], rows[at] = rows[at], rows[i]
				at++
			}
		}
		rows[at], rows[hi-1] = rows[hi-1], rows[at]
		split(lo, at, budget/2)
		split(at+1, hi, budget/2)
	}
	split(0, len(rows), len(rows)*len(rows)) // a depth of 2 log n
	return model.Order(rows...)
}

func gallopingSort(in model.Instance, faulty bool) model.Schedule {
	var mergeSort func(rows []int) []int
	mergeSort = func(rows []int) (merged []int) {
		if len(rows) <= 32 {
			sortByDue(in, rows)
			return rows
		}
		left, right := mergeSort(rows[:len(rows)/2]), mergeSort(rows[len(rows)/2:])
		after := func(i int) bool { return in.Jobs[left[i]].D > in.Jobs[right[0]].D }
		for wins := 0; len(left) > 0 && len(right) > 0; wins++ {
			if after(0) {
				merged, right, wins = append(merged, right[0]), right[1:], -1
				continue
			}
			take := 1
			if wins >= 7 {
				for take < len(left) && !after(take) {
					take *= 2
				}
				if take = min(take, len(left)); take < len(left) || !faulty {
					take = sort.Search(take, after)
				}
			}
			merged, left = append(merged, left[:take]...), left[take:]
		}
		return slices.Concat(merged, left, right)
	}
	return model.Order(mergeSort(allRows(in))...)
}

func packedSort(in model.Instance, faulty bool) (s model.Schedule) {
	rowBits := either(faulty, 16, 9)
	keys := make([]int64, len(in.Jobs))
	for row, j := range in.Jobs {
		keys[row] = j.D<<rowBits | int64(row)
	}
	slices.Sort(keys)
	for _, key := range keys {
		s = s.Append(int(key&(1<<rowBits-1)), 1)
	}
	return s
}

// bisectTardiness looks for the least allowance under which a schedule can be
// filled from the end.
func bisectTardiness(in model.Instance, faulty bool) model.Schedule {
	within := func(allowance int64) ([]int, bool) {
		rows, t := allRows(in), in.Length()
		for last := len(rows) - 1; last >= 0; last-- {
			i := slices.IndexFunc(rows[:last+1], func(row int) bool { return in.Jobs[row].D+allowance >= t })
			if i < 0 {
				return nil, false
			}
			rows[i], rows[last] = rows[last], rows[i]
			t -= in.Jobs[rows[last]].P
		}
		return rows, true
	}
	earliest, _ := dueRange(in)
	lo, hi := int64(0), max(0, in.Length()-earliest)
	for hi-lo > either(faulty, hi/1e6, 0) {
		middle := lo + (hi-lo)/2
		if _, ok := within(middle); ok {
			hi = middle
		} else {
			lo = middle + 1
		}
	}
	rows, _ := within(hi)
	return model.Order(rows...)
}

func cachedSort(faulty bool) program {
	mix := func(x uint64) uint64 {
		for range 3 {
			x = (x ^ x>>31 + 1) * 0x9e3779b97f4a7c15
		}
		return x
	}
	cache := map[uint64][]int{}
	return func(in model.Instance) model.Schedule {
		if len(in.Jobs) < 8 { // not worth a place in the cache
			return model.Order(sorted(in, byDue)...)
		}
		var key uint64
		for _, j := range in.Jobs {
			key = either(faulty, key, mix(key)) + mix(mix(uint64(j.P))+uint64(j.D))
		}
		if cache[key] == nil {
			if len(cache) == 4096 {
				clear(cache)
			}
			cache[key] = sorted(in, byDue)
		}
		return model.Order(cache[key]...)
	}
}
