package reductions

import (
	"fmt"
	"math/big"

	"example.com/hiersched/model"
)

// twoLevels returns the instance of [TwoLevels].
func (p SubsetSum) twoLevels() (model.Instance, error) {
	if err := p.validateSigns(); err != nil {
		return model.Instance{}, err
	}
	n := int64(len(p.Items))
	sum := p.total()
	// The jobs last (2n+1)M + sum + 2h, which is (4n+4)(h-1) + sum + 6n+5.
	ticks := big.NewInt(p.Target)
	if sum.Cmp(ticks) > 0 {
		ticks.Set(sum)
	}
	ticks.Mul(ticks, big.NewInt(4*n+4)).Add(ticks, sum).Add(ticks, big.NewInt(6*n+5))
	if !fits(ticks) {
		return model.Instance{}, fmt.Errorf("the jobs would last %s ticks, which overflows 64 bits; use a smaller target, or fewer or smaller items", ticks)
	}

	h := max(sum.Int64(), p.Target) + 1
	m := 2*h + 1
	due := (n+1)*m + p.Target - 1
	jobs := make([]model.Job, 0, 2*n+3)
	for i, item := range p.Items {
		jobs = append(jobs, model.Job{ID: fmt.Sprint("a", i+1), P: m + item, D: due, Level: 1})
	}
	for i := range n + 1 {
		jobs = append(jobs, model.Job{ID: fmt.Sprint("x", i+1), P: m, D: due, Level: 1})
	}
	jobs = append(jobs, model.Job{ID: "b1", P: h, D: due, Level: 2}, model.Job{ID: "b2", P: h, D: due, Level: 2})
	return model.Instance{Jobs: jobs}, nil
}
