package fuzz

import (
	"cmp"
	"errors"
	"io"
	"strings"

	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/fuzz/internal/subject/process"
	"example.com/hiersched/model"
)

// A Program is a solver or a feasibility test in any language, which speaks one of
// the protocols of docs/protocol.md. Exactly one of Objective and Criterion is set.
type Program struct {
	Command   []string        `json:"command"`
	Dir       string          `json:"dir,omitempty"`      // where it runs; "" for the current folder
	Protocol  string          `json:"protocol,omitempty"` // "json", the default, or "text"
	Objective model.Objective `json:"objective,omitempty"`
	Criterion model.Criterion `json:"criterion,omitempty"`
	Classical bool            `json:"classical,omitempty"` // as for [Classical]

	// Domain narrows the jobs, levels and times. Its other fields are ignored.
	Domain Domain `json:"domain,omitzero"`
}

// DefaultTextCases is the budget of a program that is started anew for each case.
const DefaultTextCases = 2000

// Claim returns the claim that the program is right. Closing the second result ends
// every process that testing it has started. A command that cannot start is an
// error, here or from the search, and never a finding.
func (p Program) Claim() (Claim, io.Closer, error) {
	switch {
	case (p.Objective == "") == (p.Criterion == ""):
		return Claim{}, nil, errors.New("give either an objective, for a solver, or a criterion, for a feasibility test")
	case p.Classical && p.Objective == "":
		return Claim{}, nil, errors.New("classical mode is for solvers: give an objective, not a criterion")
	case p.Classical && p.Domain.MaxLevels > 1:
		return Claim{}, nil, errors.New("classical mode sends one level, so the most levels cannot be more")
	}
	protocol := cmp.Or(p.Protocol, "json")
	solver, err := process.New(p.Command, protocol, p.Dir)
	if err != nil {
		return Claim{}, nil, err
	}
	ask := subject.Program(solver, p.Objective != "")
	claim := feasibilityClaim(p.Criterion, ask)
	if p.Objective != "" {
		claim = solverClaim(p.Objective, p.Classical, ask)
	}
	d := p.Domain
	d.Input, d.Criterion, d.Groups, d.npHard = claim.Domain.Input, claim.Domain.Criterion, false, claim.Domain.npHard
	d.MaxLevels = cmp.Or(d.MaxLevels, claim.Domain.MaxLevels)
	claim.Domain, claim.protocol, claim.reset, claim.shrinkTries = d, protocol, solver.Reset, defaultShrinkTries/2
	if protocol == "text" {
		claim.Cases, claim.shrinkTries = DefaultTextCases, DefaultTextCases/2
	}
	if err := claim.validate(); err != nil {
		return Claim{}, nil, errors.Join(err, solver.Close())
	}
	return claim, solver, nil
}

// ProgramFor returns the kind of program that a claim's id speaks of, with no
// command yet. It reports false for any id that [Program.Claim] does not give.
func ProgramFor(id string) (Program, bool) {
	if rest, ok := strings.CutPrefix(id, feasibilityPrefix); ok {
		return Program{Criterion: model.Criterion(rest)}, model.Criterion(rest).Validate() == nil
	}
	rest, classical := strings.CutPrefix(id, classicalPrefix)
	ok := classical
	if !classical {
		rest, ok = strings.CutPrefix(id, solverPrefix)
	}
	return Program{Objective: model.Objective(rest), Classical: classical}, ok && model.Objective(rest).Validate() == nil
}
