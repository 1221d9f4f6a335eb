package price

import (
	"container/heap"
	"math"
	"slices"
)

// A split divides the range of a quantity into the values up to one, and those above it.
type split struct {
	quantity int
	at       int64
}

// A half is one side of a split.
type half struct {
	split
	upper bool
}

func (r *ranges) apply(h half) {
	if h.upper {
		r.lo[h.quantity] = max(r.lo[h.quantity], h.at+1)
	} else {
		r.hi[h.quantity] = min(r.hi[h.quantity], h.at)
	}
}

// A branch is an edge of the search tree. A node is the root with every half on its path applied.
type branch struct {
	half
	parent int // an index into Search.branches, or none
}

// An openNode is waiting for its visit.
type openNode struct {
	bound    int64   // proved
	estimate float64 // of the objective, less the bound
	branch   int
}

// A queue is a heap with the highest estimate on top, and of those the latest node.
type queue []openNode

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q queue) Less(i, j int) bool {
	lead := float64(q[i].bound-q[j].bound) + q[i].estimate - q[j].estimate
	return lead > 1e-9 || lead > -1e-9 && q[i].branch > q[j].branch
}
func (q *queue) Push(node any) { *q = append(*q, node.(openNode)) }
func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// listSplits lists splits that exclude the relaxation's point from the node. It lists none only if every row is
// fixed.
func (s *Search) listSplits() {
	s.splits = s.splits[:0]
	s.sumPoint()
	// A largest set leaves every tardy job blocked, so blocking needs no splits on the last
	// level, or on any level of a lexicographic optimum.
	for level := 0; level < s.levels-1 && s.firstCounted == 0; level++ {
		s.listBlockingSplits(level)
	}
	if len(s.splits) > 0 {
		return
	}
	for q, offset := range s.point[:len(s.counts)] {
		if math.Abs(offset-math.Round(offset)) > 2*tolerance {
			s.addSplit(q, roundDown(s.origin[q], offset, s.node.lo[q], s.node.hi[q]))
		}
	}
	// Only rounding errors lead here. Halving a range makes sure that the search ends.
	for j := 0; j < s.rows && len(s.splits) == 0; j++ {
		s.addSplit(j, s.node.lo[j]+(s.node.hi[j]-s.node.lo[j])/2)
	}
}

// listBlockingSplits adds a split for each row of a level that has tardy jobs at the point,
// and enough room for one more.
func (s *Search) listBlockingSplits(level int) {
	r, slacks := s.node, s.slacks[:0]
	for date := range s.dates {
		q := s.slack(level, date)
		slacks = append(slacks, float64(s.origin[q])+s.point[q])
	}
	s.slacks = slacks
	start, end := s.problem.Level(level)
	s.meter.Spend((1 + end - start) * s.dates / 8)
	for j := start; j < end; j++ {
		row := s.problem.Rows[j]
		due := int(row.Date)
		isWhole := s.point[j] > float64(row.Copies-s.origin[j])-tolerance
		if isWhole || slices.Min(slacks[due:]) < float64(row.Length-1)+1e-3 {
			continue
		}
		room := s.roomAt(level, due)
		if r.hi[room] >= row.Length {
			s.addSplit(room, row.Length-1)
			continue
		}
		// The room must be low, so some slack from this date on must be. Ask about the lowest
		// of those that can be.
		lowest := none
		for date := due; date < s.dates; date++ {
			if r.lo[s.slack(level, date)] <= r.hi[room] && (lowest == none || slacks[date] < slacks[lowest]) {
				lowest = date
			}
		}
		s.addSplit(s.slack(level, lowest), r.hi[room]) // narrow has made sure that there is one
	}
}

// addSplit lists a split, unless one of its halves is empty or it is listed already.
func (s *Search) addSplit(quantity int, at int64) {
	added := split{quantity, at}
	if s.node.lo[quantity] <= at && at < s.node.hi[quantity] && !slices.Contains(s.splits, added) {
		s.splits = append(s.splits, added)
	}
}

// branch tries both halves of each split, which is known as strong branching. It chooses the split that maximizes
// the product of the two decreases in the estimate, and queues its halves.
func (s *Search) branch(parent openNode, estimate float64) {
	const closedFall = 1e30 // for a half that cannot beat the best choice
	var best split
	var bestEstimates [2]float64
	var bestClosed [2]bool
	bestScore := math.Inf(-1)
	s.savedBasis.assign(&s.basis)
	for i, candidate := range s.splits {
		var estimates [2]float64
		var closed [2]bool
		score := 1.0
		for side := range 2 {
			estimates[side], closed[side] = s.try(half{candidate, side == 1})
			if closed[side] {
				score *= closedFall
			} else if fall := estimate - estimates[side]; fall > 1e-6 {
				score *= fall
			} else {
				score *= 1e-6
			}
		}
		if i == 0 || score > bestScore {
			best, bestScore, bestEstimates, bestClosed = candidate, score, estimates, closed
		}
		if closed[0] && closed[1] || s.meter.Err != nil {
			break
		}
	}
	for side, closed := range bestClosed {
		if !closed {
			s.branches = append(s.branches, branch{half{best, side == 1}, parent.branch})
			belowBound := bestEstimates[side] - float64(parent.bound-s.originCount())
			heap.Push(&s.queue, openNode{parent.bound, belowBound, len(s.branches) - 1})
		}
	}
}

// try relaxes one half of the node, from the node's own basis. It returns the estimate, and
// whether it has proved that the half cannot beat the best choice.
func (s *Search) try(h half) (estimate float64, closed bool) {
	s.trial.assign(s.node)
	s.trial.apply(h)
	if !s.narrow(s.trial) {
		return math.Inf(-1), true
	}
	s.basis.assign(&s.savedBasis)
	s.meter.Spend(s.rows * s.rows / 64)
	estimate, conflict := s.relax(s.trial)
	return estimate, !s.promises(estimate) && s.certify(s.trial, conflict, estimate) <= s.progress.Best
}
