package versus

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
)

// A Pair is a solver with its baseline, and the rules for comparing them. It is safe for
// concurrent use if the two subjects are.
type Pair struct {
	Problem problem.Problem
	New     subject.Subject
	Old     subject.Subject // nil for the optimum

	OnTimeRatio bool     // the ratio is of the values on time, and not of the objective's
	MaxRatio    *big.Rat // nil for no limit
	MaxSlowdown float64  // 0 for no limit

	Easy []corpus.Case    // a baseline that answers none of these does not work at all
	Now  func() time.Time // the clock

	oldAnswered  atomic.Bool
	oldTimeouts  atomic.Int64
	smallestHung atomic.Int64 // the size of the last case on which the baseline timed out
}

// A Bench is what one goroutine needs to compare the two versions.
type Bench struct {
	Judge    *judge.Judge
	New, Old *subject.Guard
}

// Compare asks both versions about a case. The finding is for a new answer that is invalid,
// or worse than the limit allows.
func (p *Pair) Compare(b Bench, c corpus.Case) (o Outcome, f *corpus.Finding, err error) {
	var right judge.Settled
	if p.Old == nil {
		// As in verify, do not send the solver a case whose optimum we cannot compute.
		if right, err = b.Judge.Settle(p.Problem, c); err != nil {
			return o, nil, err
		}
		o.Old = p.optimum(c, right)
	}
	if o.New, err = p.ask(b, p.New, b.New, c); err != nil {
		return o, nil, err
	}
	if p.Old != nil && o.New.Fault == nil {
		if o.Old, err = p.askOld(b, c); err != nil {
			return o, nil, err
		}
	}
	if err := p.checkBareValues(b.Judge, c, right, &o); err != nil {
		return o, nil, err
	}
	switch {
	case o.New.Fault != nil:
		o.Relation, f = NewFailed, o.New.Fault
	case o.Old.Fault != nil:
		o.Relation = Repaired
	default:
		o.Relation, o.Ratio = p.relate(c, o.Old, o.New)
		if p.Old == nil && o.Relation == Better {
			return o, nil, fmt.Errorf("%w: a schedule beats the optimum of %s for %+v", judge.ErrContradiction, p.Problem.Objective, c)
		}
		f = p.overLimit(o)
	}
	if f != nil {
		f.Input = p.New.Input(c)
		f.Output = cmp.Or(f.Output, explain.Excerpt(o.New.answer.Output))
	}
	return o, f, nil
}

func (p *Pair) optimum(c corpus.Case, right judge.Settled) (s Side) {
	s.Order, s.Reached = slices.Clone(right.Order), true
	s.Value = p.Problem.Definition().Value(c, s.Order)
	s.answer = problem.Answer{Has: problem.Order, Order: s.Order}
	return s
}

// ask times one version on a case, and measures its answer.
func (p *Pair) ask(b Bench, version subject.Subject, guard *subject.Guard, c corpus.Case) (s Side, err error) {
	start := p.Now()
	s.answer, s.Fault, err = version.Ask(b.Judge.Context, guard, c)
	s.Time, s.Took = p.Now().Sub(start), guard.Took
	if s.Fault == nil && err == nil {
		s.Measured, s.Fault, err = b.Judge.Measure(p.Problem, c, s.answer)
	}
	if s.Fault == nil && err == nil && !s.Reached {
		s.Fault = p.impossible(c, s.Value)
	}
	return s, err
}

// impossible returns a finding for a value that is negative, or that exceeds the total number or weight of the
// jobs. Such a value has no meaningful ratio, and this check needs no optimum.
func (p *Pair) impossible(c corpus.Case, value []int64) *corpus.Finding {
	for at, v := range value {
		tooHigh := p.Problem.Measure() == model.ByTardyJobs && v > p.totalAt(c, at)
		if v < 0 || tooHigh {
			message := fmt.Sprintf("The answer gives the %s as %s, which no schedule has.", p.Problem.Definition().ValueName, judge.Tuple(value))
			return &corpus.Finding{Kind: corpus.WrongValue, Criterion: p.Problem.Measure(), Message: message}
		}
	}
	return nil
}

// mostOldTimeouts is how often the baseline may time out before large cases are skipped.
const mostOldTimeouts = 3

var errOldHangs = fmt.Errorf("%w: the baseline has timed out on cases of this size", model.ErrUndecided)

func (p *Pair) askOld(b Bench, c corpus.Case) (s Side, err error) {
	if p.oldTimeouts.Load() >= mostOldTimeouts && c.Size() >= p.smallestHung.Load() {
		return s, errOldHangs
	}
	b.Old.NotUnderstood, b.Old.Incidents = false, nil
	_, err = b.Old.Twice(b.Judge.Context, func(bool) (_ *corpus.Finding, err error) {
		s, err = p.ask(b, p.Old, b.Old, c)
		return s.Fault, err
	})
	if err != nil {
		return s, fmt.Errorf("the baseline: %w", err)
	}
	if s.Fault == nil || !unreadable(s.Fault) {
		p.oldAnswered.Store(true)
		return s, nil
	}
	if s.Fault.Kind == corpus.Timeout {
		p.smallestHung.Store(c.Size())
		p.oldTimeouts.Add(1)
	}
	return s, p.CheckBaseline(b)
}

func unreadable(f *corpus.Finding) bool {
	return f.Kind == corpus.Crash || f.Kind == corpus.Timeout || f.Kind == corpus.Malformed
}

// CheckBaseline returns an error if the baseline has never answered, and does not answer easy
// cases either. Every case would then count as better, and the comparison would say nothing.
func (p *Pair) CheckBaseline(b Bench) error {
	if p.Old == nil || p.oldAnswered.Load() {
		return nil
	}
	fault := &corpus.Finding{Message: "No easy case is in the domain."}
	for _, c := range p.Easy {
		s, err := p.ask(b, p.Old, b.Old, c)
		if err != nil {
			return fmt.Errorf("the baseline: %w", err)
		}
		if s.Fault == nil || !unreadable(s.Fault) {
			p.oldAnswered.Store(true)
			return nil
		}
		fault = s.Fault
		if fault.Kind == corpus.Timeout {
			break
		}
	}
	cause := strings.TrimSpace(strings.Join([]string{fault.Message, fault.Output, fault.Detail}, "\n"))
	return explain.Lines(fmt.Errorf("the baseline gives no answer that can be read, even to easy cases:\n%s", strings.ReplaceAll(cause, "\n\n", "\n")))
}

// checkBareValues handles answers that are just a number, with no schedule to prove it. If such an answer is the
// better of the two, and we can compute the optimum, it is a fault for it to beat the optimum.
func (p *Pair) checkBareValues(j *judge.Judge, c corpus.Case, right judge.Settled, o *Outcome) (err error) {
	if o.New.Fault != nil {
		return nil
	}
	better := &o.New
	if o.Old.Fault == nil {
		switch slices.Compare(o.New.Value, o.Old.Value) {
		case 0:
			return nil
		case 1:
			better = &o.Old
		}
	}
	if better.Reached {
		return nil
	}
	if !right.Known() {
		right, err = j.Settle(p.Problem, c)
	}
	if errors.Is(err, model.ErrUndecided) {
		return j.Context.Err()
	} else if err != nil {
		return err
	}
	better.Fault = j.TooGood(p.Problem, c, right, better.Measured)
	if o.Old.Fault != nil && o.New.Fault == nil && !o.New.Reached {
		o.New.Fault = j.TooGood(p.Problem, c, right, o.New.Measured)
	}
	return nil
}

// overLimit returns a finding if an outcome is worse than the limit on the ratio allows.
func (p *Pair) overLimit(o Outcome) *corpus.Finding {
	exceeds := p.MaxRatio != nil && (o.Relation == Unbounded || o.Relation == Worse && o.Ratio.Cmp(p.MaxRatio) > 0)
	if !exceeds {
		return nil
	}
	message := p.Describe(o)
	if p.MaxRatio.Cmp(big.NewRat(1, 1)) > 0 {
		message += " The limit is " + FormatRatio(p.MaxRatio) + "."
	}
	return &corpus.Finding{
		Kind: corpus.Suboptimal, Criterion: p.Problem.Measure(), Message: message,
		Given: slices.Clone(o.New.Order), Better: slices.Clone(o.Old.Order),
	}
}

// Describe puts an outcome into a sentence or two.
func (p *Pair) Describe(o Outcome) string {
	name, now := p.Problem.Definition().ValueName, judge.Tuple(o.New.Value)
	switch o.Relation {
	case Same, Equal:
		return fmt.Sprintf("The %s is %s in both.", name, now)
	case Repaired:
		return fmt.Sprintf("The %s is now %s, and the old version failed (%s): %s", name, now, o.Old.Fault.Kind, o.Old.Fault.Message)
	case NewFailed:
		return o.New.Fault.Message
	}
	text := fmt.Sprintf("The %s was %s, and is now %s.", name, judge.Tuple(o.Old.Value), now)
	if p.Old == nil {
		text = fmt.Sprintf("The %s is %s, where the optimum has %s.", name, now, judge.Tuple(o.Old.Value))
	}
	ratio := "The ratio"
	if p.OnTimeRatio {
		ratio = "The ratio of the " + p.Problem.Definition().OnTimeName
	}
	switch o.Relation {
	case Worse:
		text += fmt.Sprintf(" %s is %s.", ratio, FormatRatio(o.Ratio))
	case Unbounded:
		text += fmt.Sprintf(" %s would divide by zero.", ratio)
	default:
	}
	return text
}

// FormatRatio writes a ratio with up to three decimals. One that would then look like 1 is
// written as a fraction.
func FormatRatio(r *big.Rat) string {
	text := strings.TrimSuffix(strings.TrimRight(r.FloatString(3), "0"), ".")
	if text == "1" && !r.IsInt() {
		return r.RatString()
	}
	return text
}
