package oracle

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"example.com/hiersched/model"
)

// The limits of enumeration. The copies in one row are not permuted among
// themselves, so MaxOrders admits 9 different jobs, and more where rows have
// counts. Past a limit, the error wraps [model.ErrUndecided].
const (
	MaxOrders = 1_000_000
	MaxJobs   = 64
)

// newJudge validates the input, and refuses an instance past the limits.
func newJudge(in model.Instance, c model.Criterion) (judge, error) {
	if err := validate(in, c); err != nil {
		return judge{}, err
	}
	if n := in.Size(); n > MaxJobs {
		return judge{}, fmt.Errorf("%w: the oracle takes at most %d jobs, and this instance has %d", model.ErrUndecided, MaxJobs, n)
	}
	var j judge
	j.number(in, c)
	count := 1 // the multinomial coefficient, one job at a time
	for job, row := range j.row {
		count = count * (job + 1) / (job - j.first[row] + 1)
		if count > MaxOrders {
			return judge{}, fmt.Errorf("%w: the oracle enumerates at most %d orders (9 different jobs), and these %d jobs have more",
				model.ErrUndecided, MaxOrders, len(j.row))
		}
	}
	return j, nil
}

func validate(in model.Instance, c model.Criterion) error {
	if err := c.Validate(); err != nil {
		return err
	}
	return in.Validate()
}

// number gives each job of the instance a number.
func (j *judge) number(in model.Instance, c model.Criterion) {
	j.in, j.criterion, j.first, j.row = in, c, j.first[:0], j.row[:0]
	for row, job := range in.Jobs {
		j.first = append(j.first, len(j.row))
		for range job.Copies() {
			j.row = append(j.row, row)
		}
	}
	j.pays = append(j.pays[:0], make(outcome, len(j.row))...)
	j.next = append(j.next[:0], j.first...)
}

func stopped(ctx context.Context) error {
	return fmt.Errorf("%w: the oracle was stopped: %w", model.ErrUndecided, ctx.Err())
}

// orders yields each distinct permutation of an ascending list, in lexicographic
// order. The slice is reused.
func orders(ascending []int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		order := slices.Clone(ascending)
		for yield(order) {
			i := len(order) - 2
			for i >= 0 && order[i] >= order[i+1] {
				i--
			}
			if i < 0 {
				return
			}
			k := len(order) - 1
			for order[k] <= order[i] {
				k--
			}
			order[i], order[k] = order[k], order[i]
			slices.Reverse(order[i+1:])
		}
	}
}

// appendRows appends the row of each job of a schedule.
func appendRows(order []int, s model.Schedule) []int {
	for _, r := range s {
		for range r.Copies() {
			order = append(order, r.Job)
		}
	}
	return order
}

// schedule is the inverse of appendRows.
func schedule(order []int) model.Schedule {
	s := make(model.Schedule, 0, len(order))
	for _, row := range order {
		s = s.Append(row, 1)
	}
	return s
}
