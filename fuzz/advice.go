package fuzz

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/internal/explain"
)

// advise sets the Advice of a finding: the unusual conditions that it depends on, and anything else that the user
// should know. Any advice that the finding already has comes last.
func (s *Sweep) advise(c *Counterexample, t Tally) {
	var sentences []string
	if c.Origin.Source == engine.Given && c.Origin.Family != "" {
		noun := string(s.engine.Bounds.Space.Rows)
		sentences = append(sentences, fmt.Sprintf("It was shrunk from %s, which has %s.", c.Origin.Family, explain.Count(c.Origin.Jobs, noun)))
	}
	if s.claim.own.Origin != engine.Own && !c.Origin.Unrepeated && c.Finding.Kind != corpus.Slowdown {
		sentences = append(sentences, explain.Needs(c.Needs, t.Ordinary-t.OrdinaryFailed, t.Ordinary, s.claim.own.Convention.External))
		sentences = append(sentences, s.boundsAdvice(c.Finding))
	}
	if s.engine.Bounds.StrictDue {
		sentences = append(sentences, "The solver is sent each due date plus one, because it counts a job as on time only if it ends strictly before its due date.")
	}
	if c.Stale {
		sentences = append(sentences, "This baseline was recorded with other flags, another seed or another release, so new failures of this kind may be missed. "+
			"To accept what fails today: hiersched corpus accept "+c.Hash())
	}
	c.Advice = joinSentences(append(sentences, c.Advice))
}

// outOfMemory matches what the usual runtimes say when an allocation fails.
var outOfMemory = regexp.MustCompile(`(?i)MemoryError|bad_alloc|out of memory|cannot allocate memory|unable to allocate|allocation failed|memory allocation of \d+ bytes failed`)

// boundsAdvice tells the user how to get smaller cases, if the solver ran out of time or memory.
func (s *Sweep) boundsAdvice(f Finding) string {
	timeout, bounds := "Options.CaseTimeout", "Domain.MaxJobs, Domain.MaxLength"
	if s.claim.own.Convention.External {
		timeout, bounds = "--case-timeout", "--max-jobs, --max-length"
	}
	switch {
	case f.Kind == corpus.Timeout:
		return fmt.Sprintf("If the solver is only slow, allow more time for a case (%s), or fewer or shorter jobs (%s).", timeout, bounds)
	case f.Kind != corpus.Crash:
		return ""
	case outOfMemory.MatchString(f.Message + f.Detail):
		return fmt.Sprintf("The solver ran out of memory. If it is not meant for such cases, allow fewer or shorter jobs (%s).", bounds)
	case strings.Contains(f.Message, "signal: killed"):
		return fmt.Sprintf("The system may have killed the solver for using too much memory. If so, allow fewer or shorter jobs (%s).", bounds)
	}
	return ""
}

// overallAdvice returns advice drawn from all of a solver's failures, such as that it seems to ignore levels.
func (s *Sweep) overallAdvice(r Result, t Tally) string {
	if s.claim.own.Origin != engine.Harness || s.claim.own.Compared || len(r.Findings) == 0 {
		return ""
	}
	oneLevel, compare := "set Domain.MaxLevels to 1, or use fuzz.Classical", "fuzz.NoWorse tests that a change makes it no worse"
	if s.claim.own.Convention.External {
		oneLevel, compare = "use --classical", "hiersched compare measures how far it is from the optimum, and whether a change makes it better or worse"
	}
	const fewestOneLevel = 10 // with fewer one-level cases than this, their passing proves too little
	hasSeveralLevels := func(c Counterexample) bool { return len(c.Case.Instance.AppendLevels(nil)) > 1 }
	isFeasibilityTest := r.Findings[0].Case.Order != nil
	switch {
	case isFeasibilityTest:
	case t.OneLevel >= fewestOneLevel && t.OneLevelFailed == 0 && slices.ContainsFunc(r.Findings, hasSeveralLevels) && t.OrdinaryFailed > 0:
		return fmt.Sprintf("The solver was right on all %s with one level, and wrong on some with several. If it is meant for the classical problem, which has no levels, %s.",
			explain.Count(t.OneLevel, "ordinary case"), oneLevel)
	case t.Failed[corpus.Suboptimal]+t.Failed[corpus.WrongValue] > 0:
		return fmt.Sprintf("If the solver is a heuristic, %s.", compare)
	}
	return ""
}

func joinSentences(sentences []string) string {
	return strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " ")
}
