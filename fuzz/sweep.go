package fuzz

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/gotest"
)

// A Sweep is the numbered list of cases that a search of a claim runs. Any range of it can be run anywhere, in any
// order, and the tallies added up. [Search] does that on this machine; use a Sweep to spread a search over
// several.
type Sweep struct {
	claim  Claim
	opts   Options
	engine *engine.Engine

	// refine, if set, tests more cases once the search has run, and before its conclusion.
	refine func(context.Context, *replayed, *engine.Outcome) error
}

// NewSweep numbers the cases of a search.
func NewSweep(claim Claim, opts Options) (*Sweep, error) {
	if err := cmp.Or(claim.validate(), opts.validate()); err != nil {
		return nil, err
	}
	claim = claim.asDeclared()
	claim.Expected = cmp.Or(claim.Expected, Passed)
	opts.CaseTimeout = cmp.Or(opts.CaseTimeout, DefaultCaseTimeout)
	seed := uint64(opts.Seed)
	for _, letter := range claim.ID {
		seed = domain.Mix(seed, uint64(letter))
	}
	budget := generate.Budget{Box: generate.Box(opts.Box), Cases: opts.Cases, WholeBox: true, Claim: claim.ID, SmallestFirst: claim.Expected == Refuted}
	if opts.Box == (Box{}) {
		budget.Box, budget.Cases = generate.Box(claim.Box), cmp.Or(opts.Cases, claim.Cases, DefaultCases)
		budget.WholeBox, budget.Sparing = false, claim.own.Origin == engine.Harness
	}
	bounds := claim.Domain.limits().Bounds()
	list, err := generate.NewList(bounds, seed, budget)
	if err != nil {
		return nil, err
	} else if list.Len == 0 {
		return nil, fmt.Errorf("no case of box %q is in the domain of claim %q", opts.Box, claim.ID)
	}
	if opts.Corpus != "" && !filepath.IsLocal(opts.Corpus) {
		gotest.Uncached()
	}
	e := &engine.Engine{Claim: claim.own, Bounds: bounds, List: list, Len: list.Len, Seed: opts.Seed, Timeout: opts.CaseTimeout, FailFast: opts.FailFast}
	e.Assume = claim.Assume
	e.ID, e.Check, e.KnownFalse = claim.ID, claim.Check, claim.Expected == Refuted
	limits := claim.Domain.limits()
	for _, g := range opts.Instances {
		limits = limits.Widened(claim.Domain.limits(), g.Case)
	}
	e.Wide = limits.Bounds()
	if len(opts.Instances) > 0 && opts.Cases == 0 && opts.Box == (Box{}) {
		e.Len = 0
	}
	return &Sweep{claim: claim, opts: opts, engine: e}, nil
}

// Len returns the number of cases.
func (s *Sweep) Len() int64 { return s.engine.Len }

// Episode returns the number of consecutive cases that are sent to one solver process. A new process starts at
// each multiple of that number, so the requests that it has seen before a case depend only on the case's number.
// If [Sweep.Run] starts within an episode, it first replays the episode's earlier cases, unless it has just run
// them. The result is 1 if the solver has no long-lived process.
func (s *Sweep) Episode() int64 { return s.engine.Episode() }

// Run tests the cases from number from up to, but not including, number to, and
// does not stop at a finding. It is safe for concurrent use if the claim is. If it
// returns an error, the context's included, the range is not done.
func (s *Sweep) Run(ctx context.Context, from, to int64) (Tally, error) {
	if from < 0 || from > to || to > s.Len() {
		return Tally{}, fmt.Errorf("cases %d to %d are not among the %d of claim %q", from, to, s.Len(), s.claim.ID)
	}
	sum, err := s.engine.Run(ctx, from, to, false)
	return Tally(sum), err
}
