// Package bind is the third stage of reading. It turns the cells of a table, whatever format
// they came from, into jobs or into a schedule.
package bind

import (
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading/columns"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
	"example.com/hiersched/model"
)

// Options say how cells become jobs.
type Options struct {
	Instance  int           // (--instance) picks one instance, from 1
	Levels    int           // (--levels) derives so many levels from the weights
	Weighted  bool          // keep the weights, and put all jobs in one level
	Unit      vocab.Unit    // (--unit) of the lengths
	DueFactor *exact.Number // (--due-factor) multiplies the due dates; nil for none
	Start     *Start        // (--start) is the moment that dates count from; nil for none
	Exact     bool          // refuse decimals that are too fine for 64-bit ticks, and do not round them
}

// An Entry is one instance of a file. Package jobfile documents the fields.
type Entry struct {
	Instance    model.Instance
	Order       model.Schedule
	Number      int
	Starts      []int64
	Weights     []int64
	WeightScale int64
}

// ErrInexact matches the errors for times that do not fit 64-bit ticks.
var ErrInexact = errors.New("the times do not fit 64-bit ticks")

// An inexactError keeps the wording of an error, and makes it match ErrInexact.
type inexactError struct{ error }

func (inexactError) Is(target error) bool { return target == ErrInexact }

// A Binder collects the instances of one file.
type Binder struct {
	Options
	Log *message.Log

	Entries   []Entry
	Instances int  // seen so far, whether or not --instance picked them
	UsedStart bool // some times were dates

	jobs                int          // in all entries
	renamed             map[int]bool // by number, the instances whose ids had to be made distinct
	lengthUnit, dueUnit vocab.Unit   // of the last table of jobs
}

// WantsNext reports whether the next instance is to be read.
func (b *Binder) WantsNext() bool { return b.Instance == 0 || b.Instance == b.Instances+1 }

// Jobs reads the instances of a table. Their schedule comes from its columns, or from the statements. The Finder
// analyses any statement that is itself a table.
func (b *Binder) Jobs(l *columns.Layout, statements []source.Statement, finder columns.Finder) error {
	if err := b.findUnits(l); err != nil {
		return err
	}
	due, err := b.times(l, vocab.Due)
	if err != nil {
		return err
	}
	scheduled, err := b.scheduleColumns(l)
	if err != nil {
		return err
	}
	for _, rows := range l.Instances {
		wanted := b.WantsNext()
		b.Instances++
		if !wanted {
			continue
		}
		e, err := b.entry(l, rows, due)
		if err != nil {
			return err
		}
		s := b.newSchedule(&e)
		if err := s.applyAll(slices.Concat(statements, l.Remarks), finder); err != nil {
			return err
		}
		if l.StatesSchedule() {
			if err := s.applyColumns(scheduled, rows, e.Instance.RowOrder()); err != nil {
				return err
			}
		}
		b.jobs += len(rows)
		if b.jobs > table.MaxRows {
			return table.ErrRows
		}
		b.Entries = append(b.Entries, e)
	}
	return nil
}

// entry reads a job from each row, with its level or weight.
func (b *Binder) entry(l *columns.Layout, rows []int32, due timeReader) (e Entry, err error) {
	e.Number = b.Instances
	if e.Instance, err = b.instance(l, rows, due); err != nil {
		return e, err
	}
	switch {
	case b.Weighted || b.Levels > 0:
		err = b.weigh(&e, l, rows)
	case l.Has(vocab.Level):
		err = b.setLevels(e.Instance.Jobs, l, rows)
	}
	if err != nil {
		return e, err
	}
	b.warnOfCodedDates(l, e.Instance)
	if b.makeIDsDistinct(e.Instance.Jobs) {
		if b.renamed == nil {
			b.renamed = map[int]bool{}
		}
		b.renamed[e.Number] = true
	}
	return e, nil
}

// instance reads the times and counts of some rows. The ids may still be empty or repeated.
func (b *Binder) instance(l *columns.Layout, rows []int32, due timeReader) (model.Instance, error) {
	jobs := exact.NewBuilder(len(rows))
	for _, r := range rows {
		row := int(r)
		p, err := l.Value(row, vocab.Length)
		if err != nil {
			return model.Instance{}, err
		}
		if p.Sign() <= 0 {
			return model.Instance{}, l.Fault(row, vocab.Length, "must be positive")
		}
		d, err := due(row)
		if err != nil {
			return model.Instance{}, err
		}
		count, err := copies(l, row)
		if err != nil {
			return model.Instance{}, err
		}
		jobs.Add(model.Job{ID: l.ID(row), Level: 1, Count: count}, p, d)
	}
	in, err := jobs.Instance()
	if err != nil && !b.Exact {
		var places int
		if in, places, err = jobs.Rounded(); err == nil {
			b.Log.Warn("the times are too fine for 64-bit ticks, so decimals were rounded to %d places", places)
		}
	}
	// Each job is valid by itself, so the only possible error is that the times overflow.
	if fault, ok := errors.AsType[*model.JobError](err); ok {
		err = inexactError{fmt.Errorf("%s: %s", l.RowPlace(int(rows[fault.Row])), fault.Reason)}
	}
	return in, err
}

// copies returns the Count of a row, which is 0 for a single job.
func copies(l *columns.Layout, row int) (int64, error) {
	if l.Cell(row, vocab.Count) == "" {
		return 0, nil
	}
	v, err := l.Value(row, vocab.Count)
	if err != nil {
		return 0, err
	}
	count, whole := v.Int64()
	switch {
	case !whole || count < 1:
		return 0, l.Fault(row, vocab.Count, "must be a positive whole number that fits 64 bits")
	case count == 1:
		return 0, nil
	}
	return count, nil
}
