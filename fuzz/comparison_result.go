package fuzz

import (
	"cmp"
	"slices"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/versus"
	"example.com/hiersched/model"
)

// A ComparisonResult is the report on a [Comparison].
type ComparisonResult struct {
	Result
	AgainstOptimum bool

	// These count only the cases that were drawn independently, as does Result.Failures.
	Same   int64 // identical answers
	Equal  int64 // other answers of the same value
	Better int64 // better values, and valid answers where the old version gave none
	Worse  int64

	// Examples holds the smallest case of each change that was seen.
	Examples []Change

	// Worst is the simplest case with the highest finite ratio, or nil if no case has one above 1.
	// Growth gives the highest ratio with up to so many jobs.
	Worst  *Change
	Growth []RatioAt

	// Slowdown is the case with the greatest slowdown that was confirmed, or nil.
	Slowdown *Change

	// Samples holds the first few thousand independent cases that both versions answered.
	Samples []Sample
}

// A Change is a case on which the two versions differ.
type Change struct {
	// Kind is "equal", "better", "repaired" (the old version failed), "worse", "unbounded"
	// (worse, with a ratio that would divide by zero) or "slowdown".
	Kind string

	Case      Case
	Message   string
	Ratio     float64 // of the values or, for a slowdown, of the times; 0 if there is none
	Criterion model.Criterion
	Old, New  model.Schedule // nil if the answer has none
}

// A RatioAt is the highest ratio that was found with up to so many jobs.
type RatioAt struct {
	Jobs  int64   `json:"jobs"`
	Ratio float64 `json:"ratio"`
}

// A Sample is the ratio on one case, and the times of one call of each version.
type Sample struct {
	Jobs             int64
	Ratio            float64 // 0 if there is none
	OldTime, NewTime time.Duration
}

func (run *comparing) report(result Result) ComparisonResult {
	s := run.summary
	r := ComparisonResult{
		Result: result, AgainstOptimum: run.pair.Old == nil,
		Same: s.Counts[versus.Same], Equal: s.Counts[versus.Equal],
		Better: s.Counts[versus.Better] + s.Counts[versus.Repaired],
		Worse:  s.Counts[versus.Worse] + s.Counts[versus.Unbounded],
	}
	r.Best, r.Failures = nil, nil
	for _, kind := range corpus.Kinds() {
		if n := s.Failed[kind]; n > 0 && !r.Mismatch {
			r.Failures = append(r.Failures, Count{string(kind), n})
		}
	}
	for _, relation := range []versus.Relation{versus.Equal, versus.Better, versus.Repaired, versus.Worse, versus.Unbounded} {
		if e, ok := s.Smallest[relation]; ok && (relation != versus.Equal || !r.AgainstOptimum) {
			r.Examples = append(r.Examples, run.change(e))
		}
	}
	if s.Worst != nil {
		r.Worst = new(run.change(*s.Worst))
		for _, size := range s.Sizes() {
			at := RatioAt{Jobs: size, Ratio: 1}
			if worst := s.WorstUpTo(size); worst != nil {
				at.Ratio, _ = worst.Ratio.Float64()
			}
			r.Growth = append(r.Growth, at)
		}
	}
	if slow := run.slowdown; slow != nil {
		r.Slowdown = &Change{Kind: string(corpus.Slowdown), Case: slow.Case, Message: versus.DescribeSlowdown(slow.Case, slow.Outcome), Ratio: slow.Slowdown}
	}
	slices.SortFunc(s.Samples, func(a, b versus.Sample) int { return cmp.Compare(a.Index, b.Index) })
	for _, sample := range s.Samples {
		r.Samples = append(r.Samples, Sample{Jobs: sample.Jobs, Ratio: sample.Ratio, OldTime: sample.Old, NewTime: sample.New})
	}
	return r
}

func (run *comparing) change(e versus.Example) Change {
	c := Change{
		Kind: string(e.Relation), Case: e.Case, Message: run.pair.Describe(e.Outcome),
		Criterion: run.pair.Problem.Measure(), Old: e.Old.Order, New: e.New.Order,
	}
	if e.Ratio != nil {
		c.Ratio, _ = e.Ratio.Float64()
	}
	return c
}
