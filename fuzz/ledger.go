package fuzz

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/isolate"
)

// runAll shares the cases among workers in chunks, and adds the chunks up in order,
// so that the tally does not depend on who ran what. With probe set, it stops if
// the subject turns out to speak in another format.
func (s *Sweep) runAll(ctx context.Context, failFast, probe bool) (t Tally, mismatch bool, err error) {
	workers := s.opts.Workers
	if workers == 0 {
		if workers = 1; s.claim.Concurrent {
			workers = runtime.GOMAXPROCS(0)
		}
	}
	size := min(max(s.Len()/512, 1), 2048)
	if s.list.Examples != nil || s.claim.manner.External {
		size = 1 // they differ widely in cost, or each costs more than its bookkeeping
	}
	stretch := max(s.Episode(), size) // what a worker takes at a time
	running, stop := context.WithCancel(ctx)
	defer stop()
	ledger := ledger{sweep: s, failFast: failFast, stop: stop, waiting: map[int64]chunk{}}
	if probe {
		ledger.probe = func() bool { return s.mismatched(ctx) }
	}
	var next atomic.Int64
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			w := s.worker(running)
			defer func() { s.workers.Put(w) }()
			for from, end := int64(0), int64(0); running.Err() == nil; from += size {
				if from >= end {
					end = next.Add(stretch)
					from = end - stretch
				}
				if from >= s.Len() {
					return
				}
				t, err := w.run(from, min(from+size, s.Len()), failFast)
				// Shrinking at once leaves a small case even if time runs out later.
				// A hang waits, since it may leave goroutines spinning.
				for _, e := range ledger.enter(from/size, chunk{t, err}) {
					if e.Finding.Kind != corpus.Timeout {
						s.workers.Put(w) // so that one worker never has two processes
						s.smallest(ctx, e, isolate.Plainest)
						w = s.workerAt(running, from+size)
					}
				}
			}
		})
	}
	group.Wait()
	t, err = ledger.close(ctx)
	return t, ledger.mismatch, err
}

type chunk struct {
	tally Tally
	err   error
}

// A ledger adds up chunks in order.
type ledger struct {
	sweep    *Sweep
	failFast bool
	stop     func()
	probe    func() bool // run once, when an answer first cannot be read

	mutex            sync.Mutex
	waiting          map[int64]chunk
	next             int64
	closed, mismatch bool
	total            Tally
	err              error
}

// enter takes a chunk, and returns the failures that have become the first of their kind.
func (l *ledger) enter(number int64, c chunk) (firsts []corpus.Entry) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.waiting[number] = c
	for c, ok := l.waiting[l.next]; ok && !l.closed; c, ok = l.waiting[l.next] {
		delete(l.waiting, l.next)
		l.next++
		for _, e := range c.tally.Failures {
			if l.total.Failed[e.Finding.Kind] > 0 || indexOfKind(firsts, e.Finding.Kind) >= 0 {
				continue
			}
			if firsts = append(firsts, e); l.probe != nil && unreadable(&e.Finding) {
				l.mismatch, l.probe = l.probe(), nil
			}
			if found := l.sweep.opts.Found; found != nil && !l.mismatch {
				found(Counterexample{Entry: e, Status: New})
			}
		}
		l.total.Add(c.tally)
		l.total.track(c.tally)
		if l.err = c.err; c.err != nil || l.mismatch || l.failFast && len(l.total.Failures) > 0 {
			l.closed = true
			l.stop()
		}
	}
	if s := l.sweep; s.opts.Progress != nil {
		s.opts.Progress(s.claim.ID, l.total.Done, s.Len())
	}
	return firsts
}

// close returns the total. If the search was cut short, findings out of order count too.
func (l *ledger) close(ctx context.Context) (Tally, error) {
	if ctx.Err() == nil {
		return l.total, l.err
	}
	for _, c := range l.waiting {
		l.total.Add(c.tally)
	}
	return l.total, nil
}
