package bind

import (
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/internal/reading/columns"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/model"
)

// A schedule gathers the order and the starts of an entry from each place that states them.
// All of those must agree.
type schedule struct {
	*Entry
	binder *Binder
	place  string // of the statement that gave the order
	timed  bool   // a statement has given times
	ids    *index // made when it is first needed
}

func (b *Binder) newSchedule(e *Entry) *schedule { return &schedule{Entry: e, binder: b} }

// trial returns an empty schedule of the same jobs, on which a statement can be tried out.
func (s *schedule) trial() *schedule {
	return &schedule{Entry: &Entry{Instance: s.Instance, Number: s.Number}, binder: s.binder, ids: s.ids}
}

func (s *schedule) index() (*index, error) {
	if s.binder.renamed[s.Number] {
		return nil, errors.New("the order is ambiguous, because ids are repeated; give each job its own id")
	}
	if s.ids == nil {
		s.ids, _ = newIndex(s.Instance)
	}
	return s.ids, nil
}

func (s *schedule) isID(text string) bool {
	ids, err := s.index()
	return err == nil && ids.has(text)
}

func (s *schedule) applyAll(statements []source.Statement, finder columns.Finder) error {
	for _, statement := range statements {
		err := s.apply(statement, finder)
		if err != nil && statement.Line != nil {
			return fmt.Errorf("line %d: %w", statement.Line(), err)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *schedule) apply(statement source.Statement, finder columns.Finder) error {
	switch statement.Kind {
	case source.Listed:
		return s.applyRuns(statement.Runs, statement.Place)
	case source.Written:
		return s.applyText(statement.Text, statement.Place)
	case source.Rows, source.Values:
		t, err := finder.Stated(statement)
		if err != nil {
			return err
		}
		return s.applyTimetable(t)
	case source.Remark:
		if s.trial().applyText(statement.Text, statement.Place) != nil {
			return nil
		}
		s.binder.Log.Warn("%s lists the jobs, and was taken for the schedule", statement.Place)
		return s.applyText(statement.Text, statement.Place)
	case source.Lookalike:
		if s.Order == nil && s.isNewOrder(statement.Runs) {
			s.binder.Log.Warn(`%s lists the jobs, and was ignored; if it is the schedule, name it "order"`, statement.Place)
		}
		return nil
	}
	return statement.Err
}

// isNewOrder reports whether runs name as many jobs as there are, in another order than the rows.
func (s *schedule) isNewOrder(runs []source.Run) bool {
	jobs := s.Instance.Jobs
	inRowOrder := slices.EqualFunc(runs, jobs, func(run source.Run, job model.Job) bool { return run.ID == job.ID })
	unknown := func(run source.Run) bool { return !s.isID(run.ID) }
	return len(runs) == len(jobs) && !inRowOrder && !slices.ContainsFunc(runs, unknown)
}

// applyText takes the order from ids that are written out, as for --order or more freely.
func (s *schedule) applyText(text, place string) error {
	ids, err := s.index()
	if err != nil {
		return err
	}
	if order, err := parseOrder(ids, text); err == nil {
		return s.setOrder(order, place)
	}
	return s.applyRuns(appendRuns(nil, text, ids), place)
}

func (s *schedule) applyRuns(runs []source.Run, place string) error {
	order, err := s.resolve(runs)
	if err != nil {
		return err
	}
	return s.setOrder(order, place)
}

// setOrder takes the order from a statement, unless another has given a different one.
func (s *schedule) setOrder(order model.Schedule, place string) error {
	if err := s.Instance.ValidateSchedule(order); err != nil {
		return err
	}
	if s.place != "" && !slices.Equal(merged(s.Order), merged(order)) {
		return fmt.Errorf("%s and %s give different orders", s.place, place)
	}
	if !s.timed { // otherwise the runs must stay those of the starts
		s.Order, s.place = order, place
	}
	return nil
}

// merged joins consecutive runs of the same job.
func merged(order model.Schedule) (out model.Schedule) {
	for _, run := range order {
		out = out.Append(run.Job, run.Copies())
	}
	return out
}

func (s *schedule) quoteID(run model.Run) string { return message.Quote(s.Instance.ID(run.Job)) }
