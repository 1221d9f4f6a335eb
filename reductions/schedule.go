package reductions

import (
	"fmt"
	"slices"

	"example.com/hiersched/model"
)

// Schedule returns the schedule π_yes of Claim 4.3 for a subset that sums to the
// target: the subset in the order given, the jobs d, and then the rest, all tardy.
// It is feasible, and has Target + len(subset) jobs on time. An index that is out
// of range or repeated is an error, and so is another sum. It takes O(n) time.
func (p SubsetSum) Schedule(subset []int) (model.Schedule, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	n := len(p.Items)
	chosen := make([]bool, n)
	for _, i := range subset {
		if i < 0 || i >= n {
			return nil, fmt.Errorf("the subset has index %d, but there are %d items", i, n)
		}
		if chosen[i] {
			return nil, fmt.Errorf("the subset repeats index %d", i)
		}
		chosen[i] = true
	}
	if sum := p.sum(subset); sum != p.Target {
		return nil, fmt.Errorf("the subset sums to %d, not to the target %d", sum, p.Target)
	}

	b, c, d := n, n+1, n+2
	s := model.Order(subset...).Append(d, p.Target)
	for i := range n {
		if !chosen[i] {
			s = s.Append(i, 1)
		}
	}
	return s.Append(b, 1).Append(c, p.Target), nil
}

// Subset reads a subset from a feasible schedule of [SubsetSum.Instance]. If more
// than Target jobs are on time it returns the items among them, ascending, and
// otherwise nil.
//
// It does not test feasibility. If those items do not sum to the target it returns
// an error, since by Claim 4.3 the schedule is then infeasible. It takes
// O(n log n + len(s)) time.
func (p SubsetSum) Subset(s model.Schedule) ([]int, error) {
	in, err := p.Instance()
	if err != nil {
		return nil, err
	}
	if err := in.ValidateSchedule(s); err != nil {
		return nil, err
	}
	jobs, items := p.onTime(in, s)
	if jobs <= p.Target {
		return nil, nil
	}
	if sum := p.sum(items); sum != p.Target {
		return nil, fmt.Errorf("%d jobs are on time, but the items among them sum to %d, not to the target %d; by Claim 4.3 the schedule is infeasible", jobs, sum, p.Target)
	}
	return items, nil
}

// onTime returns how many jobs a valid schedule has on time, and which items.
func (p SubsetSum) onTime(in model.Instance, s model.Schedule) (jobs int64, items []int) {
	for slot := range in.Timeline(s) {
		jobs += slot.Count - slot.Tardy
		if slot.Job < len(p.Items) && slot.Tardy == 0 {
			items = append(items, slot.Job)
		}
	}
	slices.Sort(items)
	return jobs, items
}

// sum adds up distinct items, which cannot overflow once p is valid.
func (p SubsetSum) sum(subset []int) int64 {
	var sum int64
	for _, i := range subset {
		sum += p.Items[i]
	}
	return sum
}
