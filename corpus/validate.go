package corpus

import (
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/model"
)

// validate checks what readers of an entry rely on. It does not judge whether the
// case fails its claim: only a replay can.
func (e Entry) validate() error {
	if e.Claim == "" {
		return errors.New("the entry names no claim")
	}
	if !slices.Contains(Kinds(), e.Finding.Kind) {
		return fmt.Errorf("unknown kind %q; use one of %v", e.Finding.Kind, Kinds())
	}
	in := e.Case.Instance
	if err := in.Validate(); err != nil {
		return err
	}
	rows, err := in.Index()
	if err != nil {
		return err
	}
	if _, known := rows[e.Finding.Job]; !known && e.Finding.Job != "" {
		return fmt.Errorf("the evidence names job %q, which the case does not have", e.Finding.Job)
	}
	if c := e.Finding.Criterion; c != "" {
		if err := c.Validate(); err != nil {
			return err
		}
	}
	return errors.Join(
		validateOrder("order", in, e.Case.Order),
		validateOrder("given", in, e.Finding.Given),
		validateOrder("better", in, e.Finding.Better),
		validateItems(e.Case.Items, e.Case.Target),
	)
}

func validateOrder(key string, in model.Instance, s model.Schedule) error {
	if s == nil {
		return nil
	}
	if err := in.ValidateSchedule(s); err != nil {
		return fmt.Errorf("%q: %w", key, err)
	}
	return nil
}

func validateItems(items []int64, target int64) error {
	if target < 0 || target == 0 && len(items) > 0 {
		return fmt.Errorf("the target is %d; it must be at least 1", target)
	}
	for i, item := range items {
		if item < 1 {
			return fmt.Errorf("item %d is %d; items must be positive", i+1, item)
		}
	}
	return nil
}
