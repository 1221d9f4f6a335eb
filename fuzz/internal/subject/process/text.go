package process

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// askText runs one process for one question.
func (s *Solver) askText(ctx context.Context, q question, timeout time.Duration) (answer, error) {
	c, limit, err := s.start(timeout)
	if err != nil {
		return answer{}, err
	}
	c.stdout.allow(q.outputLimit())
	c.send(q.encodeText(), true)
	answered := func() bool {
		output, _ := c.stdout.peek()
		_, err := q.parseText(output)
		return err == nil
	}
	err = c.await(ctx, s.closing, limit, func() bool {
		_, flooded := c.stdout.peek()
		return flooded || isClosed(c.exited) && answered()
	})
	took := time.Since(c.started)
	switch {
	case errors.Is(err, errDeadline) && answered():
		return answer{}, c.fail(corpus.Timeout, fmt.Sprintf("the solver answered but did not exit within %v; the text protocol runs one process for each case", timeout))
	case errors.Is(err, errDeadline):
		return answer{}, c.timedOut(timeout, "it is too slow for this case, hangs, or does not exit after its answer")
	case err != nil:
		return answer{}, err
	}

	c.stop()
	output, flooded := c.stdout.peek()
	switch {
	case flooded:
		return answer{}, c.flooded()
	case len(skipBlanks(output)) == 0 && !answered():
		return answer{}, c.exitedSilently()
	case !c.state.Success():
		return answer{}, c.fail(corpus.Crash, fmt.Sprintf("the solver failed (%v) after printing %s", c.state, quote(output)))
	}
	a, err := q.parseText(output)
	if err != nil {
		return answer{}, c.fail(corpus.Malformed, err.Error())
	}
	s.starts.record(took)
	return a, nil
}

// encodeText returns the input of the text protocol.
func (q question) encodeText() []byte {
	order := q.order
	if !q.check {
		order = q.in.RowOrder()
	}
	input := fmt.Appendln(nil, len(order))
	for _, run := range order {
		j := q.in.Jobs[run.Job]
		input = fmt.Appendln(input, j.P, j.D, j.Level)
	}
	return input
}

// parseText reads the whole output of a process as an answer.
func (q question) parseText(output []byte) (answer, error) {
	output = bytes.TrimSpace(skipBlanks(output))
	if q.check {
		yes := bytes.EqualFold(output, []byte("yes"))
		if !yes && !bytes.EqualFold(output, []byte("no")) {
			return answer{}, fmt.Errorf("the answer must be yes or no, but is %s", quote(output))
		}
		return answer{feasible: yes, job: -1}, nil
	}
	n := len(q.in.Jobs)
	rows := make([]int, 0, n)
	for word := range bytes.FieldsSeq(output) {
		number, err := strconv.Atoi(string(word))
		if err != nil {
			return answer{}, fmt.Errorf("the answer must be job numbers alone, but is %s", quote(output))
		}
		if number < 1 || number > n {
			return answer{}, fmt.Errorf("the order has job %d, but the jobs are numbered from 1 to %d", number, n)
		}
		rows = append(rows, number-1)
	}
	order := model.Order(rows...)
	return answer{order: order, job: -1}, q.in.ValidateSchedule(order)
}
