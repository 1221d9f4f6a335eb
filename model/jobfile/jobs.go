package jobfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// readTable reads the instances of a table whose header has been located, with what
// else states their schedule. Every format but OR-Library's ends here.
func (rd *reader) readTable(l *layout, stated ...statement) error {
	for _, w := range l.Warnings {
		rd.warn("%s", w)
	}
	if rd.inOrderFile {
		rd.stated = append(rd.stated, rd.scheduleTable(l))
		return nil
	}
	t, groups, err := rd.jobTable(l)
	if err != nil {
		return err
	}
	for _, rows := range groups {
		if !rd.next() {
			continue
		}
		e, err := rd.entry(t, rows, stated)
		if err != nil {
			return err
		}
		if err := rd.add(e); err != nil {
			return err
		}
	}
	return nil
}

// A jobTable is a table whose columns are settled.
type jobTable struct {
	*notation
	due      timeReader
	schedule scheduleColumns
	lists    []statement
}

// jobTable settles the columns of a table, and returns the rows of each instance.
func (rd *reader) jobTable(l *layout) (t jobTable, groups [][]int32, err error) {
	if err := rd.settleHeader(l); err != nil {
		return t, nil, err
	}
	if err := rd.assign(l); err != nil {
		return t, nil, err
	}
	rows, err := rd.jobRows(l)
	if err != nil {
		return t, nil, err
	}
	if t.notation, err = rd.notationOf(l, rows); err != nil {
		return t, nil, err
	}
	if rows = rd.dropTotals(l, t.notation, rows); len(rows) == 0 {
		return t, nil, fmt.Errorf("%w below the header", errNoJobs)
	}
	if err := l.checkWidths(rows); err != nil {
		return t, nil, err
	}
	if groups, err = rd.groupByInstance(l, rows); err != nil {
		return t, nil, err
	}
	if rd.adoptIDs(l, rows); rd.Schedule && rd.OrderFile == "" {
		rd.adoptOrder(l, rows, groups)
		t.lists = rd.listsBeside(l, rows)
	}
	rd.warnIgnored(l, rows)
	rd.warnUnused(l, rows)
	rd.lengthUnit, rd.dueUnit = cmp.Or(rd.unit, rd.unitOf(l, roleP)), rd.unitOf(l, roleD)
	if t.due, err = rd.times(t.notation, rows, roleD); err != nil {
		return t, nil, err
	}
	t.schedule, err = rd.scheduleColumns(t.notation, rows)
	return t, groups, err
}

// entry reads one instance, with its levels or weights and its schedule.
func (rd *reader) entry(t jobTable, rows []int32, stated []statement) (e Entry, err error) {
	if e.Instance, err = rd.instance(t, rows); err != nil {
		return e, err
	}
	if err := rd.setImportance(&e, t.notation, rows); err != nil {
		return e, err
	}
	rd.warnCodedDates(t.layout, e.Instance)
	a := &agenda{Entry: &e, renamed: rd.distinguish(e.Instance.Jobs)}
	if a.renamed {
		rd.renamed[rd.instances] = true
	}
	for _, s := range slices.Concat(stated, t.lists) {
		if err := s(a); err != nil {
			return e, err
		}
	}
	if t.statesSchedule() {
		err = t.schedule.tell(rd, a, rows, e.Instance.RowOrder())
	}
	return e, err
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
			return nil, fmt.Errorf("%w; fill it in, or give --columns instance=- for one instance", l.fault(int(first), roleInstance, ""))
		}
		groups[k] = append(groups[k], row)
	}
	if len(groups) > 1 && !rd.choices[roleInstance].given {
		rd.warn("%s splits the jobs into %d instances; --columns instance=- keeps them together", l.columnPlace(l.column[roleInstance]), len(groups))
	}
	return groups, nil
}

// instance reads one job from each row. Ids may be empty or repeated.
func (rd *reader) instance(n jobTable, rows []int32) (model.Instance, error) {
	jobs := exact.NewBuilder(len(rows))
	for _, r := range rows {
		row := int(r)
		p, err := n.value(row, roleP)
		if err != nil {
			return model.Instance{}, err
		}
		if p.Sign() <= 0 {
			return model.Instance{}, n.fault(row, roleP, "must be positive")
		}
		d, err := n.due(row)
		if err != nil {
			return model.Instance{}, err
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
	v, err := n.value(row, roleCount)
	if err != nil {
		return 0, err
	}
	count, whole := v.Int64()
	switch {
	case !whole || count < 1:
		return 0, n.fault(row, roleCount, "must be a positive whole number that fits 64 bits")
	case count == 1:
		return 0, nil
	}
	return count, nil
}
