package designs

import (
	"math/bits"
	"slices"

	"example.com/hiersched/model"
)

// A Keyed is a row with the key to sort it by.
type Keyed struct {
	Key int64
	Row int
}

// EDD returns the solver that sorts by due date.
func EDD(sort func([]Keyed)) func(model.Instance) model.Schedule {
	return func(in model.Instance) (s model.Schedule) {
		keyed := dues(in)
		sort(keyed)
		for _, k := range keyed {
			s = append(s, model.Run{Job: k.Row, Count: 1})
		}
		return s
	}
}

// An Introsort is a quicksort on the median of three that gives up when it runs too deep.
type Introsort struct {
	Fallback func([]Keyed) // nil for a heapsort
}

// Sort sorts by key.
func (s Introsort) Sort(a []Keyed) { s.sort(a, 2*bits.Len(uint(len(a)))) }

func (s Introsort) sort(a []Keyed, depth int) {
	switch {
	case len(a) <= 12:
		for i := 1; i < len(a); i++ {
			for k := i; k > 0 && a[k].Key < a[k-1].Key; k-- {
				a[k], a[k-1] = a[k-1], a[k]
			}
		}
	case depth == 0 && s.Fallback != nil:
		s.Fallback(a)
	case depth == 0:
		heapsort(a)
	default:
		first, middle, last := a[0].Key, a[len(a)/2].Key, a[len(a)-1].Key
		pivot, i, k := max(min(first, middle), min(max(first, middle), last)), 0, len(a)-1
		for i <= k {
			for a[i].Key < pivot {
				i++
			}
			for a[k].Key > pivot {
				k--
			}
			if i <= k {
				a[i], a[k] = a[k], a[i]
				i, k = i+1, k-1
			}
		}
		s.sort(a[:k+1], depth-1)
		s.sort(a[i:], depth-1)
	}
}

func heapsort(a []Keyed) {
	var h heap
	for _, k := range a {
		h.push(k)
	}
	for i := len(a) - 1; i >= 0; i-- {
		a[i] = h.pop()
	}
}

// A heap has its greatest key on top.
type heap []Keyed

func (h *heap) push(k Keyed) {
	a := append(*h, k)
	for i := len(a) - 1; i > 0 && a[i].Key > a[(i-1)/2].Key; i = (i - 1) / 2 {
		a[i], a[(i-1)/2] = a[(i-1)/2], a[i]
	}
	*h = a
}

func (h *heap) pop() Keyed {
	a := *h
	top, n := a[0], len(a)-1
	a[0], *h = a[n], a[:n]
	for i, child := 0, 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && a[child+1].Key > a[child].Key {
			child++
		}
		if a[child].Key <= a[i].Key {
			break
		}
		a[i], a[child] = a[child], a[i]
	}
	return top
}

// MergeRuns finds the runs that rise or fall, and merges them in pairs.
func MergeRuns(a []Keyed) {
	var ends []int
	for from := 0; from < len(a); from = ends[len(ends)-1] {
		to := from + 1
		for to < len(a) && a[to].Key < a[to-1].Key {
			to++
		}
		slices.Reverse(a[from:to])
		for to < len(a) && a[to].Key >= a[to-1].Key {
			to++
		}
		ends = append(ends, to)
	}
	for len(ends) > 1 {
		var merged []int
		for i, from := 0, 0; i < len(ends); i += 2 {
			middle, to := ends[i], ends[min(i+1, len(ends)-1)]
			left, k := slices.Clone(a[from:middle]), middle
			for at := from; len(left) > 0; at++ {
				if k < to && a[k].Key < left[0].Key {
					a[at], k = a[k], k+1
				} else {
					a[at], left = left[0], left[1:]
				}
			}
			merged, from = append(merged, to), to
		}
		ends = merged
	}
}

// Radix sorts a byte at a time, and skips the bytes on which all keys agree.
func Radix(a []Keyed) {
	least := a[0].Key
	for _, k := range a {
		least = min(least, k.Key)
	}
	for shift := 0; shift < 64; shift += 8 {
		digit := func(k Keyed) int64 { return (k.Key - least) >> shift & 255 }
		var starts [257]int
		for _, k := range a {
			starts[digit(k)+1]++
		}
		if starts[digit(a[0])+1] == len(a) {
			continue
		}
		for d := range 256 {
			starts[d+1] += starts[d]
		}
		for _, k := range slices.Clone(a) {
			a[starts[digit(k)]] = k
			starts[digit(k)]++
		}
	}
}
