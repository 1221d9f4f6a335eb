package algorithms

import (
	"context"
	"fmt"
	"math"

	"example.com/hiersched/model"
)

// DefaultMemory is the default of [Limits.Memory].
const DefaultMemory = 1 << 30

// Limits bound a search for an optimum of tardy jobs. Time is bounded by the context.
type Limits struct {
	// Work bounds the steps taken, of which a core does some 10^8 a second. Unlike
	// time, it ends a search at the same place on every machine. 0 is no bound.
	Work int64

	// Memory bounds the bytes of the search's tables, which come on top of about
	// 200 bytes a row. 0 stands for DefaultMemory.
	Memory int64
}

// A budget is what is left of the limits.
type budget struct {
	ctx    context.Context
	limits Limits
	spent  int64
	poll   int64 // work at which to look at the context next
}

const pollEvery = 1 << 14

func (b *budget) reset(ctx context.Context, limits Limits) {
	if limits.Work <= 0 {
		limits.Work = math.MaxInt64
	}
	if limits.Memory <= 0 {
		limits.Memory = DefaultMemory
	}
	*b = budget{ctx: ctx, limits: limits}
}

// spend counts work, and returns an error once the search has to stop.
func (b *budget) spend(work int) error {
	b.spent += int64(work)
	if b.spent > b.limits.Work {
		return fmt.Errorf("%w: no optimum was proved within %d steps", model.ErrUndecided, b.limits.Work)
	}
	if b.spent >= b.poll {
		if err := b.ctx.Err(); err != nil {
			return fmt.Errorf("%w: stopped before an optimum was proved: %w", model.ErrUndecided, err)
		}
		b.poll = b.spent + pollEvery
	}
	return nil
}

// hold returns an error if tables of this many bytes are too large.
func (b *budget) hold(bytes int64) error {
	if bytes > b.limits.Memory {
		return b.outOfMemory()
	}
	return nil
}

func (b *budget) outOfMemory() error {
	return fmt.Errorf("%w: no optimum was proved within %.4g MiB of memory", model.ErrUndecided, float64(b.limits.Memory)/(1<<20))
}
