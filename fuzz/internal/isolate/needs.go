package isolate

import (
	"cmp"
	"math/bits"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/shrink"
)

// We confirm each need by an experiment. We change the failing case so that it lacks that one unusual condition,
// which we call a repair. The repaired case must pass every time, and the original must fail every time.
const (
	fewestRepairs = 2 // try at least this many repairs; none may fail in the same way as the original
	mostRepairs   = 6 // try at most this many, to find one that passes
	passesToShow  = 3
	failsToShow   = 2
)

// Needs returns the unusual conditions that a repeatable failure depends on. It leaves the
// entry's case as it is.
func (b Bench) Needs(e corpus.Entry) []corpus.Need {
	b.kind = e.Finding.Kind
	c := e.Case
	if b.kind != corpus.Timeout && b.Bounds.Examples == nil {
		c = shrink.Free(c, b.Bounds, func(c corpus.Case) (fails, more bool) { return b.note(b.Try(c, b.hurry())) })
	}
	return b.needsOf([]corpus.Case{c})
}

// needsOf returns the unusual conditions of a failing run that the failure is shown to depend on. The result is
// nil if there was no time to find out.
func (b *Bench) needsOf(run []corpus.Case) []corpus.Need {
	var traits domain.Traits
	for _, c := range run {
		traits |= b.Bounds.Traits(c)
	}
	if b.Deterministic || traits == 0 {
		return traits.Needs()
	}
	needs := slices.DeleteFunc(traits.Needs(), func(need corpus.Need) bool { return !b.passesWithout(run, need) })
	if len(needs) > 0 && !b.failsAgain(run) {
		needs = needs[:0]
	}
	if len(needs) == 0 && b.Stopped() {
		return nil
	}
	return needs
}

// passesWithout reports whether a run passes, repeatably, once one unusual condition is removed from it.
func (b *Bench) passesWithout(run []corpus.Case, need corpus.Need) bool {
	repairs, most := make([][]corpus.Case, len(run)), 0
	for i, c := range run {
		repairs[i] = b.repairs(c, need)
		if len(repairs[i]) == 0 {
			return false
		}
		most = max(most, len(repairs[i]))
	}
	passed := false
	for attempt := range min(most, mostRepairs) {
		if passed && attempt >= fewestRepairs {
			break
		}
		repaired := make([]corpus.Case, len(run))
		for i, choices := range repairs {
			repaired[i] = choices[attempt%len(choices)]
		}
		f, ok := b.test(repaired)
		for n := 1; n < passesToShow && !passed && ok && f == nil; n++ {
			f, ok = b.test(repaired)
		}
		if b.same(f) {
			return false
		}
		if f != nil && f.Kind == corpus.Timeout {
			break // each further attempt might time out as well
		}
		passed = passed || ok && f == nil
	}
	return passed
}

// repairs returns variants of a case that lack one unusual condition, the least changed first.
func (b *Bench) repairs(c corpus.Case, need corpus.Need) (all []corpus.Case) {
	unwanted := domain.TraitsNamed([]corpus.Need{need})
	lacksNeed := func(c corpus.Case) bool { return b.Bounds.Traits(c)&unwanted != unwanted }
	if lacksNeed(c) {
		return []corpus.Case{c}
	}
	shrink.Free(c, b.Bounds, func(repaired corpus.Case) (fails, more bool) {
		if lacksNeed(repaired) {
			all = append(all, repaired)
		}
		return false, true
	})
	traitsKept := func(c corpus.Case) int { return bits.OnesCount8(uint8(b.Bounds.Traits(c))) }
	slices.SortStableFunc(all, func(x, y corpus.Case) int { return cmp.Compare(traitsKept(y), traitsKept(x)) })
	return all
}

// failsAgain reports whether a run fails each time that it is repeated.
func (b *Bench) failsAgain(run []corpus.Case) bool {
	for range failsToShow {
		var f *corpus.Finding
		if len(run) == 1 {
			f = b.Try(run[0], b.hurry())
		} else {
			f = b.After(run, b.hurry())
		}
		if !b.same(f) {
			return false
		}
	}
	return true
}

// test runs the last of some cases after the others, with the full time for each.
func (b *Bench) test(run []corpus.Case) (f *corpus.Finding, ok bool) {
	if b.Stopped() {
		return nil, false
	}
	if len(run) == 1 {
		return b.Confirm(run[0])
	}
	f = b.After(run, false)
	return f, !b.Stopped()
}
