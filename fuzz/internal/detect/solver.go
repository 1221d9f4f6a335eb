package detect

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/fuzz/internal/subject/dialect"
	"example.com/hiersched/internal/explain"
)

// A Solver is what is probed.
type Solver interface {
	// Ask sends a case in the input of a dialect. An error ends the detection.
	Ask(context.Context, *dialect.Dialect, corpus.Case) (Reply, error)

	// Names returns what a function calls each field of the dialect's input, with "" for a
	// name that is not known. It is nil for a command.
	Names(context.Context, *dialect.Dialect) ([]string, error)
}

// A Reply is what came of one request.
type Reply struct {
	Output    []byte
	Fault     string // why there is no answer; "" if there is one
	NotCalled bool   // the function cannot take such arguments
	TimedOut  bool
}

// mostHangs is the most timeouts that we wait for, from a program that has never answered.
const mostHangs = 3

// shortWait is the least time that a program gets for a new input, once it has hung on another.
const shortWait = time.Second

// A program is a [Solver] in another process.
type program struct {
	subject *subject.Program
	guard   subject.Guard
	hangs   int

	lastAnswered *dialect.Dialect // of the last request that was answered, or nil
	slowest      time.Duration    // of those requests
}

// Program returns a Solver that sends cases to a program, with a timeout for each.
func Program(p *subject.Program, timeout time.Duration) Solver {
	return &program{subject: p, guard: subject.Seated(timeout)}
}

func (p *program) Names(ctx context.Context, d *dialect.Dialect) ([]string, error) {
	return p.subject.In(d).Names(ctx)
}

func (p *program) Ask(ctx context.Context, d *dialect.Dialect, c corpus.Case) (r Reply, err error) {
	if p.hangs >= mostHangs && p.lastAnswered == nil {
		return Reply{Fault: "It was not asked, as it has answered nothing in time."}, nil
	}
	guard := p.guard
	if p.hangs > 0 && d != p.lastAnswered {
		// Many programs wait for ever on the wrong format, so an untried format gets a shorter timeout.
		guard.Timeout = min(guard.Timeout, max(shortWait, 4*p.slowest))
	}
	began := time.Now()
	var finding *corpus.Finding
	send := func(to *subject.Program) {
		finding, err = to.Send(ctx, &guard, []corpus.Case{c}, func(output []byte) error {
			r.Output = slices.Clone(output)
			return nil
		})
	}
	isObject := func() bool { return bytes.HasPrefix(bytes.TrimSpace(r.Output), []byte("{")) }
	if d.Object() && p.lastAnswered == nil {
		// The input is closed at first, so that a program that reads to its end is not left waiting.
		send(p.subject.In(d).Once())
		if err == nil && isObject() {
			send(p.subject.In(d))
		}
	} else {
		send(p.subject.In(d))
	}
	switch {
	case errors.Is(err, subject.ErrMismatch):
		first, _, _ := strings.Cut(err.Error(), "\n")
		return Reply{Fault: explain.Sentence(first), NotCalled: true}, nil
	case err != nil:
		return Reply{}, err
	case finding != nil:
		r = Reply{Output: []byte(finding.Output), Fault: strings.TrimSpace(finding.Message + "\n" + finding.Detail), TimedOut: finding.Kind == corpus.Timeout}
		if r.TimedOut {
			p.hangs++
		}
	case !d.Object() || isObject():
		p.lastAnswered, p.slowest = d, max(p.slowest, time.Since(began))
	}
	return r, nil
}
