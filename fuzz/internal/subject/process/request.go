package process

import (
	"bytes"
	"time"
	"unicode"
)

// A Request is one input for the solver, and the means of reading its output.
type Request struct {
	Input   []byte
	Timeout time.Duration // 0 sets no limit
	Limit   int           // the bytes of output past which it is a flood, if over a mebibyte

	// Read takes the output, perhaps more than once. An error makes it malformed.
	Read func(output []byte) error

	// Args follow the command in [Solver.Once].
	Args []string

	// AnyStatus lets an answer to [Solver.Once] stand whatever the exit status, unless
	// there was a signal or a complaint. That of a void main in C is arbitrary.
	AnyStatus bool

	// The rest is for [Solver.Line].

	// Seat keeps a process for the requests that have the same one, which must not
	// overlap. Those with none share processes.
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
