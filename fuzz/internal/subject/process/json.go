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
)

// Nothing marks the end of an answer but its newline, so a line too many can be
// told from the next answer only by when it comes. A new process is watched for
// one after its first answer: briefly, or for longer if another has misbehaved.
const (
	briefWatch = 10 * time.Millisecond
	longWatch  = 250 * time.Millisecond
)

// askJSON puts a question to an idle process if there is one. If that process
// exits or talks nonsense, the cause may lie in an earlier request, so a fresh
// one is asked too.
func (s *Solver) askJSON(ctx context.Context, q question, timeout time.Duration) (answer, error) {
	c := s.takeIdle()
	if c == nil {
		return s.askFresh(ctx, q, timeout, briefWatch)
	}
	a, err := s.askAgain(ctx, c, q, timeout)
	var fault *Fault
	if !errors.As(err, &fault) || fault.Kind == corpus.Timeout {
		return a, err
	}
	watch := briefWatch
	if fault.Kind == corpus.Malformed {
		watch = longWatch
	}
	a, err = s.askFresh(ctx, q, timeout, watch)
	if err != nil || fault.Kind == corpus.Crash && c.state.Success() {
		return a, err
	}
	fault.Message += fmt.Sprintf("; this was request %d to the process, and a fresh one answers it, so an earlier request may be the cause", c.answered+1)
	return answer{}, fault
}

func (s *Solver) askFresh(ctx context.Context, q question, timeout, watch time.Duration) (answer, error) {
	c, limit, err := s.start(timeout)
	if err != nil {
		return answer{}, err
	}
	a, err := s.exchange(ctx, c, q, timeout, limit)
	if err != nil {
		return answer{}, err
	}
	s.starts.record(time.Since(c.started))
	err = c.await(ctx, s.closing, watch, func() bool { return c.hasSurplus() || isClosed(c.exited) })
	if err != nil && !errors.Is(err, errDeadline) {
		return answer{}, err
	}
	if isClosed(c.exited) {
		c.stop()
	}
	return s.conclude(c, a)
}

func (s *Solver) askAgain(ctx context.Context, c *child, q question, timeout time.Duration) (answer, error) {
	if c.hasSurplus() {
		return answer{}, c.surplus("its answer to the previous request")
	}
	a, err := s.exchange(ctx, c, q, timeout, timeout)
	if err != nil {
		return answer{}, err
	}
	return s.conclude(c, a)
}

// conclude accepts an answer that nothing has followed, and keeps the process.
func (s *Solver) conclude(c *child, a answer) (answer, error) {
	if c.hasSurplus() {
		return answer{}, c.surplus("its answer")
	}
	c.answered++
	s.putIdle(c)
	return a, nil
}

// exchange sends a request and reads one answer within the limit, which is the
// timeout plus any time for starting. After an error the process is gone.
func (s *Solver) exchange(ctx context.Context, c *child, q question, timeout, limit time.Duration) (answer, error) {
	request, err := q.encodeJSON()
	if err != nil {
		c.stop()
		return answer{}, err
	}
	c.stdout.allow(q.outputLimit())
	c.send(request, false)
	err = c.await(ctx, s.closing, limit, func() bool {
		output, flooded := c.stdout.peek()
		_, _, complete := firstLine(output)
		return complete || flooded
	})
	if errors.Is(err, errDeadline) {
		return answer{}, c.timedOut(timeout, "it is too slow for this case, hangs, or does not flush standard output after each answer")
	} else if err != nil {
		return answer{}, err
	}

	output, flooded := c.stdout.peek()
	line, end, complete := firstLine(output)
	switch {
	case complete:
	case flooded:
		return answer{}, c.flooded()
	case len(line) == 0 || !c.state.Success():
		return answer{}, c.exitedSilently()
	}
	a, err := q.parseJSON(line)
	if err != nil {
		return answer{}, c.fail(corpus.Malformed, err.Error())
	}
	c.stdout.discard(end)
	return a, nil
}

// firstLine returns the first line that is not blank, and where it ends. A line
// with no newline yet is complete if it is a whole object, or can never be one.
func firstLine(output []byte) (line []byte, end int, complete bool) {
	line, rest, complete := bytes.Cut(skipBlanks(output), []byte("\n"))
	if !complete && len(line) > 0 {
		// A character that has come only in part may yet be a byte order mark.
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
	line, _, _ := firstLine(output)
	if len(line) == 0 {
		return c.flooded()
	}
	return c.fail(corpus.Malformed, fmt.Sprintf("the solver printed %s after %s; standard output takes one line for each request", quote(line), after))
}
