package process

import (
	"bytes"
	"fmt"
	"unicode"

	"example.com/hiersched/model"
)

// A question is one case to put to the solver, in either protocol.
type question struct {
	in    model.Instance
	check bool           // the question is whether order is feasible
	order model.Schedule // if check
	rows  map[string]int // by id; set by prepare
	free  *freeform      // if set, the whole question
}

// An answer is an order or, if the question was a check, a verdict.
type answer struct {
	order    model.Schedule
	feasible bool
	job      int // the row blamed, or -1
}

// prepare indexes the jobs, and refuses a question that no protocol can carry.
func (q *question) prepare() (err error) {
	if q.in.Size() != int64(len(q.in.Jobs)) {
		return fmt.Errorf("the instance has %d jobs in %d rows; a solver must be sent every job singly", q.in.Size(), len(q.in.Jobs))
	}
	if q.rows, err = q.in.Index(); err != nil || !q.check {
		return err
	}
	return q.in.ValidateSchedule(q.order)
}

// outputLimit returns the number of bytes past which an answer is a flood.
func (q question) outputLimit() int {
	if q.free != nil {
		return freeformLimit
	}
	return 1<<20 + 256*len(q.in.Jobs)
}

// skipBlanks drops white space, and the byte order mark of some Windows runtimes,
// from the front of some output.
func skipBlanks(output []byte) []byte {
	return bytes.TrimLeftFunc(output, func(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' })
}
