// Package isolate turns a failure into the smallest entry that repeats it, and finds
// out what the failure needs.
package isolate

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/shrink"
)

// A Bench is the means of testing a subject. Each function returns nil for a pass.
// Hurry asks for a short time-out.
type Bench struct {
	Bounds domain.Bounds
	Effort shrink.Effort

	// Try tests a case in the cheapest way, and Confirm by the most trusted judge. ok
	// is false if no verdict was reached.
	Try     func(c corpus.Case, hurry bool) *corpus.Finding
	Confirm func(c corpus.Case) (f *corpus.Finding, ok bool)

	// After tests the last of some cases on a fresh process that has been asked the
	// others, and Before returns those that came before the failure. Both are nil if
	// there is no such process, and Before is to keep from looking. Tainted says that Confirm does not use one.
	After   func(run []corpus.Case, hurry bool) *corpus.Finding
	Before  func() []corpus.Case
	Tainted bool

	Stopped func() bool

	kind  corpus.Kind
	hangs int
}

// An Aim says what to prefer in shrinking.
type Aim int

// The aims.
const (
	Plainest Aim = iota // the fewest needs, and then the fewest jobs
	Smaller             // the fewest jobs, and then the fewest needs
	Smallest            // the simplest case, even if the failure does not need all its traits
)

const (
	mostHangs   = 8   // time-outs to sit through for one failure
	mostStarts  = 150 // of processes, for a failure that needs history
	repetitions = 4   // that tell such a failure from one that comes by chance
)

const unrepeated = "This did not happen when the case was run again on its own, so it is not shrunk: the answer depends on chance or on earlier cases."

// Isolate returns the simplest entry that it can find with the same kind of finding.
func (b Bench) Isolate(e corpus.Entry, aim Aim) corpus.Entry {
	b.kind, e.Needs = e.Finding.Kind, b.Bounds.Traits(e.Case).Needs()
	alone := true
	if b.kind != corpus.Timeout { // a time-out has been seen twice already
		f, ok := b.Confirm(e.Case)
		if !ok {
			return e
		}
		alone = b.same(f)
	} else if b.After != nil && !b.Tainted {
		alone = b.same(b.After([]corpus.Case{e.Case}, true))
	}
	if alone {
		small := b.alone(e, aim)
		if !b.Tainted || b.After == nil || b.kind == corpus.Timeout || b.Stopped() || b.same(b.After([]corpus.Case{small.Case}, false)) {
			return small
		}
	}
	if b.After != nil && b.Before != nil {
		if small, ok := b.history(e, alone); ok {
			return small
		}
	}
	if b.kind != corpus.Timeout && !b.Stopped() {
		e.Finding.Message, e.Origin.Unrepeated, e.Needs = e.Finding.Message+" "+unrepeated, true, []corpus.Need{corpus.History}
	}
	return e
}

func (b *Bench) same(f *corpus.Finding) bool { return f != nil && f.Kind == b.kind }

func (b *Bench) hurry() bool { return b.kind == corpus.Timeout || b.hangs > 0 }

// note counts a time-out, and reports whether the failure is the same and whether to go on.
func (b *Bench) note(f *corpus.Finding) (fails, more bool) {
	if f != nil && f.Kind == corpus.Timeout {
		b.hangs++
	}
	return b.same(f), b.hangs < mostHangs && !b.Stopped()
}

// Needs returns what a failure that repeats cannot be freed of, leaving its case as it is.
func (b Bench) Needs(e corpus.Entry) []corpus.Need {
	c := e.Case
	if b.kind = e.Finding.Kind; b.kind != corpus.Timeout && b.Bounds.Examples == nil {
		c = shrink.Free(c, b.Bounds, func(c corpus.Case) (fails, more bool) { return b.note(b.Try(c, b.hurry())) })
	}
	return b.Bounds.Traits(c).Needs()
}

// alone shrinks a case that fails with no history.
func (b *Bench) alone(e corpus.Entry, aim Aim) corpus.Entry {
	steps := []corpus.Entry{e}
	fails := func(c corpus.Case) (fails, more bool) {
		if b.hangs >= mostHangs {
			return false, false
		}
		if aim == Smaller && c.Size() > steps[len(steps)-1].Case.Size() {
			return false, true
		}
		f := b.Try(c, b.hurry())
		if fails, more = b.note(f); fails {
			steps = append(steps, corpus.Entry{Claim: e.Claim, Case: c, Finding: *f, Origin: e.Origin})
		}
		return fails, more
	}
	switch c := e.Case; aim {
	case Smallest:
		shrink.Shrink(c, b.Bounds, b.Effort, fails)
	case Plainest:
		c = shrink.Free(c, b.Bounds, fails)
		fallthrough
	default:
		// Shrinking never adds a trait, and each round but the last takes one away.
		for before := ^domain.Traits(0); b.Bounds.Traits(c) != before; c = shrink.Free(c, b.Bounds, fails) {
			before = b.Bounds.Traits(c)
			within, _ := b.Bounds.Allowing(before)
			c = shrink.Shrink(c, within, b.Effort, fails)
			before = b.Bounds.Traits(c)
		}
	}
	// A step may have failed only for want of time, or because of what came before
	// it. Go back until one fails on its own.
	for at := len(steps) - 1; at > 0; at /= 2 {
		if f, _ := b.Confirm(steps[at].Case); b.same(f) {
			steps[at].Finding = *f
		} else if !b.Stopped() || b.kind == corpus.Timeout {
			continue
		}
		e = steps[at]
		break
	}
	if e.Needs = b.Bounds.Traits(e.Case).Needs(); aim == Smallest {
		e.Needs = b.Needs(e)
	}
	return e
}

// history shrinks a case together with those that came before it. If the failure
// seemed to repeat, it may turn out to need none of them.
func (b *Bench) history(e corpus.Entry, seemedAlone bool) (_ corpus.Entry, ok bool) {
	run := append(b.Before(), e.Case)
	if !b.same(b.After(run, b.hurry())) {
		return e, false
	}
	run = shrink.History(run, b.Bounds, mostStarts, func(run []corpus.Case) (fails, more bool) { return b.note(b.After(run, b.hurry())) })
	for range repetitions {
		f := b.After(run, false)
		if !b.same(f) || len(run) == 1 && !seemedAlone {
			return e, false
		}
		if e.Finding = *f; b.kind == corpus.Timeout {
			break
		}
	}
	var traits domain.Traits
	for _, c := range run {
		traits |= b.Bounds.Traits(c)
	}
	if e.Case, e.Needs = run[len(run)-1], traits.Needs(); len(run) > 1 {
		e.Earlier, e.Needs = slices.Clip(run[:len(run)-1]), append(e.Needs, corpus.History)
	}
	return e, true
}
