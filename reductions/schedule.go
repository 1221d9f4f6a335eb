package reductions

import (
	"fmt"
	"slices"

	"example.com/hiersched/model"
)

// Schedule is [Construction.Schedule] for [Paper]. It returns the schedule π_yes of
// Claim 4.3, which has Target + len(subset) jobs on time.
func (p SubsetSum) Schedule(subset []int) (model.Schedule, error) { return Paper.Schedule(p, subset) }

// Subset is [Construction.Subset] for [Paper].
func (p SubsetSum) Subset(s model.Schedule) ([]int, error) { return Paper.Subset(p, s) }

// Schedule turns a subset that sums to the target into a feasible schedule that
// reaches the threshold. The subset runs first, in the order given. Then come the
// jobs d of [Paper], or for [TwoLevels] a job x for each item left out and both jobs
// b. The rest are tardy.
//
// An index that is out of range or repeated is an error, and so is another sum. It
// takes O(n) time.
func (c Construction) Schedule(p SubsetSum, subset []int) (model.Schedule, error) {
	in, _, err := c.Reduce(p)
	if err != nil {
		return nil, err
	}
	n := len(p.Items)
	placed := make([]bool, len(in.Jobs))
	var s model.Schedule
	place := func(row int) {
		if !placed[row] {
			s = s.Append(row, in.Jobs[row].Copies())
			placed[row] = true
		}
	}
	for _, i := range subset {
		if i < 0 || i >= n {
			return nil, fmt.Errorf("the subset has index %d, but there are %d items", i, n)
		}
		if placed[i] {
			return nil, fmt.Errorf("the subset repeats index %d", i)
		}
		place(i)
	}
	if sum := p.sum(subset); sum != p.Target {
		return nil, fmt.Errorf("the subset sums to %d, not to the target %d", sum, p.Target)
	}

	last := len(in.Jobs) - 1
	if c == TwoLevels {
		for x := range n - len(subset) {
			place(n + x)
		}
		place(last - 1)
	}
	place(last)
	for row := range in.Jobs {
		place(row)
	}
	return s, nil
}

// Subset reads a subset from a feasible schedule of the instance. If the schedule
// reaches the threshold it returns the items that are on time, ascending, and
// otherwise nil.
//
// It does not test feasibility. If those items do not sum to the target it returns
// an error, since the schedule is then infeasible. It takes O(n log n + len(s)) time.
func (c Construction) Subset(p SubsetSum, s model.Schedule) ([]int, error) {
	in, threshold, err := c.Reduce(p)
	if err != nil {
		return nil, err
	}
	if err := in.ValidateSchedule(s); err != nil {
		return nil, err
	}
	jobs, items := p.onTime(in, s)
	if jobs < threshold {
		return nil, nil
	}
	if sum := p.sum(items); sum != p.Target {
		return nil, fmt.Errorf("%d jobs are on time, but the items among them sum to %d, not to the target %d; by %s the schedule is infeasible", jobs, sum, p.Target, c.proof())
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
