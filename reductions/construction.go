package reductions

import (
	"fmt"

	"example.com/hiersched/model"
)

// A Construction turns a subset-sum input into an instance and a threshold. Some
// feasible schedule has at least that many jobs on time exactly when a subset sums
// to the target. Row i of the instance is item i.
type Construction string

const (
	// Paper is the construction of Theorem 4.2, on four levels and with groups of
	// identical jobs. See [SubsetSum.Instance]. Its threshold is T+1.
	Paper Construction = "paper"

	// TwoLevels needs only two levels, one due date and 2n+3 jobs listed singly. With
	// T the target, h = max(T, the sum of the items) + 1 and M = 2h+1, its rows are
	//
	//	id         length    due date      level
	//	a1…an      M + item  (n+1)M + T-1  1
	//	x1…x(n+1)  M         the same      1
	//	b1, b2     h         the same      2
	//
	// A subset sums to T exactly when n+2 jobs can be on time. The proof is in docs/appendix/hardness.md.
	TwoLevels Construction = "two-levels"
)

// Constructions lists the constructions.
func Constructions() []Construction { return []Construction{Paper, TwoLevels} }

// Reduce returns the instance and the threshold, in O(n) time. It is an error if the
// target or an item is not positive, or if the instance would overflow 64-bit ticks.
func (c Construction) Reduce(p SubsetSum) (in model.Instance, onTime int64, err error) {
	switch c {
	case Paper:
		in, err = p.Instance()
		onTime = p.Target + 1
	case TwoLevels:
		in, err = p.twoLevels()
		onTime = int64(len(p.Items)) + 2
	default:
		err = fmt.Errorf("unknown construction %q; use %s or %s", string(c), Paper, TwoLevels)
	}
	if err != nil {
		return model.Instance{}, 0, err
	}
	return in, onTime, nil
}

// proof names the result that a construction rests on.
func (c Construction) proof() string {
	if c == Paper {
		return "Claim 4.3"
	}
	return "the two-level theorem"
}
