// Package process runs a solver that is another program, under the json or the
// text protocol of docs/protocol.md.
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

	"example.com/hiersched/model"
)

// ErrClosed is the error of a call that [Solver.Close] came before or cut short.
var ErrClosed = errors.New("the solver has been closed")

// A Solver is a command and the processes that run it. It is safe for concurrent
// use: each call has a process to itself.
type Solver struct {
	// Startup is the most time that a new process gets on top of the time-out.
	// New sets it to 10 s; change it only before the first call.
	Startup time.Duration

	path    string
	command []string
	dir     string
	text    bool // the text protocol, not json

	starts  startups
	warden  warden
	closing chan struct{}
	calls   sync.WaitGroup
	close   sync.Once

	mu   sync.Mutex // guards idle, and orders calls.Add with the closing
	idle []*child
}

// New returns a solver that runs command in the directory dir, or in the current
// one if dir is empty. The protocol is "json" or "text". No process starts before
// the first call. The caller must call [Solver.Close].
func New(command []string, protocol string, dir string) (*Solver, error) {
	if protocol != "json" && protocol != "text" {
		return nil, fmt.Errorf("unknown protocol %q; use json or text", protocol)
	}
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
		text:    protocol == "text",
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

// Solve asks for a schedule of an instance that lists every job singly. The
// schedule returned is valid for it. A timeout of 0 sets no limit.
func (s *Solver) Solve(ctx context.Context, in model.Instance, timeout time.Duration) (model.Schedule, error) {
	a, err := s.ask(ctx, question{in: in}, timeout)
	return a.order, err
}

// Check asks whether a schedule is feasible. The job is the row of the one that
// the solver blames, or -1 if it names none. A timeout of 0 sets no limit.
func (s *Solver) Check(ctx context.Context, in model.Instance, order model.Schedule, timeout time.Duration) (feasible bool, job int, err error) {
	a, err := s.ask(ctx, question{in: in, check: true, order: order}, timeout)
	if err != nil {
		return false, -1, err
	}
	return a.feasible, a.job, nil
}

func (s *Solver) ask(ctx context.Context, q question, timeout time.Duration) (answer, error) {
	if err := ctx.Err(); err != nil {
		return answer{}, err
	}
	if err := q.prepare(); err != nil {
		return answer{}, err
	}
	if !s.enter() {
		return answer{}, ErrClosed
	}
	defer s.calls.Done()
	if s.text {
		return s.askText(ctx, q, timeout)
	}
	return s.askJSON(ctx, q, timeout)
}

// enter counts a call that Close must wait for, unless it is too late.
func (s *Solver) enter() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if isClosed(s.closing) {
		return false
	}
	s.calls.Add(1)
	return true
}

// start runs a new process, and says how long it may take over its first answer.
func (s *Solver) start(timeout time.Duration) (*child, time.Duration, error) {
	c, err := startChild(&exec.Cmd{Path: s.path, Args: s.command, Dir: s.dir}, &s.warden)
	if err != nil {
		return nil, 0, startError(s.path, err)
	}
	if timeout > 0 {
		timeout = max(timeout, timeout+s.starts.allowance(c.started, s.Startup))
	}
	return c, timeout, nil
}

// takeIdle returns a process that has answered before, or nil.
func (s *Solver) takeIdle() *child {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.idle) == 0 {
		return nil
	}
	c := s.idle[0]
	s.idle = slices.Delete(s.idle, 0, 1)
	return c
}

func (s *Solver) putIdle(c *child) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.idle = append(s.idle, c)
}

// Reset ends the idle processes, so that the next case meets a fresh one.
func (s *Solver) Reset() {
	if s.enter() {
		defer s.calls.Done()
		s.dismissIdle()
	}
}

func (s *Solver) dismissIdle() {
	s.mu.Lock()
	idle := s.idle
	s.idle = nil
	s.mu.Unlock()
	var all sync.WaitGroup
	for _, c := range idle {
		all.Go(c.dismiss)
	}
	all.Wait()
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
		s.dismissIdle()
		err = s.warden.close()
	})
	return err
}
