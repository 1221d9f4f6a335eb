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
	Shards []int // numbered from 0; none stands for all

	// Workers is the number of cases tested at once. 0 stands for the plan's, or else
	// for every core (under Slurm, every one allotted), and for 1 with a program.
	Workers int

	// Time caps this run. 0 stands for the plan's cap, if it has one.
	Time time.Duration

	// Progress, if set, is told how many cases of these shards are done. Notice, if
	// set, is told of a file that is replaced and of waiting. Calls do not overlap.
	Progress func(done, total int64)
	Notice   func(message string)
}

// Run works on shards until they are finished, going on from where each was last
// saved. It saves every second, at a new finding, and before it returns. If the
// context or the time cap ends it first, it returns the context's error.
//
// A finding is not an error: see [Campaign.Merge]. A shard whose file is damaged,
// foreign or from another build is run anew, and the file kept in the folder "rejected".
// Any number of processes may run the same shards at once.
func (c *Campaign) Run(ctx context.Context, opts RunOptions) error {
	r, err := c.newRunner(opts)
	if err != nil {
		return err
	}
	if r.advance(0); len(r.pending) == 0 {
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
	var dealErr error
	go func() {
		defer close(r.queue)
		dealErr = r.deal(ctx)
	}()
	err = r.collect(ctx, stop)
	return cmp.Or(err, dealErr)
}

// A runner is one call of Run. One goroutine deals batches of cases to workers, shard
// after shard, and another collects them in the same order. So every core is busy
// however few shards are left, and what is saved is always a prefix of a shard.
type runner struct {
	*Campaign
	opts    RunOptions
	claims  []fuzz.Claim
	pending []Shard // as they stood at the start

	queue chan *batch    // to the collector; its capacity bounds the memory in use
	slots chan struct{}  // holds a token for each busy worker
	paces []atomic.Int64 // for each claim, the cases that take about batchTime

	reporting   sync.Mutex
	done, total int64
}

// A task is a shard that a runner is at work on.
type task struct {
	progress progress // belongs to the collector
	unlock   func()
}

// A batch is the next few cases of a task. One with no ready channel ends the task.
type batch struct {
	task  *task
	claim int

	ready      chan struct{} // closed once the rest is set
	tally      fuzz.Tally
	start, end time.Time
	err        error
}

const (
	batchTime    = 20 * time.Millisecond
	largestBatch = 1 << 14
	mostWorkers  = 4096
	lockPoll     = 100 * time.Millisecond
)

func (c *Campaign) newRunner(opts RunOptions) (*runner, error) {
	switch {
	case opts.Workers < 0 || opts.Workers > mostWorkers:
		return nil, fmt.Errorf("the number of workers is %d; it must be from 1 to %d", opts.Workers, mostWorkers)
	case opts.Time < 0:
		return nil, fmt.Errorf("the time limit is %v; it must be positive", opts.Time)
	}
	if err := c.checkBuild(); err != nil {
		return nil, err
	}
	workers := c.workers(opts.Workers)
	r := &runner{
		Campaign: c, opts: opts,
		queue: make(chan *batch, 32*workers), slots: make(chan struct{}, workers), paces: make([]atomic.Int64, len(c.plan.Search.Claims)),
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
		r.done, r.total = r.done+s.Done, r.total+s.Total
		if s.State != Finished {
			r.pending = append(r.pending, s)
		}
	}
	return r, nil
}

func (c *Campaign) workers(asked int) int {
	if n := cmp.Or(asked, c.plan.Defaults.Workers); n > 0 {
		return min(n, mostWorkers)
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

// deal queues the work of every pending shard. Those that another run holds come
// last, when they are finished or let go.
func (r *runner) deal(ctx context.Context) error {
	for pending, pass := r.pending, 0; ; pass++ {
		var held []Shard
		for _, s := range pending {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			if unlock, free := r.tryLock(r.lockPath(s.Number)); !free {
				held = append(held, s)
			} else if err := r.dealShard(ctx, s, unlock); err != nil {
				return err
			}
		}
		pending = held
		if len(held) == 0 {
			return nil
		}
		if pass == 0 {
			r.notice("waiting for another run, which is at work on " + nameShards(numbers(held)))
		}
		if err := sleep(ctx, lockPoll); err != nil {
			return err
		}
	}
}

func (r *runner) dealShard(ctx context.Context, before Shard, unlock func()) error {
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
		// A sweep leaves cases out after a time-out. With one for each shard, that
		// cannot spread to the shards that happen to run in the same process.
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
			end := first + max(r.paces[i].Load(), 1)
			if cap(r.slots) > 1 { // an episode is for one process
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

// work tests the places of a stripe from first up to end.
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
	r.paces[b.claim].Store(min(fit, 2*max(cases, r.paces[b.claim].Load()), largestBatch))
	close(b.ready)
	<-r.slots
}

// sweep numbers the cases of the plan's claim number i.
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
