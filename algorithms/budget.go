package algorithms

import (
	"context"
	"fmt"
	"math"

	"example.com/hiersched/model"
)

// DefaultMemory is the default of [Limits.Memory].
const DefaultMemory = 1 << 30

// Limits restrict the search for an optimum of tardy jobs. To limit its time, use the context.
type Limits struct {
	// Work limits the number of steps; one core does about 10^8 a second. Unlike a time limit, it ends a search at
	// the same place on every machine. 0 means no limit.
	Work int64

	// Memory bounds the bytes of the search's tables, which come on top of about
	// 200 bytes a row. 0 stands for DefaultMemory.
	Memory int64
}

// A budget tracks how much of the limits a search has used.
type budget struct {
	ctx    context.Context
	limits Limits
	spent  int64
	poll   int64 // the value of spent at which to check the context next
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
