package bind

import (
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading/columns"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
	"example.com/hiersched/model"
)

// This file reads the schedule that columns of starts, finishes or positions state, whether they
// stand beside the jobs or in a table of their own.

// scheduleColumns has a reader for each such column of a table.
type scheduleColumns struct {
	layout  *columns.Layout
	readers [vocab.Roles]timeReader
}

func (b *Binder) scheduleColumns(l *columns.Layout) (c scheduleColumns, err error) {
	c.layout = l
	for _, role := range vocab.ScheduleRoles {
		switch {
		case !l.Has(role):
		case role == vocab.Position:
			c.readers[role] = func(row int) (exact.Number, error) { return l.Value(row, role) }
		default:
			if c.readers[role], err = b.times(l, role); err != nil {
				return c, err
			}
		}
	}
	return c, nil
}

// applyTimetable reads a table that has a row for each run, and no jobs of its own.
func (s *schedule) applyTimetable(t *columns.Timetable) error {
	l, err := t.Layout(s.isID)
	if err != nil {
		return err
	}
	runs, err := s.runsOfRows(l)
	if err != nil {
		return err
	}
	if !l.StatesSchedule() {
		return s.setOrder(runs, "the order of the rows")
	}
	c, err := s.binder.scheduleColumns(l)
	if err != nil {
		return err
	}
	return s.readColumns(c, l.Data, runs)
}

// runsOfRows returns the run that each row names. Without ids, the rows are those of the instance.
func (s *schedule) runsOfRows(l *columns.Layout) (model.Schedule, error) {
	jobs := s.Instance.Jobs
	if !l.Has(vocab.ID) {
		if len(l.Data) != len(jobs) || !l.StatesSchedule() {
			return nil, fmt.Errorf("the schedule names no jobs, and has %d values for the %d of them", len(l.Data), len(jobs))
		}
		return s.Instance.RowOrder(), nil
	}
	named := make([]source.Run, len(l.Data))
	for i, row := range l.Data {
		count, err := copies(l, int(row))
		if err != nil {
			return nil, err
		}
		named[i] = source.Run{ID: l.ID(int(row)), Count: count}
	}
	runs, err := s.resolve(named)
	if err != nil {
		return nil, err
	}
	// If there are no counts and the table names each job once, a row stands for a whole group.
	if !l.Has(vocab.Count) && len(runs) == len(jobs) {
		for i := range runs {
			runs[i].Count = jobs[runs[i].Job].Copies()
		}
	}
	return runs, nil
}

// applyColumns is readColumns for columns in the table of jobs. Those may not be meant as a schedule.
func (s *schedule) applyColumns(c scheduleColumns, rows []int32, runs model.Schedule) error {
	err := s.readColumns(c, rows, runs)
	if err == nil {
		return nil
	}
	var flags []string
	for _, role := range vocab.ScheduleRoles {
		if c.layout.Has(role) {
			flags = append(flags, role.Flag()+"=-")
		}
	}
	return fmt.Errorf("%w; if that is not the schedule, give --columns %s", err, strings.Join(flags, ","))
}

// readColumns takes the schedule from what some rows say of their runs, one run for each row.
func (s *schedule) readColumns(c scheduleColumns, rows []int32, runs model.Schedule) error {
	l := c.layout
	var values [vocab.Roles][]exact.Number
	var timePlaces []string
	noisy := false
	for _, role := range vocab.ScheduleRoles {
		if !l.Has(role) {
			continue
		}
		values[role] = make([]exact.Number, len(rows))
		for i, row := range rows {
			v, err := c.readers[role](int(row))
			if err != nil {
				return err
			}
			values[role][i] = v
		}
		if role != vocab.Position {
			timePlaces = append(timePlaces, l.ColumnPlace(role))
			noisy = noisy || slices.ContainsFunc(rows, func(row int32) bool { return isFloatSum(l.Cell(int(row), role)) })
		}
	}
	if timePlaces != nil {
		t := timing{runs: runs, starts: values[vocab.Start], finishes: values[vocab.Finish], noisy: noisy, place: strings.Join(timePlaces, " and ")}
		if err := s.setTimes(t); err != nil {
			return err
		}
		if noisy {
			s.binder.Log.Warn("the times in %s were added up in floats, so differences beyond their 11th digit were ignored", t.place)
		}
	}
	if l.Has(vocab.Position) {
		return s.setPositions(runs, values[vocab.Position], l.ColumnPlace(vocab.Position))
	}
	return nil
}

// isFloatSum reports whether a cell is a decimal with all the digits of a float64.
func isFloatSum(text string) bool {
	return table.IsNoisy(text) && strings.ContainsAny(text, ".,") && strings.Trim(text, "0123456789.,eE+-") == ""
}

// setPositions takes the order from a position for each run.
func (s *schedule) setPositions(runs model.Schedule, positions []exact.Number, place string) error {
	order, sorted := make(model.Schedule, len(runs)), sortedIndexes(positions, exact.Number.Compare)
	for k, i := range sorted {
		order[k] = runs[i]
		if k > 0 && positions[i].Compare(positions[sorted[k-1]]) == 0 {
			return fmt.Errorf("%s gives jobs %s and %s the same position", place, s.quoteID(order[k-1]), s.quoteID(order[k]))
		}
	}
	return s.setOrder(order, place)
}

// sortedIndexes returns the indexes of some values, from the least value up.
func sortedIndexes[T any](values []T, compare func(a, b T) int) []int {
	indexes := make([]int, len(values))
	for i := range indexes {
		indexes[i] = i
	}
	slices.SortFunc(indexes, func(a, b int) int {
		if c := compare(values[a], values[b]); c != 0 {
			return c
		}
		return a - b
	})
	return indexes
}
