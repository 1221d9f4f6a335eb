package problem

import (
	"fmt"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// The default budgets of the problems about jobs.
const (
	jobCases          = 10_000
	jobCasesInProcess = 30_000
)

// hierarchical defines the problem of one of the paper's objectives.
func hierarchical(o model.Objective, valueName string) *Definition {
	d := &Definition{
		Problem: Problem{Objective: o}, ID: solverPrefix + string(o),
		Input: domain.Instances, Question: BestSchedule,
		Levels: true, ByLevel: o.Lexicographic(), Measure: o.Criterion(),
		Parts: Order | Value, Usual: Order, ValueName: valueName, Cases: jobCases, InProcessCases: jobCasesInProcess,
		Value: func(c corpus.Case, s model.Schedule) []int64 {
			score := c.Instance.Measure(s, o.Criterion())
			if o.Lexicographic() {
				return score.ByLevel
			}
			return []int64{score.Value}
		},
	}
	if d.Measure == model.ByTardyJobs {
		d.Parts |= OnTime | OnTimeValue
		d.OnTimeName = "number of jobs on time"
	}
	if o == model.MaxTardiness {
		d.ClassicalParts = Lateness
	}
	return d
}

// feasibility defines the problem of telling feasible schedules from the others.
func feasibility(c model.Criterion) *Definition {
	return &Definition{
		Problem: Problem{Criterion: c}, ID: feasibilityPrefix + string(c),
		Statement: fmt.Sprintf("The test accepts exactly the schedules that are feasible by %s, and any job that it names could gain.", c),
		Input:     domain.Schedules, Question: IsFeasible,
		Levels: true, Measure: c, Parts: Verdict, Usual: Verdict, Cases: jobCases, InProcessCases: jobCasesInProcess,
	}
}
