package fuzz

import (
	"fmt"
	"runtime/debug"
	"strings"
	"time"

	"example.com/hiersched/corpus"
)

// guard runs a user's code, and returns a finding if it panics or takes too long.
// After a finding or an error, run may still be running, and the caller must not
// touch what it writes.
func (j *judge) guard(run func()) (*Finding, error) {
	done := make(chan *Finding, 1)
	go func() {
		result := &Finding{Kind: corpus.Crash, Message: "It ended its goroutine without returning."}
		defer func() {
			if value := recover(); value != nil {
				result = panicked(value)
			}
			done <- result
		}()
		run()
		result = nil
	}()
	timer := time.NewTimer(j.timeout)
	defer timer.Stop()
	select {
	case f := <-done:
		return f, nil
	case <-timer.C:
		j.abandoned = done
		return &Finding{Kind: corpus.Timeout, Message: fmt.Sprintf("It did not return within %v.", j.timeout)}, nil
	case <-j.ctx.Done():
		return nil, j.ctx.Err()
	}
}

// recovers waits one more time-out for an abandoned call, if there is one, and
// reports whether it has returned.
func (j *judge) recovers() bool {
	abandoned := j.abandoned
	if j.abandoned = nil; abandoned == nil {
		return true
	}
	select {
	case <-abandoned:
		return true
	case <-time.After(j.timeout):
	case <-j.ctx.Done():
	}
	return false
}

// panicked writes up a panic, from the deferred call that recovered it. The stack
// has only function names and lines, so that equal panics give equal findings.
func panicked(value any) *Finding {
	_, stack, _ := strings.Cut(string(debug.Stack()), "\npanic(")
	lines := strings.Split(stack, "\n")
	var frames []string
	for i := 2; i+1 < len(lines) && len(frames) < 12; i += 2 {
		function := lines[i][:max(strings.LastIndex(lines[i], "("), 0)]
		if strings.Contains(function, "hiersched/fuzz.") {
			break
		}
		place, _, _ := strings.Cut(lines[i+1][strings.LastIndex(lines[i+1], "/")+1:], " +")
		frames = append(frames, function+" ("+place+")")
	}
	return &Finding{Kind: corpus.Crash, Message: fmt.Sprintf("It panicked: %v.", value), Detail: strings.Join(frames, "\n")}
}
