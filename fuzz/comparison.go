package fuzz

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"time"

	"example.com/hiersched/fuzz/internal/detect"
	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/versus"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
)

// NoWorse returns the claim that on every instance the schedule of after is feasible, and at
// least as good as that of before. Both are functions like the one that [Solver] takes, and
// neither need be optimal. For other kinds of solver, or other limits, use a [Comparison].
func NoWorse(o model.Objective, before, after func(model.Instance) model.Schedule) Claim {
	old := Solver(o, before)
	return Comparison{Old: &old, New: Solver(o, after)}.Claim()
}

// A Comparison compares a solver with a baseline: an older version of it, or the optimum.
//
// The solvers are given as claims from [Solver], [Classical], [Value] or [Program.Claim], for
// the same objective. The cases come from the Domain of New.
type Comparison struct {
	New Claim
	Old *Claim // nil for the optimum

	// OnTimeRatio takes the ratio as the baseline's jobs or weight on time over the new
	// version's. Otherwise it is the new value over the baseline's. Above 1 is worse. Under a
	// lexicographic objective it is taken at the first level that differs.
	OnTimeRatio bool

	// A case with a ratio above MaxRatio is a finding. If it is nil, the limit is 1 against an
	// old version, and there is none against the optimum.
	MaxRatio *big.Rat

	// Under [Comparison.Search], a case on which the new version takes over MaxSlowdown times
	// as long as the old is a finding. If it is 0, a slowdown is only reported.
	MaxSlowdown float64

	now func() time.Time // the clock, which a test may replace
}

// The default budgets of a comparison, in independent cases.
const (
	comparedCases = 2500
	comparedAlone = 150 // with a process for each case
)

// triesAlone limits the shrinking of a finding where each try starts two processes.
const triesAlone = 80

// Claim returns the claim that the new version is within the limit on the ratio. It is for
// [Test], [Fuzz] or [Search], and does not look at times.
func (c Comparison) Claim() Claim {
	claim, _ := c.claim()
	return claim
}

func (c Comparison) claim() (Claim, *versus.Pair) {
	if err := c.validate(); err != nil {
		return Claim{invalid: err}, nil
	}
	own := c.New.own
	pair := &versus.Pair{
		Problem: own.Problem, New: own.Subject,
		OnTimeRatio: c.OnTimeRatio, MaxRatio: c.MaxRatio, MaxSlowdown: c.MaxSlowdown, Now: time.Now,
	}
	if c.now != nil {
		pair.Now = c.now
	}
	claim := c.New
	claim.ID, claim.Cases = explain.RatioPrefix+c.New.ID, comparedCases
	if c.Old != nil {
		pair.Old, pair.MaxRatio = c.Old.own.Subject, cmp.Or(c.MaxRatio, big.NewRat(1, 1))
		claim.ID = explain.ComparePrefix + c.New.ID
		claim.Domain.Int32 = claim.Domain.Int32 || c.Old.Domain.Int32
		claim.Concurrent = claim.Concurrent && c.Old.Concurrent
	}
	// We cannot time or climb on single cases within a batch, so each case gets a batch of its own.
	convention := &claim.own.Convention
	if convention.External && (convention.Batch || !convention.Persistent) {
		convention.Batch, convention.Persistent = false, false
		convention.ShrinkTries = min(convention.ShrinkTries, triesAlone)
		claim.Cases, claim.stepsPerCase = comparedAlone, 1
	}
	bounds := claim.Domain.limits().Bounds()
	for _, easy := range detect.Probes(own.Problem, bounds) {
		pair.Easy = append(pair.Easy, bounds.Conform(easy))
	}
	claim.Statement = statementOf(pair)
	claim.own.Baseline, claim.own.Compared = pair.Old, true
	claim.setCheck(engine.Compares(pair))
	return claim, pair
}

func (c Comparison) validate() error {
	versions := []Claim{c.New}
	if c.Old != nil {
		versions = append(versions, *c.Old)
	}
	p := c.New.own.Problem
	for _, version := range versions {
		if err := version.validate(); err != nil {
			return err
		}
		own := version.asDeclared().own
		switch {
		case own.Subject == nil || own.Compared:
			return fmt.Errorf("claim %q is not that of a solver; compare claims from Solver, Classical, Value or Program.Claim", version.ID)
		case own.Problem != p:
			return fmt.Errorf("the two versions solve different problems: %s and %s", version.ID, c.New.ID)
		case p.Definition().Value == nil:
			return fmt.Errorf("the answers of %s are only right or wrong, and have no value to compare; verify tests them", version.ID)
		case !judge.Measurable(p, own.Convention.Parts):
			return fmt.Errorf("the answer must have an order, the jobs on time or the %s, so that it can be compared", p.Definition().ValueName)
		}
	}
	switch {
	case c.OnTimeRatio && p.Measure() != model.ByTardyJobs:
		return fmt.Errorf("%s does not count jobs on time, so the ratio can only be of its value", p.Objective)
	case c.MaxRatio != nil && c.MaxRatio.Cmp(big.NewRat(1, 1)) < 0:
		return fmt.Errorf("the limit on the ratio is %s; it must be at least 1, which is the ratio of equal values", c.MaxRatio.RatString())
	case c.MaxSlowdown != 0 && (c.MaxSlowdown <= 1 || math.IsNaN(c.MaxSlowdown)):
		return fmt.Errorf("the limit on the slowdown is %g; it must be above 1", c.MaxSlowdown)
	case c.MaxSlowdown != 0 && c.Old == nil:
		return errors.New("a limit on the slowdown needs an old version to compare the times with")
	}
	return nil
}

func statementOf(pair *versus.Pair) string {
	o, limit := pair.Problem.Objective, pair.MaxRatio
	baseline := "the old version's"
	if pair.Old == nil {
		baseline = "the optimum"
	}
	switch {
	case limit == nil:
		return fmt.Sprintf("The solver's answer for %s is valid, however far it is from %s.", o, baseline)
	case limit.Cmp(big.NewRat(1, 1)) == 0:
		return fmt.Sprintf("The solver's answer for %s is valid, and no worse than %s.", o, baseline)
	}
	return fmt.Sprintf("The solver's answer for %s is valid, and within a ratio of %s of %s.", o, versus.FormatRatio(limit), baseline)
}

// Search runs [Search] on the comparison's claim, and reports what changed. It also simplifies
// an example of each change, finds how the worst ratio grows, and looks for a slowdown.
func (c Comparison) Search(ctx context.Context, opts Options) (ComparisonResult, error) {
	claim, pair := c.claim()
	s, err := NewSweep(claim, opts)
	if err != nil {
		return ComparisonResult{}, err
	}
	if err := s.engine.CheckBaseline(ctx, pair); err != nil && ctx.Err() == nil {
		return ComparisonResult{}, err
	}
	run := &comparing{Sweep: s, pair: pair, summary: versus.NewSummary(pair, s.engine.Wide)}
	s.engine.Observe, s.refine = run.observe, run.refine
	result, err := s.search(ctx)
	return run.report(result), err
}
