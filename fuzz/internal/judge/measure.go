package judge

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// Measured is the value of an answer that need not be optimal.
type Measured struct {
	Value []int64        // one number, or one for each level that has a job
	Order model.Schedule // a schedule with that value, if the answer gives one

	// Reached says that the answer includes a schedule or a set of jobs with that value, and is not just a number.
	Reached bool
}

// Measure returns the value of a heuristic's answer. The finding is for an answer that is
// infeasible or malformed, or that contradicts itself. The optimum is not needed.
func (j *Judge) Measure(p problem.Problem, c corpus.Case, answer problem.Answer) (Measured, *corpus.Finding, error) {
	a := answered{Answer: answer, judge: j, problem: p, c: c}
	m, f, err := a.measureSchedule()
	switch {
	case f != nil || err != nil:
		return Measured{}, f, err
	case a.Slip != "":
		return Measured{}, a.finding(corpus.WrongValue, m.Order, nil, "%s", a.Slip), nil
	case m.Reached:
		return m, a.contradiction(m), nil
	case a.has(problem.Value):
		m.Value = a.Value
	case a.has(problem.OnTimeValue):
		m.Value = []int64{a.totalWeight() - a.OnTimeValue}
	default:
		m.Value = []int64{max(a.Lateness, 0)}
	}
	if levels := len(c.Instance.Levels()); p.ByLevel() && len(m.Value) != levels || !p.ByLevel() && len(m.Value) != 1 {
		return Measured{}, a.finding(corpus.Malformed, nil, nil, "The answer has %d values, which does not fit the objective.", len(m.Value)), nil
	}
	return m, a.contradiction(m), nil
}

// Measurable reports whether answers with these parts have a value that can be compared.
func Measurable(p problem.Problem, parts problem.Parts) bool {
	withValue := problem.Order | problem.OnTime | problem.Value
	if !p.ByLevel() {
		withValue |= problem.OnTimeValue | problem.Lateness
	}
	return p.Definition().Question == problem.BestSchedule && parts&withValue != 0
}

// measureSchedule measures the order of an answer or else its jobs on time, if it has either.
func (a answered) measureSchedule() (m Measured, f *corpus.Finding, err error) {
	switch {
	case a.has(problem.Order):
		m.Order = a.Order
		f, err = a.schedule(m.Order)
		if f == nil && err == nil && a.has(problem.OnTime) {
			f = a.sameOnTime()
		}
	case a.has(problem.OnTime):
		m.Order = onTimeFirst(a.c.Instance, a.Rows)
		f, err = a.onTimeSet(m.Order)
		if f != nil && f.Kind == corpus.Suboptimal {
			// More jobs would fit, but a heuristic may miss them. Its value is that of the jobs it lists.
			return Measured{Value: []int64{a.totalWeight() - a.weightOf(a.Rows)}, Reached: true}, nil, nil
		}
	default:
		return m, nil, nil
	}
	if f != nil || err != nil {
		return m, f, err
	}
	m.Value, m.Reached = a.problem.Definition().Value(a.c, m.Order), true
	return m, nil, nil
}

// contradiction returns a finding if a number of the answer disagrees with its measured value.
func (a answered) contradiction(m Measured) *corpus.Finding {
	d := a.problem.Definition()
	disagrees := func(name string, got, want []int64) *corpus.Finding {
		return a.finding(corpus.WrongValue, m.Order, nil, "The answer gives the %s as %s, but the rest of it has %s.", name, Tuple(got), Tuple(want))
	}
	if a.has(problem.Value) && !slices.Equal(a.Value, m.Value) {
		return disagrees(d.ValueName, a.Value, m.Value)
	}
	if onTime := a.totalWeight() - exact.Sum(m.Value); a.has(problem.OnTimeValue) && a.OnTimeValue != onTime {
		return disagrees(d.OnTimeName, []int64{a.OnTimeValue}, []int64{onTime})
	}
	if m.Order == nil {
		return nil
	}
	if count := int64(len(onTimeIn(a.c.Instance, m.Order))); a.has(problem.Count) && a.Count != count && !slices.Contains(a.c.Weights, 0) {
		return disagrees("number of jobs on time", []int64{a.Count}, []int64{count})
	}
	if lateness, _ := greatestLateness(a.c.Instance, m.Order); a.has(problem.Lateness) && a.Lateness != lateness {
		return disagrees("greatest lateness", []int64{a.Lateness}, []int64{lateness})
	}
	return nil
}

// TooGood returns a finding if an answer that is just a number is better than the optimum.
func (j *Judge) TooGood(p problem.Problem, c corpus.Case, right Settled, m Measured) *corpus.Finding {
	d := p.Definition()
	optimum := d.Value(c, right.Order)
	if slices.Compare(m.Value, optimum) >= 0 {
		return nil
	}
	return answered{judge: j, problem: p, c: c, right: right}.wrongValue(nil, d.ValueName, m.Value, optimum, true)
}
