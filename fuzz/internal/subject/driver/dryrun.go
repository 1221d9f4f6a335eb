package driver

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
)

// A DryRun is the result of converting the arguments of a request without calling the function.
type DryRun struct {
	// Narrow says that a number does not fit its declared type.
	Narrow bool

	// Parameters has, for each argument of the request, the name of the parameter that
	// takes it. Fields has the names of the fields that take the numbers of a row. A
	// name is empty, or the whole list is, if it is not known or the arguments do not fit.
	Parameters, Fields []string
}

// DryRun tells how the function would take a request. The process that answers is
// started on first use, and is kept until the driver is closed.
func (d *Driver) DryRun(ctx context.Context, request []byte) (DryRun, error) {
	reply, err := d.dryRuns.ask(ctx, d, request)
	if err != nil || reply.Narrow || reply.Mismatch != "" || reply.Raised != "" {
		return DryRun{Narrow: reply.Narrow}, err
	}
	shape, _, _ := strings.Cut(string(request[1:]), " ")
	return DryRun{Parameters: d.function.parameterNames(shape), Fields: strings.Fields(reply.Text)}, nil
}

// A dryRunner is a process of the driver that is only asked for dry runs.
type dryRunner struct {
	mu       sync.Mutex
	requests io.Writer
	replies  *bufio.Reader
	cancel   func()
	wait     func() // nil while there is no process
}

func (r *dryRunner) ask(ctx context.Context, d *Driver, request []byte) (Reply, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.wait == nil {
		if err := r.start(d); err != nil {
			return Reply{}, err
		}
	}
	ctx, cancel := context.WithTimeoutCause(ctx, loadLimit, errStillLoading)
	defer cancel()
	defer context.AfterFunc(ctx, r.cancel)()
	_, _ = r.requests.Write(append([]byte{'?'}, request...)) // if the process has ended, the read below reports that
	line, err := r.replies.ReadBytes('\n')
	if err == nil {
		return ParseReply(line)
	}
	r.stop()
	if ctx.Err() != nil {
		return Reply{}, context.Cause(ctx)
	}
	return Reply{}, fmt.Errorf("%w: it ended while it made the function's arguments", ErrDriver)
}

func (r *dryRunner) start(d *Driver) error {
	ctx, cancel := context.WithCancel(context.Background())
	cmd := exec.CommandContext(ctx, d.Command[0], d.Command[1:]...)
	cmd.Dir = filepath.Join(d.folder.Path, "work")
	endGroup := isolate(cmd)
	requests, errIn := cmd.StdinPipe()
	replies, errOut := cmd.StdoutPipe()
	if err := errors.Join(errIn, errOut, cmd.Start()); err != nil {
		cancel()
		return err
	}
	r.requests, r.replies, r.cancel = requests, bufio.NewReader(replies), cancel
	r.wait = func() {
		endGroup()
		_ = cmd.Wait() // it was killed
	}
	return nil
}

// stop ends the process, if there is one. The caller holds the lock.
func (r *dryRunner) stop() {
	if r.wait != nil {
		r.cancel()
		r.wait()
		r.wait = nil
	}
}
