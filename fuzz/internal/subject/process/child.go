package process

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"time"
)

const (
	// cleanupLimit limits each wait for something that should be immediate: for a killed process to end, or for
	// the output of an exited process to end.
	cleanupLimit = time.Second

	// exitGrace is the time that an idle solver has to exit when its input ends.
	exitGrace = 100 * time.Millisecond
)

// A child is one process of the solver, with everything that it starts.
type child struct {
	started     time.Time
	seat        *Seat
	hasAnswered bool

	stdin   *os.File
	unread  *os.File      // the other end of stdin, which shows how much the process has read
	written chan struct{} // closed when all that was sent has been written; nil at first
	stdout  inbox
	stderr  tail

	state    *os.ProcessState // valid once exited is closed
	exited   chan struct{}    // closed when the process itself has exited
	done     chan struct{}    // closed when its children have too, and all output has been read
	stopping chan struct{}
	stopOnce sync.Once
}

// startChild starts a command. It makes the pipes itself, because with those of package exec, waiting for the
// process also waits for any descendant that inherited them.
func startChild(cmd *exec.Cmd, w *supervisor) (*child, error) {
	inR, inW, errIn := os.Pipe()
	outR, outW, errOut := os.Pipe()
	errR, errW, errErr := os.Pipe()
	defer closeFiles(outW, errW)
	if err := errors.Join(errIn, errOut, errErr); err != nil {
		closeFiles(inR, inW, outR, errR)
		return nil, err
	}
	cmd.Stdin, cmd.Stdout, cmd.Stderr = inR, outW, errW
	c := &child{
		started:  time.Now(),
		stdin:    inW,
		unread:   inR,
		stdout:   inbox{changed: make(chan struct{}, 1), limit: leastLimit},
		exited:   make(chan struct{}),
		done:     make(chan struct{}),
		stopping: make(chan struct{}),
	}

	var kill func()
	launched := make(chan error)
	go func() {
		// Linux sends the parent-death signal when the starting thread ends.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		var err error
		kill, err = w.start(cmd, outR, errR)
		launched <- err
		if err == nil {
			_ = cmd.Wait() // cmd.ProcessState has all the information that the error has
			c.state = cmd.ProcessState
			close(c.exited)
		}
	}()
	if err := <-launched; err != nil {
		closeFiles(inR, inW, outR, errR)
		return nil, err
	}

	outEnded, errEnded := drain(&c.stdout, outR), drain(&c.stderr, errR)
	go func() {
		select {
		case <-c.stopping:
		case <-c.exited:
			if c.state.Success() {
				// The answer may still be passing through a filter such as tee.
				awaitEither(outEnded, c.stopping, cleanupLimit)
			}
		}
		kill()
		for _, end := range []<-chan struct{}{c.exited, outEnded, errEnded} {
			awaitEither(end, nil, cleanupLimit)
		}
		closeFiles(outR, errR)
		close(c.done)
	}()
	return c, nil
}

// send writes a request in the background, because the solver may never read it. If last is set, it then closes
// the solver's input.
func (c *child) send(request []byte, last bool) {
	previous, written := c.written, make(chan struct{})
	c.written = written
	go func() {
		defer close(written)
		if previous != nil {
			<-previous
		}
		_, _ = c.stdin.Write(request) // a solver that stops reading is judged by its output
		if last {
			closeFiles(c.stdin)
		}
	}()
}

var errDeadline = errors.New("out of time")

// await waits until ready returns true or the child is done, and returns nil. It returns errDeadline if limit is
// positive, and that much time passes while the process is still running. It calls ready again whenever there is
// more output, and when the process exits.
func (c *child) await(ctx context.Context, closing <-chan struct{}, limit time.Duration, ready func() bool) error {
	var deadline <-chan time.Time
	if limit > 0 {
		timer := time.NewTimer(limit)
		defer timer.Stop()
		deadline = timer.C
	}
	exited := c.exited
	for !ready() {
		select {
		case <-c.stdout.changed:
		case <-exited:
			exited, deadline = nil, nil
		case <-c.done:
			if ctx.Err() != nil {
				c.stop()
			}
			return ctx.Err() // the signal that cancelled ctx may have ended the solver too
		case <-deadline:
			if !ready() && !isClosed(c.exited) {
				return errDeadline
			}
		case <-ctx.Done():
			c.stop()
			return ctx.Err()
		case <-closing:
			c.stop()
			return ErrClosed
		}
	}
	return nil
}

// stop kills the process and its children, and waits until the child is done.
func (c *child) stop() {
	c.stopOnce.Do(func() { close(c.stopping) })
	<-c.done
	closeFiles(c.unread, c.stdin)
}

// leftUnread reports whether a process that is done has read nothing of its last request,
// which had size bytes.
func (c *child) leftUnread(size int) bool {
	go func() {
		<-c.written // the rest of a long request goes in as the pipe is emptied
		closeFiles(c.stdin)
	}()
	left, _ := io.CopyN(io.Discard, c.unread, int64(size)) // an error means that there is less
	return left == int64(size)
}

// dismiss stops an idle process. It first closes the input, and gives the process a moment to exit by itself.
func (c *child) dismiss() {
	closeFiles(c.stdin)
	awaitEither(c.exited, nil, exitGrace)
	c.stop()
}

// drain copies a pipe in the background, and closes the result when that ends.
func drain(dst io.Writer, pipe *os.File) <-chan struct{} {
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		_, _ = io.Copy(dst, pipe) // an error means too much output or a closed pipe, and just ends the copying
	}()
	return ended
}

// awaitEither waits until a or b is closed, or for the limit at most.
func awaitEither(a, b <-chan struct{}, limit time.Duration) {
	select {
	case <-a:
	case <-b:
	case <-time.After(limit):
	}
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

// closeFiles closes pipes, of which some may be nil or closed already.
func closeFiles(files ...*os.File) {
	for _, f := range files {
		_ = f.Close()
	}
}
