package domain

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// Adopt brings a case from outside into the form that the domain takes: in ticks, with
// its groups listed singly, and for schedules in row order unless it has another. The
// error says what is not in the domain.
func (b *Bounds) Adopt(c corpus.Case) (corpus.Case, error) {
	switch b.Input {
	case SubsetSums:
		if c, ok := SubsetSum(c.Items, c.Target); ok {
			return c, nil
		}
		return c, errors.New("it takes positive items and a positive target")
	case Items:
		if c = (corpus.Case{Items: slices.Clone(c.Items), Target: c.Target}); !b.Contains(c) {
			return c, fmt.Errorf("it takes a positive target and 1 to %d items from 1 to %d", b.MaxJobs, b.MaxLength)
		}
		return c, nil
	default:
	}
	if err := cmp.Or(c.Instance.Validate(), b.stray(c)); err != nil {
		return c, err
	}
	own := corpus.Case{Instance: model.Instance{Jobs: slices.Clone(c.Instance.Jobs)}}
	for row := 0; b.Input == Weighted && row < len(c.Weights); row++ {
		own.Weights = append(own.Weights, slices.Repeat(c.Weights[row:row+1], int(c.Instance.Jobs[row].Copies()))...)
	}
	if b.Input == Schedules && c.Order == nil {
		own.Order = c.Instance.RowOrder()
	} else if b.Input == Schedules {
		own.Order = slices.Clone(c.Order)
		if err := c.Instance.ValidateSchedule(c.Order); err != nil {
			return c, err
		}
	}
	if !b.Groups {
		own.Instance, own.Order = own.Instance.Listed(own.Order)
	}
	if !b.Contains(own) {
		return c, fmt.Errorf("its times and weights, and their sums, must stay within %d", b.MaxTime)
	}
	return own, nil
}

// stray names the first number of a valid instance that is out of bounds.
func (b *Bounds) stray(c corpus.Case) error {
	in := c.Instance
	if n := in.Size(); n < 1 || n > int64(b.MaxJobs) {
		return fmt.Errorf("it has %d jobs, and may have 1 to %d", n, b.MaxJobs)
	} else if b.Input == Weighted && len(c.Weights) != len(in.Jobs) {
		return errors.New("it needs a weight for each job")
	}
	for row, j := range in.Jobs {
		weight := int64(1)
		if b.Input == Weighted {
			weight = c.Weights[row]
		}
		for _, n := range []struct {
			name              string
			value, from, upTo int64
		}{{"length", j.P, 1, b.MaxLength}, {"due date", j.D, b.FirstDueOf(j), b.LastDue}, {"level", int64(j.Level), 1, int64(b.MaxLevels)}, {"weight", weight, 0, b.Heaviest()}} {
			if n.value < n.from || n.value > n.upTo {
				return fmt.Errorf("job %q has the %s %d, where the limits and the solver's input allow %d to %d", in.ID(row), n.name, n.value, n.from, n.upTo)
			}
		}
	}
	return nil
}
