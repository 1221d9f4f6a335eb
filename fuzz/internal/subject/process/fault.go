package process

import (
	"fmt"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/explain"
)

// A Fault is a solver's failure to answer as the protocol requires.
type Fault struct {
	Kind    corpus.Kind // malformed, crash or timeout
	Message string      // one sentence
	Stdout  string      // the start of what the process printed for this request
	Stderr  string      // the end of the process's standard error
}

func (f *Fault) Error() string { return f.Message }

// fail stops the process, so that all of its output has been read, and returns its fault.
func (c *child) fail(kind corpus.Kind, message string) *Fault {
	c.stop()
	output, _ := c.stdout.peek()
	return &Fault{Kind: kind, Message: message, Stdout: explain.Excerpt(output), Stderr: c.stderr.String()}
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
