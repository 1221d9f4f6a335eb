package jobfile

import (
	"errors"
	"fmt"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// An orderSource reads the order that a file has for an instance, whose ids may
// have been changed to make them distinct.
type orderSource func(in model.Instance, renamed bool) (model.Schedule, error)

// readTable reads the instances of a table whose header has been located. Every
// format but OR-Library's ends here. The order may be nil.
func (rd *reader) readTable(l *layout, order orderSource) error {
	for _, w := range l.Warnings {
		rd.warn("%s", w)
	}
	if err := rd.settleHeader(l); err != nil {
		return err
	}
	if err := rd.assign(l); err != nil {
		return err
	}
	rows := rd.jobRows(l)
	n, err := rd.notationOf(l, rows)
	if err != nil {
		return err
	}
	if rows = rd.dropTotals(l, n, rows); len(rows) == 0 {
		return fmt.Errorf("%w below the header", errNoJobs)
	}
	if err := l.checkWidths(rows); err != nil {
		return err
	}
	rd.adoptIDs(l, rows)
	rd.warnIgnored(l, rows)
	groups, err := rd.groupByInstance(l, rows)
	if err != nil {
		return err
	}
	for _, group := range groups {
		if !rd.next() {
			continue
		}
		in, err := rd.instance(n, group)
		if err != nil {
			return err
		}
		e := Entry{Instance: in}
		if err := rd.setImportance(&e, n, group); err != nil {
			return err
		}
		if renamed := rd.distinguish(in.Jobs); order != nil {
			if e.Order, err = order(in, renamed); err != nil {
				return err
			}
		}
		rd.warnCalendar(l, in)
		if err := rd.add(e); err != nil {
			return err
		}
	}
	return nil
}

// groupByInstance splits the rows by their instance column, in order of appearance.
func (rd *reader) groupByInstance(l *layout, rows []int32) ([][]int32, error) {
	if l.column[roleInstance] < 0 {
		return [][]int32{rows}, nil
	}
	var groups [][]int32
	index := map[string]int{}
	for _, row := range rows {
		name := l.cell(int(row), roleInstance)
		k, seen := index[name]
		if !seen {
			k, index[name], groups = len(groups), len(groups), append(groups, nil)
		}
		if _, unnamed := index[""]; unnamed && len(groups) > 1 {
			first := append(groups[index[""]], row)[0]
			return nil, fmt.Errorf("%w; fill it in, or give --columns instance=- for one instance", l.fault(int(first), roleInstance, "instance", ""))
		}
		groups[k] = append(groups[k], row)
	}
	if len(groups) > 1 && !rd.choices[roleInstance].given {
		rd.warn("%s splits the jobs into %d instances; --columns instance=- keeps them together", l.columnPlace(l.column[roleInstance]), len(groups))
	}
	return groups, nil
}

// instance reads one job from each row. Ids may be empty or repeated.
func (rd *reader) instance(n *notation, rows []int32) (model.Instance, error) {
	factor, convert, err := rd.dueFactorOf(n.layout)
	if err != nil {
		return model.Instance{}, err
	}
	jobs := exact.NewBuilder(len(rows))
	for _, r := range rows {
		row := int(r)
		p, err := n.value(row, roleP, "length")
		if err != nil {
			return model.Instance{}, err
		}
		if p.Sign() <= 0 {
			return model.Instance{}, n.fault(row, roleP, "length", "must be positive")
		}
		d, err := n.value(row, roleD, "due date")
		if err != nil {
			return model.Instance{}, err
		}
		if convert {
			d = d.Times(factor)
		}
		count, err := n.count(row)
		if err != nil {
			return model.Instance{}, err
		}
		jobs.Add(model.Job{ID: n.id(row), Level: 1, Count: count}, p, d)
	}
	in, err := rd.build(jobs)
	if fault, ok := errors.AsType[*model.JobError](err); ok {
		return in, fmt.Errorf("%s: %s", n.rowPlace(int(rows[fault.Row])), fault.Reason)
	}
	return in, err
}

// build returns the jobs with exact times or, failing that, with decimals rounded.
func (rd *reader) build(jobs *exact.Builder) (model.Instance, error) {
	if in, err := jobs.Instance(); err == nil {
		return in, nil
	}
	in, places, err := jobs.Rounded()
	if err == nil {
		rd.warn("the times are too fine for 64-bit ticks, so decimals were rounded to %d places", places)
	}
	return in, err
}

// count returns the Count of a row's job, which is 0 for a single one.
func (n *notation) count(row int) (int64, error) {
	if n.cell(row, roleCount) == "" {
		return 0, nil
	}
	v, err := n.value(row, roleCount, "count")
	if err != nil {
		return 0, err
	}
	count, whole := v.Int64()
	switch {
	case !whole || count < 1:
		return 0, n.fault(row, roleCount, "count", "must be a positive whole number that fits 64 bits")
	case count == 1:
		return 0, nil
	}
	return count, nil
}
