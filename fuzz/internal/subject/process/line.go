package process

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"
	"unicode/utf8"

	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/explain"
)

// surplusWait is how long we watch a new process for extra output after its first answer. An answer ends only with
// a newline, so timing is the only way to tell an extra line from the next answer.
const surplusWait = 10 * time.Millisecond

// errExitedEarlier means that a process exited after its last answer, without reading the next request.
var errExitedEarlier = errors.New("the solver exited before it read the request")

// Line sends a request to a long-lived process, which answers with one line. A process may exit after any answer,
// and is then replaced. It counts as a crash only if it reads a request and exits without answering.
func (s *Solver) Line(ctx context.Context, r Request) error {
	if err := s.enter(ctx); err != nil {
		return err
	}
	defer s.calls.Done()
	c := s.takeIdle(r.Seat)
	if c == nil {
		return s.askFresh(ctx, r)
	}
	err := s.askAgain(ctx, c, r)
	if errors.Is(err, errExitedEarlier) {
		return s.askFresh(ctx, r)
	}
	return err
}

func (s *Solver) askFresh(ctx context.Context, r Request) error {
	c, limit, err := s.start(s.dir, r.Timeout)
	if err != nil {
		return err
	}
	c.seat = r.Seat
	if err := s.exchange(ctx, c, r, limit); err != nil {
		return err
	}
	c.hasAnswered = true
	s.starts.record(time.Since(c.started))
	if r.Driver {
		return s.conclude(c)
	}
	err = c.await(ctx, s.closing, surplusWait, func() bool { return c.hasSurplus() || isClosed(c.exited) })
	if err != nil && !errors.Is(err, errDeadline) {
		return err
	}
	if isClosed(c.exited) {
		c.stop()
		if !c.hasSurplus() && c.state.Success() {
			return nil // the next request gets a new process
		}
	}
	return s.conclude(c)
}

func (s *Solver) askAgain(ctx context.Context, c *child, r Request) error {
	if c.hasSurplus() {
		return c.surplus("its answer to the previous request")
	}
	if err := s.exchange(ctx, c, r, r.Timeout); err != nil {
		return err
	}
	return s.conclude(c)
}

// conclude checks that no extra output has followed an answer, and keeps the process for the next request.
func (s *Solver) conclude(c *child) error {
	if c.hasSurplus() {
		return c.surplus("its answer")
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.idle = append(s.idle, c)
	return nil
}

// exchange sends a request and reads one answer within the limit, which is the
// timeout plus any time for starting. After an error the process is gone.
func (s *Solver) exchange(ctx context.Context, c *child, r Request, limit time.Duration) error {
	c.stdout.allow(r.Limit)
	c.send(r.Input, false)
	err := c.await(ctx, s.closing, limit, func() bool {
		output, flooded := c.stdout.peek()
		_, _, complete := firstLine(output, r.Object)
		return complete || flooded
	})
	switch {
	case errors.Is(err, errDeadline) && r.Driver:
		return c.timedOut(r.Timeout, "it is too slow for this case, or hangs")
	case errors.Is(err, errDeadline):
		return c.timedOut(r.Timeout, "it is too slow for this case, hangs, or does not flush standard output after each answer")
	case err != nil:
		return err
	}

	output, flooded := c.stdout.peek()
	line, end, complete := firstLine(output, r.Object)
	switch {
	case complete:
	case flooded:
		return c.flooded()
	case len(line) == 0 && c.state.Success() && c.hasAnswered && !r.Driver && c.leftUnread(len(r.Input)):
		c.stop()
		return errExitedEarlier
	case len(line) == 0 || !c.state.Success():
		return c.exitedSilently()
	}
	if err := r.Read(line); err != nil {
		return c.fail(corpus.Malformed, err.Error())
	}
	c.stdout.discard(end)
	return nil
}

// firstLine returns the first line that is not blank, and where it ends. If a JSON object is expected, a line that
// has no newline yet counts as complete once it is a valid object, or cannot become one.
func firstLine(output []byte, object bool) (line []byte, end int, complete bool) {
	line, rest, complete := bytes.Cut(skipBlanks(output), []byte("\n"))
	if object && !complete && len(line) > 0 {
		// An incomplete UTF-8 sequence may still turn out to be a byte order mark.
		complete = line[0] != '{' && utf8.FullRune(line) || json.Valid(line)
	}
	return line, len(output) - len(rest), complete
}

// hasSurplus reports whether there is output that no request has asked for.
func (c *child) hasSurplus() bool {
	output, flooded := c.stdout.peek()
	return flooded || len(skipBlanks(output)) > 0
}

func (c *child) surplus(after string) *Fault {
	output, _ := c.stdout.peek()
	line, _, _ := firstLine(output, false)
	if len(line) == 0 {
		return c.flooded()
	}
	return c.fail(corpus.Malformed, fmt.Sprintf("the solver printed %s after %s; standard output takes one line for each request", explain.Quote(line), after))
}
