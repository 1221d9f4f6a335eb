package fuzz

import (
	"slices"

	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

// An effort is a box, and a budget that holds it with generated cases to spare.
// Each is sized to a claim's cost, so that a whole audit takes seconds.
type effort struct {
	box   Box
	cases int64
}

var (
	forInstances = effort{Box{Jobs: 4, Length: 3, Due: 5, Levels: 3}, 270_000}
	forTwoLevels = effort{forInstances.box, 100_000}
	forSchedules = effort{Box{Jobs: 3, Length: 3, Due: 7, Levels: 3}, 205_000}
	forOneLevel  = effort{Box{Jobs: 4, Length: 3, Due: 7, Levels: 1}, 25_000}
	forCostly    = effort{Box{Jobs: 3, Length: 3, Due: 5, Levels: 3}, 16_000}
)

// claim declares a built-in claim. Unless the domain says otherwise, its cases have
// up to 10 jobs and reach the limit of 64-bit ticks.
func claim(id, statement string, d Domain, e effort, check func(*judge, Case) (*Finding, error)) Claim {
	if d.MaxJobs == 0 {
		d.MaxJobs = 10
	}
	if d.MaxTime == 0 {
		d.MaxTime = mostTime
	}
	return Claim{ID: id, Statement: statement, Domain: d, Box: e.box, Cases: e.cases, Check: judged(func(j *judge, c Case) (*Finding, error) {
		j.ownSubject = true
		return check(j, c)
	})}
}

func refuted(c Claim) Claim {
	c.Expected = Refuted
	return c
}

var (
	tardiness          = Domain{Criterion: model.ByTardiness}
	tardyJobs          = Domain{Criterion: model.ByTardyJobs}
	twoLevelTardiness  = Domain{Criterion: model.ByTardiness, MaxLevels: 2}
	tardinessSchedules = Domain{Input: Schedules, Criterion: model.ByTardiness, MaxJobs: 16}
	tardyJobsSchedules = Domain{Input: Schedules, Criterion: model.ByTardyJobs, MaxJobs: 16}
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
			Domain{Input: Schedules, Criterion: model.ByTardiness, MaxLevels: 2}, effort{forSchedules.box, 120_000}, lemma33),
		claim("claim-3.4", "For each optimum there is one with A_2 on time and no B job later.",
			Domain{Criterion: model.ByTardiness, MaxLevels: 2, MaxJobs: 5}, effort{forCostly.box, 10_000}, claim34),
		refuted(claim("algorithm-4-feasible", "Algorithm 4's schedule is feasible.",
			tardiness, forInstances, feasibly(model.ByTardiness, printed.Algorithm4))),
		refuted(claim("algorithm-4-optimal", "Algorithm 4's tardiness by level is the lexicographic optimum.",
			tardiness, forInstances, attains(model.LexTardiness, printed.Algorithm4))),
		refuted(claim("theorem-3.6", "No feasible schedule has a lower T_max than Algorithm 4's.",
			tardiness, forInstances, attains(model.MaxTardiness, printed.Algorithm4))),
		refuted(claim("theorem-4.1", "Every optimum under Algorithm 5's weights is lexicographically optimal.",
			tardyJobs, forInstances, theorem41)),
		claim("claim-4.3", "More than T jobs can be on time exactly when a subset sums to T.",
			Domain{Input: SubsetSums, MaxJobs: 40}, effort{cases: 1200}, claim43(nil)),
		claim("figure-1", "In Figure 1 the fewest tardy jobs is 2, and the lexicographic optimum has L.",
			Domain{examples: figure1Cases}, effort{}, figure1),
		claim("figure-5", "In Figure 5, Moore's algorithm level by level gives (1, 1), and the optimum is (1, 0).",
			Domain{examples: figure5Cases}, effort{}, figure5),
	}
}

// An algorithm is a solver that may refuse its input.
type algorithm func(model.Instance) (model.Schedule, error)

// solves checks that an algorithm's schedule is feasible and optimal.
func solves(o model.Objective, solve algorithm) func(*judge, Case) (*Finding, error) {
	return withSchedule(solve, func(j *judge, in model.Instance, s model.Schedule) (*Finding, error) { return j.solution(in, s, o) })
}

// feasibly checks only that it is feasible.
func feasibly(c model.Criterion, solve algorithm) func(*judge, Case) (*Finding, error) {
	return withSchedule(solve, func(j *judge, in model.Instance, s model.Schedule) (*Finding, error) { return j.infeasible(in, s, c) })
}

// attains checks only that no feasible schedule beats it.
func attains(o model.Objective, solve algorithm) func(*judge, Case) (*Finding, error) {
	return withSchedule(solve, func(j *judge, in model.Instance, s model.Schedule) (*Finding, error) {
		optimum, err := j.optimum(in, o)
		if err != nil {
			return nil, err
		}
		return j.classical(optimum, in, s, o)
	})
}

func withSchedule(solve algorithm, check func(*judge, model.Instance, model.Schedule) (*Finding, error)) func(*judge, Case) (*Finding, error) {
	return func(j *judge, c Case) (*Finding, error) {
		s, err := solve(c.Instance)
		if err != nil {
			return nil, err
		}
		return check(j, c.Instance, s)
	}
}

// tests checks a feasibility test's verdict, and the job that it names.
func tests(criterion model.Criterion, test func(model.Instance, model.Schedule) (bool, int, error)) func(*judge, Case) (*Finding, error) {
	return func(j *judge, c Case) (*Finding, error) {
		feasible, job, err := test(c.Instance, c.Order)
		if err != nil {
			return nil, err
		}
		return j.verdict(c, criterion, feasible, job)
	}
}

// about attaches the schedule that a falsehood speaks of.
func about(s model.Schedule, c model.Criterion, f *Finding) *Finding {
	f.Given, f.Criterion = slices.Clone(s), c
	return f
}

func observation32(_ *judge, c Case) (*Finding, error) {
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
		if a2 = append(a2, slot.Job); slot.Tardy > 0 {
			endOfA1, a2 = slot.End, a2[:0]
		}
	}
	return levelA, endOfA1, a2, err
}

func lemma33(j *judge, c Case) (*Finding, error) {
	in := c.Instance
	if v, err := j.violation(in, c.Order, model.ByTardiness); v != nil || err != nil {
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

func claim34(j *judge, c Case) (*Finding, error) {
	in := c.Instance
	levelA, _, a2, err := structure(in)
	if err != nil {
		return nil, err
	}
	feasible, err := oracle.Feasible(j.ctx, in, model.ByTardiness)
	if err != nil {
		return nil, err
	}
	best, err := j.optimum(in, model.LexTardiness)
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

// theorem41 judges the heaviest set of jobs that can be on time, and of several the
// one that is worst level by level, so that no way of breaking ties can hide a fault.
func theorem41(j *judge, c Case) (*Finding, error) {
	weights, err := printed.Weights(c.Instance)
	if err != nil {
		return nil, err
	}
	s, _ := j.heaviest(c.Instance, weights)
	return j.solution(c.Instance, s, model.LexTardyJobs)
}
