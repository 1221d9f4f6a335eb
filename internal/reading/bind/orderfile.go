package bind

import (
	"errors"
	"fmt"
	"strings"

	"example.com/hiersched/internal/reading/columns"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
)

// An OrderFile collects the schedules of a file that holds no jobs, for the entries of a Binder.
type OrderFile struct {
	Binder *Binder
	Finder columns.Finder

	schedules []func(*schedule) error
}

// Add takes in one part of the file. That is one schedule, or a text with one on each line.
func (o *OrderFile) Add(part source.Part) error {
	if part.Statements != nil {
		o.schedules = append(o.schedules, func(s *schedule) error { return s.applyAll(part.Statements, o.Finder) })
		return nil
	}
	t, err := o.Finder.FindTimetable(part)
	switch {
	case err != nil:
		return err
	case t != nil && t.Certain:
		o.schedules = append(o.schedules, func(s *schedule) error { return s.applyTimetable(t) })
	case o.hasLineForEachInstance(part.Text.Whole):
		for line := range strings.SplitSeq(table.Trim(part.Text.Whole), "\n") {
			o.schedules = append(o.schedules, func(s *schedule) error { return s.applyOutput(line, nil) })
		}
	default:
		o.schedules = append(o.schedules, func(s *schedule) error { return s.applyOutput(part.Text.Whole, t) })
	}
	return nil
}

// hasLineForEachInstance reports whether a text has as many lines as there are instances, and is
// not as a whole a schedule of the first.
func (o *OrderFile) hasLineForEachInstance(text string) bool {
	b := o.Binder
	if b.Instances < 2 || strings.Count(table.Trim(text), "\n")+1 != b.Instances {
		return false
	}
	return b.newSchedule(&b.Entries[0]).trial().applyOutput(text, nil) != nil
}

// Apply gives each entry its schedule. The file has one for all instances, or one for each.
func (o *OrderFile) Apply() error {
	b := o.Binder
	switch n := len(o.schedules); {
	case n == 0:
		return errors.New(`no schedule was found; want a list of ids, a table with ids and starts, or JSON with an "order"`)
	case n != 1 && n != b.Instances:
		return fmt.Errorf("it has %d schedules, but the job file has %d instances", n, b.Instances)
	}
	for i := range b.Entries {
		e := &b.Entries[i]
		apply := o.schedules[min(e.Number, len(o.schedules))-1]
		err := apply(b.newSchedule(e))
		if err != nil && b.Instances > 1 {
			return fmt.Errorf("instance %d: %w", e.Number, err)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// applyOutput takes the order from a list of ids, which may be surrounded by other output. If the text has no such
// list, it tries asTable, which is the same text read as a table, or nil.
func (s *schedule) applyOutput(text string, asTable *columns.Timetable) error {
	const place = "the list"
	ids, err := s.index()
	if err != nil {
		return err
	}
	if order, err := parseOrder(ids, text); err == nil {
		return s.setOrder(order, place)
	}
	runs, others := runsAmongOutput(text, ids)
	err = s.applyRuns(runs, place)
	if err == nil {
		others.Report(s.binder.Log)
	} else if asTable != nil && asTable.MayHold(len(s.Instance.Jobs)) {
		return s.applyTimetable(asTable)
	}
	return err
}
