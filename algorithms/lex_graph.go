package algorithms

import (
	"math"
	"slices"
)

// A graph holds open choices in EDD order, one layer each. A node stands for a
// vector of on-time counts so far, which is never stored: the nodes of a layer are
// in descending lexicographic order of it. Every path ends at the same vector.
type graph struct {
	layers []layer
	end    []node // what the last layer leads to
	nodes  arena
}

type layer struct {
	pile
	free  int64  // the room's idle time at the place, when the layer was built
	nodes []node // before the choice; in a draft, nil if every path takes the copies
}

// A node's loads count only the open choices before it.
type node struct {
	earliest   int64 // the least load that reaches it
	latest     int64 // the most load from which the end can be reached; negative if none
	skip, take int32 // nodes of the next layer, or none
}

const (
	none      = -1
	nodeBytes = 24
)

func (g *graph) reset() {
	g.layers = g.layers[:0]
	g.nodes.reset()
}

// entry returns the nodes before a layer, or the end.
func (g *graph) entry(at int) []node {
	if at == len(g.layers) {
		return g.end
	}
	return g.layers[at].nodes
}

// window returns the least load at any of the nodes, and the most that other jobs
// could add to it at any one.
func window(nodes []node) (earliest, widest int64) {
	earliest = math.MaxInt64
	for _, n := range nodes {
		earliest, widest = min(earliest, n.earliest), max(widest, n.latest-n.earliest)
	}
	return earliest, widest
}

// prune works out latest, and cuts the edges that cannot reach the end.
func (g *graph) prune() {
	next := g.end
	limit, between := int64(math.MaxInt64), int64(0) // of the layers without nodes, up to next
	for _, l := range slices.Backward(g.layers) {
		limit = min(limit, l.free)
		if l.nodes == nil {
			limit, between = limit-l.length*l.copies, between+l.length*l.copies
			continue
		}
		follow := func(n *node, edge *int32, load int64) {
			if *edge == none {
				return
			}
			if latest := min(limit, next[*edge].latest-between); latest >= n.earliest+load {
				n.latest = max(n.latest, latest-load)
			} else {
				*edge = none
			}
		}
		for i := range l.nodes {
			n := &l.nodes[i]
			follow(n, &n.skip, 0)
			follow(n, &n.take, l.length*l.copies)
		}
		next, limit, between = l.nodes, math.MaxInt64, 0
	}
}

// contract replaces the graph by the live part of the pruned draft. A layer whose
// edges all agree maps its nodes one to one, in order, so it is settled and dropped.
func (s *lexSearch) contract() {
	g, draft := &s.graph, &s.draft
	g.reset()
	var settled int64
	for at, l := range draft.layers {
		live, skips, takes := 0, false, l.nodes == nil
		for _, n := range l.nodes {
			if n.latest >= 0 {
				live, skips, takes = live+1, skips || n.skip != none, takes || n.take != none
			}
		}
		if !takes {
			continue
		}
		if !skips {
			s.choose(l.place, l.copies)
			settled += l.length * l.copies
			continue
		}
		for at++; len(draft.entry(at)) == 0; {
			at++
		}
		renumber := s.w.places[:0]
		renumber = append(renumber, none) // shifted by one, so that none maps to none
		var number int32
		for _, n := range draft.entry(at) {
			renumber = append(renumber, number)
			if n.latest >= 0 {
				number++
			}
		}
		s.w.places = renumber
		kept := g.nodes.take(live)[:0]
		for _, n := range l.nodes {
			if n.latest >= 0 {
				kept = append(kept, node{n.earliest - settled, n.latest - settled, renumber[n.skip+1], renumber[n.take+1]})
			}
		}
		g.layers = append(g.layers, layer{pile: l.pile, nodes: kept})
	}
	g.end = g.nodes.take(1)
	g.end[0] = node{earliest: draft.end[0].earliest - settled, latest: s.w.total}
}

// walk follows one path through the graph, adding what it takes to chosen.
func (s *lexSearch) walk() {
	var at int32
	var load int64
	for i, l := range s.graph.layers {
		n, more := l.nodes[at], load+l.length*l.copies
		at = n.skip
		if n.take != none && more <= min(s.w.room.free(l.place), s.graph.entry(i + 1)[n.take].latest) {
			at, load = n.take, more
			s.chosen[l.place] += l.copies
		}
	}
}

// An arena hands out slices of nodes from blocks that it keeps for reuse.
type arena struct {
	blocks   [][]node
	at, used int
	held     int   // nodes in all blocks
	handed   int64 // nodes in use
}

func (a *arena) reset() { a.at, a.used, a.handed = 0, 0, 0 }

func (a *arena) take(n int) []node {
	for ; ; a.at, a.used = a.at+1, 0 {
		if a.at == len(a.blocks) {
			size := max(n, min(a.held+64, 1<<18))
			a.blocks, a.held = append(a.blocks, make([]node, size)), a.held+size
		}
		if block := a.blocks[a.at][a.used:]; n <= len(block) {
			a.used, a.handed = a.used+n, a.handed+int64(n)
			return block[:n:n]
		}
	}
}
