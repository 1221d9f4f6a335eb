package judge

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
)

// Answer judges every part of an answer, against the right one and against the other
// parts. If the right one is not known, it checks what it can without.
func (j *Judge) Answer(p problem.Problem, c corpus.Case, right Settled, a problem.Answer) (*corpus.Finding, error) {
	switch p.Input() {
	case domain.Schedules:
		return j.Verdict(c, p.Criterion, a.Yes, a.Job)
	case domain.Items:
		return subsetFault(c, right, a), nil
	default:
	}
	h := answerCheck{j, p, c, right, a}
	order := a.Order
	if a.Has&problem.Order != 0 {
		if f, err := h.schedule(order); f != nil || err != nil {
			return f, err
		}
	}
	if a.Has&problem.OnTime != 0 && order != nil {
		if f := h.sameOnTime(); f != nil {
			return f, nil
		}
	} else if a.Has&problem.OnTime != 0 {
		order = onTimeFirst(c.Instance, a.Rows)
		if f, err := h.onTime(order); f != nil || err != nil {
			return f, err
		}
	}
	if a.Slip != "" {
		return h.finding(corpus.WrongValue, order, nil, "%s", a.Slip), nil
	} else if a.Has&^(problem.Order|problem.OnTime) == 0 {
		return nil, nil
	}
	return h.values(order), nil
}

// An answerCheck is the judging of one answer about jobs.
type answerCheck struct {
	judge   *Judge
	problem problem.Problem
	c       corpus.Case
	right   Settled
	answer  problem.Answer
}

func (h answerCheck) finding(kind corpus.Kind, given, better model.Schedule, format string, args ...any) *corpus.Finding {
	return &corpus.Finding{Kind: kind, Criterion: h.problem.Measure(), Given: slices.Clone(given), Better: slices.Clone(better), Message: fmt.Sprintf(format, args...)}
}

func (h answerCheck) schedule(s model.Schedule) (*corpus.Finding, error) {
	in, o, known := h.c.Instance, h.problem.Objective, h.right.How != ""
	switch {
	case !h.problem.OneLevel() && known:
		return h.judge.Against(h.right.Solution, in, s, o)
	case !h.problem.OneLevel():
		return h.judge.Infeasible(in, s, o.Criterion())
	case o != problem.Weighted && known:
		return h.judge.Value(h.right.Solution, in, s, o)
	}
	if f := Malformed(in, s); f != nil || !known {
		return f, nil
	}
	switch got, least := tardyWeight(h.c, s), h.right.Value; {
	case got > least:
		return h.finding(corpus.Suboptimal, s, h.right.Order, "The schedule has a tardy weight of %d, where another has %d.", got, least), nil
	case got < least:
		return nil, fmt.Errorf("%w: a schedule beats the optimum of %s for %v with weights %v", ErrContradiction, o, in.Jobs, h.c.Weights)
	}
	return nil, nil
}

// onTime judges a set of jobs said to be on time, which s runs first.
func (h answerCheck) onTime(s model.Schedule) (*corpus.Finding, error) {
	in, rows := h.c.Instance, h.answer.Rows
	actual := onTimeIn(in, s)
	if late, ok := missing(rows, actual); ok {
		return h.finding(corpus.Infeasible, s, nil, "The jobs said to be on time, {%s}, do not fit: in order of due date, which is the best for them, job %s is late.", ids(in, rows), in.ID(late)), nil
	}
	if weightOf(h.c, actual) > weightOf(h.c, rows) {
		kind := corpus.Infeasible
		if h.problem.OneLevel() {
			kind = corpus.Suboptimal
		}
		extra, _ := missing(actual, rows)
		return h.finding(kind, nil, s, "The jobs said to be on time, {%s}, leave room for job %s to be on time too.", ids(in, rows), in.ID(extra)), nil
	}
	return h.schedule(s)
}

// sameOnTime compares the jobs said to be on time with those that the order has so.
func (h answerCheck) sameOnTime() *corpus.Finding {
	in, a := h.c.Instance, h.answer
	actual := onTimeIn(in, a.Order)
	if _, late := missing(a.Rows, actual); !late && weightOf(h.c, actual) == weightOf(h.c, a.Rows) {
		return nil
	}
	return h.finding(corpus.WrongValue, a.Order, nil, "The answer lists {%s} as on time, but its own order has {%s}.", ids(in, a.Rows), ids(in, actual))
}

// missing returns the first of some rows that is not among others.
func missing(rows, others []int) (row int, ok bool) {
	others = slices.Sorted(slices.Values(others))
	for _, row := range rows {
		if _, found := slices.BinarySearch(others, row); !found {
			return row, true
		}
	}
	return 0, false
}

// values judges the numbers of an answer. own is its schedule, which has passed, or nil.
func (h answerCheck) values(own model.Schedule) *corpus.Finding {
	in, a, s := h.c.Instance, h.answer, own
	if s == nil {
		if s = h.right.Order; h.right.How == "" {
			return nil
		}
	}
	score := in.Measure(s, h.problem.Measure())
	if h.problem.Objective == problem.Weighted {
		score.Value = tardyWeight(h.c, s)
	}
	value := []int64{score.Value}
	if h.problem.ByLevel() {
		value = score.ByLevel
	}
	name, onTime := valueNames[h.problem.Objective], "number of jobs on time"
	if h.c.Weights != nil {
		onTime = "weight on time"
	}
	switch most := totalWeight(h.c) - score.Value; {
	case a.Has&problem.Value != 0 && !slices.Equal(a.Value, value):
		return h.wrongValue(own, name, a.Value, value, slices.Compare(a.Value, value) < 0)
	case a.Has&problem.OnTimeValue != 0 && a.OnTimeValue != most:
		return h.wrongValue(own, onTime, []int64{a.OnTimeValue}, []int64{most}, a.OnTimeValue > most)
	case a.Has&problem.Count != 0 && a.Count != int64(len(onTimeIn(in, s))) && !slices.Contains(h.c.Weights, 0):
		// With no schedule of its own all lengths are 1, and every optimum then has as many.
		return h.wrongValue(own, "number of jobs on time", []int64{a.Count}, []int64{int64(len(onTimeIn(in, s)))}, false)
	case a.Has&problem.Lateness != 0:
		return h.lateness(own)
	}
	return nil
}

var valueNames = map[model.Objective]string{
	model.LexTardiness: "maximum tardiness by level",
	model.MaxTardiness: "maximum tardiness",
	model.LexTardyJobs: "tardy jobs by level",
	model.TardyJobs:    "number of tardy jobs",
	problem.Weighted:   "tardy weight",
}

func (h answerCheck) wrongValue(own model.Schedule, name string, got, want []int64, tooGood bool) *corpus.Finding {
	lead, which := fmt.Sprintf("The answer gives the %s as %s", name, tuple(got)), "schedule"
	if !h.problem.OneLevel() {
		which = "feasible schedule"
	}
	switch {
	case own != nil:
		return h.finding(corpus.WrongValue, own, nil, "%s, but its own schedule has %s.", lead, tuple(want))
	case tooGood:
		return h.finding(corpus.WrongValue, nil, h.right.Order, "%s, which is too good: %s no %s does better than %s.", lead, h.right.How, which, tuple(want))
	}
	return h.finding(corpus.WrongValue, nil, h.right.Order, "%s, where a %s has %s.", lead, which, tuple(want))
}

// lateness holds a greatest lateness to that of EDD, whose latest job proves it least.
func (h answerCheck) lateness(own model.Schedule) *corpus.Finding {
	in, got := h.c.Instance, h.answer.Lateness
	latest := func(s model.Schedule) (most, due int64) {
		most = math.MinInt64
		for slot := range in.Timeline(s) {
			if d := in.Jobs[slot.Job].D; slot.End-d > most {
				most, due = slot.End-d, d
			}
		}
		return most, due
	}
	edd := byDue(in, in.RowOrder())
	least, due := latest(edd)
	switch has, _ := latest(own); {
	case own != nil && has > least:
		return h.finding(corpus.Suboptimal, own, edd, "The schedule has a greatest lateness of %d, where another has %d.", has, least)
	case got == least:
		return nil
	case own == nil && got < least:
		return h.finding(corpus.WrongValue, nil, edd, "The answer gives the greatest lateness as %d, which is too good: the jobs due by %d take %d, so one of them has a lateness of at least %d.", got, due, due+least, least)
	}
	h.right.Order = edd
	return h.wrongValue(own, "greatest lateness", []int64{got}, []int64{least}, false)
}

func subsetFault(c corpus.Case, right Settled, a problem.Answer) *corpus.Finding {
	wrong := func(format string, args ...any) *corpus.Finding {
		return &corpus.Finding{Kind: corpus.WrongVerdict, Message: fmt.Sprintf(format, args...)}
	}
	sum := func(rows []int) (terms string, total int64) {
		var all []string
		for _, row := range rows {
			all, total = append(all, strconv.FormatInt(c.Items[row], 10)), total+c.Items[row]
		}
		return strings.Join(all, " + "), total
	}
	yes := a.Yes || a.Has&problem.Verdict == 0 && len(a.Rows) > 0
	switch terms, total := sum(a.Rows); {
	case len(a.Rows) > 0 && yes && total != c.Target:
		return wrong("The subset given, %s, sums to %d and not to %d.", terms, total, c.Target)
	case !yes && (right.Subset != nil || total == c.Target):
		if total != c.Target {
			terms, _ = sum(right.Subset)
		}
		return wrong("The answer is that no subset sums to %d, but %s does.", c.Target, terms)
	case yes && right.Subset == nil && right.How != "":
		return wrong("The answer is that a subset sums to %d, but %s none does.", c.Target, right.How)
	case yes && a.Has&problem.Subset != 0 && len(a.Rows) == 0:
		return wrong("The answer is that a subset sums to %d, but the one given is empty.", c.Target)
	}
	return nil
}

func tuple(numbers []int64) string {
	text := strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ", ")
	if len(numbers) > 1 {
		return "(" + text + ")"
	}
	return text
}

// ids lists the first few of some jobs.
func ids(in model.Instance, rows []int) string {
	const most = 12
	var all []string
	for _, row := range rows[:min(len(rows), most)] {
		all = append(all, in.ID(row))
	}
	if len(rows) > most {
		all = append(all, "…")
	}
	return strings.Join(all, ", ")
}
