package corpus

import (
	"encoding/json"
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
	if err := e.Case.validate(); err != nil {
		return err
	}
	for i, c := range e.Earlier {
		if err := c.validate(); err != nil {
			return fmt.Errorf(`case %d of "history": %w`, i+1, err)
		}
	}
	for _, need := range e.Needs {
		if known := []Need{Beyond32Bits, DueBelow1, DueBelowLength, History}; !slices.Contains(known, need) {
			return fmt.Errorf("unknown need %q; use one of %v", need, known)
		}
	}
	if s := e.Origin.Solver; s != "" && (s[0] != '{' || !json.Valid([]byte(s))) {
		return errors.New(`"solver" must be a JSON object`)
	}
	in := e.Case.Instance
	rows, _ := in.Index()
	if _, known := rows[e.Finding.Job]; !known && e.Finding.Job != "" {
		return fmt.Errorf("the evidence names job %q, which the case does not have", e.Finding.Job)
	}
	if c := e.Finding.Criterion; c != "" {
		if err := c.Validate(); err != nil {
			return err
		}
	}
	return errors.Join(validateOrder("given", in, e.Finding.Given), validateOrder("better", in, e.Finding.Better))
}

func (c Case) validate() error {
	in := c.Instance
	if err := in.Validate(); err != nil {
		return err
	}
	if _, err := in.Index(); err != nil {
		return err
	}
	if len(c.Weights) > 0 && (len(c.Weights) != len(in.Jobs) || slices.Min(c.Weights) < 0) {
		return fmt.Errorf("the %d rows need a weight each, and none may be negative", len(in.Jobs))
	}
	return errors.Join(validateOrder("order", in, c.Order), validateItems(c.Items, c.Target))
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
	if target < 0 {
		return fmt.Errorf("the target is %d; it must be at least 1, or absent for a problem that has none", target)
	}
	for i, item := range items {
		if item < 1 {
			return fmt.Errorf("item %d is %d; items must be positive", i+1, item)
		}
	}
	return nil
}
