package gotest

import (
	"context"
	"errors"
	"testing"
	"time"
)

// ErrDeadline is the cause of a context that [BeforeDeadline] has ended.
var ErrDeadline = errors.New("the search was stopped just before the -timeout of go test")

// BeforeDeadline returns the test's context, set to end early enough for the test to report
// its result and clean up. At the deadline itself, go test ends the process with a panic.
func BeforeDeadline(t testing.TB) (context.Context, context.CancelFunc) {
	deadline, ok := deadlineOf(t)
	if !ok {
		return context.WithCancel(t.Context())
	}
	return context.WithDeadlineCause(t.Context(), deadline.Add(-margin(time.Until(deadline))), ErrDeadline)
}

// margin returns how much of the time that is left to keep in reserve: a tenth, within
// limits of 1 s and 30 s, but never more than half.
func margin(left time.Duration) time.Duration {
	return min(max(left/10, time.Second), 30*time.Second, left/2)
}

func deadlineOf(t testing.TB) (deadline time.Time, ok bool) {
	test, isTest := t.(interface{ Deadline() (time.Time, bool) })
	if !isTest {
		return time.Time{}, false
	}
	defer func() { _ = recover() }() // Deadline panics inside a synctest bubble.
	return test.Deadline()
}
