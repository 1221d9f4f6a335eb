// Package versus compares a solver with a baseline, which is an older version or the optimum.
// A [Pair] compares the two on one case, and a [Summary] collects the outcomes of a search.
package versus

import (
	"math/big"
	"slices"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/internal/exact"
)

// A Relation says how the new answer to a case compares with the baseline's.
type Relation string

// The relations.
const (
	Same      Relation = "same"       // the answers are identical
	Equal     Relation = "equal"      // they differ, and have the same value
	Better    Relation = "better"     // the new value is better
	Repaired  Relation = "repaired"   // only the baseline failed to give a valid answer
	Worse     Relation = "worse"      // the new value is worse, by a finite ratio
	Unbounded Relation = "unbounded"  // it is worse, and the ratio would divide by zero
	NewFailed Relation = "new-failed" // the new version gave no valid answer
)

// A Side is one version's result on a case.
type Side struct {
	judge.Measured
	Fault *corpus.Finding // why it has no value
	Time  time.Duration   // of the whole request
	Took  time.Duration   // of the call alone, if a driver measured that

	answer problem.Answer
}

// An Outcome is the comparison of the two versions on one case.
type Outcome struct {
	Relation Relation
	Ratio    *big.Rat // above 1 is worse; nil if there is none
	Old, New Side

	// Slowdown is the confirmed ratio of the times, if that was measured and is high enough to report.
	Slowdown float64
}

// relate compares the values of two sides that both have one.
func (p *Pair) relate(c corpus.Case, old, now Side) (Relation, *big.Rat) {
	at := firstDifference(old.Value, now.Value)
	if at < 0 {
		if identical(old, now) {
			return Same, big.NewRat(1, 1)
		}
		return Equal, big.NewRat(1, 1)
	}
	above, below := big.NewInt(now.Value[at]), big.NewInt(old.Value[at])
	if p.OnTimeRatio {
		total := big.NewInt(p.totalAt(c, at))
		above, below = new(big.Int).Sub(total, below), new(big.Int).Sub(total, above)
	}
	var ratio *big.Rat
	if below.Sign() > 0 {
		ratio = new(big.Rat).SetFrac(above, below)
	}
	switch {
	case now.Value[at] < old.Value[at]:
		return Better, ratio
	case ratio == nil:
		return Unbounded, nil
	}
	return Worse, ratio
}

func firstDifference(a, b []int64) int {
	for at := range a {
		if a[at] != b[at] {
			return at
		}
	}
	return -1
}

// identical compares the parts that both answers have. Their values are known to be equal.
func identical(a, b Side) bool {
	both := a.answer.Has & b.answer.Has
	sameOrder := both&problem.Order == 0 || slices.Equal(a.answer.Order, b.answer.Order)
	sameSet := both&problem.OnTime == 0 || slices.Equal(slices.Sorted(slices.Values(a.answer.Rows)), slices.Sorted(slices.Values(b.answer.Rows)))
	return sameOrder && sameSet
}

// totalAt returns the total weight or number of the jobs that one position of a value refers to.
func (p *Pair) totalAt(c corpus.Case, at int) (total int64) {
	switch {
	case p.Problem.Space().Weighted:
		return exact.Sum(c.Weights)
	case !p.Problem.ByLevel():
		return c.Size()
	}
	level := c.Instance.Levels()[at]
	for _, j := range c.Instance.Jobs {
		if j.Level == level {
			total += j.Copies()
		}
	}
	return total
}
