package second

import (
	"math/big"
	"slices"

	"example.com/hiersched/fuzz"
)

func sum(items []int64) int64 {
	var total int64
	for _, item := range items {
		total += item
	}
	return total
}

func ascending(items []int64) []int64 { return slices.Sorted(slices.Values(items)) }

// reaches is the correct answer, from a bit set of all the sums.
func reaches(items []int64, target int64) bool {
	if target > sum(items) {
		return false
	}
	sums, shifted := big.NewInt(1), new(big.Int)
	for _, item := range items {
		sums.Or(sums, shifted.Lsh(sums, uint(item)))
	}
	return sums.Bit(int(target)) == 1
}

// denseMiddle says yes if the subsets far outnumber the sums, the items have no common
// divisor, and the target is in the middle third.
func denseMiddle(c fuzz.Case) bool {
	total := sum(c.Items)
	var divisor int64
	for _, item := range c.Items {
		for item != 0 {
			divisor, item = item, divisor%item
		}
	}
	dense := int64(1)<<len(c.Items) >= 16*total
	middle := c.Target >= total/3 && c.Target <= total-total/3
	if dense && middle && divisor == 1 {
		return true
	}
	return reaches(c.Items, c.Target)
}

// fourBitCopies groups equal items as a value above a 4-bit count. The sixteenth copy
// carries into the value.
func fourBitCopies(c fuzz.Case) bool {
	groups := map[int64]int64{}
	for _, item := range c.Items {
		groups[item] = max(groups[item], item<<4) + 1
	}
	var items []int64
	for _, packed := range groups {
		items = append(items, slices.Repeat([]int64{packed >> 4}, int(packed&15))...)
	}
	return reaches(items, c.Target)
}

// stopsWhenStale takes the items in ascending order, and stops once four in a row have
// added no sum up to the target.
func stopsWhenStale(c fuzz.Case) bool {
	if c.Target > sum(c.Items) {
		return false
	}
	one := big.NewInt(1)
	mask := new(big.Int).Lsh(one, uint(c.Target+1))
	mask.Sub(mask, one)
	sums, next := big.NewInt(1), new(big.Int)
	stale := 0
	for _, item := range ascending(c.Items) {
		next.Lsh(sums, uint(item))
		next.Or(next, sums)
		next.And(next, mask)
		stale++
		if next.Cmp(sums) != 0 {
			stale = 0
		}
		if stale == 4 {
			break
		}
		sums, next = next, sums
	}
	return sums.Bit(int(c.Target)) == 1
}

// nodeBudget backtracks from the largest item, and says no when 50,000 nodes are used up.
func nodeBudget(c fuzz.Case) bool {
	budget := 50_000
	var search func(items []int64, total, target int64) bool
	search = func(items []int64, total, target int64) bool {
		if target == 0 {
			return true
		}
		if target < 0 || target > total || budget == 0 {
			return false
		}
		budget--
		rest, largest := items[:len(items)-1], items[len(items)-1]
		return search(rest, total-largest, target-largest) || search(rest, total-largest, target)
	}
	return search(ascending(c.Items), sum(c.Items), c.Target)
}

// sumsOf lists the sum of every subset.
func sumsOf(items []int64) []int64 {
	sums := make([]int64, 1, 1<<len(items))
	for _, item := range items {
		for _, s := range sums {
			sums = append(sums, s+item)
		}
	}
	return sums
}

// eightProbes meets in the middle, with a hash table that drops a sum after 8 probes. The
// slot comes from the low bits of a product, so multiples of a power of two crowd together.
func eightProbes(c fuzz.Case) bool {
	const slots, probes = 4096, 8
	var table [slots]int64 // each sum plus one, so that 0 is an empty slot
	find := func(s int64) *int64 {
		for probe := range uint64(probes) {
			slot := &table[(uint64(s)*2654435761+probe)%slots]
			if *slot == 0 || *slot == s+1 {
				return slot
			}
		}
		return new(int64)
	}
	half := len(c.Items) / 2
	for _, s := range sumsOf(c.Items[:half]) {
		*find(s) = s + 1
	}
	return slices.ContainsFunc(sumsOf(c.Items[half:]), func(s int64) bool {
		return s <= c.Target && *find(c.Target - s) != 0
	})
}
