package oracle

import (
	"fmt"

	"example.com/hiersched/model"
)

// MaxListed is the most jobs, copies included, that [Confirm], [Fast.Check] and
// [Fast.CanGain] take.
const MaxListed = 100_000

// Confirm checks evidence against the definitions, with no search: it returns nil
// exactly when a job in the row v.Job gains by going from s to v.Witness and no job
// of its own or a more dominant level is harmed.
func Confirm(in model.Instance, s model.Schedule, c model.Criterion, v model.Violation) error {
	return new(Fast).Confirm(in, s, c, v)
}

// Confirm is like the function [Confirm], but reuses f's memory.
func (f *Fast) Confirm(in model.Instance, s model.Schedule, c model.Criterion, v model.Violation) error {
	if err := validateListed(in, s, c); err != nil {
		return err
	}
	if err := in.ValidateSchedule(v.Witness); err != nil {
		return fmt.Errorf("the witness is not a schedule: %w", err)
	}
	if err := validateRow(in, v.Job); err != nil {
		return err
	}
	j := &f.judge
	j.number(in, c)
	f.order = appendRows(f.order[:0], s)
	f.before = append(f.before[:0], j.outcome(f.order)...)
	f.order = appendRows(f.order[:0], v.Witness)
	now, other := f.before, j.outcome(f.order)
	for i, row := range j.row {
		if row == v.Job && j.gains(i, now, other) {
			return nil
		}
	}
	return fmt.Errorf("in the witness, job %q gains nothing, or a job of its own or a more dominant level is harmed", in.ID(v.Job))
}

func validateListed(in model.Instance, s model.Schedule, c model.Criterion) error {
	if err := validate(in, c); err != nil {
		return err
	}
	if n := in.Size(); n > MaxListed {
		return fmt.Errorf("%w: the oracle lists at most %d jobs, and this instance has %d", model.ErrUndecided, MaxListed, n)
	}
	return in.ValidateSchedule(s)
}

func validateRow(in model.Instance, row int) error {
	if row < 0 || row >= len(in.Jobs) {
		return fmt.Errorf("the job has index %d, but the instance has %d rows", row, len(in.Jobs))
	}
	return nil
}
