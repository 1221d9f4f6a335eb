package process

import (
	"bytes"
	"time"
	"unicode"
)

// A Request is one input for the solver, with a function that reads its output.
type Request struct {
	Input   []byte
	Timeout time.Duration // 0 sets no limit
	Limit   int           // more bytes of output than this are a fault; a limit under 1 MiB is raised to that

	// Read parses the output, and may be called more than once. If it returns an error, the answer is malformed.
	Read func(output []byte) error

	// Args follow the command in [Solver.Once].
	Args []string

	// AnyStatus makes [Solver.Once] accept an answer whatever the exit status, unless the process was killed by a
	// signal or wrote to standard error. A C program with void main exits with an arbitrary status.
	AnyStatus bool

	// The remaining fields are for [Solver.Line].

	// Seat reserves a process: requests with the same Seat go to the same process, and must not
	// be concurrent. Requests with no Seat share processes.
	Seat *Seat
	// Object says that the answer is a JSON object, and so needs no newline.
	Object bool
	// Driver says that the process is one of our drivers, which prints one line
	// for each request and never exits.
	Driver bool
}

// A Seat identifies the owner of a process, by its address. The field keeps two seats from
// having the same address.
type Seat struct{ _ byte }

const leastLimit = 1 << 20

// skipBlanks drops white space, and the byte order mark of some Windows runtimes,
// from the front of some output.
func skipBlanks(output []byte) []byte {
	return bytes.TrimLeftFunc(output, func(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' })
}
