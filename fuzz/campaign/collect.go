package campaign

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"example.com/hiersched/corpus"
)

// A collector adds the results of finished batches to their shards' progress, and saves that progress.
type collector struct {
	*runner
	stop    func()
	unsaved *task
	runErr  error // the error of the first batch that did not finish; later batches are not counted
	saveErr error
}

// collect takes batches from the queue until it is closed. After an error it calls stop, but still waits for every
// worker and unlocks every shard.
func (r *runner) collect(ctx context.Context, stop func()) error {
	k := collector{runner: r, stop: stop}
	ticker := time.NewTicker(r.saveEvery)
	defer ticker.Stop()
	for b := range r.queue {
		if b.ready == nil {
			if k.runErr == nil {
				k.unsaved = b.task // a shard with no cases needs a file too
			}
			k.flush()
			b.task.unlock()
			continue
		}
		for waiting := true; waiting; {
			select {
			case <-b.ready:
				waiting = false
			case <-ticker.C:
				k.flush()
			}
		}
		k.add(ctx, b)
	}
	return cmp.Or(k.saveErr, k.runErr)
}

// crashGrace is how long the collector waits before it records a solver's crash. When Slurm or a shutdown signals
// every process, the solver may die just before we get the signal ourselves, and that must not count as a crash.
const crashGrace = 250 * time.Millisecond

func (k *collector) add(ctx context.Context, b *batch) {
	k.runErr = cmp.Or(k.runErr, b.err)
	if k.runErr != nil {
		k.stop()
		return
	}
	cp := &b.task.progress.Claims[b.claim]
	fresh := slices.DeleteFunc(slices.Clone(b.tally.Failures), func(e corpus.Entry) bool {
		return slices.ContainsFunc(cp.Tally.Failures, func(known corpus.Entry) bool {
			return known.Finding.Kind == e.Finding.Kind && known.Origin.Source == e.Origin.Source
		})
	})
	if k.plan.Search.Program != nil && hasKind(fresh, corpus.Crash) {
		k.runErr = sleep(ctx, time.Until(b.end.Add(crashGrace)))
		if k.runErr != nil {
			return
		}
	}
	cp.Tally.Add(b.tally)
	cp.Seconds += b.end.Sub(b.start).Seconds()
	k.unsaved = b.task
	if len(fresh) > 0 {
		k.flush()
	}
	k.advance(b.tally.Done)
}

func (k *collector) flush() {
	t := k.unsaved
	k.unsaved = nil
	if t == nil || k.saveErr != nil {
		return
	}
	if err := k.save(t.progress, k.notice); err != nil {
		k.saveErr = fmt.Errorf("saving shard %d: %w; the progress saved earlier is intact, and the next run resumes from it", t.progress.Shard, err)
		k.stop()
	}
}

func hasKind(entries []corpus.Entry, kind corpus.Kind) bool {
	return slices.ContainsFunc(entries, func(e corpus.Entry) bool { return e.Finding.Kind == kind })
}
