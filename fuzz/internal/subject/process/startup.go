package process

import (
	"errors"
	"fmt"
	"io/fs"
	"sync"
	"syscall"
	"time"
)

// startups learns how long the solver takes to start. The first start may have to compile it, and so gets a long
// time. Allowing as much for every start would make shrinking very slow for a solver that hangs.
type startups struct {
	mu     sync.Mutex
	first  time.Time     // when the first process started
	latest time.Duration // the time from start to first answer, for the latest process that answered
}

// allowance returns the extra time, at most limit, for a process that starts now.
func (s *startups) allowance(now time.Time, limit time.Duration) time.Duration {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.first.IsZero() {
		s.first = now
	}
	if s.latest == 0 {
		return min(limit, max(limit-now.Sub(s.first), time.Second))
	}
	return min(limit, 3*s.latest+time.Second/2)
}

// record notes the time that a new process took to give its first answer.
func (s *startups) record(took time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.latest = max(took, 1)
}

// startError explains why a program that was found did not start.
func startError(path string, err error) error {
	hint := ""
	switch {
	case errors.Is(err, fs.ErrNotExist):
		hint = fmt.Sprintf("; if %s is a script, check the interpreter on its #! line, and that the line does not end in CRLF", path)
	case errors.Is(err, syscall.ENOEXEC):
		hint = "; a script needs a #! line, or its interpreter in front of it in the command"
	}
	return fmt.Errorf("cannot start the solver: %w%s", err, hint)
}
