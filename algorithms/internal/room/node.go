package room

import "example.com/hiersched/algorithms/internal/reuse"

// A node stands for the feasible choices that lie within its ranges and reach the target.
// It has a tier for each level, from 0.
type node []tier

// A tier is what a node knows of one level.
type tier struct {
	cells       []int64 // the memory of the five slices below, so that one copy clones them
	lo, hi      []int64 // the range of the room at each date
	rise        []int64 // the most by which the room exceeds that at the date before
	least, most []int64 // the range of the copies on time in each row
	summary
}

// tierBytes covers a tier without its cells.
const tierBytes = 256

// A summary caches what has been worked out from a tier, with the versions that it came from.
type summary struct {
	version uint64 // the same in two tiers only if their cells are

	// The versions on which each rule last ran. A rule is skipped until they change.
	tightened, counted, banded inputs

	count      int64   // no choice has more of the level's jobs on time
	goal       int64   // the count for which it was last banded
	fractional float64 // the count if jobs could be split
	width      float64 // of its ranges of room, summed
}

// inputs are the versions of a tier and of the one above, on which every rule depends.
type inputs struct{ own, above uint64 }

func (n node) inputs(l int) inputs { return inputs{n[l].version, n[l-1].version} }

// markChanged records that a tier's cells have changed.
func (s *Search) markChanged(t *tier) {
	s.versions++
	t.version = s.versions
}

// newNode returns a node whose contents are not yet set. Nodes are released in reverse order.
func (s *Search) newNode() node {
	if s.inUse == len(s.pool) {
		s.pool = append(s.pool, nil)
	}
	n := reuse.Sized(s.pool[s.inUse], len(s.levels))
	s.pool[s.inUse] = n
	s.inUse++
	for l := range n {
		t, k, m := &n[l], s.dates, len(s.levels[l].rows)
		t.cells = reuse.Sized(t.cells, 3*k+2*m)
		t.lo, t.hi, t.rise, t.least, t.most = t.cells[:k], t.cells[k:2*k], t.cells[2*k:3*k], t.cells[3*k:3*k+m], t.cells[3*k+m:]
	}
	return n
}

func (s *Search) release(nodes int) { s.inUse -= nodes }

// clone returns a new node that equals n.
func (s *Search) clone(n node) node {
	c := s.newNode()
	s.assign(c, n)
	return c
}

// assign copies tiers, but not the cells of those that are equal already.
func (s *Search) assign(to, from []tier) {
	for l := range from {
		if to[l].version != from[l].version {
			s.spend(2 + copy(to[l].cells, from[l].cells)/32)
		}
		to[l].summary = from[l].summary
	}
}

// totals sums the summaries of an evaluated node.
func (n node) totals() (count int64, fractional, width float64) {
	for l := 1; l < len(n); l++ {
		count, fractional, width = count+n[l].count, fractional+n[l].fractional, width+n[l].width
	}
	return count, fractional, width + 1
}

func (n node) count() int64 {
	count, _, _ := n.totals()
	return count
}

func (n node) width() float64 {
	_, _, width := n.totals()
	return width
}
