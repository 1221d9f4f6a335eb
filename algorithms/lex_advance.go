package algorithms

import (
	"math/bits"
	"slices"

	"example.com/hiersched/algorithms/internal/price"
)

// A state refines a node of the graph by the jobs of the new level that are on time.
// States are kept in descending lexicographic order: by node, then by count, downwards.
type state struct {
	load  int64 // the least that reaches it
	count int64
	spare int64 // the outlook's latest start for the jobs that count still lacks
	node  int32
}

const stateBytes = 32

// before reports whether a comes before b.
func (a *state) before(b *state) bool {
	return a.node < b.node || a.node == b.node && a.count > b.count
}

// advance runs the dynamic program over the graph's layers and the steps, merged in
// EDD order, and records it in the draft. It reports whether target jobs of the
// level can be on time.
func (s *lexSearch) advance(target int64) (bool, error) {
	if err := s.w.budget.spend(4 * len(s.steps) * bits.Len(uint(len(s.steps)))); err != nil {
		return false, err
	}
	s.outlook.build(s.steps, s.w.total)
	s.draft.reset()
	s.front = append(s.front[:0], state{spare: s.outlook.latest(target)})
	layers, steps := s.graph.layers, s.steps
	at := 0
	for len(s.front) > 0 && (at < len(layers) || len(steps) > 0) {
		if len(steps) == 0 || at < len(layers) && layers[at].place < steps[0].place {
			s.crossLayer(at)
			at++
		} else {
			s.outlook.pass()
			s.crossStep(steps[0], s.graph.entry(at), target)
			steps = steps[1:]
		}
		if err := s.afford(); err != nil {
			return false, err
		}
	}
	if len(s.front) == 0 || s.front[0].count < target {
		return false, nil
	}
	s.draft.end = s.record()
	s.draft.end[0].latest = s.w.total
	return true, nil
}

// wideFront is the number of states above which large groups go to the search by prices.
const wideFront = 1 << 12

// afford charges the budget for the current front, and returns an error if the dynamic program should stop.
func (s *lexSearch) afford() error {
	if err := s.w.budget.spend(2 + 3*len(s.front)); err != nil {
		return err
	}
	if len(s.front) > wideFront && len(s.w.items) <= price.MostRows && slices.ContainsFunc(s.offers, offer.isWide) {
		return errWide
	}
	// The next front may be twice this one, and contracting may copy the whole draft.
	nodes := s.draft.nodes.handed + max(s.draft.nodes.handed, s.graph.nodes.handed)
	return s.w.budget.hold(nodes*nodeBytes + 8*stateBytes*int64(len(s.front)))
}

func (o offer) isWide() bool { return o.copies >= wideGroup }

// record returns nodes for the states of the front, with no edges yet.
func (s *lexSearch) record() []node {
	nodes := s.draft.nodes.take(len(s.front))
	for i := range s.front {
		nodes[i] = node{earliest: s.front[i].load, latest: -1, skip: none, take: none}
	}
	return nodes
}

// A move is a state that skipping or taking leads to.
type move struct {
	state
	from int32
}

// crossLayer follows the edges of one of the graph's layers.
func (s *lexSearch) crossLayer(at int) {
	l, next := &s.graph.layers[at], s.graph.entry(at+1)
	free, load := s.w.room.free(l.place), l.length*l.copies
	s.skips, s.takes = s.skips[:0], s.takes[:0]
	for i, st := range s.front {
		n := &l.nodes[st.node]
		st.node = n.skip
		if st.node != none && st.viable(&next[st.node], free) {
			s.skips = append(s.skips, move{st, int32(i)})
		}
		st.node = n.take
		st.load += load
		if st.node != none && st.viable(&next[st.node], free) {
			s.takes = append(s.takes, move{st, int32(i)})
		}
	}
	s.merge(l.pile, free)
}

// crossStep skips and takes jobs of the new level.
func (s *lexSearch) crossStep(step step, nodes []node, target int64) {
	free, load := s.w.room.free(step.place), step.length*step.copies
	s.skips, s.takes = s.skips[:0], s.takes[:0]
	for i, st := range s.front {
		n := &nodes[st.node]
		if st.count <= step.skipUpTo {
			st.spare = s.outlook.latest(target - st.count)
			if st.viable(n, free) {
				s.skips = append(s.skips, move{st, int32(i)})
			}
		}
		st.count += step.copies
		st.load += load
		if st.count <= step.takeUpTo {
			st.spare = s.outlook.latest(target - st.count)
			if st.viable(n, free) {
				s.takes = append(s.takes, move{st, int32(i)})
			}
		}
	}
	s.merge(step.pile, free)
}

// viable reports whether the state fits, leaves the levels above their optimum, and
// may still reach the target.
func (a *state) viable(n *node, free int64) bool {
	return a.load <= min(free, n.latest) && a.load-n.earliest <= a.spare
}

// merge makes the next front from skips and takes, and adds the layer to the draft.
// It drops a state if one of the same node has a higher count and no more load.
func (s *lexSearch) merge(choice pile, free int64) {
	front, skips, takes := s.front[:0], s.skips, s.takes
	if len(skips)+len(takes) == len(s.front) && (len(skips) == 0 || len(takes) == 0) {
		// Every state does the same, which needs no nodes.
		if len(takes) == 0 {
			choice.copies, takes = 0, skips
		}
		for i := range takes {
			s.front[i] = takes[i].state
		}
		s.draft.layers = append(s.draft.layers, layer{pile: choice, free: free})
		return
	}
	nodes := s.record()
	s.draft.layers = append(s.draft.layers, layer{choice, free, nodes})
	for len(skips)+len(takes) > 0 {
		skip := len(takes) == 0 || len(skips) > 0 && !takes[0].before(&skips[0].state)
		take := len(skips) == 0 || len(takes) > 0 && !skips[0].before(&takes[0].state)
		var st state
		if skip && (!take || skips[0].load < takes[0].load) {
			st = skips[0].state
		} else {
			st = takes[0].state
		}
		number := int32(len(front))
		if number > 0 && front[number-1].node == st.node && front[number-1].load <= st.load {
			number = none
		} else {
			front = append(front, st)
		}
		if skip {
			nodes[skips[0].from].skip, skips = number, skips[1:]
		}
		if take {
			nodes[takes[0].from].take, takes = number, takes[1:]
		}
	}
	s.front = front
}
