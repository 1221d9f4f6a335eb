package claims

import (
	"slices"

	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

var (
	tardiness          = domain.Domain{Criterion: model.ByTardiness}
	tardyJobs          = domain.Domain{Criterion: model.ByTardyJobs}
	twoLevelTardiness  = domain.Domain{Criterion: model.ByTardiness, MaxLevels: 2}
	tardinessSchedules = domain.Domain{Input: domain.Schedules, Criterion: model.ByTardiness, MaxJobs: 16}
	tardyJobsSchedules = domain.Domain{Input: domain.Schedules, Criterion: model.ByTardyJobs, MaxJobs: 16}
)

// paperClaims are the results of Sinai and Tamir.
func paperClaims() []Claim {
	return []Claim{
		refuted(claim("lemma-2.1", "Algorithm 1 agrees with Definition 2.1.",
			tardinessSchedules, forSchedules, tests(model.ByTardiness, printed.Algorithm1))),
		claim("lemma-2.2", "Algorithm 2 agrees with Definition 2.2.",
			tardyJobsSchedules, forSchedules, tests(model.ByTardyJobs, printed.Algorithm2)),
		claim("theorem-3.1", "Algorithm 3 is feasible and optimal for (T_A, T_B).",
			twoLevelTardiness, forTwoLevels, solves(model.LexTardiness, printed.Algorithm3)),
		claim("observation-3.2", "Algorithm 3 keeps each level in EDD order.",
			twoLevelTardiness, forTwoLevels, observation32),
		claim("lemma-3.3", "No feasible schedule starts a B job before C_z, where Algorithm 3's last tardy A job ends.",
			domain.Domain{Input: domain.Schedules, Criterion: model.ByTardiness, MaxLevels: 2}, effort{forSchedules.box, 120_000}, lemma33),
		claim("claim-3.4", "For each optimum there is one with A_2 on time and no B job later.",
			domain.Domain{Criterion: model.ByTardiness, MaxLevels: 2, MaxJobs: 5}, effort{forCostly.box, 10_000}, claim34),
		refuted(claim("algorithm-4-feasible", "Algorithm 4's schedule is feasible.",
			tardiness, forInstances, feasibly(model.ByTardiness, printed.Algorithm4))),
		refuted(claim("algorithm-4-optimal", "Algorithm 4's tardiness by level is the lexicographic optimum.",
			tardiness, forInstances, attains(model.LexTardiness, printed.Algorithm4))),
		refuted(claim("theorem-3.6", "No feasible schedule has a lower T_max than Algorithm 4's.",
			tardiness, forInstances, attains(model.MaxTardiness, printed.Algorithm4))),
		refuted(claim("theorem-4.1", "Every optimum under Algorithm 5's weights is lexicographically optimal.",
			tardyJobs, forInstances, theorem41)),
		claim("claim-4.3", "More than T jobs can be on time exactly when a subset sums to T.",
			domain.Domain{Input: domain.SubsetSums, MaxJobs: 40}, effort{cases: 800}, claim43(nil)),
		claim("figure-1", "In Figure 1 the fewest tardy jobs is 2, and the lexicographic optimum has L.",
			domain.Domain{}.With(domain.Private{Examples: figure1Cases}), effort{}, figure1),
		claim("figure-5", "In Figure 5, Moore's algorithm level by level gives (1, 1), and the optimum is (1, 0).",
			domain.Domain{}.With(domain.Private{Examples: figure5Cases}), effort{}, figure5),
	}
}

// An algorithm is a solver that may refuse its input.
type algorithm func(model.Instance) (model.Schedule, error)

// solves checks that an algorithm's schedule is feasible and optimal.
func solves(o model.Objective, solve algorithm) func(*Workspace, corpus.Case) (*corpus.Finding, error) {
	return withSchedule(solve, func(w *Workspace, in model.Instance, s model.Schedule) (*corpus.Finding, error) {
		return w.Solution(in, s, o)
	})
}

// feasibly checks only that an algorithm's schedule is feasible.
func feasibly(c model.Criterion, solve algorithm) func(*Workspace, corpus.Case) (*corpus.Finding, error) {
	return withSchedule(solve, func(w *Workspace, in model.Instance, s model.Schedule) (*corpus.Finding, error) {
		return w.Infeasible(in, s, c)
	})
}

// attains checks only that no feasible schedule scores better than an algorithm's.
func attains(o model.Objective, solve algorithm) func(*Workspace, corpus.Case) (*corpus.Finding, error) {
	return withSchedule(solve, func(w *Workspace, in model.Instance, s model.Schedule) (*corpus.Finding, error) {
		optimum, err := w.Optimum(in, o)
		if err != nil {
			return nil, err
		}
		return w.Value(optimum, in, s, o)
	})
}

func withSchedule(solve algorithm, check func(*Workspace, model.Instance, model.Schedule) (*corpus.Finding, error)) func(*Workspace, corpus.Case) (*corpus.Finding, error) {
	return func(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
		s, err := solve(c.Instance)
		if err != nil {
			return nil, err
		}
		return check(w, c.Instance, s)
	}
}

// tests checks a feasibility test's verdict, and the job that it names.
func tests(criterion model.Criterion, test func(model.Instance, model.Schedule) (bool, int, error)) func(*Workspace, corpus.Case) (*corpus.Finding, error) {
	return func(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
		feasible, job, err := test(c.Instance, c.Order)
		if err != nil {
			return nil, err
		}
		return w.Verdict(c, criterion, feasible, job)
	}
}

// about attaches to a finding the schedule that its message refers to.
func about(s model.Schedule, c model.Criterion, f *corpus.Finding) *corpus.Finding {
	f.Given, f.Criterion = slices.Clone(s), c
	return f
}

func observation32(_ *Workspace, c corpus.Case) (*corpus.Finding, error) {
	in := c.Instance
	s, err := printed.Algorithm3(in)
	for at, r := range s {
		for _, earlier := range s[:at] {
			if a, b := in.Jobs[earlier.Job], in.Jobs[r.Job]; a.Level == b.Level && a.D > b.D {
				return about(s, model.ByTardiness, falsehood("Job %s runs before job %s, which is on its level and due earlier.", in.ID(earlier.Job), in.ID(r.Job))), nil
			}
		}
	}
	return nil, err
}

// structure returns what Section III-A takes from Algorithm 3's schedule: the level
// of the A jobs, the time C_z at which the last tardy one ends, or 0, and the rows
// of A_2, the A jobs after that.
func structure(in model.Instance) (levelA int, endOfA1 int64, a2 []int, err error) {
	s, err := printed.Algorithm3(in)
	levelA = in.Levels()[0]
	for slot := range in.Timeline(s) {
		if in.Jobs[slot.Job].Level != levelA {
			continue
		}
		a2 = append(a2, slot.Job)
		if slot.Tardy > 0 {
			endOfA1, a2 = slot.End, a2[:0]
		}
	}
	return levelA, endOfA1, a2, err
}

func lemma33(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
	in := c.Instance
	if v, err := w.Violation(in, c.Order, model.ByTardiness); v != nil || err != nil {
		return nil, err
	}
	levelA, endOfA1, _, err := structure(in)
	for slot := range in.Timeline(c.Order) {
		if in.Jobs[slot.Job].Level != levelA && slot.Start < endOfA1 {
			return about(c.Order, model.ByTardiness, falsehood("This feasible schedule starts B job %s at %d, before C_z = %d.", in.ID(slot.Job), slot.Start, endOfA1)), nil
		}
	}
	return nil, err
}

func claim34(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
	in := c.Instance
	levelA, _, a2, err := structure(in)
	if err != nil {
		return nil, err
	}
	feasible, err := oracle.Feasible(w.Context, in, model.ByTardiness)
	if err != nil {
		return nil, err
	}
	best, err := w.Optimum(in, model.LexTardiness)
	if err != nil {
		return nil, err
	}
	optima := slices.DeleteFunc(feasible, func(s model.Schedule) bool {
		return !slices.Equal(in.Measure(s, model.ByTardiness).ByLevel, best.ByLevel)
	})
	ends := make([][]int64, len(optima))
	for i, s := range optima {
		ends[i] = make([]int64, len(in.Jobs))
		for slot := range in.Timeline(s) {
			ends[i][slot.Job] = slot.End
		}
	}
	for i, before := range ends {
		improves := func(after []int64) bool {
			for row, job := range in.Jobs {
				if job.Level != levelA && after[row] > before[row] || after[row] > job.D && slices.Contains(a2, row) {
					return false
				}
			}
			return true
		}
		if !slices.ContainsFunc(ends, improves) {
			return about(optima[i], model.ByTardiness, falsehood("No optimum has A_2 on time and every B job as early as in this one.")), nil
		}
	}
	return nil, nil
}

// theorem41 judges the heaviest set of jobs that can be on time. If several sets tie, it takes the one that is
// worst level by level, so that lucky tie-breaking cannot hide a fault.
func theorem41(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
	weights, err := printed.Weights(c.Instance)
	if err != nil {
		return nil, err
	}
	s, _ := w.heaviest(c.Instance, weights)
	return w.Solution(c.Instance, s, model.LexTardyJobs)
}
