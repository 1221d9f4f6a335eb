package fuzz

import (
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/internal/explain"
)

// advise says what a finding needs, and what else the reader should know of it.
func (s *Sweep) advise(c *Counterexample, t Tally) {
	var says []string
	if c.Origin.Source == engine.Given {
		noun := string(s.engine.Bounds.Space.Rows)
		says = append(says, fmt.Sprintf("It was shrunk from %s, which has %s.", c.Origin.Family, explain.Count(c.Origin.Jobs, noun)))
	}
	if s.claim.own.Origin != engine.Own && !c.Origin.Unrepeated {
		says = append(says, explain.Needs(c.Needs, t.Ordinary-t.OrdinaryFailed, t.Ordinary, s.claim.own.Convention.External))
	}
	if s.engine.Bounds.StrictDue {
		says = append(says, "The solver is told each due date plus one, since it wants a job to end before that.")
	}
	if c.Stale {
		says = append(says, fmt.Sprintf("Its record of failing cases is of another search (other flags, seed or release), so a second fault of this kind could hide behind it. "+
			"To accept what fails today: hiersched corpus accept %s", c.Hash()))
	}
	c.Advice = strings.Join(slices.DeleteFunc(says, func(s string) bool { return s == "" }), " ")
}
