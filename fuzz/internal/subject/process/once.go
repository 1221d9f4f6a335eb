package process

import (
	"context"
	"errors"
	"fmt"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/explain"
)

// Once runs a process for one request, whose answer is all that it prints.
func (s *Solver) Once(ctx context.Context, r Request) error {
	if err := s.enter(ctx); err != nil {
		return err
	}
	defer s.calls.Done()
	dir, input := s.dir, r.Input
	if s.private != nil {
		folder, err := s.private.take(input)
		if err != nil {
			return fmt.Errorf("cannot write the solver's input file: %w", err)
		}
		defer s.private.put(folder)
		dir, input = folder, nil
	}
	c, limit, err := s.start(dir, r.Timeout, r.Args...)
	if err != nil {
		return err
	}
	c.stdout.allow(r.Limit)
	c.send(input, true)
	answered := func() bool {
		output, _ := c.stdout.peek()
		return len(skipBlanks(output)) > 0 && r.Read(output) == nil
	}
	err = c.await(ctx, s.closing, limit, func() bool {
		_, flooded := c.stdout.peek()
		return flooded || isClosed(c.exited) && answered()
	})
	took := time.Since(c.started)
	switch {
	case errors.Is(err, errDeadline) && answered():
		return c.fail(corpus.Timeout, fmt.Sprintf("the solver printed something but did not exit within %v; the text protocol runs one process for each case", r.Timeout))
	case errors.Is(err, errDeadline):
		return c.timedOut(r.Timeout, "it is too slow for this case, hangs, or does not exit after its answer")
	case err != nil:
		return err
	}

	c.stop()
	output, flooded := c.stdout.peek()
	if flooded {
		return c.flooded()
	}
	err = r.Read(output)
	switch {
	case len(skipBlanks(output)) == 0 && (err != nil || !c.state.Success()):
		return c.exitedSilently()
	case !c.state.Success() && (!r.AnyStatus || !c.state.Exited() || c.stderr.String() != "" || err != nil):
		return c.fail(corpus.Crash, fmt.Sprintf("the solver failed (%v) after printing %s", c.state, explain.Quote(output)))
	case err != nil:
		return c.fail(corpus.Malformed, err.Error())
	}
	s.starts.record(took)
	return nil
}
