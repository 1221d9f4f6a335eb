package engine

import (
	"sync"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/count"
)

// Every timeout and crash must be reported, even if it is not recorded as the result of a case. There are two such
// sorts. An incident is one that did not happen again when its request was repeated. A side failure comes from a
// request that we sent only to shrink a case, or to replay earlier cases.

// An extras holds the incidents and side failures that occur outside a run of the list.
type extras struct {
	mutex sync.Mutex
	sum   count.Sum
}

// Extras returns the incidents and side failures that occurred outside the runs of the list, and so are in no
// run's [count.Sum].
func (s *Engine) Extras() (sum count.Sum) {
	s.extras.mutex.Lock()
	defer s.extras.mutex.Unlock()
	sum.Add(s.extras.sum)
	return sum
}

// updateSum changes the sum of the run that the worker is in, or else the engine's extras.
func (w *worker) updateSum(change func(*count.Sum)) {
	if w.inRun {
		change(&w.counter.Sum)
		return
	}
	extras := &w.engine.extras
	extras.mutex.Lock()
	defer extras.mutex.Unlock()
	change(&extras.sum)
}

// entry describes a failure of the worker's current case, or of one derived from it.
func (w *worker) entry(c corpus.Case, f *corpus.Finding) corpus.Entry {
	e := corpus.Entry{Claim: w.engine.ID, Case: c, Finding: *f, Origin: w.origin}
	e.Origin.Jobs = c.Size()
	return e
}

// noteIncident records a failure that did not happen again.
func (w *worker) noteIncident(c corpus.Case, f *corpus.Finding) {
	w.updateSum(func(sum *count.Sum) { sum.AddIncident(w.entry(c, f)) })
	if timeouts := &w.engine.timeouts; f.Kind == corpus.Timeout && timeouts.unrepeated.Add(1) >= count.Recurring {
		timeouts.note(c)
	}
}

// noteSideFailure records f if it is a crash or a timeout. A timeout under the shortened limit counts only if the
// solver is already known to hang.
func (w *worker) noteSideFailure(c corpus.Case, f *corpus.Finding) {
	if f == nil || w.engine.Origin == Own {
		return
	}
	timedOut := f.Kind == corpus.Timeout && (w.guard.Timeout >= w.engine.Timeout || w.engine.timeouts.count.Load() > 0)
	if timedOut || f.Kind == corpus.Crash {
		w.updateSum(func(sum *count.Sum) { sum.AddSideFailure(w.entry(c, f)) })
	}
}

// collectIncidents records the incidents that the guard noted while the solver answered a case.
func (w *worker) collectIncidents(c corpus.Case) {
	for _, f := range w.guard.Incidents {
		w.noteIncident(c, f)
	}
	w.guard.Incidents = nil
}
