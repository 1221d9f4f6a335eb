package fuzz

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/detect"
	"example.com/hiersched/internal/explain"
)

// advise says what a finding needs, and what else the reader should know of it.
func (s *Sweep) advise(c *Counterexample, t Tally) {
	var says []string
	if noun := "job"; c.Origin.Source == given {
		if c.Case.Target > 0 {
			noun = "item"
		}
		says = append(says, fmt.Sprintf("It was shrunk from %s, which has %s.", c.Origin.Family, explain.Count(c.Origin.Jobs, noun)))
	}
	if s.claim.origin != builtIn && !c.Origin.Unrepeated {
		says = append(says, explain.Needs(c.Needs, t.Ordinary-t.OrdinaryFailed, t.Ordinary, s.claim.manner.External))
	}
	if s.bounds.StrictDue {
		says = append(says, "The solver is told each due date plus one, since it wants a job to end before that.")
	}
	if c.Stale {
		says = append(says, fmt.Sprintf("Its record of failing cases is of another search (other flags, seed or release), so a second fault of this kind could hide behind it. "+
			"To accept what fails today: hiersched corpus accept %s", c.Hash()))
	}
	c.Advice = strings.Join(slices.DeleteFunc(says, func(s string) bool { return s == "" }), " ")
}

// unreadable reports whether a finding says that no answer was read.
func unreadable(f *Finding) bool {
	return f != nil && (f.Kind == corpus.Malformed || f.Kind == corpus.Crash || f.Kind == corpus.Timeout)
}

// mismatched reports whether a program gives no readable answer to any of a few easy
// cases, so that it is likely to speak in another format.
func (s *Sweep) mismatched(ctx context.Context) bool {
	w := s.worker(ctx)
	defer s.workers.Put(w)
	defer w.begin(nil)
	w.hurry(false)
	probes := detect.Probes(s.claim.problem, s.bounds)
	for _, c := range probes {
		if f, _ := w.check(c); !unreadable(f) {
			return false
		}
	}
	return len(probes) > 0
}
