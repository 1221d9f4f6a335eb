// Package isolate turns a failure into the smallest entry that repeats it, and finds
// out what the failure needs.
package isolate

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/shrink"
)

// A Bench has the functions that test a subject while a failure is isolated. Each returns nil
// for a pass, and hurry asks for a short timeout.
type Bench struct {
	Bounds domain.Bounds
	Effort shrink.Effort

	// Try tests a case in the cheapest way, and Confirm by the most trusted judge. ok
	// is false if no verdict was reached.
	Try     func(c corpus.Case, hurry bool) *corpus.Finding
	Confirm func(c corpus.Case) (f *corpus.Finding, ok bool)

	// After tests the last of some cases on a fresh process that has been asked the others.
	// It is nil if the subject has no such process. Before returns the cases that came before
	// the failure. If it is nil, the history is not looked into.
	After  func(run []corpus.Case, hurry bool) *corpus.Finding
	Before func() []corpus.Case

	// SharedProcess says that Try and Confirm call a function in this process, which
	// remembers all that it was asked.
	SharedProcess bool

	// Deterministic says that the subject is our own code, whose results depend on the case
	// alone. Whatever shrinking cannot remove is then a need, with no further experiment.
	Deterministic bool

	// Stopped reports whether the search has been interrupted, or has run out of time.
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

const (
	unrepeated = "This did not happen when the case was run again on its own, so it is not shrunk: the answer depends on chance or on earlier cases."
	cutShort   = "Shrinking was cut short, so a simpler case may fail too."
)

// Isolate returns the simplest entry that it can find with the same kind of finding.
func (b Bench) Isolate(e corpus.Entry, aim Aim) corpus.Entry {
	b.kind = e.Finding.Kind
	failsAlone, ok := b.failsAlone(e.Case)
	if !ok {
		return b.Unshrunk(e)
	}
	if failsAlone {
		small := b.alone(e, aim)
		mayNeedHistory := b.SharedProcess && b.After != nil && b.kind != corpus.Timeout
		if !mayNeedHistory || b.Stopped() || b.same(b.After([]corpus.Case{small.Case}, false)) {
			return small
		}
	}
	if b.After != nil && b.Before != nil {
		if small, ok := b.history(e, failsAlone); ok {
			return small
		}
	}
	if b.Stopped() {
		return b.Unshrunk(e)
	}
	return Unrepeated(e)
}

// failsAlone reports whether a failure happens again with no earlier cases. ok is false if
// no verdict was reached.
func (b *Bench) failsAlone(c corpus.Case) (fails, ok bool) {
	switch {
	case b.kind != corpus.Timeout:
		f, ok := b.Confirm(c)
		return b.same(f), ok
	case b.After != nil && !b.SharedProcess:
		return b.same(b.After([]corpus.Case{c}, true)), true
	}
	return b.same(b.Try(c, true)), true
}

// Unrepeated marks an entry whose failure could not be repeated. Nothing is known of its needs.
func Unrepeated(e corpus.Entry) corpus.Entry {
	e.Finding.Message += " " + unrepeated
	e.Origin.Unrepeated = true
	e.Needs = []corpus.Need{}
	return e
}

// Unshrunk returns the entry for a failure that there was no chance to shrink.
func (b Bench) Unshrunk(e corpus.Entry) corpus.Entry {
	if b.Deterministic {
		e.Needs = b.Bounds.Traits(e.Case).Needs()
		return e
	}
	e.Needs = nil
	if b.Bounds.Examples == nil {
		e.Finding.Message += " " + cutShort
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
		fails, more = b.note(f)
		if fails {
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
	if !b.Deterministic && (b.Stopped() || b.hangs >= mostHangs) {
		e.Finding.Message += " " + cutShort
	}
	if aim == Smallest {
		e.Needs = b.Needs(e)
	} else {
		e.Needs = b.needsOf([]corpus.Case{e.Case})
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
		e.Finding = *f
		if b.kind == corpus.Timeout {
			break
		}
	}
	e.Case, e.Needs = run[len(run)-1], b.needsOf(run)
	if len(run) > 1 {
		e.Earlier = slices.Clip(run[:len(run)-1])
		e.Needs = append(e.Needs, corpus.History)
	}
	return e, true
}
