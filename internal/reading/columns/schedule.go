package columns

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// This file lays out the tables that have a row for each run of a schedule, and no jobs of their
// own. Such a table is laid out in two steps, because the second needs the ids of an instance.

// A Timetable is such a table after the first step: its header has been looked for.
type Timetable struct {
	finder Finder
	layout *Layout
	// Certain says that it is a schedule. If not, it is a text that may be a list of ids.
	Certain bool
}

// forSchedules returns a Finder without the flags that describe the table of jobs.
func (f Finder) forSchedules() Finder {
	f.Table = 0
	if f.Names.Chosen {
		f.Names = new(vocab.Names)
	}
	return f
}

// FindTimetable returns the table in a text or a workbook of schedules. For a text that cannot be
// split it returns nil, since a list of ids need not pair its quotes, nor keep to a table's limits.
func (f Finder) FindTimetable(part source.Part) (*Timetable, error) {
	f = f.forSchedules()
	found := &Timetable{finder: f, Certain: true}
	var err error
	if part.Sheets != nil {
		if found.layout, err = f.inSheets(part.Sheets); err != nil {
			return nil, err
		}
	} else if found.layout, found.Certain = f.scheduleInText(part.Text); found.layout == nil {
		return nil, nil
	}
	if found.Certain {
		f.passOnWarnings(found.layout)
	}
	return found, nil
}

func (f Finder) scheduleInText(text *source.Text) (l *Layout, hasHeader bool) {
	t, err := f.split(text)
	if err != nil {
		return nil, false
	}
	l, fit, err := f.findHeader(f.newLayout(t))
	return l, err == nil && fit.Complete()
}

// scheduleFit says how well some names match the header of a table of starts or positions. A word that may also
// head a plain list of ids, such as "sequence", counts only if there is an id column too.
func (f Finder) scheduleFit(names []string) vocab.Fit {
	var found [vocab.Roles]bool
	known, complete := 0, false
	for _, name := range names {
		role := f.Names.Role(name)
		if role != vocab.Unknown && !found[role] {
			known++
		}
		found[role] = true
		if role.StatesSchedule() && (role != vocab.Position || !vocab.NamesOrder(name)) {
			complete = true
		}
	}
	isLabel := func(name string) bool { return strings.HasSuffix(name, ":") }
	if found[vocab.ID] && found[vocab.Position] && !slices.ContainsFunc(names, isLabel) {
		complete = true
	}
	return vocab.Fit{Length: complete, Due: complete, Known: known}
}

// Stated returns the table of a statement of the kind Rows or Values.
func (f Finder) Stated(s source.Statement) (*Timetable, error) {
	f = f.forSchedules()
	l := f.newLayout(s.Table)
	switch {
	case s.Kind == source.Values:
		name := "start"
		if l.countsOff(l.allRows(), 0) {
			name = "position"
		}
		f.Log.Warn(`the number for each job was read as its %s; a key "start" or "position" around them settles that`, name)
		l.names = append([]string{name}, l.names[1:]...)
	case l.names == nil && !f.assumeIDsAndTimes(l):
		return nil, errors.New("its rows must be an id and a start, or have names")
	}
	return &Timetable{finder: f, layout: l, Certain: true}, nil
}

// assumeIDsAndTimes names the columns id, start and perhaps finish, if there are so many.
func (f Finder) assumeIDsAndTimes(l *Layout) bool {
	width := l.Width(0)
	if width != 2 && width != 3 || !table.LooksNumeric(l.Text(0, 1)) {
		return false
	}
	l.names = []string{"id", "start", "finish"}[:width]
	f.Log.Warn("the columns have no names, and were read as %s; a header such as id,position changes that", strings.Join(l.names, ", "))
	return true
}

// MayHold reports whether a table that is not Certain could be the schedule of so many jobs: it
// has a column of ids in their order, or no header and rows of an id and its times.
func (t *Timetable) MayHold(jobs int) bool {
	f, l := t.finder, t.layout
	switch {
	case l.Rows() == 0 || l.Transposed:
		return false
	case l.header < 0:
		return l.Rows() == jobs && l.Width(0) == l.Width(l.Rows()-1) && f.assumeIDsAndTimes(l)
	}
	namesIDs := func(name string) bool { return f.Names.Role(name) == vocab.ID }
	return len(l.names) > 1 && slices.ContainsFunc(l.names, namesIDs) && l.Rows()-l.first >= jobs
}

// Layout is the second step. It gives the columns their roles and finds the rows of runs. A row
// that starts with a job's id is never a comment or a total.
func (t *Timetable) Layout(isID func(string) bool) (*Layout, error) {
	f := t.finder
	l := new(*t.layout) // a copy, since one table may serve several instances
	l.explained = maps.Clone(l.explained)
	if err := f.settleHeader(l); err != nil {
		return nil, err
	}
	if err := f.pickByName(l, append([]vocab.Role{vocab.ID, vocab.Count}, vocab.ScheduleRoles...)); err != nil {
		return nil, err
	}
	for row := l.first; row < l.Rows(); row++ {
		switch text, _ := l.Lead(row); {
		case row == l.Rows()-1 && !l.allData() && vocab.LabelOf(text) == vocab.Total && !isID(text):
			f.Log.Warn("%s", l.skippedAsTotals(row, text))
		case !l.isComment(row) || l.hasTime(row) || table.LooksNumeric(l.Cell(row, vocab.Position)) || isID(text):
			l.Data = append(l.Data, int32(row))
		}
	}
	if l.Data == nil {
		return nil, errors.New("the schedule has no rows")
	}
	l.Instances = [][]int32{l.Data}
	if !l.Has(vocab.ID) && !l.isRead(0) && l.holdsLabels(0) {
		l.column[vocab.ID] = 0
	}
	f.adoptOrderColumn(l)
	if err := l.checkWidths(); err != nil {
		return nil, err
	}
	if err := f.findDecimalMark(l); err != nil {
		return nil, err
	}
	f.warnUnused(l)
	return l, nil
}
