package fuzz

import (
	"context"
	"errors"
	"slices"
	"sync"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// The generators put cases that belong together within aligned blocks, so an episode
// is made of those. Long ones find more, and short ones share out better among workers.
const (
	block           = 32
	shortestEpisode = 256
	longestEpisode  = 1024
)

// Episode returns how many cases in a row go to one process, from each multiple of that
// number. So what a process has seen before a case depends only on the case's place.
// [Sweep.Run] asks the earlier cases of an episode again unless it has just run them.
// The result is 1 if the subject has no such process.
func (s *Sweep) Episode() int64 {
	switch manner := s.claim.manner; {
	case manner.Batch:
		return block
	case manner.Stays:
		return min(max(s.Len()/8/block*block, shortestEpisode), longestEpisode)
	}
	return 1
}

// begin makes the subject forget, and tells it what cases are coming if it takes a batch.
func (w *worker) begin(cases []Case) {
	if w.next = -1; w.sweep.claim.subject != nil {
		w.sweep.claim.subject.Begin(&w.guard, cases)
	}
}

// seek gives the subject the past that belongs to a case's place.
func (w *worker) seek(index int64) error {
	s, length := w.sweep, w.sweep.Episode()
	start := index - index%length
	var coming []Case
	for i := start; s.claim.manner.Batch && i < min(start+length, s.Len()); i++ {
		c, _ := s.list.Case(w.generator, i, 0)
		coming = append(coming, c.Clone())
	}
	w.begin(coming)
	_, err := w.rerun(start, index)
	w.next = index
	return err
}

// rerun tests a range of cases again without counting them, and returns those judged.
func (w *worker) rerun(from, to int64) (cases []Case, err error) {
	for index := from; index < to; index++ {
		for attempt := range uint64(mostAttempts) {
			c, origin := w.sweep.list.Case(w.generator, index, attempt)
			if w.sweep.stalls.exclude(c) {
				break
			}
			w.hurry(false)
			if _, err = w.check(c); err == nil {
				cases = append(cases, c.Clone())
			} else if !errors.Is(err, model.ErrUndecided) {
				return nil, err
			}
			if !replaced(origin, err) {
				break
			}
		}
	}
	return cases, nil
}

// before returns the cases that the subject was asked before a failure of the search.
func (w *worker) before(e corpus.Entry) []Case {
	s, index := w.sweep, e.Origin.Index
	if index < 0 || e.Origin.Source == native || e.Origin.Source == added {
		return e.Earlier
	}
	from := index - index%s.Episode()
	if s.apart != nil {
		from = max(index-DefaultCases, 0) // one process has seen them all
	}
	w.begin(nil)
	cases, err := w.rerun(from, index)
	w.trusting(nil, err)
	return cases
}

// after tests the last of some cases with the most trusted judge, on a subject that has
// been asked the others and nothing else.
func (w *worker) after(run []Case) (*Finding, error) {
	claim := &w.sweep.claim
	if apart := w.sweep.apart; apart != nil {
		if f, ok := apart(w.Context, run, w.guard.Timeout); ok {
			return f, nil
		}
	}
	w.begin(run)
	last := len(run) - 1
	for _, c := range run[:last] {
		var err error
		if claim.subject == nil {
			_, err = w.check(c)
		} else {
			_, _, err = claim.subject.Ask(w.Context, &w.guard, c)
		}
		if err != nil && !errors.Is(err, model.ErrUndecided) {
			return nil, err
		}
	}
	f, err := w.strictly(run[last])
	if f != nil && claim.subject != nil {
		f.Input = claim.subject.Input(run...)
	}
	return f, err
}

// confirm tests a case with the most trusted judge, on a subject that has forgotten if it can.
func (w *worker) confirm(c Case) (*Finding, error) {
	w.begin(nil)
	w.guard.Timeout = w.sweep.opts.CaseTimeout
	return w.strictly(c)
}

func (w *worker) strictly(c Case) (*Finding, error) {
	w.Strict = true
	defer func() { w.Strict = false }()
	return w.check(c)
}

// A pool keeps idle workers, and with them the processes that are partway through an episode.
type pool struct {
	mutex sync.Mutex
	idle  []*worker
}

// Put takes a worker back.
func (p *pool) Put(w *worker) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.idle = append(p.idle, w)
}

// workerAt returns a worker for the cases from an index on: one that has run those
// before it, if there is one.
func (s *Sweep) workerAt(ctx context.Context, index int64) *worker {
	p := &s.workers
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(p.idle) == 0 {
		return s.newWorker(ctx)
	}
	at := max(slices.IndexFunc(p.idle, func(w *worker) bool { return w.next == index }), 0)
	w := p.idle[at]
	p.idle = slices.Delete(p.idle, at, at+1)
	w.Context = context.WithValue(ctx, toolsKey{}, w.tools)
	w.guard.Timeout, w.Strict = s.opts.CaseTimeout, false
	w.given(false)
	return w
}

// worker returns one for cases that have no place in the list.
func (s *Sweep) worker(ctx context.Context) *worker {
	w := s.workerAt(ctx, -1)
	w.next = -1
	return w
}
