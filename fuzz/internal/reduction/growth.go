package reduction

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

// mostRows limits the size of a reduction's instances. We send no input for which we expect more rows.
const mostRows = 50_000

var errTooManyRows = fmt.Errorf("%w: its instance might have over %d rows", model.ErrUndecided, mostRows)

// A growth records how a reduction's instances grew with its inputs.
type growth struct {
	reductions.Growth
	failed []corpus.Case // the inputs for which it gave no instance

	// For inputs beyond these limits, the reduction would write too many rows.
	mostMagnitude int64
	mostItems     int
}

func (g *growth) excludes(c corpus.Case) bool {
	return magnitude(c) > g.mostMagnitude || len(c.Items) > g.mostItems
}

// magnitude returns the larger of an input's target and the sum of its items.
func magnitude(c corpus.Case) int64 { return max(c.Target, exact.Sum(c.Items)) }

// tiny reports whether an input is no larger than the small ones that are always sent.
func tiny(c corpus.Case) bool {
	return len(c.Items) <= generate.SmallItems && magnitude(c) <= generate.SmallItems*(generate.ReductionTarget+1)
}

// Growth measures how the instances grow, unless that has been done. It also returns the
// inputs on which the reduction crashed, timed out or gave a malformed answer.
func (w *Watched) Growth(ctx context.Context, timeout time.Duration) (reductions.Growth, []corpus.Case, error) {
	g, err := w.measure(ctx, timeout)
	if err != nil {
		return reductions.Growth{}, nil, err
	}
	return g.Growth, g.failed, nil
}

// measure sends ever larger inputs to a separate process of the reduction, and records the sizes of the instances
// without judging them. It stops when the next instance would be too large.
func (w *Watched) measure(ctx context.Context, timeout time.Duration) (*growth, error) {
	w.measuring.Lock()
	defer w.measuring.Unlock()
	if w.growth != nil {
		return w.growth, nil
	}
	guard := subject.Seated(timeout)
	defer w.Begin(&guard, nil)
	g := &growth{mostMagnitude: math.MaxInt64, mostItems: math.MaxInt}

	last, err := w.measureEach(ctx, &guard, g, w.growingTargets(), &g.ByTarget)
	if err != nil {
		return nil, err
	}
	if last != nil {
		g.mostMagnitude = magnitude(*last)
	}
	g.WithTarget = withTarget(g.ByTarget)

	last, err = w.measureEach(ctx, &guard, g, w.growingLists(), &g.ByItems)
	if err != nil {
		return nil, err
	}
	if last != nil {
		g.mostItems = len(last.Items)
	}
	w.growth = g
	return g, nil
}

// growingTargets returns inputs of three items whose target grows tenfold at each step.
func (w *Watched) growingTargets() (inputs []corpus.Case) {
	for target := int64(10); target/2 <= w.bounds.MaxLength && target <= w.bounds.MaxTime/10; target *= 10 {
		// The items have no common factor, and their sum exceeds the target.
		items := []int64{target / 2, target/2 - 1, target/5 + 1}
		inputs = w.appendInput(inputs, items[:min(len(items), w.bounds.MaxJobs)], target)
	}
	return inputs
}

// growingLists returns inputs with the same target and ever more items.
func (w *Watched) growingLists() (inputs []corpus.Case) {
	const steps = 5
	target, before := min(100, w.bounds.MaxLength), 0
	for step := 1; step <= steps; step++ {
		items := make([]int64, (w.bounds.MaxJobs*step+steps-1)/steps)
		for i := range items {
			items[i] = 1 + (16+37*int64(i))%target
		}
		if len(items) > before {
			inputs = w.appendInput(inputs, items, target)
		}
		before = len(items)
	}
	return inputs
}

func (w *Watched) appendInput(inputs []corpus.Case, items []int64, target int64) []corpus.Case {
	if c := w.bounds.DrawnCase(items, target); w.bounds.Contains(c) {
		return append(inputs, c)
	}
	return inputs
}

// measureEach adds the size of each input's instance to sizes. If the instances grow too fast
// to go on, it returns the last input that it asked for.
func (w *Watched) measureEach(ctx context.Context, guard *subject.Guard, g *growth, inputs []corpus.Case, sizes *[]reductions.Size) (*corpus.Case, error) {
	rowsBefore := 0
	for _, c := range inputs {
		if g.excludes(c) || len(g.failed) > 0 {
			break
		}
		a, f, err := w.Subject.Ask(ctx, guard, c)
		switch {
		case errors.Is(err, model.ErrUndecided):
			return nil, nil
		case err != nil:
			return nil, err
		case f != nil:
			g.failed = append(g.failed, c)
			return nil, nil
		case a.Image.Inexact:
			return nil, nil
		}
		in := a.Image.Instance
		size := reductions.Size{Items: len(c.Items), Target: c.Target, Rows: len(in.Jobs), Jobs: in.Size()}
		for _, j := range in.Jobs {
			size.Largest = max(size.Largest, j.P, j.D, -j.D, j.Count)
		}
		*sizes = append(*sizes, size)
		// The next step is expected to multiply the rows as this one did, or else by ten.
		factor := 10.0
		if rowsBefore > 0 {
			factor = float64(size.Rows) / float64(rowsBefore)
		}
		if float64(size.Rows)*factor > mostRows {
			return &c, nil
		}
		rowsBefore = size.Rows
	}
	return nil, nil
}

// withTarget lists the sizes, "rows" or "jobs", that grew with the value of the target and not just with its
// number of digits. It looks at the last step, in which the target grew tenfold. The factor 2.5 separates the two:
// from the third step on, the square of the number of digits grows by less than that, and the square root of the
// target by more.
func withTarget(sizes []reductions.Size) []string {
	if len(sizes) < 3 {
		return nil
	}
	before, after := sizes[len(sizes)-2], sizes[len(sizes)-1]
	grown := []string{}
	if float64(after.Rows) > 2.5*float64(before.Rows) {
		grown = append(grown, "rows")
	}
	if float64(after.Jobs) > 2.5*float64(before.Jobs) {
		grown = append(grown, "jobs")
	}
	return grown
}
