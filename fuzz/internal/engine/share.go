package engine

import (
	"context"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/count"
	"example.com/hiersched/fuzz/internal/record"
)

// A Plan says how to run some of the list.
type Plan struct {
	From, To int64 // the range of cases, which starts at an episode

	// Until, if set, is the time after which no more cases are started. Earlier is the outcome
	// so far, if this range continues a search.
	Until   time.Time
	Earlier *Outcome

	Workers  int
	FailFast bool

	// These callbacks may be nil. They are never called concurrently.
	Found    func(corpus.Entry) // called with the first failure of each kind
	Shrunk   func(corpus.Entry) // called with that failure again once it is shrunk
	Progress func(done int64)
}

// An Outcome is the result of running a plan.
type Outcome struct {
	count.Sum
	Indexes  map[corpus.Kind][]int64 // of every failure, up to record.MostTracked of a kind
	Mismatch bool                    // the run stopped because no answer was understood

	// ListFailed counts the failures among the cases of the list alone, once others have been added.
	ListFailed map[corpus.Kind]int64
	// Unclimbed says that the guided search was cut short.
	Unclimbed bool
}

// AddBeyond adds the results of cases that are not in the list. It does not change the list's digest or its counts
// of failures, because those are compared with an accepted baseline.
func (t *Outcome) AddBeyond(sum count.Sum) {
	if t.ListFailed == nil {
		t.ListFailed = map[corpus.Kind]int64{}
		maps.Copy(t.ListFailed, t.Failed)
	}
	sum.Done, sum.Digest = 0, 0
	t.Add(sum)
}

// FailedInList returns the number of cases of the list that failed in a given way.
func (t *Outcome) FailedInList(kind corpus.Kind) int64 {
	if t.ListFailed != nil {
		return t.ListFailed[kind]
	}
	return t.Failed[kind]
}

// Stopped reports whether a search under a plan has no reason to go on.
func (t *Outcome) Stopped(plan Plan) bool {
	return t.Mismatch || plan.FailFast && len(t.Failures) > 0
}

// expired reports whether the time for new cases is over.
func (p Plan) expired() bool { return !p.Until.IsZero() && time.Now().After(p.Until) }

// Share hands the cases to workers in chunks, and adds up the chunks in order, so that the sum does not depend on
// which worker ran which.
func (s *Engine) Share(ctx context.Context, plan Plan) (Outcome, error) {
	size := min(max((plan.To-plan.From)/512, 1), 2048)
	if s.List.Examples != nil || s.Convention.External {
		size = 1 // examples differ widely in cost, and a program's case costs far more than handing it out
	}
	stretch := max(s.Episode(), size) // the number of cases that a worker takes at a time
	running, stop := context.WithCancel(ctx)
	defer stop()
	ledger := ledger{Plan: plan, stop: stop, waiting: map[int64]chunk{}, total: Outcome{Indexes: map[corpus.Kind][]int64{}}}
	ledger.mismatched = func(largestUnderstood int64) bool { return s.Mismatched(ctx, largestUnderstood) }
	if plan.Earlier != nil {
		ledger.mismatched = nil // the earlier cases have already shown that we can read the answers
	}
	var next atomic.Int64
	next.Store(plan.From)
	var group sync.WaitGroup
	for range plan.Workers {
		group.Go(func() {
			w := s.worker(running)
			defer func() { s.workers.put(w) }()
			for from, end := int64(0), int64(0); running.Err() == nil && !plan.expired(); from += size {
				if from >= end {
					end = next.Add(stretch)
					from = end - stretch
				}
				if from >= plan.To {
					return
				}
				t, err := w.run(from, min(from+size, plan.To), plan.FailFast)
				// Shrink at once, so that there is a small case even if time runs out later. A timeout is shrunk
				// only at the end, because that may leave goroutines spinning.
				for _, e := range ledger.enter((from-plan.From)/size, chunk{t, w.counter.Indexes, err}) {
					if e.Finding.Kind != corpus.Timeout {
						s.workers.put(w) // so that one worker never has two processes
						ledger.shrunk(s.Smallest(ctx, e))
						w = s.workerAt(running, from+size)
					}
				}
			}
		})
	}
	group.Wait()
	return ledger.close(ctx)
}

type chunk struct {
	tally   count.Sum
	indexes map[corpus.Kind][]int64
	err     error
}

// A ledger adds up chunks in order.
type ledger struct {
	Plan
	stop       func()
	mismatched func(largestUnderstood int64) bool // called once, at the first answer that cannot be read

	mutex   sync.Mutex
	waiting map[int64]chunk
	next    int64
	closed  bool
	total   Outcome
	err     error
}

// enter adds a finished chunk, and returns the failures that are now known to be the first of their kind.
func (l *ledger) enter(number int64, c chunk) (firsts []corpus.Entry) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.waiting[number] = c
	for c, ok := l.waiting[l.next]; ok && !l.closed; c, ok = l.waiting[l.next] {
		delete(l.waiting, l.next)
		l.next++
		for _, e := range c.tally.Failures {
			sameKind := func(first corpus.Entry) bool { return first.Finding.Kind == e.Finding.Kind }
			seenEarlier := l.Earlier != nil && l.Earlier.Failed[e.Finding.Kind] > 0
			if seenEarlier || l.total.Failed[e.Finding.Kind] > 0 || slices.ContainsFunc(firsts, sameKind) {
				continue
			}
			if l.mismatched != nil && Unreadable(&e.Finding) {
				l.total.Mismatch = l.mismatched(max(l.total.LargestUnderstood, c.tally.LargestUnderstood))
				l.mismatched = nil
			}
			if l.total.Mismatch {
				break
			}
			firsts = append(firsts, e)
			if l.Found != nil {
				l.Found(e)
			}
		}
		l.total.Add(c.tally)
		for kind, indexes := range c.indexes {
			if len(l.total.Indexes[kind]) < record.MostTracked {
				l.total.Indexes[kind] = append(l.total.Indexes[kind], indexes...)
			}
		}
		l.err = c.err
		if c.err != nil || l.total.Mismatch || l.FailFast && len(l.total.Failures) > 0 {
			l.closed = true
			l.stop()
		}
	}
	if l.Progress != nil {
		l.Progress(l.total.Done)
	}
	return firsts
}

// shrunk passes on the shrunk form of a first failure.
func (l *ledger) shrunk(e corpus.Entry) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.Shrunk != nil {
		l.Shrunk(e)
	}
}

// close returns the total. If the search was cut short, it includes the chunks that were still waiting for earlier
// ones.
func (l *ledger) close(ctx context.Context) (Outcome, error) {
	if ctx.Err() == nil && (l.closed || !l.expired()) {
		return l.total, l.err
	}
	for _, c := range l.waiting {
		l.total.Add(c.tally)
	}
	return l.total, nil
}
