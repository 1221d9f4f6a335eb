// Package process runs a solver that is another program. It starts either one process for each request, or a
// long-lived one that answers each line with a line. It does not interpret the input or the output.
//
// What the program does wrong is a [*Fault]. Any other error, such as a command
// that cannot start or a cancelled context, says nothing about the solver.
package process

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"time"
)

// ErrClosed is returned by a call that is made after [Solver.Close], or is interrupted by it.
var ErrClosed = errors.New("the solver has been closed")

// A Solver is a command and the processes that run it. It is safe for concurrent
// use: each call has a process to itself.
type Solver struct {
	// Startup is the most time that a new process gets on top of the timeout. New sets it to 10 s; change it only
	// before the first call.
	Startup time.Duration

	path    string
	command []string
	dir     string
	private *privateFolders // nil unless the input goes to a file

	starts     startups
	supervisor supervisor
	closing    chan struct{}
	calls      sync.WaitGroup
	close      sync.Once

	mu   sync.Mutex // guards idle, and orders calls.Add with the closing
	idle []*child
}

// New returns a solver that runs command in the directory dir, or in the current
// one if dir is empty. No process starts before the first call. The caller must
// call [Solver.Close].
func New(command []string, dir string) (*Solver, error) {
	if len(command) == 0 || command[0] == "" {
		return nil, errors.New("no command was given for the solver")
	}
	path, err := locate(command[0], dir)
	if err != nil {
		return nil, fmt.Errorf("cannot start the solver: %w", err)
	}
	return &Solver{
		Startup: 10 * time.Second,
		path:    path,
		command: slices.Clone(command),
		dir:     dir,
		closing: make(chan struct{}),
	}, nil
}

// locate returns the program that a shell working in dir would run for name.
func locate(name, dir string) (string, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	if info, err := os.Stat(dir); err != nil {
		return "", err
	} else if !info.IsDir() {
		return "", fmt.Errorf("%s is not a directory", dir)
	}
	local := filepath.Join(dir, name)
	switch {
	case filepath.IsAbs(name):
		return exec.LookPath(name)
	case filepath.Base(name) != name:
		return exec.LookPath(local)
	}
	path, err := exec.LookPath(name)
	if err != nil {
		if _, absent := os.Stat(local); absent == nil {
			return "", fmt.Errorf("%w; for the file of that name here, write .%c%s", err, filepath.Separator, name)
		}
	}
	return path, err
}

// enter registers a call that Close must wait for. It returns an error if the solver is closed or the context has
// ended.
func (s *Solver) enter(ctx context.Context) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	} else if isClosed(s.closing) {
		return ErrClosed
	}
	s.calls.Add(1)
	return nil
}

// start starts a new process, and returns the time limit for its first answer.
func (s *Solver) start(dir string, timeout time.Duration, args ...string) (*child, time.Duration, error) {
	c, err := startChild(&exec.Cmd{Path: s.path, Args: slices.Concat(s.command, args), Dir: dir}, &s.supervisor)
	if err != nil {
		return nil, 0, startError(s.path, err)
	}
	if timeout > 0 {
		timeout = max(timeout, timeout+s.starts.allowance(c.started, s.Startup))
	}
	return c, timeout, nil
}

// takeIdle returns a process that has answered from this seat before, or nil.
func (s *Solver) takeIdle(seat *Seat) *child {
	s.mu.Lock()
	defer s.mu.Unlock()
	at := slices.IndexFunc(s.idle, func(c *child) bool { return c.seat == seat })
	if at < 0 {
		return nil
	}
	c := s.idle[at]
	s.idle = slices.Delete(s.idle, at, at+1)
	return c
}

// Reset ends the idle processes of a seat, so that its next request goes to a fresh one.
func (s *Solver) Reset(seat *Seat) {
	if s.enter(context.Background()) != nil {
		return
	}
	defer s.calls.Done()
	for c := s.takeIdle(seat); c != nil; c = s.takeIdle(seat) {
		c.dismiss()
	}
}

// Close ends every process of the solver and their children, and waits until they
// are gone. Calls in progress return [ErrClosed]. Closing again does nothing.
func (s *Solver) Close() error {
	var err error
	s.close.Do(func() {
		s.mu.Lock()
		close(s.closing)
		s.mu.Unlock()
		s.calls.Wait()
		var all sync.WaitGroup
		for _, c := range s.idle {
			all.Go(c.dismiss)
		}
		all.Wait()
		err = s.supervisor.close()
		if s.private != nil {
			err = errors.Join(err, s.private.remove())
		}
	})
	return err
}
