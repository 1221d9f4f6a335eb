package fuzz

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"example.com/hiersched/corpus"
)

// Search tests a claim: it replays the corpus, runs the budget of cases, and reports
// the smallest case of each kind of finding, saving those that are new.
//
// If the context or opts.Time ends the search, the result holds what was found so
// far, and there is no error. An error means that the search could not be trusted
// or kept: bad options, a damaged corpus entry, a program that cannot start, a
// finding that could not be saved. The result then holds any findings all the same.
func Search(ctx context.Context, claim Claim, opts Options) (Result, error) {
	start := time.Now()
	s, err := NewSweep(claim, opts)
	if err != nil {
		return Result{}, err
	}
	ctx, cancel := capped(ctx, opts.Time)
	defer cancel()
	r, err := s.replayCorpus(ctx)
	if err != nil {
		return Result{}, err
	}
	// With accepted findings about, the first failure may well be one of them.
	failFast := (opts.FailFast || s.claim.Expected == Refuted) && !r.hasAccepted()
	var t Tally
	if !failFast || len(r.failing) == 0 {
		t, err = s.runAll(ctx, failFast)
	}
	result, saveErr := s.conclude(ctx, r, t, failFast)
	if err != nil && result.Verdict == Passed {
		result.Verdict = Undecided
	}
	result.Elapsed = time.Since(start)
	return result, errors.Join(err, saveErr)
}

// Audit runs [Search] on the built-in claims with the given ids, or on all of them
// if there are none. opts.Time caps the whole audit.
func Audit(ctx context.Context, ids []string, opts Options) ([]Result, error) {
	var claims []Claim
	seen := map[string]bool{}
	for _, id := range ids {
		claim, err := Lookup(id)
		if err != nil {
			return nil, err
		}
		if !seen[id] {
			seen[id], claims = true, append(claims, claim)
		}
	}
	if len(ids) == 0 {
		claims = Claims()
	}
	ctx, cancel := capped(ctx, opts.Time)
	defer cancel()
	var results []Result
	for _, claim := range claims {
		result, err := Search(ctx, claim, opts)
		if result.Claim != "" {
			results = append(results, result)
		}
		if err != nil {
			return results, err
		}
	}
	return results, nil
}

func capped(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit > 0 {
		return context.WithTimeout(ctx, limit)
	}
	return context.WithCancel(ctx)
}

// runAll shares the cases among workers in chunks, and adds the chunks up in order,
// so that the tally does not depend on who ran what.
func (s *Sweep) runAll(ctx context.Context, failFast bool) (Tally, error) {
	workers := s.opts.Workers
	if workers == 0 {
		if workers = 1; s.claim.Concurrent {
			workers = runtime.GOMAXPROCS(0)
		}
	}
	size := min(max(s.Len()/512, 1), 2048)
	if s.list.Examples != nil {
		size = 1 // they differ widely in cost
	}
	running, stop := context.WithCancel(ctx)
	defer stop()
	ledger := ledger{sweep: s, failFast: failFast, stop: stop, waiting: map[int64]chunk{}}
	var next atomic.Int64
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			w := s.worker(running)
			defer s.workers.Put(w)
			for running.Err() == nil {
				number := next.Add(1) - 1
				if number*size >= s.Len() {
					return
				}
				t, err := w.run(number*size, min((number+1)*size, s.Len()), failFast)
				// Shrinking at once leaves a small case even if time runs out later.
				// A hang waits, since it may leave goroutines spinning.
				for _, e := range ledger.enter(number, chunk{t, err}) {
					if e.Finding.Kind != corpus.Timeout {
						s.smallest(ctx, e)
					}
				}
			}
		})
	}
	group.Wait()
	return ledger.close(ctx)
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

	mutex   sync.Mutex
	waiting map[int64]chunk
	next    int64
	closed  bool
	total   Tally
	err     error
}

// enter takes a chunk, and returns the failures that have become the first of their sort.
func (l *ledger) enter(number int64, c chunk) []corpus.Entry {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.waiting[number] = c
	known := len(l.total.Failures)
	for c, ok := l.waiting[l.next]; ok && !l.closed; c, ok = l.waiting[l.next] {
		delete(l.waiting, l.next)
		l.next++
		l.total.Add(c.tally)
		l.total.track(c.tally)
		if l.err = c.err; c.err != nil || l.failFast && len(l.total.Failures) > 0 {
			l.closed = true
			l.stop()
		}
	}
	if s := l.sweep; s.opts.Progress != nil {
		s.opts.Progress(s.claim.ID, l.total.Done, s.Len())
	}
	return append([]corpus.Entry(nil), l.total.Failures[known:]...)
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
