package gotest

import (
	"context"
	"fmt"
	"sync"
	"testing"
	"time"

	"example.com/hiersched/corpus"
)

const (
	firstReport     = 3 * time.Second
	longestSilence  = 20 * time.Second
	tolerableSearch = time.Minute // a search that will take longer gets advice
)

// A Progress logs how far a search has come, and which bound to lower if it is slow. It
// logs nothing for a quick search. Its methods may be called from any goroutine.
type Progress struct {
	claim string
	start time.Time

	mutex       sync.Mutex
	done, total int64
	finished    costs
	running     map[runningCase]bool
	started     int64
}

type runningCase struct {
	number int64
	size   size
	start  time.Time
}

// NewProgress starts the clock for a search of so many cases.
func NewProgress(claim string, total int64) *Progress {
	return &Progress{claim: claim, start: time.Now(), total: total, finished: newCosts(), running: map[runningCase]bool{}}
}

// Set records how many of the cases are done.
func (p *Progress) Set(done, total int64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done, p.total = done, total
}

// Timed returns a claim's check, changed to record how long each case takes.
func (p *Progress) Timed(check func(context.Context, corpus.Case) (*corpus.Finding, error)) func(context.Context, corpus.Case) (*corpus.Finding, error) {
	return func(ctx context.Context, c corpus.Case) (*corpus.Finding, error) {
		defer p.end(p.begin(c))
		return check(ctx, c)
	}
}

func (p *Progress) begin(c corpus.Case) runningCase {
	r := runningCase{size: sizeOf(c), start: time.Now()}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.started++
	r.number = p.started
	p.running[r] = true
	return r
}

func (p *Progress) end(r runningCase) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	delete(p.running, r)
	p.finished.add(r.size, time.Since(r.start))
}

// Advice says which bound to lower to make the search quick.
func (p *Progress) Advice() string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	all := p.finished.clone()
	for r := range p.running {
		all.add(r.size, time.Since(r.start))
	}
	return all.advice()
}

// Log logs to t at growing intervals until stop is called. ctx is that of the search.
func (p *Progress) Log(ctx context.Context, t testing.TB) (stop func()) {
	wait, tolerable := firstReport, tolerableSearch
	if deadline, ok := ctx.Deadline(); ok {
		allowed := deadline.Sub(p.start)
		wait = min(wait, max(allowed/2, time.Second/10))
		tolerable = min(tolerable, allowed)
	}
	stopped, cancel := context.WithCancel(ctx)
	var logging sync.WaitGroup
	logging.Go(func() {
		lastAdvice := ""
		for {
			select {
			case <-stopped.Done():
				return
			case <-time.After(wait):
			}
			line, expected := p.status()
			if advice := p.Advice(); expected > tolerable && advice != lastAdvice {
				line += "\n" + advice
				lastAdvice = advice
			}
			fmt.Fprintln(t.Output(), line)
			wait = min(2*wait, longestSilence)
		}
	})
	return func() {
		cancel()
		logging.Wait()
	}
}

// status returns a line for the log, and how long the whole search will take at this rate.
func (p *Progress) status() (line string, expected time.Duration) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	elapsed := time.Since(p.start)
	const longest = 1000 * time.Hour // keeps the product from overflowing
	expected = time.Duration(min(float64(elapsed)*float64(p.total)/float64(max(p.done, 1)), float64(longest)))
	return fmt.Sprintf("%s: %d of %d cases after %v", p.claim, p.done, p.total, elapsed.Round(time.Second/10)), expected
}
