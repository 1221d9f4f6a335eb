package engine

import (
	"errors"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// An episode is a run of consecutive cases that one solver process answers. It consists of whole blocks, because
// the generators put related cases in one block. Long episodes find more bugs that depend on earlier requests, and
// short ones are easier to share among workers.
const (
	block           = 32
	shortestEpisode = 256
	longestEpisode  = 1024
	longestHistory  = 10_000 // the most earlier cases to replay for a function, which has no episodes
)

// Episode returns how many cases in a row go to one process, or 1 if there is none.
func (s *Engine) Episode() int64 {
	switch convention := s.Convention; {
	case convention.Batch:
		return block
	case convention.Persistent:
		return min(max(s.Len/8/block*block, shortestEpisode), longestEpisode)
	}
	return 1
}

// begin gives the solver a fresh process. If the solver takes its cases in batches, begin also tells it which
// cases are coming.
func (w *worker) begin(cases []corpus.Case) {
	w.next = -1
	if w.engine.Subject != nil {
		w.engine.Subject.Begin(&w.guard, cases)
	}
	if w.engine.Baseline != nil {
		w.engine.Baseline.Begin(&w.oldGuard, nil)
	}
}

// seek starts a fresh process, and replays the cases of the episode that come before index.
func (w *worker) seek(index int64) error {
	s, length := w.engine, w.engine.Episode()
	start := index - index%length
	var coming []corpus.Case
	for i := start; s.Convention.Batch && i < start+length && (i < s.Len || start >= s.Len); i++ {
		c, _ := s.List.Case(w.generator, i, 0)
		coming = append(coming, c.Clone())
	}
	w.begin(coming)
	_, err := w.rerun(start, index)
	w.next = index
	return err
}

// rerun tests a range of cases again without counting them, and returns those judged.
func (w *worker) rerun(from, to int64) (cases []corpus.Case, err error) {
	for index := from; index < to; index++ {
		var tried attempts
		for {
			c, origin := w.engine.List.Case(w.generator, index, tried.made)
			if w.engine.timeouts.exclude(c) {
				break
			}
			w.hurry(false)
			f, err := w.check(c)
			w.noteSideFailure(c, f)
			if err == nil {
				cases = append(cases, c.Clone())
			} else if !errors.Is(err, model.ErrUndecided) {
				return nil, err
			}
			if !tried.another(w.engine.List, origin, err) {
				break
			}
		}
	}
	return cases, nil
}

// before returns the cases that the solver was sent before a failure of the search.
func (w *worker) before(e corpus.Entry) []corpus.Case {
	s, index := w.engine, e.Origin.Index
	if index < 0 || e.Origin.Source == Native || e.Origin.Source == Added || e.Origin.Source == Guided {
		return slices.Clip(e.Earlier)
	}
	from := index - index%s.Episode()
	if s.InNewProcess != nil {
		from = max(index-longestHistory, 0) // one process has seen them all
	}
	w.begin(nil)
	cases, err := w.rerun(from, index)
	w.deferError(nil, err)
	return cases
}

// after sends some cases to a fresh process of the solver, and tests the answer to the last one with the most
// trusted judge.
func (w *worker) after(run []corpus.Case) (*corpus.Finding, error) {
	claim := &w.engine.Claim
	if inNewProcess := w.engine.InNewProcess; inNewProcess != nil {
		if f, ok := inNewProcess(w.Context, run, w.guard.Timeout); ok {
			return f, nil
		}
	}
	w.begin(run)
	last := len(run) - 1
	for _, c := range run[:last] {
		var f *corpus.Finding
		var err error
		if claim.Subject == nil {
			f, err = w.check(c)
		} else {
			_, f, err = claim.Subject.Ask(w.Context, &w.guard, c)
			w.collectIncidents(c)
		}
		w.noteSideFailure(c, f)
		if err != nil && !errors.Is(err, model.ErrUndecided) {
			return nil, err
		}
	}
	f, err := w.strictly(run[last])
	if f != nil && claim.Subject != nil {
		f.Input = claim.Subject.Input(run...)
	}
	return f, err
}

// confirm tests a case with the most trusted judge, on a fresh process if the solver has one.
func (w *worker) confirm(c corpus.Case) (*corpus.Finding, error) {
	w.begin(nil)
	w.guard.Timeout = w.engine.Timeout
	return w.strictly(c)
}

func (w *worker) strictly(c corpus.Case) (*corpus.Finding, error) {
	w.Strict = true
	defer func() { w.Strict = false }()
	return w.check(c)
}
