package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
)

// solveWithin runs our solver for at most a time, and audits its schedule, proved or not.
// It returns the CPU time taken.
func (b *bench) solveWithin(ctx context.Context, limit time.Duration, name string, in model.Instance, o model.Objective) (model.Solution, time.Duration, error) {
	start := cpuTime()
	limited, cancel := withCPULimit(ctx, min(limit, b.ownTime))
	s, err := algorithms.Solve(limited, in, o)
	took := cpuTime() - start
	cancel()
	if err != nil && (!errors.Is(err, model.ErrUndecided) || ctx.Err() != nil) {
		return s, took, fmt.Errorf("%s: %w", name, err)
	}
	if fault := audit(in, o, s); fault != nil {
		b.disagree("%s, %s: %v", name, o, fault)
	}
	return s, took, nil
}

// withCPULimit returns a context that ends once this process has used so much more CPU time.
func withCPULimit(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	end := cpuTime() + limit
	go func() {
		defer cancel()
		for left := limit; left > 0; left = end - cpuTime() {
			select {
			case <-ctx.Done():
				return
			case <-time.After(left):
			}
		}
	}()
	return ctx, cancel
}

// confirm has a peer solve tardy-jobs within a limit, and holds its optimum to our value and bound.
func (b *bench) confirm(ctx context.Context, p peer, t *tally, limit time.Duration, name string, in model.Instance, ours model.Solution) (proved bool, err error) {
	expected := func(value int64) bool { return ours.Bound <= value && value <= ours.Value }
	value, proved, err := b.ask(ctx, p, t, limit, in, model.TardyJobs, nil, expected)
	if err != nil {
		return false, fmt.Errorf("%s: %w", name, err)
	}
	if proved && !expected(value) {
		b.disagree("%s: we have %d, with a bound of %d, and %s has %d", name, ours.Value, ours.Bound, p.name, value)
	}
	return proved, nil
}

// fastest returns the peer that proves an optimum of tardy-jobs soonest, with its time, or
// no name if none does. Each peer is capped at the best time so far.
func (b *bench) fastest(ctx context.Context, peers []peer, name string, in model.Instance, ours model.Solution) (winner string, best time.Duration, err error) {
	best = b.peerTime
	for _, p := range peers {
		var t tally
		proved, err := b.confirm(ctx, p, &t, max(best, time.Millisecond), name, in, ours)
		if err != nil {
			return "", 0, err
		}
		if proved && t.time < best {
			winner, best = p.name, t.time
		}
	}
	return winner, best, nil
}
