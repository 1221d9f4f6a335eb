package process

import (
	"bytes"
	"fmt"
	"strconv"
	"time"

	"example.com/hiersched/corpus"
)

// A Fault is a failure of the solver to answer within the protocol.
type Fault struct {
	Kind    corpus.Kind // malformed, crash or timeout
	Message string      // one sentence
	Stderr  string      // the end of the process's standard error
}

func (f *Fault) Error() string { return f.Message }

// fail ends the process, so that its last words are in, and returns its fault.
func (c *child) fail(kind corpus.Kind, message string) *Fault {
	c.stop()
	return &Fault{Kind: kind, Message: message, Stderr: c.stderr.String()}
}

func (c *child) flooded() *Fault {
	return c.fail(corpus.Malformed, "the solver flooded standard output; write everything but the answer to standard error")
}

func (c *child) exitedSilently() *Fault {
	return c.fail(corpus.Crash, fmt.Sprintf("the solver exited without answering (%v)", c.state))
}

func (c *child) timedOut(timeout time.Duration, hint string) *Fault {
	return c.fail(corpus.Timeout, fmt.Sprintf("the solver did not answer within %v; %s", timeout, hint))
}

// quote returns the start of some output in a form that is safe to print.
func quote(output []byte) string {
	const most = 80
	output = bytes.TrimSpace(output)
	more := ""
	if len(output) > most {
		output, more = bytes.ToValidUTF8(output[:most], nil), "…"
	}
	if text := string(output); strconv.CanBackquote(text) {
		return "`" + text + "`" + more
	}
	return strconv.Quote(string(output)) + more
}
