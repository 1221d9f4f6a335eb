package fuzz

import (
	"context"
	"errors"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/fuzz/internal/versus"
	"example.com/hiersched/internal/climb"
)

// A comparing holds the state of one search of a [Comparison].
type comparing struct {
	*Sweep
	pair     *versus.Pair
	summary  *versus.Summary
	slowdown *versus.Example // the greatest that was confirmed
}

func (run *comparing) observe(c Case, origin corpus.Origin, note engine.Note, f *Finding) {
	if o, ok := note.Detail.(versus.Outcome); ok {
		run.summary.Add(c, origin.Index, origin.Source != engine.Guided, o, f)
	}
}

// fewestTries is the least effort that goes into simplifying the worst case.
const fewestTries = 24

// refine does what a comparison needs after its cases have run.
func (run *comparing) refine(ctx context.Context, r *replayed, t *engine.Outcome) error {
	if t.Done < run.Len() {
		return nil
	}
	x := run.engine.Explore(ctx)
	run.climbEachSize(x)
	run.summary.Simplify(probeWith(x), max(run.claim.own.Convention.ShrinkTries/10, fewestTries))
	sum, err := x.Close()
	t.AddBeyond(sum)
	if err == nil && run.pair.Old != nil {
		err = run.findSlowdown(ctx, r, t)
	}
	// Once the budget is complete, --for may run until time is up. Only a limit on the slowdown
	// then needs this last step for its verdict.
	needed := run.opts.For == 0 || run.pair.MaxSlowdown > 0
	t.Unclimbed = t.Unclimbed || needed && ctx.Err() != nil
	return err
}

func probeWith(x *engine.Explorer) versus.Probe {
	return func(c Case) (versus.Outcome, bool) {
		note, judged := x.Test(c)
		o, _ := note.Detail.(versus.Outcome)
		return o, judged
	}
}

// climbEachSize climbs a little more under each of several limits on the number of jobs, so that the worst ratio
// for a size does not depend on whether the main climb visited that size. It starts with the largest, since
// deleting jobs from a bad case often leaves a bad one.
func (run *comparing) climbEachSize(x *engine.Explorer) {
	sizes := run.summary.Sizes()
	steps := run.steps(run.Len()) / 3 / int64(len(sizes))
	bounds := run.engine.Bounds
	for _, size := range slices.Backward(sizes) {
		run.summary.CutDown(probeWith(x), size, steps/3)
		if worst := run.summary.WorstUpTo(size); worst != nil {
			ratio, _ := worst.Ratio.Float64()
			bounds.MaxJobs = int(size)
			x.Advance(climb.Start(climb.Point{Case: worst.Case, Score: ratio}), bounds, steps)
		}
	}
}

// findSlowdown confirms the slowest cases in turn. One that is past the limit is a finding,
// unless the corpus has such a finding already.
func (run *comparing) findSlowdown(ctx context.Context, r *replayed, t *engine.Outcome) error {
	x := run.engine.Explore(ctx)
	x.Silent, x.Known = true, t.Failed
	var found *Finding
	for _, c := range run.summary.Slowest(probeWith(x), run.engine.List.Seed) {
		o, f := x.ConfirmSlowdown(c)
		if o.Slowdown > 0 && (run.slowdown == nil || o.Slowdown > run.slowdown.Slowdown) {
			run.slowdown, found = &versus.Example{Case: c, Outcome: o}, f
		}
		if run.slowdown != nil && (found != nil || run.pair.MaxSlowdown == 0) {
			break
		}
	}
	sum, err := x.Close()
	t.AddBeyond(sum)
	if found == nil || indexOfKind(r.known, corpus.Slowdown) >= 0 {
		return err
	}
	c := run.slowdown.Case
	origin := corpus.Origin{Source: engine.Guided, Seed: run.opts.Seed, Jobs: c.Size()}
	kept, saveErr := run.keep(corpus.Entry{Claim: run.claim.ID, Case: c, Finding: *found, Origin: origin, Needs: []corpus.Need{}})
	r.fail(kept, kept.Needs)
	return errors.Join(err, saveErr)
}
