// Package count tallies the cases that one goroutine judges. It does not allocate for a case that passes.
package count

import (
	"cmp"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/record"
)

// A Counter builds a [Sum].
type Counter struct {
	Sum                             // its ByJobs, ByLevels and ByFamily are left empty until Total
	Indexes map[corpus.Kind][]int64 // of the first failures of each kind

	byJobs, byLevels [sizeRanges]int64
	families         []string
	byFamily         []int64
	levels           []int
}

// Reset clears the counter. It reuses only the memory that no returned Sum refers to.
func (k *Counter) Reset() {
	*k = Counter{families: k.families[:0], byFamily: k.byFamily[:0], levels: k.levels}
}

// Count adds a case to the tables, and returns its number of levels.
func (k *Counter) Count(c corpus.Case, origin corpus.Origin) (levels int) {
	k.Cases++
	k.Digest += domain.Mix(domain.Fingerprint(c), uint64(origin.Index))
	k.levels = c.Instance.AppendLevels(k.levels[:0])
	levels = max(len(k.levels), 1)
	k.byJobs[sizeRange(c.Size())]++
	k.byLevels[sizeRange(int64(levels))]++
	family := cmp.Or(origin.Family, origin.Source)
	at := slices.Index(k.families, family)
	if at < 0 {
		at = len(k.families)
		k.families = append(k.families, family)
		k.byFamily = append(k.byFamily, 0)
	}
	k.byFamily[at]++
	return levels
}

// CountOrdinary notes that the case just counted is ordinary input.
func (k *Counter) CountOrdinary(levels int, failed bool) {
	var failures int64
	if failed {
		failures = 1
	}
	k.Ordinary++
	k.OrdinaryFailed += failures
	if levels == 1 {
		k.OneLevel++
		k.OneLevelFailed += failures
	}
}

// Keep records the index of a failure. It stores the failure itself only if it is the first or the smallest of its
// kind.
func (k *Counter) Keep(e corpus.Entry) {
	k.Failures = KeepFirst(k.Failures, e)
	k.Smallest = KeepSmallest(k.Smallest, e)
	if k.Indexes == nil {
		k.Indexes = map[corpus.Kind][]int64{}
	}
	if kind := e.Finding.Kind; len(k.Indexes[kind]) < record.MostTracked {
		k.Indexes[kind] = append(k.Indexes[kind], e.Origin.Index)
	}
}

// ByIndex orders failures by their position in the search.
func ByIndex(a, b corpus.Entry) int { return cmp.Compare(a.Origin.Index, b.Origin.Index) }

// KeepFirst adds a failure to a list of the first of each kind from each source.
func KeepFirst(list []corpus.Entry, e corpus.Entry) []corpus.Entry {
	return keep(list, e, func(other corpus.Entry) bool { return other.Origin.Source == e.Origin.Source }, ByIndex)
}

// KeepSmallest adds a failure to a list that holds, for each kind and each combination of unusual conditions, the
// first failure with the fewest jobs.
func KeepSmallest(list []corpus.Entry, e corpus.Entry) []corpus.Entry {
	traits := domain.TraitsOf(e.Case)
	return keep(list, e, func(other corpus.Entry) bool { return domain.TraitsOf(other.Case) == traits },
		func(a, b corpus.Entry) int { return cmp.Or(cmp.Compare(a.Origin.Jobs, b.Origin.Jobs), ByIndex(a, b)) })
}

func keep(list []corpus.Entry, e corpus.Entry, alike func(corpus.Entry) bool, compare func(a, b corpus.Entry) int) []corpus.Entry {
	at := slices.IndexFunc(list, func(other corpus.Entry) bool { return other.Finding.Kind == e.Finding.Kind && alike(other) })
	if at >= 0 && compare(list[at], e) <= 0 {
		return list
	}
	e.Case = e.Case.Clone()
	if at < 0 {
		return append(list, e)
	}
	list[at] = e
	return list
}

// Total returns the sum, with ByJobs, ByLevels and ByFamily filled in.
func (k *Counter) Total() Sum {
	byJobs, byLevels, byFamily := map[string]int64{}, map[string]int64{}, map[string]int64{}
	for r := range sizeRanges {
		if n := k.byJobs[r]; n > 0 {
			byJobs[sizeLabel(r)] = n
		}
		if n := k.byLevels[r]; n > 0 {
			byLevels[sizeLabel(r)] = n
		}
	}
	for i, family := range k.families {
		byFamily[family] = k.byFamily[i]
	}
	sum := k.Sum
	sum.ByJobs, sum.ByLevels, sum.ByFamily = byJobs, byLevels, byFamily
	return sum
}

// Sizes up to exactSizes are counted singly, and larger ones up to each power of two.
const (
	exactSizes = 8
	sizeRanges = exactSizes + 64
)

func sizeRange(n int64) int {
	if n <= exactSizes {
		return int(n)
	}
	return exactSizes + bits.Len64(uint64(n-1)/exactSizes)
}

func sizeLabel(r int) string {
	if r <= exactSizes {
		return strconv.Itoa(r)
	}
	top := uint64(exactSizes) << (r - exactSizes)
	return strconv.FormatUint(top/2+1, 10) + "-" + strconv.FormatUint(top, 10)
}

// Capped lowers the end of a range such as "257-512" to the largest size that the domain allows.
func Capped(label string, most int) string {
	first, last, _ := strings.Cut(label, "-")
	from, _ := strconv.Atoi(first)
	switch to, _ := strconv.Atoi(last); {
	case most < from || most >= to:
		return label
	case most == from:
		return first
	}
	return first + "-" + strconv.Itoa(most)
}
