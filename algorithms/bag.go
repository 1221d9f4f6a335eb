package algorithms

import (
	"math/bits"
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
)

// A bag is a multiset of lengths drawn from a known list. Each operation takes
// logarithmic time.
type bag struct {
	lengths []int64 // ascending and distinct
	tree    []tally // Fenwick sums over them, from 1
	all     tally
}

type tally struct{ count, sum int64 }

// prepare empties the bag, and makes it ready for whatever is in lengths.
func (b *bag) prepare() {
	slices.Sort(b.lengths)
	b.lengths = slices.Compact(b.lengths)
	b.empty()
}

func (b *bag) empty() { b.tree, b.all = reuse.Zeroed(b.tree, len(b.lengths)+1), tally{} }

// add puts copies in, or takes them out if copies is negative.
func (b *bag) add(length, copies int64) {
	i, _ := slices.BinarySearch(b.lengths, length)
	for i++; i < len(b.tree); i += i & -i {
		b.tree[i].count += copies
		b.tree[i].sum += copies * length
	}
	b.all.count += copies
	b.all.sum += copies * length
}

// shorter counts the members below a length.
func (b *bag) shorter(length int64) (count int64) {
	for i, _ := slices.BinarySearch(b.lengths, length); i > 0; i &= i - 1 {
		count += b.tree[i].count
	}
	return count
}

// shortest returns the total of the k shortest members, the length of the k-th, and
// how many are shorter than that. k must be from 1 to the number of members.
func (b *bag) shortest(k int64) (total, length, shorter int64) {
	i := 0
	for step := 1 << bits.Len(uint(len(b.lengths))); step > 0; step /= 2 {
		if next := i + step; next < len(b.tree) && shorter+b.tree[next].count < k {
			i, shorter, total = next, shorter+b.tree[next].count, total+b.tree[next].sum
		}
	}
	return total + (k-shorter)*b.lengths[i], b.lengths[i], shorter
}

// trim drops the longest members until the total is at most limit, which must not
// be negative.
func (b *bag) trim(limit int64) {
	for b.all.sum > limit {
		_, length, shorter := b.shortest(b.all.count)
		b.add(length, -min(b.all.count-shorter, (b.all.sum-limit-1)/length+1))
	}
}
