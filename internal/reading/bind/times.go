package bind

import (
	"fmt"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading/columns"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// A timeReader returns the moment in a row, counted from the start of the schedule in the unit
// of the lengths.
type timeReader func(row int) (exact.Number, error)

func (b *Binder) findUnits(l *columns.Layout) (err error) {
	if b.lengthUnit, err = l.Unit(vocab.Length); err != nil {
		return err
	}
	if b.Unit != vocab.NoUnit {
		b.lengthUnit = b.Unit
	}
	b.dueUnit, err = l.Unit(vocab.Due)
	return err
}

// times returns the reader for a column of due dates, starts or finishes.
func (b *Binder) times(l *columns.Layout, role vocab.Role) (timeReader, error) {
	if b.Start != nil && l.Origin != table.FromFixed {
		stamps, err := b.stamps(l, role)
		if err != nil {
			return nil, err
		}
		if stamps != nil {
			return b.dates(l, role, stamps)
		}
	}
	b.warnOfDatesAsFractions(l, role)
	number := func(row int) (exact.Number, error) {
		v, err := l.Parse(row, role)
		if err != nil {
			return v, l.Fault(row, role, err.Error()+b.adviceOnDates(err))
		}
		return v, nil
	}
	factor, err := b.conversion(l, role)
	if _, firstErr := l.Parse(int(l.Data[0]), role); err != nil && columns.IsMoment(firstErr) {
		_, err = number(int(l.Data[0])) // report that the cells are dates, in preference to an error about their unit
	}
	if err != nil || factor == nil {
		return number, err
	}
	return func(row int) (exact.Number, error) {
		v, err := number(row)
		if err != nil {
			return v, err
		}
		return v.Times(*factor), nil
	}, nil
}

// adviceOnDates says what to do about a date or a clock time where a number was wanted.
func (b *Binder) adviceOnDates(err error) string {
	switch {
	case !columns.IsMoment(err):
		return ""
	case b.Start != nil:
		return ", but the first in its column is a plain number; write them all in one way"
	}
	return "; say with --start when the machine starts, or write times as plain numbers counted from then"
}

// conversion returns the factor that brings a column of times to the unit of the lengths, or nil
// if they need none.
func (b *Binder) conversion(l *columns.Layout, role vocab.Role) (*exact.Number, error) {
	if role == vocab.Due && b.DueFactor != nil {
		return b.DueFactor, nil
	}
	to := b.lengthUnit
	from, err := l.Unit(role)
	if err != nil || from == to || from == vocab.NoUnit || to == vocab.NoUnit {
		return nil, err
	}
	fromNum, fromDen := from.Seconds()
	toNum, toDen := to.Seconds()
	switch {
	case fromNum != 0 && toNum != 0:
		advice := ""
		if role == vocab.Due {
			advice = "; --due-factor 1 keeps them as written"
		}
		b.Log.Warn("the %s were converted from %s to %s, the unit of the lengths%s", role.Plural(), from, to, advice)
		return new(exact.Fraction(fromNum*toDen, fromDen*toNum)), nil
	case role == vocab.Due:
		return nil, fmt.Errorf("the lengths are in %s but %s is in %s; say with --due-factor how many %s make one of the %s", to, l.ColumnPlace(role), from, to, from)
	case b.DueFactor != nil && from == b.dueUnit:
		return b.DueFactor, nil
	}
	return nil, fmt.Errorf("the lengths are in %s but %s is in %s; write both in one unit", to, l.ColumnPlace(role), from)
}
