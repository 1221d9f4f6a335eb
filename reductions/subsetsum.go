// Package reductions turns subset-sum into scheduling, and a schedule back into a
// subset. [Paper] does so as in Theorem 4.2 of Sinai and Tamir (FedCSIS 2021, DOI
// 10.15439/2021F36), and [TwoLevels] on two levels with jobs listed singly.
// It also solves subset-sum directly, so that the two answers can be compared.
package reductions

import (
	"fmt"
	"math"
	"math/big"

	"example.com/hiersched/model"
)

// SubsetSum asks whether some of the items sum to the target. A subset is given
// as indexes into Items.
type SubsetSum struct {
	Items  []int64
	Target int64
}

// Validate checks that the target and the items are positive, and that
// [SubsetSum.Instance] fits in 64-bit ticks: Target × (Target + 3 + the sum of the
// items) must be less than 2^63-1.
func (p SubsetSum) Validate() error {
	if err := p.validateSigns(); err != nil {
		return err
	}
	// Jobs b, c and d last 2, Target and 1 units, and a unit has Target ticks.
	ticks, target := p.total(), big.NewInt(p.Target)
	ticks.Add(ticks, target).Add(ticks, big.NewInt(3)).Mul(ticks, target)
	if !fits(ticks) {
		return fmt.Errorf("the jobs would last %s ticks of 1/%d, which overflows 64 bits; use a smaller target or smaller items", ticks, p.Target)
	}
	return nil
}

// total returns the sum of all the items.
func (p SubsetSum) total() *big.Int {
	var sum, term big.Int
	for _, item := range p.Items {
		sum.Add(&sum, term.SetInt64(item))
	}
	return &sum
}

// fits reports whether an instance may have this total length.
func fits(ticks *big.Int) bool { return ticks.IsInt64() && ticks.Int64() < math.MaxInt64 }

func (p SubsetSum) validateSigns() error {
	if p.Target < 1 {
		return fmt.Errorf("the target is %d; it must be at least 1", p.Target)
	}
	for i, item := range p.Items {
		if item < 1 {
			return fmt.Errorf("item %d is %d; items must be positive", i+1, item)
		}
	}
	return nil
}

// Instance returns the instance of Theorem 4.2. With T the target, its rows are
//
//	id      length  due date  level  count
//	a1…an   item    T         1      1
//	b       2       T+1       2      1
//	c       1       T         3      T
//	d       1/T     T+1       4      T
//
// and its Scale is T, which makes every time exact. Row i is item i. By Claim 4.3
// a feasible schedule has more than T jobs on time exactly when a subset sums to T.
// It takes O(n) time whatever the target. Its errors are those of [SubsetSum.Validate].
func (p SubsetSum) Instance() (model.Instance, error) {
	if err := p.Validate(); err != nil {
		return model.Instance{}, err
	}
	t, unit := p.Target, p.Target
	var jobs []model.Job
	for i, item := range p.Items {
		jobs = append(jobs, model.Job{ID: fmt.Sprint("a", i+1), P: item * unit, D: t * unit, Level: 1})
	}
	jobs = append(jobs,
		model.Job{ID: "b", P: 2 * unit, D: (t + 1) * unit, Level: 2},
		model.Job{ID: "c", P: unit, D: t * unit, Level: 3, Count: t},
		model.Job{ID: "d", P: 1, D: (t + 1) * unit, Level: 4, Count: t},
	)
	return model.Instance{Jobs: jobs, Scale: unit}, nil
}
