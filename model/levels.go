package model

import "slices"

// Levels returns the levels present, dominant first.
func (in Instance) Levels() []int { return in.AppendLevels(nil) }

// AppendLevels appends the result of [Instance.Levels] to dst.
func (in Instance) AppendLevels(dst []int) []int {
	// Collect small level numbers, which are the usual ones, in a bit set. That leaves little to sort.
	var low [64]uint64
	start, highest := len(dst), 0
	for i := range in.Jobs {
		if l := in.Jobs[i].Level; uint(l) < 64*uint(len(low)) {
			low[l/64] |= 1 << (l % 64)
			highest = max(highest, l)
		} else {
			dst = append(dst, l)
		}
	}
	for l := 0; l <= highest; l++ {
		if low[l/64]>>(l%64)&1 == 1 {
			dst = append(dst, l)
		}
	}
	slices.Sort(dst[start:])
	return dst[:start+len(slices.Compact(dst[start:]))]
}

// Rank returns the index of a level in the result of [Instance.Levels].
func Rank(levels []int, level int) int {
	if r := level - 1; uint(r) < uint(len(levels)) && levels[r] == level {
		return r
	}
	r, _ := slices.BinarySearch(levels, level)
	return r
}
