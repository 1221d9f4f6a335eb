package fuzz

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

// A distrust holds the first error met while shrinking or confirming, which makes
// the search end with that error.
type distrust struct {
	mutex sync.Mutex
	err   error
}

// note keeps an error, unless it is only a limit or the context's own.
func (d *distrust) note(ctx context.Context, err error) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.err == nil && ctx.Err() == nil && !errors.Is(err, model.ErrUndecided) {
		d.err = err
	}
}

func (d *distrust) get() error {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return d.err
}

// checkEvidence holds a finding against a subject to the definitions. It tells a
// subject that answers differently each time from a judge that does.
func checkEvidence(ctx context.Context, e corpus.Entry) error {
	in, f := e.Case.Instance, e.Finding
	var err error
	switch {
	case f.Job != "":
		rows, _ := in.Index()
		err = oracle.Confirm(in, f.Given, f.Criterion, model.Violation{Job: rows[f.Job], Witness: f.Better})
	case f.Given != nil && in.Size() <= strictJobs:
		feasible := f.Given
		if f.Better != nil {
			feasible = f.Better
		}
		var v *model.Violation
		if v, err = oracle.Check(ctx, in, feasible, f.Criterion); v != nil {
			err = fmt.Errorf("%v was taken to be feasible", feasible)
		}
	}
	if err != nil {
		return fmt.Errorf("%w: %v: %w", errJudge, in.Jobs, err)
	}
	return nil
}
