// Package source describes what the first stage of reading is asked for, and what it hands to
// the second: the tables of a file, and any schedules that stand beside them.
package source

import (
	"errors"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// A Want says what is to be read from a file.
type Want int

// The things that may be wanted.
const (
	JobsAndOrderKey Want = iota // the jobs, and a schedule only under the JSON key "order"
	JobsAndSchedule             // the jobs, and a schedule wherever the file states one
	JobsOnly                    // the jobs, whose schedule is in another file
	SchedulesOnly               // the schedules of that other file
)

// A Request asks a format for the parts of a file.
type Request struct {
	Want  Want
	Names *vocab.Names // for a format that must tell jobs from other data by their keys
	Log   *message.Log
	// Instances is the number of instances that the schedules are for, under SchedulesOnly.
	Instances int
	// Visit is called with each part in turn. An error other than ErrSkipped ends the reading.
	Visit func(Part) error
}

// ErrSkipped is what Visit returns for a part whose instance the user did not ask for. Only a
// part that has a Table with names is ever skipped.
var ErrSkipped = errors.New("the instance was skipped")

// Send visits a part, and ignores ErrSkipped.
func (r Request) Send(p Part) error {
	if err := r.Visit(p); !errors.Is(err, ErrSkipped) {
		return err
	}
	return nil
}

// A Part is one place in a file that holds jobs or, under SchedulesOnly, a schedule. At most one
// of Table, Text and Sheets is set.
type Part struct {
	Table  *table.Table // if the format leaves no doubt about the cells
	Text   *Text        // if it depends on the delimiter
	Sheets []Sheet      // if one of several sheets has to be chosen; the hidden ones come last

	Statements []Statement
}

// A Text is a table whose delimiter may be one of several.
type Text struct {
	Content    string
	Delimiters []byte // as for [table.Split], the likeliest first
	Whole      string // the text as it was written, in case it is a list of ids and no table
}

// A Sheet is a table that is not unpacked until it is needed.
type Sheet struct {
	Name   string
	Hidden bool
	Load   func() (*table.Table, error)
}

// A Statement is one place in a file that gives a schedule.
type Statement struct {
	Kind  Kind
	Place string     // what messages call it, such as `the key "order"`
	Line  func() int // the line that errors start with; may be nil

	Runs  []Run
	Text  string
	Table *table.Table
	Err   error
}

// A Kind says how a Statement is written, and so which of its fields is set.
type Kind int

// The kinds of Statement.
const (
	Listed    Kind = iota // Runs, in running order
	Written               // Text that lists the ids
	Rows                  // a Table with a row for each run
	Values                // a Table with a number for each job, which may be a start or a position
	Malformed             // Err says what is wrong with it
	Remark                // Text that is the schedule if it lists all the jobs, and is otherwise ignored
	Lookalike             // Runs that are never the schedule, and get a warning if they list all the jobs
)

// A Run names a job in a schedule.
type Run struct {
	ID    string
	Count int64 // 0 stands for 1
}
