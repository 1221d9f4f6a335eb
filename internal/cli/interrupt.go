package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"example.com/hiersched/model"
)

// untilInterrupted returns a context that ends at Ctrl-C, SIGTERM or SIGHUP, so that
// a command can print what it has and clean up. A further Ctrl-C exits at once.
func untilInterrupted() (context.Context, context.CancelFunc) {
	// Tools such as timeout(1) send one signal twice: to the process and to its group.
	const repeatWindow = 100 * time.Millisecond

	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // nohup ignores SIGHUP, and we must keep ignoring it
		signal.Notify(signals, syscall.SIGHUP)
	}
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		<-signals
		first := time.Now()
		cancel()
		for s := range signals {
			if s == os.Interrupt && time.Since(first) > repeatWindow {
				os.Exit(int(statusUndecided))
			}
		}
	}()
	return ctx, cancel
}

// within limits a context to the value of a --time flag, where 0 is no limit.
func within(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, limit)
}

// await returns the result of work that cannot be cancelled, or abandons it when
// the context ends.
func await[T any](ctx context.Context, work func() (T, error)) (T, error) {
	type result struct {
		value T
		err   error
	}
	done := make(chan result, 1)
	go func() {
		value, err := work()
		done <- result{value, err}
	}()
	select {
	case r := <-done:
		return r.value, r.err
	case <-ctx.Done():
		var none T
		return none, cutShort(ctx)
	}
}

// cutShort says why a context has ended, as an error that wraps [model.ErrUndecided].
func cutShort(ctx context.Context) error {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return fmt.Errorf("%w: time ran out", model.ErrUndecided)
	}
	return fmt.Errorf("%w: interrupted", model.ErrUndecided)
}
