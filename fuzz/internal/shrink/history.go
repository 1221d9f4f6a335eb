package shrink

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
)

// History shortens a run of cases whose last one fails after the others, and then simplifies those that are left.
// It calls fails at most tries times.
func History(run []corpus.Case, b domain.Bounds, tries int, fails func(run []corpus.Case) (fails, more bool)) []corpus.Case {
	h := &history{best: run, bounds: b, tries: tries, fails: fails}
	h.shorten(tries / 2)
	if ordinary, ok := b.Allowing(0); ok && !b.Space.Derived {
		fit := func(c corpus.Case) corpus.Case { return ordinary.FitCase(c.Clone()) }
		if h.each(len(h.best), fit) || h.each(len(h.best), func(c corpus.Case) corpus.Case { return fit(scaledDown(c.Clone())) }) {
			h.bounds = ordinary
		}
	}
	if !b.Space.Derived {
		h.each(len(h.best)-1, func(c corpus.Case) corpus.Case { return firstOf(c, 1) })
		h.removeAlike()
	}
	const fewest = 3
	for at := len(h.best) - 1; at >= 0 && (at == len(h.best)-1 || len(h.best) <= fewest); at-- {
		Shrink(h.best[at], h.bounds, Effort{Tries: h.tries / (min(at, fewest-1) + 1)}, func(c corpus.Case) (fails, more bool) {
			return h.try(slices.Replace(slices.Clone(h.best), at, at+1, c)), h.tries > 0
		})
	}
	return h.best
}

type history struct {
	best   []corpus.Case
	bounds domain.Bounds
	tries  int
	fails  func([]corpus.Case) (fails, more bool)
}

func (h *history) try(run []corpus.Case) bool {
	same := func(a, b corpus.Case) bool { return domain.Fingerprint(a) == domain.Fingerprint(b) }
	if slices.EqualFunc(run, h.best, same) {
		return true
	}
	if h.tries <= 0 || slices.ContainsFunc(run, func(c corpus.Case) bool { return !h.bounds.Contains(c) }) {
		return false
	}
	fails, more := h.fails(run)
	h.tries--
	if !more {
		h.tries = 0
	}
	if fails {
		h.best = run
	}
	return fails
}

// shorten keeps the last few cases, and then removes ever smaller stretches of them.
func (h *history) shorten(tries int) {
	until := h.tries - tries
	for n := 1; n < len(h.best); n *= 2 {
		h.try(h.best[len(h.best)-n:])
	}
	for size := len(h.best) / 2; size > 0; size /= 2 {
		for end := len(h.best) - 1; end > 0 && h.tries > until; end -= size {
			h.try(slices.Delete(slices.Clone(h.best), max(end-size, 0), end))
		}
	}
}

// each tries the run with its first n cases changed.
func (h *history) each(n int, change func(corpus.Case) corpus.Case) bool {
	run := slices.Clone(h.best)
	for i := range run[:n] {
		run[i] = change(run[i])
	}
	return h.try(run)
}

// removeAlike removes the same rows from every case that is as large as the last. A bug in a solver's cache needs
// cases that are nearly equal, and this keeps them so.
func (h *history) removeAlike() {
	size := func() int { return rowCount(h.best[len(h.best)-1]) }
	for step := size() / 2; step > 0; step /= 2 {
		for end := size(); end > 0 && h.tries > 0; end -= step {
			n := size()
			h.each(len(h.best), func(c corpus.Case) corpus.Case {
				if rowCount(c) != n || end-step <= 0 && end >= n {
					return c
				}
				return withoutRange(c, max(end-step, 0), end)
			})
		}
	}
}

func rowCount(c corpus.Case) int { return len(c.Instance.Jobs) + len(c.Items) }

func firstOf(c corpus.Case, n int) corpus.Case { return withoutRange(c, n, rowCount(c)) }

func withoutRange(c corpus.Case, from, to int) corpus.Case {
	if domain.SpaceOf(c).Rows == domain.ItemRows {
		c.Items = slices.Delete(slices.Clone(c.Items), from, to)
		return c
	}
	return numbered(without(c, rowsOf(c, nil)[from:to]))
}
