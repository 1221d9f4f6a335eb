package engine

import (
	"context"
	"slices"
	"sync"

	"example.com/hiersched/corpus"
)

// A pool keeps idle workers, and with them the processes that are partway through an episode.
type pool struct {
	mutex sync.Mutex
	idle  []*worker
}

// put takes a worker back.
func (p *pool) put(w *worker) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.idle = append(p.idle, w)
}

// workerAt returns a worker to run the cases from an index on. It prefers one that has just run the cases before
// that index, whose solver process needs no replay.
func (s *Engine) workerAt(ctx context.Context, index int64) *worker {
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
	w.guard.Timeout, w.Strict = s.Timeout, false
	w.origin = corpus.Origin{Source: Added}
	w.given(false)
	return w
}

// worker returns a worker for cases that are not in the list.
func (s *Engine) worker(ctx context.Context) *worker {
	w := s.workerAt(ctx, -1)
	w.next = -1
	return w
}
