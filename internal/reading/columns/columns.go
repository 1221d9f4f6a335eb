// Package columns is the second stage of reading. It finds the header of a table, gives each
// column its role, and tells the rows of data from titles, notes and totals.
//
// Every number in a table is either passed on or named in a warning.
package columns

import (
	"errors"
	"fmt"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// Options say how to read a table where its content is ambiguous.
type Options struct {
	Table    int  // (--table) picks one of several tables below each other, from 1
	Decimal  byte // (--decimal) is the decimal mark, or 0 to detect it
	Dates    bool // (--start) allows calendar dates for times
	Levels   bool // (--levels) derives the levels from the weights
	Weighted bool // the weights are wanted as they are
}

func (o Options) wantsWeights() bool { return o.Levels || o.Weighted }

// A Finder works out the layout of each table in one file.
type Finder struct {
	Options
	Want  source.Want
	Names *vocab.Names
	Log   *message.Log
}

// Jobs returns the layout of each table of jobs in a part of a file. There is one, unless the
// part is a text of several blocks.
func (f Finder) Jobs(part source.Part) ([]*Layout, error) {
	var layouts []*Layout
	var err error
	switch {
	case part.Text != nil:
		layouts, err = f.inText(part.Text)
	case part.Sheets != nil:
		layouts, err = single(f.inSheets(part.Sheets))
	case part.Table.Origin == table.FromFixed:
		return []*Layout{f.fixed(part.Table)}, nil
	default:
		layouts, err = single(f.keyed(part.Table))
	}
	if err != nil {
		return nil, err
	}
	for _, l := range layouts {
		f.Names = l.Choices // which a text without names may have had to guess
		if err := f.settle(l); err != nil {
			return nil, l.InSheet(err)
		}
	}
	return layouts, nil
}

func single(l *Layout, err error) ([]*Layout, error) { return []*Layout{l}, err }

// keyed returns the layout of a table from JSON, which needs no search for its header.
func (f Finder) keyed(t *table.Table) (*Layout, error) {
	l := f.newLayout(t)
	switch {
	case f.Table > 1:
		return nil, errors.New("--table is for text and workbooks; --sheet or --instance picks among the lists of this file")
	case l.names != nil:
		return l, nil
	case !f.Names.Choices[vocab.Length].Numbered():
		return nil, fmt.Errorf("line %d: the values have no names; say which is which, as in --columns id,p,d,level", t.Line(0))
	}
	return f.turnIfByField(l)
}

// fixed returns the layout of a benchmark format's table, whose columns the format defines.
func (f Finder) fixed(t *table.Table) *Layout {
	l := f.newLayout(t)
	for column, name := range l.names {
		l.column[f.Names.Meaning(name).Role] = column
	}
	l.Data = l.allRows()
	l.Instances = [][]int32{l.Data}
	if f.Names.Chosen {
		f.Log.Warn("--columns was ignored: the format fixes the columns")
	}
	if !f.wantsWeights() {
		f.Log.Warn("the weights were ignored, so all jobs are in one level; --levels C derives C levels from them")
	}
	return l
}

// settle completes the layout of a table of jobs whose header has been found.
func (f Finder) settle(l *Layout) error {
	f.passOnWarnings(l)
	if err := f.settleHeader(l); err != nil {
		return err
	}
	if err := f.assignRoles(l); err != nil {
		return err
	}
	if err := f.findJobRows(l); err != nil {
		return err
	}
	if err := f.findDecimalMark(l); err != nil {
		return err
	}
	f.dropTotals(l)
	if len(l.Data) == 0 {
		return fmt.Errorf("%w below the header", message.ErrNoJobs)
	}
	if err := l.checkWidths(); err != nil {
		return err
	}
	if err := f.groupByInstance(l); err != nil {
		return err
	}
	f.adoptLabelsAsIDs(l)
	if f.Want == source.JobsAndSchedule {
		f.adoptOrderColumn(l)
		l.findRemarks()
	}
	f.warnIgnored(l)
	f.warnUnused(l)
	return nil
}

func (f Finder) passOnWarnings(l *Layout) {
	for _, warning := range l.Warnings {
		f.Log.Warn("%s", warning)
	}
}

func present(text string) bool { return text != "" }

func countFunc(cells []string, test func(string) bool) (n int) {
	for _, text := range cells {
		if test(text) {
			n++
		}
	}
	return n
}
