package problem

import (
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

func TestAnIDNamesItsProblem(t *testing.T) {
	for id, want := range map[string]Problem{
		"solver-lex-tardiness":       {Objective: model.LexTardiness},
		"classical-tardy-jobs":       {Objective: model.TardyJobs, Classical: true},
		"feasibility-tardiness":      {Criterion: model.ByTardiness},
		"solver-weighted-tardy-jobs": {Objective: Weighted},
		"solver-subset-sum":          {Objective: SubsetSum},
	} {
		if got, ok := Of(id); got != want || !ok || want.ID() != id {
			t.Errorf("%s: got %+v, %v", id, got, ok)
		}
	}
	for _, id := range []string{"", "tardy-jobs", "solver-", "classical-solver-tardy-jobs", "classical-subset-sum", "lemma-2.1"} {
		if got, ok := Of(id); ok {
			t.Errorf("%q is taken for %+v", id, got)
		}
	}
}

func TestOnlyACaseWhereNoOrderIsWrongCannotFail(t *testing.T) {
	jobs := func(dues ...int64) (c corpus.Case) {
		for _, d := range dues {
			c.Instance.Jobs = append(c.Instance.Jobs, model.Job{P: 2, D: d, Level: 1})
		}
		return c
	}
	for _, test := range []struct {
		c     corpus.Case
		parts Parts
		kind  corpus.Kind
		want  bool
	}{
		{jobs(0), Order, corpus.Suboptimal, true},
		{jobs(4, 4), Order | Value, corpus.Infeasible, true},
		{jobs(4, 3), Order, corpus.Suboptimal, false},
		{jobs(0), Order, corpus.Crash, false},
		{jobs(5), OnTime, corpus.Suboptimal, false},
		{jobs(4, 9), Order | Lateness, corpus.Suboptimal, false},
	} {
		if got := CannotFail(test.c, test.parts, test.kind); got != test.want {
			t.Errorf("%+v: got %v", test, got)
		}
	}
}
