package jobfile

import (
	"errors"
	"fmt"

	"example.com/hiersched/internal/exact"
)

// A timeReader returns the moment in a row, counted from the start of the schedule in
// the unit of the lengths.
type timeReader func(row int) (exact.Number, error)

// times returns the reader for a column of due dates, starts or finishes.
func (rd *reader) times(n *notation, rows []int32, r role) (timeReader, error) {
	if rd.Start != "" {
		stamps, err := rd.stamps(n, rows, r)
		if err != nil {
			return nil, err
		} else if stamps != nil {
			return rd.dates(n.layout, rows, r, stamps)
		}
	}
	factor, convert, err := rd.factorOf(n.layout, r)
	if err != nil && !isDate(n.cell(int(rows[0]), r)) {
		return nil, err
	}
	return func(row int) (exact.Number, error) {
		v, err := n.number(row, n.column[r])
		switch {
		case err != nil:
			return v, n.fault(row, r, err.Error()+rd.startAdvice(err))
		case convert:
			return v.Times(factor), nil
		}
		return v, nil
	}, nil
}

// startAdvice says what to do about a date or a clock time where a number was wanted.
func (rd *reader) startAdvice(err error) string {
	switch {
	case !errors.Is(err, errCalendar) && !errors.Is(err, errClock):
		return ""
	case rd.Start != "":
		return ", but the first in its column is a plain number; write them all in one way"
	}
	return "; say with --start when the machine starts, or write times as plain numbers counted from then"
}

// factorOf returns what brings a column of times to the unit of the lengths.
func (rd *reader) factorOf(l *layout, r role) (factor exact.Number, needed bool, err error) {
	if r == roleD && rd.DueFactor != "" {
		return rd.dueFactor, true, nil
	}
	p, other, place := rd.lengthUnit, rd.unitOf(l, r), l.columnPlace(l.column[r])
	switch {
	case p == other || p == noUnit || other == noUnit:
		return factor, false, nil
	case milliseconds[p] != 0 && milliseconds[other] != 0:
	case r != roleD && rd.DueFactor != "" && other == rd.dueUnit:
		return rd.dueFactor, true, nil
	case r != roleD:
		return factor, false, fmt.Errorf("the lengths are in %s but %s is in %s; write both in one unit", p, place, other)
	default:
		return factor, false, fmt.Errorf("the lengths are in %s but %s is in %s; say with --due-factor how many %s make one of the %s", p, place, other, p, other)
	}
	keep := ""
	if r == roleD {
		keep = "; --due-factor 1 keeps them as written"
	}
	rd.warn("the %s were converted from %s to %s, the unit of the lengths%s", roleWords[r].plural, other, p, keep)
	return exact.Fraction(milliseconds[other], milliseconds[p]), true, nil
}
