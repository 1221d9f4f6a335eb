package campaign

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"example.com/hiersched/fuzz"
)

// RunOptions say which shards to run, and how. None of them changes the result.
type RunOptions struct {
	Shards []int // the shards to run, numbered from 0; empty means all

	// Workers is the number of cases tested at once. If it is 0, the plan's value is used. If that is 0 too, a
	// program gets 1 worker, and built-in claims get one for each core (under Slurm, each allotted core).
	Workers int

	// Time limits this run. If it is 0, the plan's limit is used, if there is one.
	Time time.Duration

	// Progress, if set, is called with the number of cases done in these shards. Notice, if set, is called with a
	// message when a shard's file is replaced, or when the run waits for another. They are never called
	// concurrently.
	Progress func(done, total int64)
	Notice   func(message string)
}

// Run runs shards until they are finished, resuming each from where it was last saved. It saves every second, at a
// new finding, and before it returns. If the context or the time limit ends the run first, it returns the
// context's error.
//
// A finding is not an error: see [Campaign.Merge]. If a shard's file is damaged, or comes from another plan or
// build, the shard is run from the start and the file is kept in the folder "rejected". Any number of processes
// may run the same shards at once.
func (c *Campaign) Run(ctx context.Context, opts RunOptions) error {
	r, err := c.newRunner(opts)
	if err != nil {
		return err
	}
	r.advance(0)
	if len(r.pending) == 0 {
		return nil
	}
	var release func()
	if r.claims, release, err = c.Plan().claims(); err != nil {
		return err
	}
	defer release()
	if limit := cmp.Or(opts.Time, c.plan.Defaults.Time); limit > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var dispatchErr error
	go func() {
		defer close(r.queue)
		dispatchErr = r.dispatch(ctx)
	}()
	err = r.collect(ctx, stop)
	return cmp.Or(err, dispatchErr)
}

// A runner holds the state of one call of Run. One goroutine hands batches of cases to the workers, shard after
// shard, and another collects the results in the same order. This keeps every core busy however few shards are
// left, and the saved progress never has a gap.
type runner struct {
	*Campaign
	opts    RunOptions
	claims  []fuzz.Claim
	pending []Shard // the unfinished shards, as they were when the run started

	queue      chan *batch    // to the collector; its capacity bounds the memory in use
	slots      chan struct{}  // holds a token for each busy worker
	batchSizes []atomic.Int64 // for each claim, the number of cases that take about batchTime

	reporting   sync.Mutex
	done, total int64
}

// A task is a shard that a runner has locked and is running.
type task struct {
	progress progress // only the collector may use it
	unlock   func()
}

// A batch is the next few cases of a task. A batch with a nil ready channel marks the end of the task.
type batch struct {
	task  *task
	claim int

	ready      chan struct{} // closed once the fields below are set
	tally      fuzz.Tally
	start, end time.Time
	err        error
}

const (
	batchTime    = 20 * time.Millisecond
	largestBatch = 1 << 14
	maxWorkers   = 4096
	lockPoll     = 100 * time.Millisecond
)

func (c *Campaign) newRunner(opts RunOptions) (*runner, error) {
	switch {
	case opts.Workers < 0 || opts.Workers > maxWorkers:
		return nil, fmt.Errorf("the number of workers is %d; it must be from 1 to %d", opts.Workers, maxWorkers)
	case opts.Time < 0:
		return nil, fmt.Errorf("the time limit is %v; it must be positive", opts.Time)
	}
	if err := c.checkBuild(); err != nil {
		return nil, err
	}
	workers := c.workers(opts.Workers)
	r := &runner{
		Campaign: c, opts: opts,
		queue: make(chan *batch, 32*workers), slots: make(chan struct{}, workers), batchSizes: make([]atomic.Int64, len(c.plan.Search.Claims)),
	}
	shards := slices.Compact(slices.Sorted(slices.Values(opts.Shards)))
	if len(shards) == 0 {
		for shard := range c.plan.Search.Shards {
			shards = append(shards, shard)
		}
	}
	for _, shard := range shards {
		if shard < 0 || shard >= c.plan.Search.Shards {
			return nil, fmt.Errorf("there is no shard %d; this campaign's are numbered from 0 to %d", shard, c.plan.Search.Shards-1)
		}
		s := c.load(shard).Shard
		r.done += s.Done
		r.total += s.Total
		if s.State != Finished {
			r.pending = append(r.pending, s)
		}
	}
	return r, nil
}

func (c *Campaign) workers(asked int) int {
	if n := cmp.Or(asked, c.plan.Defaults.Workers); n > 0 {
		return min(n, maxWorkers)
	}
	if c.plan.Search.Program != nil {
		return 1
	}
	cores := runtime.GOMAXPROCS(0)
	// Not every cluster confines a task to the CPUs that it was given.
	if n, err := strconv.Atoi(cmp.Or(os.Getenv("SLURM_CPUS_PER_TASK"), os.Getenv("SLURM_CPUS_ON_NODE"))); err == nil && n > 0 {
		return min(n, cores)
	}
	return cores
}

// dispatch queues the work of every pending shard. It leaves the shards that another run has locked until last,
// and waits until they are unlocked.
func (r *runner) dispatch(ctx context.Context) error {
	for pending, pass := r.pending, 0; ; pass++ {
		var held []Shard
		for _, s := range pending {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			if unlock, free := r.tryLock(r.lockPath(s.Number)); !free {
				held = append(held, s)
			} else if err := r.dispatchShard(ctx, s, unlock); err != nil {
				return err
			}
		}
		pending = held
		if len(held) == 0 {
			return nil
		}
		if pass == 0 {
			r.notice("waiting for another run, which is running " + nameShards(numbers(held)))
		}
		if err := sleep(ctx, lockPoll); err != nil {
			return err
		}
	}
}

func (r *runner) dispatchShard(ctx context.Context, before Shard, unlock func()) error {
	s := r.load(before.Number)
	r.advance(s.Done - before.Done)
	if s.State == Finished || s.err != nil {
		unlock()
		return s.err
	}
	t := &task{s.progress, unlock}
	defer func() { r.queue <- &batch{task: t} }()
	positions := slices.Clone(s.progress.Claims)
	for i, st := range r.plan.Search.stripes(s.Number) {
		first, size := positions[i].Tally.Done, st.size()
		if first == size {
			continue
		}
		// After a timeout, a sweep skips some of its later cases. Each shard gets its own sweep, so that a timeout
		// cannot affect other shards that happen to run in this process.
		sweep, err := r.sweep(r.claims[i], i, "")
		if err != nil {
			return err
		}
		for first < size {
			select {
			case r.slots <- struct{}{}:
			case <-ctx.Done():
				return ctx.Err()
			}
			end := first + max(r.batchSizes[i].Load(), 1)
			if cap(r.slots) > 1 { // keep an episode whole, as one solver process must answer all of it
				end = wholeEpisodes(end+sweep.Episode()-1, sweep)
			}
			end = min(end, size)
			b := &batch{task: t, claim: i, ready: make(chan struct{})}
			go r.work(ctx, b, sweep, st, first, end)
			r.queue <- b
			first = end
		}
	}
	return nil
}

// work runs the cases at positions first to end-1 of a stripe, and adjusts the size of later batches.
func (r *runner) work(ctx context.Context, b *batch, sweep *fuzz.Sweep, st stripe, first, end int64) {
	b.start = time.Now()
	for at := first; at < end && b.err == nil; {
		from, to := st.span(at, end)
		var t fuzz.Tally
		t, b.err = sweep.Run(ctx, from, to)
		b.tally.Add(t)
		at += to - from
	}
	b.end = time.Now()
	cases := end - first
	fit := cases * int64(batchTime) / max(int64(b.end.Sub(b.start)), 1)
	r.batchSizes[b.claim].Store(min(fit, 2*max(cases, r.batchSizes[b.claim].Load()), largestBatch))
	close(b.ready)
	<-r.slots
}

// sweep returns the numbered list of cases for the plan's claim number i.
func (c *Campaign) sweep(claim fuzz.Claim, i int, corpusDir string) (*fuzz.Sweep, error) {
	opts := c.Plan().options()
	opts.Corpus = corpusDir
	sweep, err := fuzz.NewSweep(claim, opts)
	if planned := c.plan.Search.Claims[i]; err == nil && sweep.Len() != planned.Length {
		return nil, fmt.Errorf("claim %q has %d cases, but %d in the plan", planned.ID, sweep.Len(), planned.Length)
	}
	return sweep, err
}

func (r *runner) advance(cases int64) {
	r.reporting.Lock()
	defer r.reporting.Unlock()
	r.done += cases
	if r.opts.Progress != nil {
		r.opts.Progress(r.done, r.total)
	}
}

func (r *runner) notice(message string) {
	r.reporting.Lock()
	defer r.reporting.Unlock()
	if r.opts.Notice != nil {
		r.opts.Notice(message)
	}
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
	return ctx.Err()
}
