package judge

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
)

type answer = problem.Answer

// jobs makes a case from triples of a length, a due date and a level.
func jobs(triples ...[3]int64) (c corpus.Case) {
	for _, t := range triples {
		c.Instance.Jobs = append(c.Instance.Jobs, model.Job{P: t[0], D: t[1], Level: int(t[2])})
	}
	return c
}

func weighing(c corpus.Case, weights ...int64) corpus.Case {
	c.Weights = weights
	return c
}

func ordered(c corpus.Case, rows ...int) corpus.Case {
	c.Order = model.Order(rows...)
	return c
}

var (
	lexTardyJobs   = problem.Problem{Objective: model.LexTardyJobs}
	tardyJobs      = problem.Problem{Objective: model.TardyJobs}
	classicalCount = problem.Problem{Objective: model.TardyJobs, Classical: true}
	classicalMax   = problem.Problem{Objective: model.MaxTardiness, Classical: true}
	weighted       = problem.Problem{Objective: problem.Weighted}
	subsetSum      = problem.Problem{Objective: problem.SubsetSum}
	partition      = problem.Problem{Objective: problem.Partition}
	byTardyJobs    = problem.Problem{Criterion: model.ByTardyJobs}

	// The paper's Figure 5. The optimum runs rows 2, 1, 0, and has (1, 0) tardy jobs.
	figure5 = jobs([3]int64{2, 2, 1}, [3]int64{3, 4, 1}, [3]int64{1, 1, 2})
	// Either row 0 is on time, or rows 1 and 2 are. EDD, which is rows 1, 0, 2, is 2 late.
	oneOrTwo = jobs([3]int64{2, 2, 1}, [3]int64{1, 1, 1}, [3]int64{1, 2, 1})
	heavyOne = weighing(oneOrTwo, 5, 2, 2)
	items    = corpus.Case{Items: []int64{3, 5, 9}, Target: 8}
	noSubset = corpus.Case{Items: []int64{3, 5, 9}, Target: 7}
	oddTotal = corpus.Case{Items: []int64{1, 2}, Target: 1}
)

const (
	order       = problem.Order
	onTime      = problem.OnTime
	value       = problem.Value
	onTimeValue = problem.OnTimeValue
	lateness    = problem.Lateness
	verdict     = problem.Verdict
	subset      = problem.Subset
	count       = problem.Count
)

// A ruling is an answer and what must be said of it, with the optimum known and without.
type ruling struct {
	name    string
	problem problem.Problem
	c       corpus.Case
	answer  answer
	kind    corpus.Kind
	says    string
	blind   corpus.Kind // the kind if the optimum is out of reach
}

var rulings = []ruling{
	{"an optimum", lexTardyJobs, figure5, answer{Has: order, Order: model.Order(2, 1, 0)}, "", "", ""},
	{"a feasible schedule", lexTardyJobs, figure5, answer{Has: order, Order: model.Order(0, 1, 2)}, corpus.Suboptimal, "(1, 1), where a feasible one has (1, 0)", ""},
	{"an infeasible schedule", lexTardyJobs, figure5, answer{Has: order, Order: model.Order(2, 0, 1)}, corpus.Infeasible, "could be on time", corpus.Infeasible},
	{"no schedule", lexTardyJobs, figure5, answer{Has: order, Order: model.Order(0, 0, 1)}, corpus.Malformed, "not a schedule", corpus.Malformed},
	{"a classical optimum", classicalCount, oneOrTwo, answer{Has: order, Order: model.Order(1, 2, 0)}, "", "", ""},
	{"a poor classical order", classicalCount, oneOrTwo, answer{Has: order, Order: model.Order(0, 1, 2)}, corpus.Suboptimal, "a tardy count of 2", ""},
	{"a classical order that is infeasible", classicalCount, oneOrTwo, answer{Has: order, Order: model.Order(2, 1, 0)}, corpus.Suboptimal, "a tardy count of 2", ""},
	{"no classical order", classicalCount, oneOrTwo, answer{Has: order, Order: model.Order(0, 1)}, corpus.Malformed, "not a schedule", corpus.Malformed},
	{"the heaviest set", weighted, heavyOne, answer{Has: order, Order: model.Order(0, 1, 2)}, "", "", ""},
	{"a lighter set", weighted, heavyOne, answer{Has: order, Order: model.Order(1, 2, 0)}, corpus.Suboptimal, "tardy weight of 5, where another has 4", ""},
	{"no weighted order", weighted, heavyOne, answer{Has: order, Order: model.Order(0, 1, 1)}, corpus.Malformed, "not a schedule", corpus.Malformed},

	{"the right jobs on time", lexTardyJobs, figure5, answer{Has: onTime, Rows: []int{1, 2}}, "", "", ""},
	{"jobs that do not fit", classicalCount, oneOrTwo, answer{Has: onTime, Rows: []int{0, 1}}, corpus.Infeasible, "job 1 is late", corpus.Infeasible},
	{"room for a job, with levels", lexTardyJobs, figure5, answer{Has: onTime, Rows: []int{}}, corpus.Infeasible, "leave room for job 3", corpus.Infeasible},
	{"room for a job, on one level", classicalCount, oneOrTwo, answer{Has: onTime, Rows: []int{}}, corpus.Suboptimal, "leave room for job 2", corpus.Suboptimal},
	{"a full set that is too small", classicalCount, oneOrTwo, answer{Has: onTime, Rows: []int{0}}, corpus.Suboptimal, "a tardy count of 2", ""},
	{"a job of no weight left out", weighted, weighing(jobs([3]int64{1, 1, 1}, [3]int64{1, 2, 1}), 3, 0), answer{Has: onTime, Rows: []int{0}}, "", "", ""},
	{"room for a job with weight", weighted, heavyOne, answer{Has: onTime, Rows: []int{}}, corpus.Suboptimal, "leave room for job 2", corpus.Suboptimal},
	{"an order and its set", classicalCount, oneOrTwo, answer{Has: order | onTime, Order: model.Order(1, 2, 0), Rows: []int{2, 1}}, "", "", ""},
	{"an order and part of its set", classicalCount, oneOrTwo, answer{Has: order | onTime, Order: model.Order(1, 2, 0), Rows: []int{1}}, corpus.WrongValue, "its own order has {2, 3}", corpus.WrongValue},
	{"an order and another set", classicalCount, oneOrTwo, answer{Has: order | onTime, Order: model.Order(1, 2, 0), Rows: []int{0, 1}}, corpus.WrongValue, "lists {1, 2}", corpus.WrongValue},
	{"a slip in a table", classicalCount, oneOrTwo, answer{Has: order, Order: model.Order(1, 2, 0), Slip: "It ends at 7."}, corpus.WrongValue, "It ends at 7.", corpus.WrongValue},

	{"an order, and a wrong value after the right set", classicalCount, oneOrTwo, answer{Has: order | onTime | value, Order: model.Order(1, 2, 0), Rows: []int{1, 2}, Value: []int64{2}}, corpus.WrongValue, "its own schedule has 1", corpus.WrongValue},
	{"an order, its set and a slip", classicalCount, oneOrTwo, answer{Has: order | onTime, Order: model.Order(1, 2, 0), Rows: []int{1, 2}, Slip: "It ends at 7."}, corpus.WrongValue, "It ends at 7.", corpus.WrongValue},
	{"the value by level", lexTardyJobs, figure5, answer{Has: value, Value: []int64{1, 0}}, "", "", ""},
	{"a poor value by level", lexTardyJobs, figure5, answer{Has: value, Value: []int64{1, 1}}, corpus.WrongValue, "(1, 1), where a feasible schedule has (1, 0)", ""},
	{"too good a value", tardyJobs, figure5, answer{Has: value, Value: []int64{0}}, corpus.WrongValue, "too good", ""},
	{"the value of another schedule", classicalCount, oneOrTwo, answer{Has: order | value, Order: model.Order(1, 2, 0), Value: []int64{2}}, corpus.WrongValue, "its own schedule has 1", corpus.WrongValue},
	{"the value of another set", classicalCount, oneOrTwo, answer{Has: onTime | value, Rows: []int{1, 2}, Value: []int64{0}}, corpus.WrongValue, "its own schedule has 1", corpus.WrongValue},
	{"the jobs on time over two levels", lexTardyJobs, figure5, answer{Has: onTimeValue, OnTimeValue: 2}, "", "", ""},
	{"too few on time", classicalCount, oneOrTwo, answer{Has: onTimeValue, OnTimeValue: 1}, corpus.WrongValue, "on time as 1, where a schedule has 2", ""},
	{"the weight on time", weighted, heavyOne, answer{Has: value | onTimeValue, Value: []int64{4}, OnTimeValue: 5}, "", "", ""},
	{"too much weight on time", weighted, heavyOne, answer{Has: onTimeValue, OnTimeValue: 6}, corpus.WrongValue, "weight on time as 6, which is too good", ""},
	{"the count of a set", weighted, heavyOne, answer{Has: onTime | count, Rows: []int{0}, Count: 1}, "", "", ""},
	{"a wrong count", weighted, heavyOne, answer{Has: onTime | count, Rows: []int{0}, Count: 2}, corpus.WrongValue, "number of jobs on time as 2", corpus.WrongValue},
	{"a count that a job of no weight leaves open", weighted, weighing(jobs([3]int64{1, 1, 1}, [3]int64{1, 2, 1}), 3, 0), answer{Has: count, Count: 1}, "", "", ""},

	{"the lateness", classicalMax, oneOrTwo, answer{Has: lateness, Lateness: 2}, "", "", ""},
	{"a lateness below zero", classicalMax, jobs([3]int64{1, 9, 1}), answer{Has: order | lateness, Order: model.Order(0), Lateness: -8}, "", "", ""},
	{"too little lateness", classicalMax, oneOrTwo, answer{Has: lateness, Lateness: 1}, corpus.WrongValue, "the jobs due by 2 take 4", ""},
	{"too much lateness", classicalMax, oneOrTwo, answer{Has: lateness, Lateness: 3}, corpus.WrongValue, "as 3, where a schedule has 2", ""},
	{"the lateness of another order", classicalMax, oneOrTwo, answer{Has: order | lateness, Order: model.Order(1, 0, 2), Lateness: 1}, corpus.WrongValue, "its own schedule has 2", corpus.WrongValue},
	{"an order with no tardy job that is still too late", classicalMax, jobs([3]int64{1, 5, 1}, [3]int64{1, 9, 1}), answer{Has: order | lateness, Order: model.Order(1, 0), Lateness: -4}, corpus.Suboptimal, "lateness of -3, where another has -4", corpus.Suboptimal},

	{"yes", subsetSum, items, answer{Has: verdict, Yes: true}, "", "", ""},
	{"no", subsetSum, noSubset, answer{Has: verdict}, "", "", ""},
	{"a wrong yes", subsetSum, noSubset, answer{Has: verdict, Yes: true}, corpus.WrongVerdict, "trying every subset shows that none does", ""},
	{"a wrong no", subsetSum, items, answer{Has: verdict}, corpus.WrongVerdict, "but 3 + 5 does", ""},
	{"a subset", subsetSum, items, answer{Has: subset, Rows: []int{0, 1}}, "", "", ""},
	{"no subset", subsetSum, noSubset, answer{Has: subset}, "", "", ""},
	{"a subset with another sum", subsetSum, items, answer{Has: subset, Rows: []int{2}}, corpus.WrongVerdict, "sums to 9 and not to 8", corpus.WrongVerdict},
	{"no, beside a right subset", subsetSum, items, answer{Has: verdict | subset, Rows: []int{1, 0}}, corpus.WrongVerdict, "but 5 + 3 does", corpus.WrongVerdict},
	{"no, beside the nearest subset", subsetSum, noSubset, answer{Has: verdict | subset, Rows: []int{1}}, "", "", ""},
	{"yes, with an empty subset", subsetSum, items, answer{Has: verdict | subset, Yes: true}, corpus.WrongVerdict, "is empty", corpus.WrongVerdict},
	{"no, for an odd total", partition, oddTotal, answer{Has: verdict}, "", "", ""},
	{"a half of an odd total", partition, oddTotal, answer{Has: subset, Rows: []int{0}}, corpus.WrongVerdict, "The answer is that", ""},

	{"feasible", byTardyJobs, ordered(figure5, 2, 1, 0), answer{Has: verdict, Yes: true, Job: -1}, "", "", ""},
	{"infeasible", byTardyJobs, ordered(figure5, 2, 0, 1), answer{Has: verdict, Job: -1}, "", "", ""},
	{"a job that could gain", byTardyJobs, ordered(figure5, 2, 0, 1), answer{Has: verdict, Job: 0}, "", "", ""},
	{"another job that could gain", byTardyJobs, ordered(figure5, 2, 0, 1), answer{Has: verdict, Job: 1}, "", "", ""},
	{"the first job, which cannot gain", byTardyJobs, ordered(oneOrTwo, 2, 1, 0), answer{Has: verdict, Job: 0}, corpus.WrongCulprit, "names job 1", corpus.WrongCulprit},
	{"a job that cannot gain", byTardyJobs, ordered(figure5, 2, 0, 1), answer{Has: verdict, Job: 2}, corpus.WrongCulprit, "names job 3", corpus.WrongCulprit},
	{"a job past the last", byTardyJobs, ordered(figure5, 2, 0, 1), answer{Has: verdict, Job: 3}, corpus.Malformed, "index 3", corpus.Malformed},
	{"a job before the first", byTardyJobs, ordered(figure5, 2, 0, 1), answer{Has: verdict, Job: -2}, corpus.Malformed, "index -2", corpus.Malformed},
	{"a wrong acceptance", byTardyJobs, ordered(figure5, 2, 0, 1), answer{Has: verdict, Yes: true, Job: -1}, corpus.WrongVerdict, "accepts an infeasible", corpus.WrongVerdict},
	{"a wrong rejection", byTardyJobs, ordered(figure5, 2, 1, 0), answer{Has: verdict, Job: -1}, corpus.WrongVerdict, "rejects a feasible", corpus.WrongVerdict},
}

func TestEachAnswerGetsItsRuling(t *testing.T) {
	for _, r := range rulings {
		for _, strict := range []bool{false, true} {
			j := New(t.Context())
			j.Strict = strict
			right, err := j.Settle(r.problem, r.c)
			if err != nil {
				t.Fatalf("%s: %v", r.name, err)
			}
			f, err := j.Answer(r.problem, r.c, right, r.answer)
			got := cmp.Or(f, &corpus.Finding{})
			if err != nil || got.Kind != r.kind || !strings.Contains(got.Message, r.says) {
				t.Errorf("%s: got %q %q, %v; want %q with %q", r.name, got.Kind, got.Message, err, r.kind, r.says)
			}
			if err := CheckEvidence(t.Context(), corpus.Entry{Case: r.c, Finding: *got}); err != nil {
				t.Errorf("%s: %v", r.name, err)
			}
		}
	}
}

func TestWithoutTheOptimumOnlyProvableFaultsAreFound(t *testing.T) {
	for _, r := range rulings {
		f, err := New(t.Context()).Answer(r.problem, r.c, Settled{}, r.answer)
		if got := cmp.Or(f, &corpus.Finding{}); err != nil || got.Kind != r.blind {
			t.Errorf("%s: got %q %q, %v; want %q", r.name, got.Kind, got.Message, err, r.blind)
		}
	}
}

func TestAWrongOptimumNeverAccusesTheSolver(t *testing.T) {
	claimed := func(p problem.Problem, c corpus.Case, s model.Schedule, tardy int64) (right Settled) {
		right.How, right.Order, right.Score = "trust me", s, c.Instance.Measure(s, p.Measure())
		right.Value = tardy
		return right
	}
	for name, test := range map[string]struct {
		problem problem.Problem
		c       corpus.Case
		right   Settled
		given   model.Schedule
	}{
		"it is beaten":              {tardyJobs, figure5, claimed(tardyJobs, figure5, model.Order(0, 1, 2), 2), model.Order(2, 1, 0)},
		"it is beaten by weight":    {weighted, heavyOne, claimed(weighted, heavyOne, model.Order(1, 2, 0), 5), model.Order(0, 1, 2)},
		"it is mismeasured":         {tardyJobs, figure5, claimed(tardyJobs, figure5, model.Order(2, 1, 0), 0), model.Order(2, 1, 0)},
		"its schedule is forbidden": {classicalMax, oneOrTwo, claimed(classicalMax, oneOrTwo, model.Order(0, 2, 1), 0), model.Order(1, 0, 2)},
	} {
		f, err := New(t.Context()).Answer(test.problem, test.c, test.right, answer{Has: order, Order: test.given})
		if f != nil || !errors.Is(err, ErrContradiction) {
			t.Errorf("%s: got %+v, %v", name, f, err)
		}
	}
}

func TestLargeCasesGoToTheReferenceSolvers(t *testing.T) {
	many := jobs(slices.Repeat([][3]int64{{2, 9, 1}}, 12)...)
	for _, test := range []struct {
		problem problem.Problem
		c       corpus.Case
		right   answer
	}{
		{classicalCount, many, answer{Has: value, Value: []int64{8}}},
		{weighted, weighing(many, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12), answer{Has: onTimeValue, OnTimeValue: 42}},
		{subsetSum, corpus.Case{Items: slices.Repeat([]int64{2}, 12), Target: 9}, answer{Has: verdict}},
		{subsetSum, corpus.Case{Items: slices.Repeat([]int64{2}, 12), Target: 8}, answer{Has: verdict, Yes: true}},
	} {
		j := New(t.Context())
		right, err := j.Settle(test.problem, test.c)
		if err != nil || right.How != bySearch {
			t.Fatalf("%v: settled as %+v, %v", test.problem, right, err)
		}
		if f, err := j.Answer(test.problem, test.c, right, test.right); f != nil || err != nil {
			t.Errorf("%v: got %+v, %v", test.problem, f, err)
		}
	}
}
