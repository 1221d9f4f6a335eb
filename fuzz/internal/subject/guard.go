package subject

import (
	"context"
	"fmt"
	"runtime/debug"
	"strings"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/subject/process"
)

// A Guard protects one goroutine from the code that it tests: from its panics and its hangs.
type Guard struct {
	Timeout time.Duration // for one call
	Seat    *process.Seat // reserves a process of the program for this goroutine; may be nil

	// Ask sets these, and the caller resets them.
	NotUnderstood bool              // the solver gave no answer that we could read
	Incidents     []*corpus.Finding // failures of a batch that did not happen again when it was repeated

	// Took is the time that the function of the last request took, without sending it the case and
	// reading its answer. It is 0 if no driver measured that.
	Took time.Duration

	abandoned <-chan *corpus.Finding // the last call that timed out
	batch     batch
}

// Run runs a user's code, and returns a finding if it panics or takes too long.
// After a finding or an error, run may still be running, and the caller must not
// touch what it writes.
func (g *Guard) Run(ctx context.Context, run func()) (*corpus.Finding, error) {
	done := make(chan *corpus.Finding, 1)
	go func() {
		result := &corpus.Finding{Kind: corpus.Crash, Message: "It ended its goroutine without returning."}
		defer func() {
			if value := recover(); value != nil {
				result = Panicked(value)
			}
			done <- result
		}()
		run()
		result = nil
	}()
	timer := time.NewTimer(g.Timeout)
	defer timer.Stop()
	select {
	case f := <-done:
		return f, nil
	case <-timer.C:
		g.abandoned = done
		return &corpus.Finding{Kind: corpus.Timeout, Message: fmt.Sprintf("It did not return within %v.", g.Timeout)}, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// Twice calls try, and calls it again if it times out, so that a busy machine does not get a solver blamed. It
// first waits for a call that is still running, so that two never overlap. If that call does not return, the
// timeout stands.
func (g *Guard) Twice(ctx context.Context, try func(again bool) (*corpus.Finding, error)) (*corpus.Finding, error) {
	f, err := try(false)
	switch {
	case f == nil || f.Kind != corpus.Timeout:
		return f, err
	case g.recovers(ctx):
		return try(true)
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	return f, nil
}

// recovers waits for the call that timed out, if there is one, for up to one more timeout. It reports whether the
// call has returned.
func (g *Guard) recovers(ctx context.Context) bool {
	abandoned := g.abandoned
	g.abandoned = nil
	if abandoned == nil {
		return true
	}
	select {
	case <-abandoned:
		return true
	case <-time.After(g.Timeout):
	case <-ctx.Done():
	}
	return false
}

// Panicked turns a panic into a finding. Call it from the deferred function that recovered. The stack has only
// function names and lines, so that equal panics give equal findings.
func Panicked(value any) *corpus.Finding {
	_, stack, _ := strings.Cut(string(debug.Stack()), "\npanic(")
	lines := strings.Split(stack, "\n")
	var frames []string
	for i := 2; i+1 < len(lines) && len(frames) < 12; i += 2 {
		function := lines[i][:max(strings.LastIndex(lines[i], "("), 0)]
		if strings.Contains(function, "hiersched/fuzz.") || strings.Contains(function, "hiersched/fuzz/internal/subject.") {
			break
		}
		place, _, _ := strings.Cut(lines[i+1][strings.LastIndex(lines[i+1], "/")+1:], " +")
		frames = append(frames, function+" ("+place+")")
	}
	return &corpus.Finding{Kind: corpus.Crash, Message: fmt.Sprintf("It panicked: %v.", value), Detail: strings.Join(frames, "\n")}
}

// Seated returns a guard with its own [process.Seat], so that it shares its solver process with no other guard.
func Seated(timeout time.Duration) Guard { return Guard{Timeout: timeout, Seat: new(process.Seat)} }
