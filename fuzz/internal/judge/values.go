package judge

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// values judges the numbers in an answer. own is the answer's schedule, which has already been judged correct, or
// nil if it has none. The numbers must match that schedule, or else an optimal one.
func (a answered) values(own model.Schedule) *corpus.Finding {
	s := own
	if s == nil {
		if !a.right.Known() {
			return nil
		}
		s = a.right.Order
	}
	d := a.problem.Definition()
	value := d.Value(a.c, s)
	if a.has(problem.Value) && !slices.Equal(a.Value, value) {
		return a.wrongValue(own, d.ValueName, a.Value, value, slices.Compare(a.Value, value) < 0)
	}
	onTimeValue := a.totalWeight() - exact.Sum(value)
	if a.has(problem.OnTimeValue) && a.OnTimeValue != onTimeValue {
		return a.wrongValue(own, d.OnTimeName, []int64{a.OnTimeValue}, []int64{onTimeValue}, a.OnTimeValue > onTimeValue)
	}
	// A solver that gives a count but no schedule is sent only jobs of length 1. Every optimum then has the same
	// number of jobs on time, unless some job has weight 0.
	if a.has(problem.Count) && !slices.Contains(a.c.Weights, 0) {
		count := int64(len(onTimeIn(a.c.Instance, s)))
		if a.Count != count {
			return a.wrongValue(own, "number of jobs on time", []int64{a.Count}, []int64{count}, false)
		}
	}
	if a.has(problem.Lateness) {
		return a.lateness(own)
	}
	return nil
}

func (a answered) wrongValue(own model.Schedule, name string, got, want []int64, tooGood bool) *corpus.Finding {
	lead := fmt.Sprintf("The answer gives the %s as %s", name, Tuple(got))
	which := "feasible schedule"
	if a.problem.OneLevel() {
		which = "schedule"
	}
	switch {
	case own != nil:
		return a.finding(corpus.WrongValue, own, nil, "%s, but its own schedule has %s.", lead, Tuple(want))
	case tooGood:
		return a.finding(corpus.WrongValue, nil, a.right.Order, "%s, which is too good: %s no %s does better than %s.", lead, a.right.How, which, Tuple(want))
	}
	return a.finding(corpus.WrongValue, nil, a.right.Order, "%s, where a %s has %s.", lead, which, Tuple(want))
}

// lateness compares an answer's greatest lateness with that of the EDD order, which is optimal.
func (a answered) lateness(own model.Schedule) *corpus.Finding {
	in, got := a.c.Instance, a.Lateness
	edd := byDue(in, in.RowOrder())
	least, due := greatestLateness(in, edd)
	ownLateness, _ := greatestLateness(in, own)
	switch {
	case ownLateness > least:
		return a.finding(corpus.Suboptimal, own, edd, "The schedule has a greatest lateness of %d, where another has %d.", ownLateness, least)
	case got == least:
		return nil
	case own == nil && got < least:
		const format = "The answer gives the greatest lateness as %d, which is too good: the jobs due by %d take %d, so one of them has a lateness of at least %d."
		return a.finding(corpus.WrongValue, nil, edd, format, got, due, due+least, least)
	}
	a.right.Order = edd
	return a.wrongValue(own, "greatest lateness", []int64{got}, []int64{least}, false)
}

// greatestLateness returns the greatest lateness in a schedule, and the due date of the first job that has it.
func greatestLateness(in model.Instance, s model.Schedule) (most, due int64) {
	most = math.MinInt64
	for slot := range in.Timeline(s) {
		d := in.Jobs[slot.Job].D
		if slot.End-d > most {
			most, due = slot.End-d, d
		}
	}
	return most, due
}

// Tuple writes a value: one number as it is, and several in brackets.
func Tuple(numbers []int64) string {
	text := strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ", ")
	if len(numbers) > 1 {
		return "(" + text + ")"
	}
	return text
}
