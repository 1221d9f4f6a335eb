package generate

import (
	"cmp"
	"slices"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// arrangeRows puts the rows in random order or, with a chance of orderly percent, in an
// order that is special to a sorting algorithm: by some key they follow a pattern.
func (g *Generator) arrangeRows(orderly int) {
	if !g.Chance(orderly) {
		g.Shuffle(len(g.jobs), func(a, b int) { g.jobs[a], g.jobs[b] = g.jobs[b], g.jobs[a] })
		return
	}
	if g.Chance(20) {
		return // keep the order in which the family made them
	}
	n := len(g.jobs)
	g.rows = g.listRows(g.rows, Pick(g, domain.ByDue, domain.ByDue, domain.ByDue, domain.ByDue, domain.LevelThenDue, domain.ByLevel, byLength))
	var keys []int64
	switch roll := g.IntN(10); {
	case roll < 2 && n <= mostQuicksortKeys:
		keys = g.worstForQuicksort(n)
	case roll < 3:
		keys = g.sortedRuns(n)
	default:
		keys = g.pattern(n, int64(n))
	}
	places := make([]int, n)
	for i := range places {
		places[i] = i
	}
	slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	g.spare = append(g.spare[:0], g.jobs...)
	for rank, place := range places {
		g.jobs[place] = g.spare[g.rows[rank]]
	}
}

func byLength(a, b *model.Job) int { return cmp.Compare(a.P, b.P) }

// sortedRuns returns keys in runs of uneven length, as merge sorts look for.
func (g *Generator) sortedRuns(n int) []int64 {
	keys := make([]int64, n)
	longest, falling, narrow := Pick(g, 4, 16, 64, n), Pick(g, 0, 0, 50, 100), Pick(g, 0, 50)
	for rest := keys; len(rest) > 0; {
		run := rest[:min(g.UpTo(longest), len(rest))]
		from, to := int64(0), int64(4*n)
		if g.Chance(narrow) {
			from = g.Between(0, to)
			to = from + int64(len(run))
		}
		for i := range run {
			run[i] = g.Between(from, to)
		}
		slices.Sort(run)
		if g.Chance(falling) {
			slices.Reverse(run)
		}
		rest = rest[len(run):]
	}
	return keys
}

// mostQuicksortKeys bounds the keys of worstForQuicksort, which takes quadratic time.
const mostQuicksortKeys = 2000

// worstForQuicksort returns keys that drive one of the usual quicksorts to its greatest depth, and so into its
// fallback sort. Following McIlroy (1999), it runs that sort and fixes each key only when it must, making every
// pivot as small as it can be.
func (g *Generator) worstForQuicksort(n int) []int64 {
	keys, a := slices.Repeat([]int64{int64(n)}, n), make([]int, n)
	for i := range a {
		a[i] = i
	}
	var fixed int64
	candidate, flip := 0, g.Chance(30)
	less := func(x, y int) bool {
		if open := int64(n); keys[x] == open && keys[y] == open {
			if x != candidate {
				candidate = y
			}
			keys[candidate] = fixed
			fixed++
		}
		if keys[x] == int64(n) {
			candidate = x
		} else if keys[y] == int64(n) {
			candidate = y
		}
		return keys[x] != keys[y] && keys[x] < keys[y] != flip
	}
	sort := quicksort{pivot: g.IntN(8), scheme: g.IntN(3), upper: g.IntN(2), less: less}
	// What is left open is drawn at random, so that the fallback has work to do.
	for left := Pick(g, 2, n/4, n/2); len(a) > max(left, 3) && fixed < int64(n-left); {
		low, high := sort.split(a)
		a = high
		if len(low) > len(high) {
			a = low
		}
	}
	for i, key := range keys {
		if key == int64(n) {
			keys[i] += g.Between(0, int64(4*n))
		}
		if flip {
			keys[i] = -keys[i]
		}
	}
	return keys
}

// A quicksort is one way to choose a pivot and one to partition about it.
type quicksort struct {
	pivot, scheme, upper int
	less                 func(x, y int) bool
}

// choose returns the place of the pivot: the first, last or middle, or their median,
// which may be found by sorting the three in place.
func (q quicksort) choose(a []int) int {
	three := [3]int{0, (len(a) - 1 + q.upper) / 2, len(a) - 1}
	if q.pivot < 3 {
		return three[q.pivot]
	}
	for _, pair := range [3][2]int{{0, 1}, {1, 2}, {0, 1}} {
		x, y := &three[pair[0]], &three[pair[1]]
		if inPlace := q.pivot >= 5; q.less(a[*y], a[*x]) && inPlace {
			a[*x], a[*y] = a[*y], a[*x]
		} else if q.less(a[*y], a[*x]) {
			*x, *y = *y, *x
		}
	}
	return three[1]
}

// split partitions a into two shorter parts.
func (q quicksort) split(a []int) (low, high []int) {
	at, last := q.choose(a), len(a)-1
	pivot := a[at]
	if q.scheme == 0 { // Lomuto's
		a[at], a[last] = a[last], a[at]
		i := 0
		for k := range last {
			if q.less(a[k], pivot) {
				a[i], a[k] = a[k], a[i]
				i++
			}
		}
		a[i], a[last] = a[last], a[i]
		return a[:i], a[i+1:]
	}
	i, k := 0, last
	if q.scheme == 1 { // Hoare's, with the pivot set aside in front
		a[0], a[at], i = a[at], a[0], 1
	}
	for i <= k {
		for i <= last && q.less(a[i], pivot) {
			i++
		}
		for q.less(pivot, a[k]) {
			k--
		}
		if i <= k {
			a[i], a[k] = a[k], a[i]
			i, k = i+1, k-1
		}
	}
	if q.scheme == 1 {
		a[0], a[k] = a[k], a[0]
		return a[:k], a[k+1:]
	}
	return a[:k+1], a[i:]
}
