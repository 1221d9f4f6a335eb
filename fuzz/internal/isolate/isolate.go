// Package isolate shrinks a failure to the smallest case that reproduces it, and finds out which unusual
// conditions it depends on.
package isolate

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/shrink"
)

// A Bench holds the functions that test the solver while a failure is isolated. Each returns nil if the case
// passes. The argument hurry asks for a short timeout.
type Bench struct {
	Bounds domain.Bounds
	Effort shrink.Effort

	// Try tests a case in the cheapest way. Confirm tests it with the most trusted judge, and its ok is false if
	// no verdict was reached.
	Try     func(c corpus.Case, hurry bool) *corpus.Finding
	Confirm func(c corpus.Case) (f *corpus.Finding, ok bool)

	// After sends some cases to a fresh process, and tests the answer to the last one. It is nil if the solver has
	// no long-lived process. Before returns the cases that the solver got before the failure. If Before is nil, we
	// do not check whether the failure depends on them.
	After  func(run []corpus.Case, hurry bool) *corpus.Finding
	Before func() []corpus.Case

	// SharedProcess says that Try and Confirm call a function in this process, which may keep state from earlier
	// calls.
	SharedProcess bool

	// Deterministic says that the solver is our own code, whose results depend on the case alone. Any unusual
	// condition that shrinking cannot remove then counts as a need, with no further experiment.
	Deterministic bool

	// Stopped reports whether the search has been interrupted, or has run out of time.
	Stopped func() bool

	kind  corpus.Kind
	hangs int
}

// An Aim says what to prefer in shrinking.
type Aim int

// What shrinking may prefer: a case with ordinary input, or one with few jobs.
const (
	Plainest Aim = iota // the fewest needs, and then the fewest jobs
	Smaller             // the fewest jobs, and then the fewest needs
	Smallest            // the simplest case, even if it has unusual conditions that the failure does not need
)

const (
	maxHangs    = 8   // the most timeouts to wait for while isolating one failure
	maxStarts   = 150 // the most processes to start, for a failure that depends on earlier requests
	repetitions = 4   // how often such a failure must repeat, to rule out chance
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
		small := b.shrinkAlone(e, aim)
		mayNeedHistory := b.SharedProcess && b.After != nil && b.kind != corpus.Timeout
		if !mayNeedHistory || b.Stopped() || b.same(b.After([]corpus.Case{small.Case}, false)) {
			return small
		}
	}
	if b.After != nil && b.Before != nil {
		if small, ok := b.shrinkWithHistory(e, failsAlone); ok {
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

// note records the outcome of one try. It reports whether that is the same kind of failure, and whether to keep
// shrinking.
func (b *Bench) note(f *corpus.Finding) (fails, more bool) {
	if f != nil && f.Kind == corpus.Timeout {
		b.hangs++
	}
	return b.same(f), b.hangs < maxHangs && !b.Stopped()
}

// shrinkAlone shrinks a case that fails without any earlier requests.
func (b *Bench) shrinkAlone(e corpus.Entry, aim Aim) corpus.Entry {
	steps := []corpus.Entry{e}
	fails := func(c corpus.Case) (fails, more bool) {
		if b.hangs >= maxHangs {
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
		// Repeat until no more unusual conditions go away. This ends, because shrinking never adds one.
		for before := ^domain.Traits(0); b.Bounds.Traits(c) != before; c = shrink.Free(c, b.Bounds, fails) {
			before = b.Bounds.Traits(c)
			within, _ := b.Bounds.Allowing(before)
			c = shrink.Shrink(c, within, b.Effort, fails)
			before = b.Bounds.Traits(c)
		}
	}
	// A shrinking step may have failed only because of the short timeout, or because of earlier requests. Go back
	// through the steps until one fails on its own.
	for at := len(steps) - 1; at > 0; at /= 2 {
		if f, _ := b.Confirm(steps[at].Case); b.same(f) {
			steps[at].Finding = *f
		} else if !b.Stopped() || b.kind == corpus.Timeout {
			continue
		}
		e = steps[at]
		break
	}
	if !b.Deterministic && (b.Stopped() || b.hangs >= maxHangs) {
		e.Finding.Message += " " + cutShort
	}
	if aim == Smallest {
		e.Needs = b.Needs(e)
	} else {
		e.Needs = b.needsOf([]corpus.Case{e.Case})
	}
	return e
}

// shrinkWithHistory shrinks a case together with the requests that came before it. If seemedAlone is set, the case
// appeared to fail on its own, and the result may then have no earlier requests.
func (b *Bench) shrinkWithHistory(e corpus.Entry, seemedAlone bool) (_ corpus.Entry, ok bool) {
	run := append(b.Before(), e.Case)
	if !b.same(b.After(run, b.hurry())) {
		return e, false
	}
	run = shrink.History(run, b.Bounds, maxStarts, func(run []corpus.Case) (fails, more bool) { return b.note(b.After(run, b.hurry())) })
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
